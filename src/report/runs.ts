// Small helpers that inspect runs, format locations and commits, and describe what `--changed` selected.

import { groupBy, sum, uniqueBy } from "../support/collections.ts";
import { formatNumber, inlineCode, pluralize } from "../support/format.ts";
import type { Failure, Location, Run } from "./types.ts";

export function hasNoTests({ ending }: Run): boolean {
  return ending === "no-test-files" || ending === "no-matching-tests";
}

/** Checks whether a task runner stopped the run because another task failed. That is not a failure of this run. */
export function isCancelledSibling({ stopped }: Run): boolean {
  return stopped?.afterOtherFailure === true;
}

export function formatLocation({ path, line }: Location): string {
  return line > 0 ? `${path}:${line}` : path;
}

/** The list includes failed attempts, unhandled errors and type errors. */
export function listFailures({
  files,
  errors,
  typeErrors = [],
}: Pick<Run, "files" | "errors" | "typeErrors">): Failure[] {
  const failed = files.flatMap(({ tests }) => tests.filter(({ failure, retried }) => failure || retried));
  return [
    ...failed.flatMap(({ failure, retried = [] }) => (failure ? [failure, ...retried] : retried)),
    ...errors,
    ...typeErrors,
  ];
}

/**
 * Checks whether the run was read from a command's output in which Bun's summary is missing. The counts of such a run
 * may be too low.
 */
export function hasLostSummary({ fromOutput, outputLost }: Run): boolean {
  return Boolean(fromOutput && outputLost);
}

export function isCommit(text: string | null | undefined): text is string {
  return /^[0-9a-f]{7,64}$/.test(text ?? "");
}

export function formatCommit(commit: string | null | undefined): string {
  return inlineCode(commit?.slice(0, 7) ?? "unknown");
}

type ChangedSelection = NonNullable<Run["changedFiles"]> & { directory: string };

/** Returns one selection for each suite, because all its shards and matrix jobs print the same numbers. */
function listChangedSelections(runs: Run[]): ChangedSelection[] {
  const suites = uniqueBy(
    runs.filter(({ changedFiles }) => changedFiles),
    ({ directory, suite }) => `${directory}\n${suite}`,
  );
  return suites.flatMap(({ directory, changedFiles }) => (changedFiles ? [{ ...changedFiles, directory }] : []));
}

/**
 * Returns a text such as "3 of 12 test files", or undefined without `--changed`. When Bun selects no file in a suite,
 * it does not print that suite's total, so the text then says "at least".
 */
export function describeChangedSelection(runs: Run[]): string | undefined {
  const selections = listChangedSelections(runs);
  if (selections.length === 0) return undefined;
  const running = sum(selections, (selection) => selection.running);
  if (running === 0) return "no test file";
  const prefix = selections.some(({ total }) => total === undefined) ? "at least " : "";
  const total = sum(selections, (selection) => selection.total ?? 1);
  return `${formatNumber(running)} of ${prefix}${pluralize(total, "test file")}`;
}

/** Lists the directories in which `--changed` selected no test file. */
export function listUnselectedDirectories(runs: Run[]): string[] {
  return [...groupBy(listChangedSelections(runs), ({ directory }) => directory)]
    .filter(([, group]) => group.every(({ running }) => running === 0))
    .map(([directory]) => directory);
}
