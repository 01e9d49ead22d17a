// Checks that the shards of a test suite together ran each of its test files exactly once.

import { groupBy, sum, unique } from "../support/collections.ts";
import { groupRelatedShards } from "./matrix-jobs.ts";
import type { Run } from "./types.ts";

/** These are the shards of one suite that ran in the same directory, with the same Bun version and platform. */
type Shards = [Run, ...Run[]];

/**
 * The kinds are:
 * - `missing`: the shards with these indexes have no report.
 * - `other-totals`: the shards found different numbers of test files.
 * - `other-suites`: the shards were given different paths.
 * - `shared-files`: these files ran in more than one shard.
 * - `wrong-sum`: the number of files that ran is not the number that the shards found.
 */
export type ShardError = { shards: Shards } & (
  | { kind: "missing"; indexes: number[] }
  | { kind: "other-totals" }
  | { kind: "other-suites" }
  | { kind: "shared-files"; paths: string[] }
  | { kind: "wrong-sum"; ran: number; total: number }
);

const MAX_SHARDS = 10_000;

/**
 * Returns how many test files the shard ran and how many the suite has, or undefined if that is unknown. Bun does not
 * print these numbers when it has no files to distribute.
 */
export function getShardFileCounts({ shardFiles, changedFiles, ending }: Run): Run["shardFiles"] {
  const hasNone = ending === "no-test-files" || changedFiles?.running === 0;
  return shardFiles ?? (hasNone ? { running: 0, total: 0 } : undefined);
}

/**
 * A test can run Bun itself, and so print file headers for files that do not belong to the shard. Such files have no
 * tests in the shard's report.
 */
function listOwnFiles(run: Run): string[] {
  const lists = [run.files, run.files.filter(({ tests }) => tests.length > 0)];
  return lists.find(({ length }) => length <= (run.shardFiles?.running ?? 0))?.map(({ path }) => path) ?? [];
}

export function countSuites(shards: Run[]): number {
  return unique(shards.flatMap(({ suite }) => suite ?? [])).length;
}

/** Matrix jobs that differ only in their matrix values each run every shard, so a shard can have several `copies`. */
function countShards(shards: Shards): { copies: number; missing: number[] } {
  const present = groupBy(shards, ({ shard }) => String(shard?.index));
  const copies = Math.max(...[...present.values()].map((group) => group.length));
  const length = Math.min(shards[0].shard?.total ?? 0, MAX_SHARDS);
  const indexes = Array.from({ length }, (_value, index) => index + 1);
  return { copies, missing: indexes.filter((index) => (present.get(String(index))?.length ?? 0) < copies) };
}

function findSuiteError(shards: Shards): ShardError | undefined {
  const { copies, missing } = countShards(shards);
  if (missing.length > 0) return { kind: "missing", shards, indexes: missing };
  const fileCounts = shards.flatMap((run) => getShardFileCounts(run) ?? []);
  if (fileCounts.length < shards.length) return undefined;
  const [total = 0, otherTotal] = unique(fileCounts.map((files) => files.total));
  if (otherTotal !== undefined) return { kind: "other-totals", shards };
  if (countSuites(shards) > 1) return { kind: "other-suites", shards };
  const paths = [...groupBy(shards.flatMap(listOwnFiles), String)]
    .filter(([, group]) => group.length > copies)
    .map(([path]) => path);
  if (paths.length > 0) return { kind: "shared-files", shards, paths };
  const ran = sum(fileCounts, ({ running }) => running);
  return ran === total * copies ? undefined : { kind: "wrong-sum", shards, ran, total: total * copies };
}

/**
 * A command, or several jobs, can shard several suites in one directory. If the shards cannot be split so that every
 * suite has all its shards, they are treated as one suite.
 */
function splitIntoSuites(shards: Shards): Shards[] {
  const keyGetters = [
    (run: Run): string => `${getShardFileCounts(run)?.total} ${run.suite}`,
    ({ suite }: Run): string => `${suite}`,
  ];
  const splits = keyGetters.map((getKey) => [...groupBy(shards, getKey).values()]);
  return splits.find((suites) => suites.every((suite) => countShards(suite).missing.length === 0)) ?? [shards];
}

export function findShardErrors(runs: Run[]): ShardError[] {
  return [...groupBy(runs, ({ directory }) => directory).values()]
    .flatMap(groupRelatedShards)
    .flatMap(splitIntoSuites)
    .flatMap((suite) => findSuiteError(suite) ?? []);
}
