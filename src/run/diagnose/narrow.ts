// Narrows down a set of hunks without which a test passes, until it finds no smaller set. It uses delta debugging: try
// each half, then each quarter and the rest without it, and so on. It does that with whole files first, and then with
// hunks.

import { groupBy } from "../../support/collections.ts";

/**
 * This is how a test ended with some hunks undone. `failed` means that it failed as it did at first. `broken` is any
 * other failure, which often means that the mixture of old and new code does not work at all.
 */
export type Attempt = "passed" | "failed" | "broken";

/**
 * A search yields the hunks to undo next, and is then given the result. Each set is smaller than the last set that
 * passed, so the caller can stop at any time, and that last set is the best so far.
 */
export type Search<Hunk, Result> = Generator<Hunk[], Result, Attempt>;

/** Pairs are tried only in a set of at most this size, because their number grows with its square. */
const MAX_HUNKS_FOR_PAIRS = 8;

function split<T>(items: T[], count: number): T[][] {
  const getStart = (index: number): number => Math.floor((index * items.length) / count);
  return Array.from({ length: count }, (_none, index) => items.slice(getStart(index), getStart(index + 1)));
}

function without<T>(items: T[], removed: T[]): T[] {
  const removedSet = new Set(removed);
  return items.filter((item) => !removedSet.has(item));
}

/** A candidate is a list of groups of hunks. */
function* findPassing<Hunk>(candidates: Hunk[][][]): Search<Hunk, Hunk[][] | undefined> {
  for (const groups of candidates) if ((yield groups.flat()) === "passed") return groups;
  return undefined;
}

/** Returns the hunks of those groups that are needed. A group is undone as a whole or not at all. */
function* narrowGroups<Hunk>(allGroups: Hunk[][]): Search<Hunk, Hunk[]> {
  let [groups, count] = [allGroups, 2];
  while (groups.length > 1) {
    const parts = split(groups, count);
    const part = yield* findPassing(parts);
    const rest = part || count === 2 ? undefined : yield* findPassing(parts.map((one) => without(groups, one)));
    if (part) [groups, count] = [part, 2];
    else if (rest) [groups, count] = [rest, count - 1];
    else if (count < groups.length) count = Math.min(2 * count, groups.length);
    else break;
  }
  return groups.flat();
}

/**
 * Harmless hunks can depend on each other, as a renamed function and its callers do. Then no single one of them can be
 * left out, but all of them together can. Leaving out just one of them breaks the code, and leaving out a hunk that
 * matters brings back the first failure. Where that does not tell them apart, this function tries pairs.
 */
function* dropDependentHunks<Hunk>(hunks: Hunk[]): Search<Hunk, Hunk[] | undefined> {
  if (hunks.length < 3) return undefined;
  const needed: Hunk[] = [];
  for (const hunk of hunks) if ((yield without(hunks, [hunk])) === "failed") needed.push(hunk);
  const paired = hunks.length <= MAX_HUNKS_FOR_PAIRS ? hunks : [];
  const withoutPairs = paired.flatMap((a, index) => paired.slice(index + 1).map((b) => without(hunks, [a, b])));
  const candidates = [needed, ...withoutPairs].filter(({ length }) => length > 0 && length < hunks.length);
  return (yield* findPassing(candidates.map((candidate) => [candidate])))?.flat();
}

/** The test must be known to pass with all of `start` undone. The same set can be yielded more than once. */
export function* narrowDown<Hunk extends { path: string }>(start: Hunk[]): Search<Hunk, Hunk[]> {
  const inNeededFiles = yield* narrowGroups([...groupBy(start, ({ path }) => path).values()]);
  const hunks = yield* narrowGroups(inNeededFiles.map((hunk) => [hunk]));
  const fewer = yield* dropDependentHunks(hunks);
  return fewer ? yield* narrowDown(fewer) : hunks;
}
