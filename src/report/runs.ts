// How much of the suite `--changed` selected.

import { groupBy, sum, uniqueBy } from "../support/collections.ts";
import { formatNumber, inlineCode, pluralize } from "../support/format.ts";
import type { Failure, Location, Run } from "./types.ts";

export function hasNoTests({ ending }: Run): boolean {
  return ending === "no-test-files" || ending === "no-matching-tests";
}

/** A task runner stopped it after a failure elsewhere, so its ending is no failure of its own. */
export function isCancelledSibling({ stopped }: Run): boolean {
  return stopped?.afterOtherFailure === true;
}

export function formatLocation({ path, line }: Location): string {
  return line > 0 ? `${path}:${line}` : path;
}

/** Every failure, failed attempt, unhandled error and type error. */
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

/** It is known only from a command's output, which has no end for it, so its counts may be too low. */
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

/** Every shard and leg of a suite prints the same figures. */
function listChangedSelections(runs: Run[]): ChangedSelection[] {
  const suites = uniqueBy(
    runs.filter(({ changedFiles }) => changedFiles),
    ({ directory, suite }) => `${directory}\n${suite}`,
  );
  return suites.flatMap(({ directory, changedFiles }) => (changedFiles ? [{ ...changedFiles, directory }] : []));
}

/** "3 of 12 test files". Where Bun selects none, it does not say of how many. Undefined without `--changed`. */
export function describeChangedSelection(runs: Run[]): string | undefined {
  const selections = listChangedSelections(runs);
  if (selections.length === 0) return undefined;
  const running = sum(selections, (selection) => selection.running);
  if (running === 0) return "no test file";
  const prefix = selections.some(({ total }) => total === undefined) ? "at least " : "";
  const total = sum(selections, (selection) => selection.total ?? 1);
  return `${formatNumber(running)} of ${prefix}${pluralize(total, "test file")}`;
}

/** The directories in which `--changed` selected nothing. */
export function listUnselectedDirectories(runs: Run[]): string[] {
  return [...groupBy(listChangedSelections(runs), ({ directory }) => directory)]
    .filter(([, group]) => group.every(({ running }) => running === 0))
    .map(([directory]) => directory);
}
