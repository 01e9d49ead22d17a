// The one definition of a matrix job: the runs that share a Bun version, a platform and matrix values.
// The shards of a test suite belong to one matrix job, although GitHub runs each of them as a job of its own.
import { groupBy, unique } from "../support/collections.ts";
import { inlineCode } from "../support/format.ts";
import type { Run } from "./types.ts";

const VALUE_SEPARATOR = ", ";

/** Shards can only complete each other if they ran on the same Bun and platform, and split the suite as many ways. */
export function groupRelatedShards(runs: Run[]): [Run, ...Run[]][] {
  const shards = runs.filter(({ shard }) => shard);
  return [...groupBy(shards, (run) => [run.bunVersion, run.platform, run.shard?.total].join("\n")).values()];
}

/**
 * Maps the matrix of each shard to the same matrix without the values that identify the shard. The workflow can give
 * those values any name, so they are recognised by the fact that some shard index never has them.
 */
function removeShardValues(runs: Run[]): Map<string, string> {
  const entries = groupRelatedShards(runs).flatMap((shards) => {
    const byIndex = [...groupBy(shards, ({ shard }) => String(shard?.index)).values()];
    const valuesByIndex = byIndex.map((group) => new Set(group.flatMap(({ matrix }) => matrix.split(VALUE_SEPARATOR))));
    const isSharedByAll = (value: string): boolean => valuesByIndex.every((values) => values.has(value));
    return unique(shards.map(({ matrix }) => matrix)).map((matrix): [string, string] => [
      matrix,
      matrix.split(VALUE_SEPARATOR).filter(isSharedByAll).join(VALUE_SEPARATOR),
    ]);
  });
  return new Map(entries);
}

export type MatrixJobs = {
  /** Returns a key that is equal for all the runs of one matrix job. */
  getKey(run: Run): string;
  /** Names the run's matrix job by what sets it apart from the others. The name is empty if there is only one job. */
  getLabel(run: Run): string;
  /** Names the run by its directory, its shard and its matrix job. The name is empty for a single, unsharded run. */
  getRunLabel(run: Run): string;
};

export function identifyMatrixJobs(runs: Run[]): MatrixJobs {
  const withoutShardValues = removeShardValues(runs);
  const getMatrix = ({ matrix }: Run): string => withoutShardValues.get(matrix) ?? matrix;
  const showIfItVaries = (describe: (run: Run) => string): ((run: Run) => string) =>
    new Set(runs.map(describe)).size > 1 ? describe : () => "";
  const describeVersion = showIfItVaries((run) => `Bun ${run.bunVersion}`);
  const describePlatform = showIfItVaries((run) => run.platform);
  const describeMatrix = showIfItVaries((run) => getMatrix(run) && inlineCode(getMatrix(run)));
  const describeDirectory = showIfItVaries((run) => inlineCode(run.directory));
  const describeShard = (run: Run): string => (run.shard ? `shard ${run.shard.index}/${run.shard.total}` : "");
  const getLabel = (run: Run): string =>
    [describeVersion(run), describePlatform(run), describeMatrix(run)].filter(Boolean).join(", ");
  return {
    getKey: (run) => [run.bunVersion, run.platform, getMatrix(run)].join("\n"),
    getLabel,
    getRunLabel: (run) => [describeDirectory(run), describeShard(run), getLabel(run)].filter(Boolean).join(", "),
  };
}

export type MatrixJob = { label: string; runs: Run[] };

export function groupByMatrixJob(runs: Run[]): MatrixJob[] {
  const { getKey, getLabel } = identifyMatrixJobs(runs);
  return [...groupBy(runs, getKey).values()].map((group) => ({ label: getLabel(group[0]), runs: group }));
}
