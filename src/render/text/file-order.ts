// Decides which files a reader should see first.

import type { Report } from "../../report/types.ts";

export function listChangedPaths({ changes }: Report): Set<string> {
  return new Set(changes?.files?.map(({ path }) => path));
}

/** Returns the paths of the files that a missed gate names. */
export function listPathsBelowGate({ gates }: Report): Set<string> {
  return new Set(gates.flatMap(({ files }) => files ?? []));
}

/** Puts the files that missed a gate first, and then the changed files. Apart from that, the order stays the same. */
export function sortRelevantFirst<T extends { path: string }>(entries: T[], report: Report): T[] {
  const [belowGate, changed] = [listPathsBelowGate(report), listChangedPaths(report)];
  const getRank = ({ path }: T): number => 2 * Number(belowGate.has(path)) + Number(changed.has(path));
  return entries.toSorted((a, b) => getRank(b) - getRank(a));
}
