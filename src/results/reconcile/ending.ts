// Decides how a run ended, and which of the summaries on the console is Bun's own.

import { WORKER_CRASHED } from "../../report/tests.ts";
import type { Run } from "../../report/types.ts";
import { sum } from "../../support/collections.ts";
import {
  type ConsoleRecord,
  type ConsoleResult,
  ENDED_AFTER_CRASH,
  type SummaryCounts,
} from "../console/read-console.ts";
import { type RawOutput, wasStopped } from "../raw-output.ts";

function isStoppedWorker({ label, hint = "" }: ConsoleResult): boolean {
  return label === WORKER_CRASHED && /SIG(?:INT|TERM|HUP|KILL)|^aborted/.test(hint);
}

/**
 * Removes the false failures of an interrupted `--parallel` run. The JUnit report lists every unfinished file as
 * failed, and Bun 1.5.0 still does this. The console may also report a crash for a worker that got the signal first.
 * Neither says anything about the tests.
 */
export function dropInterruptedFiles(rawOutput: RawOutput): RawOutput {
  const { console, exit } = rawOutput;
  if (!wasStopped(exit)) return rawOutput;
  const consoleFiles = [...console.files.values()];
  if (console.endsWithSummary && !consoleFiles.some(({ results }) => results.some(isStoppedWorker))) return rawOutput;
  const files = [...console.files].map(
    ([path, file]) => [path, { ...file, results: file.results.filter((result) => !isStoppedWorker(result)) }] as const,
  );
  return { ...rawOutput, junit: null, console: { ...console, files: new Map(files), endsWithSummary: false } };
}

/** Lists the files whose workers got a signal before the main `--parallel` process did. */
export function listStoppedWorkers({ files }: ConsoleRecord): string[] {
  const hadBegun = ({ hint = "" }: ConsoleResult): boolean =>
    !hint.startsWith("aborted") || hint.startsWith(ENDED_AFTER_CRASH);
  const wasRunning = (result: ConsoleResult): boolean => isStoppedWorker(result) && hadBegun(result);
  return [...files].flatMap(([path, { results }]) => (results.some(wasRunning) ? [path] : []));
}

type Ending = { ending: Run["ending"]; summaryCounts?: SummaryCounts; why?: string };

/**
 * Decides whether to trust a summary when there is no complete JUnit report. A test can print a summary, or start
 * another `bun test` that prints one, and then exit. Bun's own summary normally comes with a report.
 */
function isBunsOwnSummary(summaryCounts: SummaryCounts, { console, junit, exit }: RawOutput): boolean {
  if (!console.endsWithSummary || exit.signal) return false;
  const results = [...console.files.values()]
    .flatMap((file) => file.results)
    .filter(({ followsOutput }) => !followsOutput);
  if (console.files.size > summaryCounts.files) return false;
  if (junit === null)
    return results.filter(({ status }) => status === "failed").length <= summaryCounts.failed && results.length > 0;
  // Bun writes no report when no test ran, though it counts files that failed to load.
  return (
    summaryCounts.passed + summaryCounts.skipped + summaryCounts.todo === 0 && (exit.code !== 0 || results.length === 0)
  );
}

/**
 * The exit code does not show that a run finished. `process.exit(0)` in a test ends the run with exit code 0, but with
 * no summary and no JUnit report. Bun 1.5.0 still does this.
 * https://github.com/oven-sh/bun/pull/35139
 */
export function determineEnding(rawOutput: RawOutput): Ending {
  const { console, junit, exit } = rawOutput;
  const lastSummary = console.summaries.at(-1);
  if (exit.stalled) return { ending: "unfinished" };
  if (exit.cancelled) return { ending: "cancelled" };
  if (exit.abandoned)
    return { ending: "unfinished", why: "the command killed Bun, or ended without waiting for Bun to finish" };
  if (junit?.state === "unreadable")
    return { ending: "unfinished", summaryCounts: lastSummary, why: `Bun's JUnit report cannot be read: ${junit.why}` };
  if (console.tooManyTests) return { ending: "unfinished", why: "Bun printed more results than this action can read" };
  if (exit.code !== 0 && console.notices.has("bailed"))
    return { ending: "bailed", summaryCounts: console.endsWithSummary ? lastSummary : undefined };
  if (exit.code !== 0 && console.notices.has("no-match")) return { ending: "no-matching-tests" };
  if (console.notices.has("no-files") && console.files.size === 0 && !lastSummary) return { ending: "no-test-files" };
  if (rawOutput.fromOutput)
    return lastSummary ? { ending: "complete", summaryCounts: lastSummary } : { ending: "unfinished" };
  if (junit?.state !== "complete")
    return lastSummary && isBunsOwnSummary(lastSummary, rawOutput)
      ? { ending: "complete", summaryCounts: lastSummary }
      : { ending: "unfinished" };
  // Bun writes the JUnit report last, so the run finished even if some of its output was lost. A process that outlives
  // the tests can print a summary after Bun's, so the summary that agrees with the report is preferred.
  const countCases = (wantedStatus: string): number =>
    sum([...junit.files.values()], (cases) => sum(cases, ({ status }) => Number(status === wantedStatus)));
  const [passed, failed] = [countCases("passed") + sum([...junit.passedFiles.values()], Number), countCases("failed")];
  const matching = console.summaries.filter((summaryCounts) => summaryCounts.passed === passed);
  const summaryCounts =
    matching.findLast((counts) => counts.failed + counts.errors > 0 === failed > 0) ?? matching.at(-1);
  return { ending: "complete", summaryCounts: summaryCounts ?? (console.endsWithSummary ? lastSummary : undefined) };
}
