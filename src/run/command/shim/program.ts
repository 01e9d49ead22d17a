// Bun has `node:net` and `node:child_process` too, but loading them takes it as long as the rest of its start.
// The stand-in `bun` of a command. It starts the real one where the script would have, with the script's input, limits
// and user, and leaves all else to the step, so that it costs little more than its own start. It runs on Bun or on Node.

import { closeSync, constants, fstatSync, openSync, realpathSync, writeSync } from "node:fs";
import { resolve } from "node:path";
import type { ProcessEnd, Start, Started } from "../../process/start-process.ts";
import {
  createMessageDecoder,
  encodeMessage,
  FLAGS_WITH_VALUE,
  HIDDEN_VARIABLE_PREFIX,
  type MessageToShim,
  type Runtime,
} from "./messages.ts";

type Socket = { write(bytes: Uint8Array): number };
type Handlers = { data(socket: Socket, bytes: Uint8Array): void; drain(socket: Socket): void; close(): void };
type Child = Omit<Started, "ended"> & {
  exited: Promise<number>;
  exitCode: number | null;
  signalCode: NodeJS.Signals | null;
};
declare const Bun: {
  connect(options: { unix: string; socket: Handlers }): Promise<Socket>;
  spawn(command: string[], options: object): Child;
};

const bunRuntime: Runtime = {
  async connect(unix, onText, close) {
    const decoder = new TextDecoder();
    // Bun's socket keeps nothing that it cannot send at once.
    let unsent = Buffer.alloc(0);
    const drain = (socket: Socket): void => {
      unsent = unsent.subarray(Math.max(0, socket.write(unsent)));
    };
    const data: Handlers["data"] = (_socket, bytes) => onText(decoder.decode(bytes, { stream: true }));
    const socket = await Bun.connect({ unix, socket: { data, drain, close } });
    return (text) => {
      unsent = Buffer.concat([unsent, Buffer.from(text)]);
      drain(socket);
    };
  },
  async start({ command, args, cwd, env, pipes }) {
    const ends = pipes.map((fifo) => openSync(fifo, constants.O_WRONLY));
    const [out = "inherit", errors = out] = ends;
    const child = Bun.spawn([command, ...args], { cwd, env, stdio: ["inherit", out, errors] });
    for (const end of ends) closeSync(end);
    const ended = child.exited.then(() => ({ status: child.exitCode, signal: child.signalCode }));
    return { pid: child.pid, kill: (signal) => child.kill(signal), ended };
  },
};

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
/** A write of this size is never mixed with another's, so that calls in parallel keep their lines whole. */
const WHOLE_LINES = /[\s\S]{0,1023}\n|[^\n]+\n?/g;

/** The words of a `bun test` without `test`, or undefined for any other use. Bun's command is its first word that is no flag. */
function testWords(argv: string[]): string[] | undefined {
  const at = argv.findIndex((word) => !word.startsWith("-"));
  const asksForHelp = argv.includes("--help") || argv.includes("-h");
  return argv[at] === "test" && !FLAGS_WITH_VALUE.includes(argv[at - 1] ?? "") && !asksForHelp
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

/** Ends as Bun did. */
function endAs({ status, signal }: ProcessEnd): never {
  // Taking a signal's last listener away gives it its default effect, in place of Bun's own report of a crash.
  if (signal && signal !== "SIGKILL") process.on(signal, () => {}).removeAllListeners(signal);
  if (signal) process.kill(process.pid, signal);
  process.exit(status ?? 1);
}

/** The step listens at `address`. The script was in `directory`, and would have started `bun`. */
export async function runShim([address = "", directory = "", bun = "", ...args]: string[]): Promise<void> {
  const runtime = process.versions.bun ? bunRuntime : (await import("./node-runtime.ts")).nodeRuntime;
  const variables = Object.entries(process.env).map(([name, value]) => [
    name.replace(HIDDEN_VARIABLE_PREFIX, ""),
    value,
  ]);
  const [cwd, env] = [realpathSync(directory), Object.fromEntries(variables)];
  const command = resolve(cwd, bun);
  let running: Started | undefined;
  let end: ProcessEnd | undefined;
  let interrupted = false;
  let isOnItsOwn = false;

  async function run(start: Omit<Start, "command">): Promise<ProcessEnd> {
    running = await runtime.start({ ...start, command });
    if (!isOnItsOwn) send?.(encodeMessage({ kind: "started", pid: running.pid }));
    end = await running.ended;
    running = undefined;
    return end;
  }

  async function runAsGiven(): Promise<never> {
    isOnItsOwn = true;
    endAs(await run({ args, cwd, env, pipes: [] }));
  }

  async function obey(message: MessageToShim): Promise<void> {
    if (message.kind === "print") return print(message.stdout ? 1 : 2, message.text);
    if (message.kind === "pass") return runAsGiven();
    if (message.kind === "kill") return running?.kill("SIGKILL");
    if (message.kind === "end") endAs({ status: message.code, signal: end?.signal ?? null });
    const started = performance.now();
    const ran = await run(message);
    send?.(encodeMessage({ kind: "exit", ...ran, ms: performance.now() - started, interrupted }));
  }

  /** The step is over, and nothing reads these tests any more. */
  function giveUp(): void {
    if (isOnItsOwn) return;
    running?.kill("SIGTERM");
    process.exit(1);
  }

  for (const signal of SIGNALS)
    process.on(signal, () => {
      interrupted = true;
      // Once Bun has ended, its output is still to be handed over.
      if (running) running.kill(signal);
      else if (!end) endAs({ status: null, signal });
    });
  const argv = testWords(args);
  if (!argv) return runAsGiven();
  const send = await runtime.connect(address, createMessageDecoder(obey), giveUp).catch(() => undefined);
  const hasSeparateStreams = !streamsAreOne();
  if (send)
    return send(encodeMessage({ kind: "call", bun: command, pid: process.pid, cwd, argv, env, hasSeparateStreams }));
  print(2, "bun-test-action cannot be reached from here, so this run of bun test is known only by its output.\n");
  await runAsGiven();
}
