// Narrows down a set of hunks without which a test passes, until it finds no smaller set. It uses delta debugging: it
// tries to leave out each half, then each quarter, and so on. It does that with whole files first, and then with hunks.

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
type Search<Hunk, Result> = Generator<Hunk[], Result, Attempt>;

/** Pairs are tried only in a set of at most this size, because their number grows with its square. */
const MAX_HUNKS_FOR_PAIRS = 8;

function without<T>(items: T[], removed: T[]): T[] {
  const removedSet = new Set(removed);
  return items.filter((item) => !removedSet.has(item));
}

/** Returns the hunks of those groups that are needed. A group is undone as a whole or not at all. */
function* narrowGroups<Hunk>(allGroups: Hunk[][]): Search<Hunk, Hunk[]> {
  let groups = allGroups;
  for (let size = groups.length; size > 1; ) {
    size = Math.ceil(Math.min(size, groups.length) / 2);
    const candidates = groups;
    for (let start = 0; start < candidates.length; start += size) {
      const rest = without(groups, candidates.slice(start, start + size));
      if (rest.length > 0 && (yield rest.flat()) === "passed") groups = rest;
    }
  }
  return groups.flat();
}

/**
 * Looks for a smaller set in the ways that halving misses. Returns undefined if there is none.
 *
 * Harmless hunks can depend on each other, as a renamed function and its callers do. Then no single one of them can be
 * left out, but all of them together can. Leaving out just one of them usually breaks the code, and leaving out a hunk
 * that matters brings back the first failure. In case that does not tell them apart, each hunk is also tried alone,
 * and each pair is left out.
 */
function* findSmallerSet<Hunk>(hunks: Hunk[]): Search<Hunk, Hunk[] | undefined> {
  const needed: Hunk[] = [];
  for (const hunk of hunks.length > 1 ? hunks : []) {
    const result = yield without(hunks, [hunk]);
    if (result === "passed") return without(hunks, [hunk]);
    if (result === "failed") needed.push(hunk);
  }
  const paired = hunks.length <= MAX_HUNKS_FOR_PAIRS ? hunks : [];
  const withoutPairs = paired.flatMap((a, index) => paired.slice(index + 1).map((b) => without(hunks, [a, b])));
  for (const candidate of [needed, ...hunks.map((hunk) => [hunk]), ...withoutPairs])
    if (candidate.length > 0 && candidate.length < hunks.length && (yield candidate) === "passed") return candidate;
  return undefined;
}

/** The test must be known to pass with all of `start` undone. The same set can be yielded more than once. */
export function* narrowDown<Hunk extends { path: string }>(start: Hunk[]): Search<Hunk, Hunk[]> {
  const inNeededFiles = yield* narrowGroups([...groupBy(start, ({ path }) => path).values()]);
  const hunks = yield* narrowGroups(inNeededFiles.map((hunk) => [hunk]));
  const fewer = yield* findSmallerSet(hunks);
  return fewer ? yield* narrowDown(fewer) : hunks;
}
