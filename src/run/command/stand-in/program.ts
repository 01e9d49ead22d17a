// The stand-in `bun` of a command. It starts the real one where the script would have, with the script's input, limits
// and user, and leaves all else to the action, so that it costs little more than its own start. It runs on Bun or on Node.

import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { fstatSync, realpathSync, writeSync } from "node:fs";
import { connect, type Socket } from "node:net";
import { resolve } from "node:path";
import { exitCodeOf } from "../../../support/process/exit-code.ts";
import { type Start, startProcess } from "../../process/start-process.ts";
import { onMessages, SET_ASIDE, send, TAKE_A_VALUE, type ToStandIn } from "./messages.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
/** A write of this size is never mixed with another's, so that calls in parallel keep their lines whole. */
const WHOLE_LINES = /[\s\S]{0,1023}\n|[^\n]+\n?/g;

/** The words of a `bun test` without `test`, or undefined for any other use. Bun's command is its first word that is no flag. */
function testWords(argv: string[]): string[] | undefined {
  const at = argv.findIndex((word) => !word.startsWith("-"));
  const asksForHelp = argv.includes("--help") || argv.includes("-h");
  return argv[at] === "test" && !TAKE_A_VALUE.includes(argv[at - 1] ?? "") && !asksForHelp
    ? argv.toSpliced(at, 1)
    : undefined;
}

/** Not through process.stdout, which would make a pipe that the script shares non-blocking. */
function print(descriptor: number, text: string): void {
  for (const [piece] of text.matchAll(WHOLE_LINES)) {
    for (let rest = Buffer.from(piece); rest.length > 0; ) {
      try {
        rest = rest.subarray(writeSync(descriptor, rest));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      }
    }
  }
}

/** Windows does not say where a pipe leads, so there they never count as one. */
function streamsAreOne(): boolean {
  try {
    const [out, error] = [fstatSync(1), fstatSync(2)];
    return process.platform !== "win32" && out.dev === error.dev && out.ino === error.ino;
  } catch {
    return false;
  }
}

let child: ChildProcess | undefined;
let hasStarted = false;
let interrupted = false;

/** Gives its exit code, or the signal that ended it. */
async function run(start: Start): Promise<NodeJS.Signals | number> {
  const started = await startProcess(start, false);
  [child, hasStarted] = [started.child, true];
  const [status, signal] = await started.ended;
  child = undefined;
  return signal ?? status ?? 1;
}

/** Ends as Bun did. */
function endBy(ending: NodeJS.Signals | number): never {
  if (typeof ending === "number") process.exit(ending);
  // Taking a signal's last listener away gives it its default effect, in place of Bun's own report of a crash.
  if (ending !== "SIGKILL") process.on(ending, () => {}).removeAllListeners(ending);
  process.kill(process.pid, ending);
  process.exit(exitCodeOf(null, ending));
}

function follow(socket: Socket, asGiven: Start): void {
  let ending: NodeJS.Signals | number = 1;
  // The step is over, and nothing reads these tests any more.
  const giveUp = (): void => {
    child?.kill();
    endBy(1);
  };
  socket.on("close", giveUp);
  onMessages<ToStandIn>(socket, async (message) => {
    if (message.kind === "print") return print(message.stdout ? 1 : 2, message.text);
    if (message.kind === "end") endBy(typeof ending === "string" ? ending : message.code);
    if (message.kind === "pass") {
      socket.off("close", giveUp).end();
      endBy(await run(asGiven));
    }
    const started = performance.now();
    ending = await run({ ...message, command: asGiven.command });
    const [signal, ms] = [typeof ending === "string" ? ending : null, performance.now() - started];
    send(socket, { kind: "exit", code: exitCodeOf(Number(ending), signal), signal, ms, interrupted });
  });
}

/** The script was in `directory`, and would have started `bun`. */
export async function runStandIn([address = "", directory = "", bun = "", ...args]: string[]): Promise<void> {
  const env = Object.fromEntries(
    Object.entries(process.env).map(([name, value]) => [name.replace(SET_ASIDE, ""), value]),
  );
  const cwd = realpathSync(directory);
  const command = resolve(cwd, bun);
  const asGiven = { command, args, cwd, env, pipes: [] };
  for (const signal of SIGNALS)
    process.on(signal, () => {
      interrupted = true;
      // Once Bun has ended, its output is still to be handed over.
      if (child) child.kill(signal);
      else if (!hasStarted) endBy(signal);
    });
  const words = testWords(args);
  if (words) {
    const socket = connect(address).on("error", () => {});
    if (await once(socket, "connect").catch(() => undefined)) {
      follow(socket, asGiven);
      const isParted = !streamsAreOne();
      return send(socket, { kind: "call", bun: command, pid: process.pid, cwd, words, env, isParted });
    }
    print(2, "bun-test-action cannot be reached from here, so this run of bun test is known only by its output.\n");
  }
  endBy(await run(asGiven));
}
