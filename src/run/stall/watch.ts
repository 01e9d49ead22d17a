// Notices when no test has finished for a time.
// The watch over one start of `bun test`.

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
  /** Stops the time until what it gives is called. */
  pauseClock(): () => void;
  stop(): void;
};

const TICK_MS = 200;

/** Counts the time in which tests are free to get on: none while the log's reader holds them back, or this process stands still. */
function startStopwatch(log: Pick<Log, "writingMs">, onTick: () => void): Stopwatch {
  const getTimeMs = (): number => process.uptime() * 1000 - log.writingMs();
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

export type Watch = Supervision & {
  onConsoleLine(line: ConsoleLine): void;
  getQuietMs(): number;
  stop(): void;
};

type WatchOptions = {
  /** Without it, `stalled` never fires. */
  stallSeconds?: number;
  readProgressCounter?: ProgressCounter;
  /** Called once for each silence of a minute. */
  onQuiet?(): void;
};

const QUIET_MS = 60_000;

export function startWatch(log: Log, { stallSeconds, readProgressCounter, onQuiet }: WatchOptions): Watch {
  const stall = new AbortController();
  let hasPrintedProgress = false;
  let lastCount = 0;
  let hasReportedQuiet = false;

  /** A test can print what looks like a result, and the probe knows better. */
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
      // A file without tests, or with none that `-t` lets run, prints only its heading.
      hasPrintedProgress ||= kind === "result" || kind === "file";
    },
    getQuietMs: () => (!stall.signal.aborted && checkForProgress() ? 0 : stopwatch.getElapsedMs()),
    stop: stopwatch.stop,
  };
}

/** After so long a silence, the console has caught up with the probe. */
const CONSOLE_CATCH_UP_MS = 1000;

export function describeProgress(
  { file, results, mayBeInPreloads }: ProgressSnapshot,
  preloads: string[],
  inParallel: boolean,
): string {
  if (inParallel) return "Under `--parallel`, Bun says which files are running only when it is stopped.";
  if (!file) return "Bun has not come to a test file.";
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

  // Tests can catch the signal and go on for a while.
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
