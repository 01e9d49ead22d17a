// The runs of each leg, with its shards together. `legKey` alone cannot part sharded legs that differ only in their matrix.

import { groupBy, unique } from "../support/collections.ts";
import { inlineCode } from "../support/format.ts";
import type { Run } from "./types.ts";

/** The shards of a leg add up to one run of the suite. Their matrix holds the shard, so it cannot name the leg. */
export function getMatrixJobKey(run: Run): string {
  return [run.bunVersion, run.platform, run.shard ? run.shard.total : run.matrix].join("\n");
}

type RunLabels = {
  /** Empty when all runs are of one leg. */
  matrixJob(run: Run): string;
  /** Empty for a lone, unsharded run. */
  run(run: Run): string;
};

/** Names a run by whatever sets it apart from the others. */
export function createRunLabels(runs: Run[]): RunLabels {
  const varies = (partOf: (run: Run) => string): boolean => new Set(runs.map(partOf)).size > 1;
  const ifItVaries = (partOf: (run: Run) => string): ((run: Run) => string) => (varies(partOf) ? partOf : () => "");
  const version = ifItVaries((run) => `Bun ${run.bunVersion}`);
  const platform = ifItVaries((run) => run.platform);
  const matrix = ifItVaries((run) => (run.shard || !run.matrix ? "" : inlineCode(run.matrix)));
  const directory = ifItVaries((run) => inlineCode(run.directory));
  const matrixJob = (run: Run): string => [version(run), platform(run), matrix(run)].filter(Boolean).join(", ");
  const shard = (run: Run): string => (run.shard ? `shard ${run.shard.index}/${run.shard.total}` : "");
  return { matrixJob, run: (run) => [directory(run), shard(run), matrixJob(run)].filter(Boolean).join(", ") };
}

/** `label` is empty when there is only one. */
export type MatrixJob = { label: string; runs: Run[] };

const BETWEEN_VALUES = ", ";

/** For each matrix of a sharded job, the same without what names the shard: the values that not every shard has. */
function withoutShardValues(runs: Run[]): Map<string, string> {
  const sharded = groupBy(
    runs.filter(({ shard }) => shard),
    getMatrixJobKey,
  );
  const entries = [...sharded.values()].flatMap((shards) => {
    const byIndex = [...groupBy(shards, ({ shard }) => String(shard?.index)).values()];
    const valuesOfEach = byIndex.map((same) => new Set(same.flatMap(({ matrix }) => matrix.split(BETWEEN_VALUES))));
    const isOfLeg = (value: string): boolean => valuesOfEach.every((values) => values.has(value));
    return unique(shards.map(({ matrix }) => matrix)).map((matrix): [string, string] => [
      matrix,
      matrix.split(BETWEEN_VALUES).filter(isOfLeg).join(BETWEEN_VALUES),
    ]);
  });
  return new Map(entries);
}

export function groupByMatrixJob(runs: Run[]): MatrixJob[] {
  const ofLeg = withoutShardValues(runs);
  const unsharded = (run: Run): Run => ({ ...run, shard: null, matrix: ofLeg.get(run.matrix) ?? run.matrix });
  const labels = createRunLabels(runs.map(unsharded));
  return [...groupBy(runs, (run) => getMatrixJobKey(unsharded(run))).values()].map((same) => ({
    label: labels.matrixJob(unsharded(same[0])),
    runs: same,
  }));
}
