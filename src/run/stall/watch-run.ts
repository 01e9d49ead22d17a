// The watch over one start of `bun test`.

import type { ConsoleRecord } from "../../results/console/read-console.ts";
import { listOf, quoted } from "../../support/text/words.ts";
import type { StepContext } from "../context.ts";
import { type Invocation, isParallel } from "../plan/invocation.ts";
import { type Moment, momentOf } from "./moment.ts";
import { startWatch, type Watch } from "./watch.ts";

/** After so long a silence, the console has caught up with the probe. */
const SETTLED_MS = 1000;

export function runningText(
  { file, results, mayBeInPreloads }: Moment,
  preloads: string[],
  inParallel: boolean,
): string {
  if (inParallel) return "Under `--parallel`, Bun says which files are running only when it is stopped.";
  if (!file) return "Bun has not come to a test file.";
  const last = results.at(-1);
  if (last) return `${quoted(file)} is running, and its last test to finish was ${quoted(last.label)}.`;
  return mayBeInPreloads && preloads.length > 0
    ? `A preload (${listOf(preloads.map(quoted))}) or the first test file, ${quoted(file)}, is running.`
    : `${quoted(file)} is running, and none of its tests has finished.`;
}

export function watchRun(
  context: StepContext,
  invocation: Invocation,
  console: ConsoleRecord,
): Watch & { stoppedAt(): Moment } {
  const { host, options, ledger } = context;
  const { probe, preloads, hidesProgress } = invocation;
  const now = (): Moment => momentOf(console, probe?.(), watch.quietMs());
  const onQuiet = (): void => ledger?.onQuiet(runningText(now(), preloads, isParallel(invocation)), true);
  const watch = startWatch(host.log, hidesProgress ? {} : { stallSeconds: options["stall-timeout"], probe, onQuiet });
  ledger?.enter(invocation.call, async () => {
    const exit = { code: 1, signal: null, cancelled: true, ms: 0 };
    return [
      await (await import("../run-of-results.ts")).runOfResults(context, invocation, { console, junit: null, exit }),
    ];
  });

  // Tests can catch the signal and go on for a while.
  let atSignal: Moment | undefined;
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
