// What Bun says, before its first file, of the test files that it has chosen.

import type { Run } from "../../report/types.ts";

export type Selection = Partial<Pick<Run, "shard" | "shardFiles" | "changedFiles">>;

const SHARD = /^--shard=(\d{1,9})\/(\d{1,9}): running (\d{1,9})\/(\d{1,9}) test files?$/;
const CHANGED = /^--changed: .*running (\d{1,9})\/(\d{1,9}) test files?$/;
const NONE_CHANGED = /^--changed: .*(?:nothing to run|no test files are affected)$/;

export function parseSelectionLine(line: string): Selection | undefined {
  const [index = 0, total = 0, running = 0, files] = SHARD.exec(line)?.slice(1).map(Number) ?? [];
  if (files !== undefined) return { shard: { index, total }, shardFiles: { running, total: files } };
  const [chosen, all] = CHANGED.exec(line)?.slice(1).map(Number) ?? [];
  if (chosen !== undefined) return { changedFiles: { running: chosen, total: all } };
  return NONE_CHANGED.test(line) ? { changedFiles: { running: 0 } } : undefined;
}
