// The stand-in `bun` of a command. It starts the real one where the script would have, with the script's input, limits
// and user, and leaves all thinking to the action, so that it costs little more than a start of Node.

import { type ChildProcess, type StdioOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { fstatSync, readFileSync, writeSync } from "node:fs";
import { connect, type Socket } from "node:net";
import { resolve } from "node:path";
import type { Readable } from "node:stream";
import { unique } from "../../../support/collections.ts";
import { exitCodeOf } from "../../../support/process/exit-code.ts";
import { openOutputPipe } from "../../process/output-pipe.ts";
import { type Reading, readOutput } from "../../process/read-output.ts";
import { KEPT_NODE_OPTIONS, onMessages, type ShimSettings, send, TAKE_A_VALUE, type ToShim } from "./messages.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
const MOST_UNANSWERED = 2;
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

async function run(
  bun: string,
  args: string[],
  cwd: string,
  env: NodeJS.ProcessEnv,
  stdio: StdioOptions,
  onStart?: () => void,
): Promise<NodeJS.Signals | number> {
  child = spawn(bun, args, { cwd, env, stdio });
  hasStarted = true;
  onStart?.();
  const [status, signal] = await once(child, "exit");
  child = undefined;
  return signal ?? status;
}

/** Ends as Bun did. */
function endBy(ending: NodeJS.Signals | number): never {
  if (typeof ending === "number") process.exit(ending);
  process.removeAllListeners(ending).kill(process.pid, ending);
  process.exit(exitCodeOf(null, ending));
}

function follow(socket: Socket, bun: string, folder: string, passOn: () => Promise<never>): void {
  const paused = new Set<Readable>();
  let unanswered = 0;
  let ending: NodeJS.Signals | number = 1;

  async function start({ args, cwd, env }: { args: string[]; cwd: string; env: NodeJS.ProcessEnv }): Promise<void> {
    const both = await openOutputPipe(folder);
    const out = streamsAreOne() ? both : await openOutputPipe(folder);
    const pipes = unique([out, both]);
    const readings: Reading[] = pipes.map((pipe) =>
      readOutput(pipe, {
        onOutput(block: string): void {
          // What a test printed goes before its result.
          if (pipe !== out) readings[0]?.catchUp();
          unanswered++;
          send(socket, { kind: "output", block, stdout: pipe !== both });
        },
        holdBack: (source) => unanswered >= MOST_UNANSWERED && paused.add(source.pause()),
        onError: () => socket.destroy(),
      }),
    );
    const started = performance.now();
    ending = await run(bun, args, cwd, env, ["inherit", out.writeEnd, both.writeEnd], () => {
      for (const pipe of pipes) pipe.release();
    });
    const ms = performance.now() - started;
    await Promise.all(readings.map((reading) => reading.finish()));
    const signal = typeof ending === "string" ? ending : null;
    send(socket, { kind: "exit", code: exitCodeOf(Number(ending), signal), signal, ms, interrupted });
  }

  onMessages<ToShim>(socket, (message) => {
    if (message.kind === "start") void start(message);
    else if (message.kind === "pass") {
      socket.removeAllListeners("close").end();
      void passOn();
    } else if (message.kind === "end") endBy(typeof ending === "string" ? ending : message.code);
    else {
      print(message.stdout ? 1 : 2, message.text);
      unanswered = Math.max(0, unanswered - 1);
      for (const source of paused) source.resume();
      paused.clear();
    }
  });
  // The step is over, and nothing reads these tests any more.
  socket.on("close", () => {
    child?.kill();
    endBy(1);
  });
}

/** `bun` is the binary that the script would have started. */
export async function runShim([settingsFile = "", bun = "", ...argv]: string[]): Promise<void> {
  const { address, folder }: ShimSettings = JSON.parse(readFileSync(settingsFile, "utf8"));
  const { [KEPT_NODE_OPTIONS]: kept, ...rest } = process.env;
  const env = kept === undefined ? rest : { ...rest, NODE_OPTIONS: kept };
  for (const signal of SIGNALS)
    process.on(signal, () => {
      interrupted = true;
      // Once Bun has ended, its output is still to be handed over.
      if (child) child.kill(signal);
      else if (!hasStarted) endBy(signal);
    });
  const passOn = async (): Promise<never> => endBy(await run(bun, argv, process.cwd(), env, "inherit"));
  const words = testWords(argv);
  if (words) {
    const socket = connect(address).on("error", () => {});
    if (await once(socket, "connect").catch(() => undefined)) {
      follow(socket, bun, folder, passOn);
      return send(socket, { kind: "call", bun: resolve(bun), pid: process.pid, cwd: process.cwd(), words, env });
    }
    print(2, "bun-test-action cannot be reached from here, so this run of bun test is known only by its output.\n");
  }
  await passOn();
}
