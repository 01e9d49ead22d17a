// The runs of each leg, with its shards together. `legKey` alone cannot part sharded legs that differ only in their matrix.

import { groupBy, unique } from "../../support/collections.ts";
import type { Run } from "../types.ts";
import { createRunLabels, getMatrixJobKey } from "./runs.ts";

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
