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
  elapsedMs(): number;
  restart(): void;
  /** Stops the time until what it gives is called. */
  pauseClock(): () => void;
  stop(): void;
};

const TICK_MS = 200;

/** Counts the time in which tests are free to get on: none while the log's reader holds them back, or this process stands still. */
function startStopwatch(log: Pick<Log, "writingMs">, onTick: () => void): Stopwatch {
  const now = (): number => process.uptime() * 1000 - log.writingMs();
  let last = now();
  let elapsed = 0;
  let holds = 0;

  function advance(): number {
    const before = last;
    last = now();
    if (holds === 0) elapsed += Math.min(last - before, 2 * TICK_MS);
    return elapsed;
  }

  const timer = setInterval(onTick, TICK_MS);
  return {
    elapsedMs: advance,
    restart(): void {
      advance();
      elapsed = 0;
    },
    pauseClock(): () => void {
      advance();
      holds++;
      return () => {
        advance();
        holds--;
      };
    },
    stop: () => clearInterval(timer),
  };
}

export type Watch = Supervision & {
  onConsoleLine(line: ConsoleLine): void;
  quietMs(): number;
  stop(): void;
};

type WatchOptions = {
  /** Without it, `stalled` never fires. */
  stallSeconds?: number;
  progressCounter?: ProgressCounter;
  /** Called once for each silence of a minute. */
  onQuiet?(): void;
};

const QUIET_MS = 60_000;

export function startWatch(log: Log, { stallSeconds, progressCounter, onQuiet }: WatchOptions): Watch {
  const stall = new AbortController();
  let hasPrintedProgress = false;
  let lastSteps = 0;
  let hasTold = false;

  /** A test can print what looks like a result, and the probe knows better. */
  function hasGotOn(): boolean {
    const { begun = 0, ended = 0 } = progressCounter?.()?.tests ?? {};
    const hasMoved = begun + ended !== lastSteps || (hasPrintedProgress && begun === ended);
    [lastSteps, hasPrintedProgress] = [begun + ended, false];
    return hasMoved;
  }

  function onTick(): void {
    if (stall.signal.aborted) return;
    if (hasGotOn()) stopwatch.restart();
    const quietMs = stopwatch.elapsedMs();
    if (stallSeconds && quietMs >= stallSeconds * 1000) stall.abort();
    else if (quietMs >= QUIET_MS && !hasTold) onQuiet?.();
    hasTold = quietMs >= QUIET_MS;
  }

  const stopwatch = startStopwatch(log, onTick);
  return {
    stalled: stall.signal,
    pauseClock: stopwatch.pauseClock,
    onConsoleLine({ kind }: ConsoleLine): void {
      // A file without tests, or with none that `-t` lets run, prints only its heading.
      hasPrintedProgress ||= kind === "result" || kind === "file";
    },
    quietMs: () => (!stall.signal.aborted && hasGotOn() ? 0 : stopwatch.elapsedMs()),
    stop: stopwatch.stop,
  };
}

/** After so long a silence, the console has caught up with the probe. */
const SETTLED_MS = 1000;

export function describeProgress(
  { file, results, mayBeInPreloads }: ProgressSnapshot,
  preloads: string[],
  inParallel: boolean,
): string {
  if (inParallel) return "Under `--parallel`, Bun says which files are running only when it is stopped.";
  if (!file) return "Bun has not come to a test file.";
  const last = results.at(-1);
  if (last) return `${inlineCode(file)} is running, and its last test to finish was ${inlineCode(last.label)}.`;
  return mayBeInPreloads && preloads.length > 0
    ? `A preload (${formatList(preloads.map(inlineCode))}) or the first test file, ${inlineCode(file)}, is running.`
    : `${inlineCode(file)} is running, and none of its tests has finished.`;
}

export function watchRun(
  context: StepContext,
  runPlan: RunPlan,
  console: ConsoleRecord,
): Watch & { stoppedAt(): ProgressSnapshot } {
  const { host, options, partialResults } = context;
  const { progressCounter, preloads, hidesProgress } = runPlan;
  const now = (): ProgressSnapshot => takeProgressSnapshot(console, progressCounter?.(), watch.quietMs());
  const onQuiet = (): void => partialResults?.onQuiet(describeProgress(now(), preloads, isParallel(runPlan)), true);
  const watch = startWatch(
    host.log,
    hidesProgress ? {} : { stallSeconds: options["stall-timeout"], progressCounter, onQuiet },
  );
  partialResults?.register(runPlan.call, async () => {
    const exit = { code: 1, signal: null, cancelled: true, ms: 0 };
    return [await readResults(context, runPlan, { console, junit: null, exit })];
  });

  // Tests can catch the signal and go on for a while.
  let atSignal: ProgressSnapshot | undefined;
  const note = (): void => {
    if (watch.stalled.aborted || watch.quietMs() >= SETTLED_MS) atSignal ??= now();
  };
  const signalled = AbortSignal.any([host.cancelled, watch.stalled]);
  signalled.addEventListener("abort", note);
  return {
    ...watch,
    stop(): void {
      signalled.removeEventListener("abort", note);
      watch.stop();
    },
    stoppedAt: () => atSignal ?? now(),
  };
}
