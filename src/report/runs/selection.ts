// How much of the suite `--changed` selected.

import { groupBy, sum, uniqueBy } from "../../support/collections.ts";
import { formatNumber, pluralize } from "../../support/text/words.ts";
import type { Run } from "../types.ts";

type Selected = NonNullable<Run["changedFiles"]> & { directory: string };

/** Every shard and leg of a suite prints the same figures. */
function selectionsOf(runs: Run[]): Selected[] {
  const suites = uniqueBy(
    runs.filter(({ changedFiles }) => changedFiles),
    ({ directory, suite }) => `${directory}\n${suite}`,
  );
  return suites.flatMap(({ directory, changedFiles }) => (changedFiles ? [{ ...changedFiles, directory }] : []));
}

/** "3 of 12 test files". Where Bun selects none, it does not say of how many. Undefined without `--changed`. */
export function describeChangedSelection(runs: Run[]): string | undefined {
  const all = selectionsOf(runs);
  if (all.length === 0) return undefined;
  const running = sum(all, (one) => one.running);
  if (running === 0) return "no test file";
  const bound = all.some(({ total }) => total === undefined) ? "at least " : "";
  const total = sum(all, (one) => one.total ?? 1);
  return `${formatNumber(running)} of ${bound}${pluralize(total, "test file")}`;
}

/** The directories in which `--changed` selected nothing. */
export function listUnselectedDirectories(runs: Run[]): string[] {
  return [...groupBy(selectionsOf(runs), ({ directory }) => directory)]
    .filter(([, same]) => same.every(({ running }) => running === 0))
    .map(([directory]) => directory);
}
