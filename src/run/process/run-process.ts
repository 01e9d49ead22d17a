import { constants } from "node:os";
import { basename } from "node:path";
import type { Exit } from "../../results/raw-output.ts";
import { unlessAborted } from "../../support/abort.ts";
import { getErrorMessage, Problem } from "../../support/errors.ts";
import { inlineCode } from "../../support/format.ts";
import { captureProcessTree } from "../../support/process-tree.ts";
import { createPipes, type Pipes, withSocketFolder } from "./output-pipe.ts";
import { readOutput } from "./read-output.ts";
import { type ProcessEnd, type Start, startProcess } from "./start-process.ts";

/** What a process is under while it runs: it is ended when `stalled` fires, and `hold` stops the clock for that. */
export type Supervision = { stalled: AbortSignal; pauseClock(): () => void };

export type LaunchOptions = Omit<Start, "pipes"> & {
  cancelled: AbortSignal;
  supervision?: Supervision;
  /** Whole lines of stdout and stderr, in the order they were written. */
  onOutput(block: string): void;
};

/** The runner allows 7.5 seconds after SIGINT, and the report must be written in that time too. */
export const STOP_GRACE_MS = 1500;

/** As a shell gives it: 128 + n for a signal. */
export function toExitCode({ status, signal }: ProcessEnd): number {
  return signal ? 128 + constants.signals[signal] : (status ?? 1);
}

/** Signals `pid` and all that it started. Gives a function that kills them, as the end of the grace period would. */
export async function stopProcessTree(pid: number, signal: NodeJS.Signals, leadsGroup = true): Promise<() => unknown> {
  const sendSignal = await captureProcessTree(pid, leadsGroup);
  await sendSignal(signal);
  const killTimer = setTimeout(sendSignal, STOP_GRACE_MS, "SIGKILL");
  return () => {
    clearTimeout(killTimer);
    return sendSignal("SIGKILL");
  };
}

/** As `runProcess`, for a caller that has pipes already. */
export async function runWithPipes(pipes: Pipes, launch: LaunchOptions): Promise<Exit> {
  const { cancelled, supervision, onOutput, ...start } = launch;
  const readFailure = new AbortController();
  const onError = (error: unknown): void => readFailure.abort(error);
  const output = await readOutput(pipes, {
    onOutput,
    onError,
    destination: process.stdout,
    onHeld: supervision?.pauseClock,
  });
  let stopping: ReturnType<typeof stopProcessTree> | undefined;
  let exit: Omit<Exit, "cancelled">;
  try {
    // Not `performance.now()`, whose module every small step would have to load.
    const startTime = process.uptime();
    const { pid, ended } = await startProcess({ ...start, pipes: [output.address] }, true);
    const stop = (): typeof ended => {
      if (pid) stopping ??= stopProcessTree(pid, cancelled.reason === "SIGINT" ? "SIGINT" : "SIGTERM");
      return ended;
    };
    const stopSignals = [cancelled, readFailure.signal, ...(supervision ? [supervision.stalled] : [])];
    const end = await unlessAborted(AbortSignal.any(stopSignals), ended, stop);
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

/** Runs a process to its end, handing over its output in whole lines as it comes. */
export function runProcess(temporaryDirectory: string, launch: LaunchOptions): Promise<Exit> {
  return withSocketFolder(temporaryDirectory, "bun-out-", async (folder) =>
    runWithPipes(await createPipes(folder, 1), launch),
  );
}
