// This is the shim's program, which runs on Bun or on Node. It starts the real Bun in the same way as the script would
// have, with the script's input, limits and user. It leaves all other work to the step, so that it adds little more
// than its own start-up time.

import { closeSync, constants, fstatSync, openSync, realpathSync, writeSync } from "node:fs";
import { resolve } from "node:path";
import type { ProcessEnd, StartedProcess, StartOptions } from "../../process/start-process.ts";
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
type Child = Omit<StartedProcess, "ended"> & {
  exited: Promise<number>;
  exitCode: number | null;
  signalCode: NodeJS.Signals | null;
};
declare const Bun: {
  connect(options: { unix: string; socket: Handlers }): Promise<Socket>;
  spawn(command: string[], options: object): Child;
};

/**
 * This runtime uses Bun's own APIs. Bun also has `node:net` and `node:child_process`, but loading them would double its
 * start-up time.
 */
const bunRuntime: Runtime = {
  async connect(unix, onText, close) {
    const decoder = new TextDecoder();
    // Bun's socket does not buffer the bytes that it cannot send immediately.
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
    const writeEnds = pipes.map((fifo) => openSync(fifo, constants.O_WRONLY));
    const [out = "inherit", errors = out] = writeEnds;
    const child = Bun.spawn([command, ...args], { cwd, env, stdio: ["inherit", out, errors] });
    for (const writeEnd of writeEnds) closeSync(writeEnd);
    const ended = child.exited.then(() => ({ status: child.exitCode, signal: child.signalCode }));
    return { pid: child.pid, kill: (signal) => child.kill(signal), ended };
  },
};

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
/**
 * Matches complete lines of up to 1024 characters in total, or else one longer line. The system never mixes such a
 * small write with a write of another process, so the lines of parallel calls stay intact.
 */
const ATOMIC_CHUNK = /[\s\S]{0,1023}\n|[^\n]+\n?/g;

/**
 * Returns the arguments of a `bun test` without `test` itself, or undefined for any other use of Bun. Bun's command is
 * the first argument that is not a flag.
 */
function parseTestArguments(argv: string[]): string[] | undefined {
  const commandIndex = argv.findIndex((argument) => !argument.startsWith("-"));
  const asksForHelp = argv.includes("--help") || argv.includes("-h");
  return argv[commandIndex] === "test" && !FLAGS_WITH_VALUE.includes(argv[commandIndex - 1] ?? "") && !asksForHelp
    ? argv.toSpliced(commandIndex, 1)
    : undefined;
}

/** This avoids `process.stdout`, because using it would make a pipe that is shared with the script non-blocking. */
function print(descriptor: number, text: string): void {
  for (const [chunk] of text.matchAll(ATOMIC_CHUNK)) {
    for (let rest = Buffer.from(chunk); rest.length > 0; ) {
      try {
        rest = rest.subarray(writeSync(descriptor, rest));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return;
        // The pipe is full, so sleep for 2 ms and try again.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      }
    }
  }
}

/**
 * Returns true if stdout and stderr have the same destination. It is always false on Windows, which does not say where
 * a pipe leads.
 */
function areStreamsJoined(): boolean {
  try {
    const [out, error] = [fstatSync(1), fstatSync(2)];
    return process.platform !== "win32" && out.dev === error.dev && out.ino === error.ino;
  } catch {
    return false;
  }
}

/** Ends this process with the same exit code or signal as Bun. */
function exitLike({ status, signal }: ProcessEnd): never {
  // Removing a signal's last listener restores its default effect. Otherwise, the Bun that runs the shim would print
  // its own crash report.
  if (signal && signal !== "SIGKILL") process.on(signal, () => {}).removeAllListeners(signal);
  if (signal) process.kill(process.pid, signal);
  process.exit(status ?? 1);
}

/**
 * The step listens at `address`. `directory` is the script's current directory, and `bun` is the binary that the script
 * would have started without the shim.
 */
export async function runShim([address = "", directory = "", bun = "", ...args]: string[]): Promise<void> {
  const runtime = process.versions.bun ? bunRuntime : (await import("./node-runtime.ts")).nodeRuntime;
  const variables = Object.entries(process.env).map(([name, value]) => [
    name.replace(HIDDEN_VARIABLE_PREFIX, ""),
    value,
  ]);
  const [cwd, env] = [realpathSync(directory), Object.fromEntries(variables)];
  const command = resolve(cwd, bun);
  let running: StartedProcess | undefined;
  let processEnd: ProcessEnd | undefined;
  let interrupted = false;
  let isUnreported = false;

  async function run(start: Omit<StartOptions, "command">): Promise<ProcessEnd> {
    running = await runtime.start({ ...start, command });
    if (!isUnreported) send?.(encodeMessage({ kind: "started", pid: running.pid }));
    processEnd = await running.ended;
    running = undefined;
    return processEnd;
  }

  async function runUnchanged(): Promise<never> {
    isUnreported = true;
    exitLike(await run({ args, cwd, env, pipes: [] }));
  }

  async function handleMessage(message: MessageToShim): Promise<void> {
    if (message.kind === "print") return print(message.stdout ? 1 : 2, message.text);
    if (message.kind === "pass") return runUnchanged();
    if (message.kind === "kill") return running?.kill("SIGKILL");
    if (message.kind === "end") exitLike({ status: message.code, signal: processEnd?.signal ?? null });
    const started = performance.now();
    const result = await run(message);
    send?.(encodeMessage({ kind: "exit", ...result, ms: performance.now() - started, interrupted }));
  }

  /** Stops the tests, because the step has ended and nothing reads their output any more. */
  function onDisconnect(): void {
    if (isUnreported) return;
    running?.kill("SIGTERM");
    process.exit(1);
  }

  for (const signal of SIGNALS)
    process.on(signal, () => {
      interrupted = true;
      // If Bun has already ended, the shim keeps running, because it still has to print Bun's output.
      if (running) running.kill(signal);
      else if (!processEnd) exitLike({ status: null, signal });
    });
  const argv = parseTestArguments(args);
  if (!argv) return runUnchanged();
  const send = await runtime.connect(address, createMessageDecoder(handleMessage), onDisconnect).catch(() => undefined);
  const hasSeparateStreams = !areStreamsJoined();
  if (send)
    return send(encodeMessage({ kind: "call", bun: command, pid: process.pid, cwd, argv, env, hasSeparateStreams }));
  print(
    2,
    "This run of bun test cannot connect to bun-test-action, so its results can only be read from its output.\n",
  );
  await runUnchanged();
}
