// The watch over one start of `bun test`.

import type { ConsoleRecord } from "../../results/console/read-console.ts";
import { formatList, inlineCode } from "../../support/text/words.ts";
import type { StepContext } from "../context.ts";
import { isParallel, type RunPlan } from "../plan/invocation.ts";
import { type ProgressSnapshot, takeProgressSnapshot } from "./moment.ts";
import { startWatch, type Watch } from "./watch.ts";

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
  partialResults?.enter(runPlan.call, async () => {
    const exit = { code: 1, signal: null, cancelled: true, ms: 0 };
    return [await (await import("../run-of-results.ts")).readResults(context, runPlan, { console, junit: null, exit })];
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
