// Runs a child process until it ends, and stops it early if the step is cancelled or the process stalls.

import { constants } from "node:os";
import { basename } from "node:path";
import type { Exit } from "../../results/raw-output.ts";
import { raceWithAbort } from "../../support/abort.ts";
import { getErrorMessage, Problem } from "../../support/errors.ts";
import { inlineCode } from "../../support/format.ts";
import { captureProcessTree } from "../../support/process-tree.ts";
import { createPipes, type Pipes, withSocketFolder } from "./output-pipe.ts";
import { readOutput } from "./read-output.ts";
import { type ProcessEnd, type StartOptions, startProcess } from "./start-process.ts";

/**
 * Connects a process to the stall timeout. The process is stopped when `stalled` fires. `pauseClock` pauses the stall
 * timeout until the function that it returns is called.
 */
export type Supervision = { stalled: AbortSignal; pauseClock(): () => void };

export type LaunchOptions = Omit<StartOptions, "pipes"> & {
  cancelled: AbortSignal;
  supervision?: Supervision;
  /** This is called as soon as the process has started. */
  onStarted?(): void;
  /** Receives whole lines of stdout and stderr, in the order in which they were written. */
  onOutput(block: string): void;
};

/**
 * A process has this long to exit after a signal, and is then killed. The runner gives the step only 7.5 seconds after
 * SIGINT, and the report must also be written in that time.
 */
export const STOP_GRACE_MS = 1500;

/** Returns the exit code that a shell would report, which is 128 + n if signal n ended the process. */
export function toExitCode({ status, signal }: ProcessEnd): number {
  return signal ? 128 + constants.signals[signal] : (status ?? 1);
}

/**
 * Sends `signal` to `pid` and to every process that it started, and kills them all after the grace period. Returns a
 * function that kills them immediately instead.
 */
export async function stopProcessTree(pid: number, signal: NodeJS.Signals, leadsGroup = true): Promise<() => unknown> {
  const sendSignal = await captureProcessTree(pid, leadsGroup);
  await sendSignal(signal);
  const killTimer = setTimeout(sendSignal, STOP_GRACE_MS, "SIGKILL");
  return () => {
    clearTimeout(killTimer);
    return sendSignal("SIGKILL");
  };
}

/** Does the same as `runProcess`, for a caller that has already created pipes. */
export async function runWithPipes(pipes: Pipes, launch: LaunchOptions): Promise<Exit> {
  const { cancelled, supervision, onOutput, onStarted, ...start } = launch;
  const readFailure = new AbortController();
  const onError = (error: unknown): void => readFailure.abort(error);
  const output = await readOutput(pipes, {
    onOutput,
    onError,
    destination: process.stdout,
    onPause: supervision?.pauseClock,
  });
  let stopping: ReturnType<typeof stopProcessTree> | undefined;
  let exit: Omit<Exit, "cancelled">;
  try {
    // This avoids `performance.now()`, because even the smallest step would then have to load its module.
    const startTime = process.uptime();
    const { pid, ended } = await startProcess({ ...start, pipes: [output.address] }, true);
    onStarted?.();
    const stop = (): typeof ended => {
      if (pid) stopping ??= stopProcessTree(pid, cancelled.reason === "SIGINT" ? "SIGINT" : "SIGTERM");
      return ended;
    };
    const stopSignals = [cancelled, readFailure.signal, ...(supervision ? [supervision.stalled] : [])];
    const end = await raceWithAbort(AbortSignal.any(stopSignals), ended, stop);
    const ms = (process.uptime() - startTime) * 1000;
    exit = { code: toExitCode(end), signal: end.signal, ms, stalled: supervision?.stalled.aborted };
    if (end.signal) void stop();
  } catch (error) {
    throw new Problem(`${inlineCode(basename(start.command))} could not be started: ${getErrorMessage(error)}.`);
  } finally {
    await output.finish();
    await (await stopping)?.();
  }
  readFailure.signal.throwIfAborted();
  return { ...exit, cancelled: cancelled.aborted };
}

/** Runs a process until it ends, and passes on its output in whole lines as it arrives. */
export function runProcess(temporaryDirectory: string, launch: LaunchOptions): Promise<Exit> {
  return withSocketFolder(temporaryDirectory, "bun-out-", async (folder) =>
    runWithPipes(await createPipes(folder, 1), launch),
  );
}
