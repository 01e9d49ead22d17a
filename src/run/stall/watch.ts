// Watches one `bun test` process, and notices when no test has finished for some time. Bun's own `--timeout` is not
// enough, because it does not end a synchronous loop or a hang during an import. Bun 1.5.0 still behaves this way.
// https://github.com/oven-sh/bun/issues/21277

import type { ConsoleLine } from "../../results/console/lines.ts";
import type { ConsoleRecord } from "../../results/console/read-console.ts";
import { formatList, inlineCode } from "../../support/format.ts";
import type { Log } from "../../support/log.ts";
import type { StepContext } from "../context.ts";
import { isParallel, type ProgressCounter, type RunPlan } from "../plan/run-plan.ts";
import type { Supervision } from "../process/run-process.ts";
import { readResults } from "../read-results.ts";
import { type ProgressSnapshot, takeProgressSnapshot } from "./progress.ts";

type Stopwatch = {
  getElapsedMs(): number;
  restart(): void;
  /** Pauses the stopwatch until the returned function is called. */
  pauseClock(): () => void;
  stop(): void;
};

export type Watch = Supervision & {
  onConsoleLine(line: ConsoleLine): void;
  getQuietMs(): number;
  stop(): void;
};

type WatchOptions = {
  /** If this is undefined, `stalled` never fires. */
  stallSeconds?: number;
  readProgressCounter?: ProgressCounter;
  /** This is called when the run has made no progress for a minute, and only once for each such period. */
  onQuiet?(): void;
};

const TICK_MS = 200;

const QUIET_MS = 60_000;

/** After this long without progress, the console output has caught up with the progress counter. */
const CONSOLE_CATCH_UP_MS = 1000;

/**
 * Starts a stopwatch that counts only the time in which tests are able to run. It leaves out the time in which they
 * wait for the log to be read, and the time in which this process is suspended or blocked.
 */
function startStopwatch(log: Pick<Log, "getWritingMs">, onTick: () => void): Stopwatch {
  const getTimeMs = (): number => process.uptime() * 1000 - log.getWritingMs();
  let lastTimeMs = getTimeMs();
  let elapsedMs = 0;
  let pauseCount = 0;

  function advance(): number {
    const previousTimeMs = lastTimeMs;
    lastTimeMs = getTimeMs();
    if (pauseCount === 0) elapsedMs += Math.min(lastTimeMs - previousTimeMs, 2 * TICK_MS);
    return elapsedMs;
  }

  const timer = setInterval(onTick, TICK_MS);
  return {
    getElapsedMs: advance,
    restart(): void {
      advance();
      elapsedMs = 0;
    },
    pauseClock(): () => void {
      advance();
      pauseCount++;
      return () => {
        advance();
        pauseCount--;
      };
    },
    stop: () => clearInterval(timer),
  };
}

export function startWatch(log: Log, { stallSeconds, readProgressCounter, onQuiet }: WatchOptions): Watch {
  const stall = new AbortController();
  let hasPrintedProgress = false;
  let lastCount = 0;
  let hasReportedQuiet = false;

  /**
   * Returns true if the run has advanced since the last check. A test can print a line that looks like a result, so
   * printed lines are ignored while the progress counter shows that a test is running.
   */
  function checkForProgress(): boolean {
    const { started = 0, ended = 0 } = readProgressCounter?.()?.tests ?? {};
    const hasProgressed = started + ended !== lastCount || (hasPrintedProgress && started === ended);
    [lastCount, hasPrintedProgress] = [started + ended, false];
    return hasProgressed;
  }

  function onTick(): void {
    if (stall.signal.aborted) return;
    if (checkForProgress()) stopwatch.restart();
    const quietMs = stopwatch.getElapsedMs();
    if (stallSeconds && quietMs >= stallSeconds * 1000) stall.abort();
    else if (quietMs >= QUIET_MS && !hasReportedQuiet) onQuiet?.();
    hasReportedQuiet = quietMs >= QUIET_MS;
  }

  const stopwatch = startStopwatch(log, onTick);
  return {
    stalled: stall.signal,
    pauseClock: stopwatch.pauseClock,
    onConsoleLine({ kind }: ConsoleLine): void {
      // A file header also counts as progress. Bun prints nothing else for a file that has no tests, or whose tests do
      // not match `-t`.
      hasPrintedProgress ||= kind === "result" || kind === "file";
    },
    getQuietMs: () => (!stall.signal.aborted && checkForProgress() ? 0 : stopwatch.getElapsedMs()),
    stop: stopwatch.stop,
  };
}

export function describeProgress(
  { file, results, mayBeInPreloads }: ProgressSnapshot,
  preloads: string[],
  inParallel: boolean,
): string {
  if (inParallel) return "Under `--parallel`, Bun says which files are running only when it is stopped.";
  if (!file) return "Bun has not started any test file yet.";
  const lastResult = results.at(-1);
  if (lastResult)
    return `${inlineCode(file)} is running, and its last test to finish was ${inlineCode(lastResult.label)}.`;
  return mayBeInPreloads && preloads.length > 0
    ? `A preload (${formatList(preloads.map(inlineCode))}) or the first test file, ${inlineCode(file)}, is running.`
    : `${inlineCode(file)} is running, and none of its tests has finished.`;
}

export function watchRun(
  context: StepContext,
  runPlan: RunPlan,
  console: ConsoleRecord,
): Watch & { getProgressAtStop(): ProgressSnapshot } {
  const { host, options, partialResults } = context;
  const { readProgressCounter, preloads, hidesProgress } = runPlan;
  const takeSnapshot = (): ProgressSnapshot =>
    takeProgressSnapshot(console, readProgressCounter?.(), watch.getQuietMs());
  const onQuiet = (): void =>
    partialResults?.onQuiet(describeProgress(takeSnapshot(), preloads, isParallel(runPlan)), true);
  const watch = startWatch(
    host.log,
    hidesProgress ? {} : { stallSeconds: options["stall-timeout"], readProgressCounter, onQuiet },
  );
  partialResults?.register(runPlan.call, async () => {
    const exit = { code: 1, signal: null, cancelled: true, ms: 0 };
    return [await readResults(context, runPlan, { console, junit: null, exit })];
  });

  // Tests can catch the signal and continue for a while, so the progress is saved at the time of the signal.
  let snapshotAtSignal: ProgressSnapshot | undefined;
  const saveSnapshot = (): void => {
    if (watch.stalled.aborted || watch.getQuietMs() >= CONSOLE_CATCH_UP_MS) snapshotAtSignal ??= takeSnapshot();
  };
  const signalled = AbortSignal.any([host.cancelled, watch.stalled]);
  signalled.addEventListener("abort", saveSnapshot);
  return {
    ...watch,
    stop(): void {
      signalled.removeEventListener("abort", saveSnapshot);
      watch.stop();
    },
    getProgressAtStop: () => snapshotAtSignal ?? takeSnapshot(),
  };
}
