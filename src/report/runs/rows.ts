import { groupBy, sum } from "../../support/collections.ts";
import { inlineCode } from "../../support/text/words.ts";
import { hasRunFailed } from "../outcome.ts";
import type { Counts, Run } from "../types.ts";
import { addCounts } from "./counts.ts";
import { createRunLabels, hasNoTests, isCancelledSibling } from "./runs.ts";

export type RunRow = {
  label: string;
  calls: number;
  counts: Counts;
  ms: number;
  state: "passed" | "failed" | "stopped" | "empty";
  ending: Run["ending"];
};

/** One row for each package, shard or leg, however many calls of a command it took. */
export function listRunRows(runs: Run[]): RunRow[] {
  const labels = createRunLabels(runs);
  const hasFailed = (run: Run): boolean =>
    isCancelledSibling(run) ? run.counts.failed + run.counts.errors > 0 : hasRunFailed(run);
  return [...groupBy(runs, labels.run)].map(([label, same]) => ({
    label: label || inlineCode(same[0].directory),
    calls: same.length,
    counts: addCounts(same.map(({ counts }) => counts)),
    ms: sum(same, ({ ms }) => ms),
    state: same.every((run) => hasNoTests(run) || run.changedFiles?.running === 0)
      ? "empty"
      : same.some(hasFailed)
        ? "failed"
        : same.some(isCancelledSibling)
          ? "stopped"
          : "passed",
    ending: same.find((run) => hasFailed(run) && run.ending !== "complete")?.ending ?? "complete",
  }));
}
