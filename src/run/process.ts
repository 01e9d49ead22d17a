import { spawn } from "node:child_process";
import { constants } from "node:os";
import type { Readable } from "node:stream";
import { pauseWhileLogIsFull } from "../log.ts";
import { Problem } from "../problem.ts";
import { createLineBuffer } from "../text/lines.ts";
import { createBatcher } from "./batcher.ts";
import { captureTree } from "./process-tree.ts";

export type Exit = { code: number; signal: string | null; cancelled: boolean; ms: number };

export type Launch = {
  command: string;
  args: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
  cancelled: AbortSignal;
  onStdout(block: string): void;
  onStderr(block: string): void;
};

/** The runner allows 7.5 seconds after SIGINT, and the report must be written in that time too. */
const STOP_GRACE_MS = 1500;
/** How long a process left behind by a test may hold the pipes after Bun has ended. */
const PIPE_GRACE_MS = 1000;
/** More than a pipe can hold. */
const READ_AHEAD_AFTER_EXIT = 4 * 1024 * 1024;

/** Runs a process to its end, handing over its output in whole lines as it comes. */
export function runProcess(launch: Launch): Promise<Exit> {
  const { command, args, cwd, env, cancelled } = launch;
  const started = performance.now();
  // Its own process group, so that one signal reaches all that the tests started.
  const child = spawn(command, args, {
    cwd,
    env,
    stdio: ["ignore", "pipe", "pipe"],
    detached: process.platform !== "win32",
  });
  const timers: NodeJS.Timeout[] = [];
  let signalTree: ((signal: NodeJS.Signals) => void) | undefined;
  let readAhead = 0;
  let ms = 0;

  function stop(): void {
    if (child.pid === undefined || signalTree) return;
    signalTree = captureTree(child.pid);
    signalTree(cancelled.reason === "SIGINT" ? "SIGINT" : "SIGTERM");
    timers.push(setTimeout(() => signalTree?.("SIGKILL"), STOP_GRACE_MS));
  }

  return new Promise<Exit>((resolve, reject) => {
    const output = createBatcher((error) => {
      stop();
      reject(error);
    });
    function follow(stream: Readable, onBlock: (block: string) => void): () => void {
      const lines = createLineBuffer(onBlock);
      stream.setEncoding("utf8").on("data", (chunk: string) => {
        output.add(lines.write, chunk);
        readAhead -= chunk.length;
        if (readAhead <= 0) pauseWhileLogIsFull(stream);
      });
      return lines.end;
    }
    const flushes = [output.flush, follow(child.stdout, launch.onStdout), follow(child.stderr, launch.onStderr)];

    child.on("error", (error) => reject(new Problem(`Bun could not be started: ${error.message}.`)));
    child.on("exit", (_code, signal) => {
      ms = performance.now() - started;
      if (signal) stop();
      // Bun's last words must be read within the grace period, however slowly the log is.
      readAhead = READ_AHEAD_AFTER_EXIT;
      for (const stream of [child.stdout, child.stderr]) {
        stream.resume();
        timers.push(setTimeout(() => setImmediate(() => stream.destroy()), PIPE_GRACE_MS));
      }
    });
    child.on("close", (code, signal) => {
      cancelled.removeEventListener("abort", stop);
      for (const timer of timers) clearTimeout(timer);
      signalTree?.("SIGKILL");
      for (const flush of flushes) flush();
      resolve({
        code: signal ? 128 + constants.signals[signal] : (code ?? 1),
        signal,
        cancelled: cancelled.aborted,
        ms,
      });
    });
    if (cancelled.aborted) stop();
    cancelled.addEventListener("abort", stop);
  });
}
