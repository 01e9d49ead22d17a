import { spawn } from "node:child_process";
import { constants } from "node:os";
import { StringDecoder } from "node:string_decoder";
import type { Exit } from "../results/evidence.ts";
import { pauseWhileLogIsFull } from "../support/log.ts";
import { Problem } from "../support/problem.ts";
import { captureTree } from "../support/process-tree.ts";
import { createLineBuffer } from "../support/text/lines.ts";
import { createBatcher } from "./batcher.ts";
import { openOutputPipe } from "./output-pipe.ts";

export type Launch = {
  command: string;
  args: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
  cancelled: AbortSignal;
  temporaryDirectory: string;
  /** Whole lines of stdout and stderr, in the order they were written. */
  onOutput(block: string): void;
};

/** The runner allows 7.5 seconds after SIGINT, and the report must be written in that time too. */
const STOP_GRACE_MS = 1500;
/** How long a process left behind by a test may hold the pipe after Bun has ended. */
const PIPE_GRACE_MS = 1000;
/** More than a pipe can hold. */
const READ_AHEAD_AFTER_EXIT = 4 * 1024 * 1024;

/** Runs a process to its end, handing over its output in whole lines as it comes. */
export async function runProcess(launch: Launch): Promise<Exit> {
  const { command, args, cwd, env, cancelled } = launch;
  const pipe = await openOutputPipe(launch.temporaryDirectory);
  const started = performance.now();
  // Its own process group, so that one signal reaches all that the tests started.
  const child = spawn(command, args, {
    cwd,
    env,
    stdio: ["ignore", pipe.writeEnd, pipe.writeEnd],
    detached: process.platform !== "win32",
  });
  pipe.release();
  const timers: NodeJS.Timeout[] = [];
  let signalTree: ((signal: NodeJS.Signals) => void) | undefined;
  let readAhead = 0;

  function stop(): void {
    if (child.pid === undefined || signalTree) return;
    signalTree = captureTree(child.pid);
    signalTree(cancelled.reason === "SIGINT" ? "SIGINT" : "SIGTERM");
    timers.push(setTimeout(() => signalTree?.("SIGKILL"), STOP_GRACE_MS));
  }

  return new Promise<Exit>((resolve, reject) => {
    const { reader } = pipe;
    const decoder = new StringDecoder();
    const lines = createLineBuffer(launch.onOutput);
    const output = createBatcher(lines.write, (error) => {
      stop();
      reject(error);
    });
    const take = (bytes: Buffer): void => output.add(decoder.write(bytes));
    const closed = new Promise((done) => reader.on("close", done));
    reader.on("error", reject).on("data", (bytes: Buffer) => {
      take(bytes);
      readAhead -= bytes.length;
      if (readAhead <= 0) pauseWhileLogIsFull(reader);
    });

    function finish(exit: Omit<Exit, "cancelled">): Exit {
      cancelled.removeEventListener("abort", stop);
      for (const timer of timers) clearTimeout(timer);
      signalTree?.("SIGKILL");
      output.flush();
      lines.end();
      return { ...exit, cancelled: cancelled.aborted };
    }

    child.on("error", (error) => reject(new Problem(`Bun could not be started: ${error.message}.`)));
    child.on("exit", (status, signal) => {
      const ms = performance.now() - started;
      if (signal) stop();
      // Bun's last words must be read within the grace period, however slowly the log is.
      readAhead = READ_AHEAD_AFTER_EXIT;
      reader.resume();
      setImmediate(() => pipe.drain(take) && reader.destroy());
      timers.push(setTimeout(() => setImmediate(() => reader.destroy()), PIPE_GRACE_MS));
      const code = signal ? 128 + constants.signals[signal] : (status ?? 1);
      closed.then(() => finish({ code, signal, ms })).then(resolve, reject);
    });
    if (cancelled.aborted) stop();
    cancelled.addEventListener("abort", stop);
  });
}
