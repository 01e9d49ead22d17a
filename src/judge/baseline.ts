import { indexTestsByKey, listFailedTests } from "../report/comparable-results.ts";
import { toFraction } from "../report/coverage.ts";
import { ERROR_IN_FILE, getTestKey, isHook } from "../report/tests.ts";
import type { Baseline, ComparableResults, Coverage, Ratio, TestName } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { READ_LIMITS } from "../support/limits.ts";

type StoredCoverage = NonNullable<ComparableResults["coverage"]>;

/** Tests that `ours` has and `theirs` lacks. One that they may simply not have reached is left out. */
function onlyIn(ours: ComparableResults, theirs: ComparableResults): TestName[] {
  if (!theirs.complete) return [];
  // A failed hook is listed like a test, and keeps the tests under it from being listed.
  const doubtful = new Set(
    listFailedTests(theirs)
      .filter(({ name }) => name === ERROR_IN_FILE || isHook(name))
      .map(({ file }) => file),
  );
  const others = indexTestsByKey(theirs);
  return [...indexTestsByKey(ours)].flatMap(([key, { file, name, copies }]) => {
    const surplus = doubtful.has(file) || isHook(name) ? 0 : copies - (others.get(key)?.copies ?? 0);
    return Array.from({ length: Math.max(0, Math.min(surplus, READ_LIMITS.testsPerRun)) }, () => ({ file, name }));
  });
}

function changedFiles(
  before: StoredCoverage,
  after: StoredCoverage,
): { path: string; before: Ratio | null; after: Ratio | null }[] {
  const ratios = ({ files }: StoredCoverage): Map<string, Ratio> =>
    new Map(files.map(({ path, lines }) => [path, lines]));
  const [old, current] = [ratios(before), ratios(after)];
  const gain = (file: { before: Ratio | null; after: Ratio | null }): number =>
    file.after ? toFraction(file.after) - (file.before ? toFraction(file.before) : 1) : 2;
  return unique([...current.keys(), ...old.keys()])
    .map((path) => ({ path, before: old.get(path) ?? null, after: current.get(path) ?? null }))
    .filter((file) => !file.before || !file.after || gain(file) !== 0)
    .sort((a, b) => gain(a) - gain(b));
}

/** What this change did, as against the base branch. `measured` is its coverage, also where it is only a part. */
export function compareWithBaseline(
  now: ComparableResults,
  base: ComparableResults,
  measured: Pick<Coverage, "engine"> | null,
): Extract<Baseline, { found: true }> {
  const otherEngine = Boolean(measured && base.coverage && measured.engine !== base.coverage.engine);
  const earlier = otherEngine ? null : base.coverage;
  const before = indexTestsByKey(base);
  const failedBefore = new Set(listFailedTests(base).map(getTestKey));
  const current = indexTestsByKey(now);
  // Of the rows of a `test.each` that share a name, one can be an old failure and the next a new one.
  const isOld = (key: string): boolean =>
    failedBefore.has(key) && (current.get(key)?.failedCopies ?? 1) <= (before.get(key)?.failedCopies ?? 1);
  return {
    found: true,
    commit: base.commit,
    bunVersions: base.bunVersions,
    lines: earlier?.lines ?? null,
    statements: earlier?.statements,
    branches: earlier?.branches,
    otherEngine: otherEngine || undefined,
    files: earlier?.files.length && now.coverage ? changedFiles(earlier, now.coverage) : [],
    added: onlyIn(now, base),
    removed: onlyIn(base, now),
    newlySkipped: [...current]
      .filter(([key, { status }]) => status === "skipped" && (before.get(key)?.status ?? "skipped") !== "skipped")
      .map(([, { file, name }]) => ({ file, name })),
    alreadyFailing: listFailedTests(now).filter((test) => isOld(getTestKey(test))),
  };
}
