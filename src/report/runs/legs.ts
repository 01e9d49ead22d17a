// The runs of each leg, with its shards together. `legKey` alone cannot part sharded legs that differ only in their matrix.

import { groupBy, unique } from "../../support/collections.ts";
import type { Run } from "../types.ts";
import { labelsOf, legKey } from "./runs.ts";

/** `label` is empty when there is only one. */
export type Leg = { label: string; runs: Run[] };

const BETWEEN_VALUES = ", ";

/** For each matrix of a sharded job, the same without what names the shard: the values that not every shard has. */
function withoutShardValues(runs: Run[]): Map<string, string> {
  const sharded = groupBy(
    runs.filter(({ shard }) => shard),
    legKey,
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

export function legsOf(runs: Run[]): Leg[] {
  const ofLeg = withoutShardValues(runs);
  const unsharded = (run: Run): Run => ({ ...run, shard: null, matrix: ofLeg.get(run.matrix) ?? run.matrix });
  const labels = labelsOf(runs.map(unsharded));
  return [...groupBy(runs, (run) => legKey(unsharded(run))).values()].map((same) => ({
    label: labels.leg(unsharded(same[0])),
    runs: same,
  }));
}
