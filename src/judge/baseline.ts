// Compares a run with its baseline: which tests were added, removed or newly skipped, and how coverage changed.

import { indexTestsByKey, listFailedTests } from "../report/comparable-results.ts";
import { toFraction } from "../report/coverage.ts";
import { ERROR_IN_FILE, getTestKey, isHook } from "../report/tests.ts";
import type { Baseline, ComparableResults, Coverage, Ratio, TestName } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { READ_LIMITS } from "../support/limits.ts";

type StoredCoverage = NonNullable<ComparableResults["coverage"]>;

/**
 * Returns the tests that are in `results` but not in `reference`. A test is left out if the reference run may simply
 * not have reached it.
 */
function findExtraTests(results: ComparableResults, reference: ComparableResults): TestName[] {
  if (!reference.complete) return [];
  // Bun lists a failed hook like a test, and does not list the tests under it. So a file with a failed hook, or with an
  // error outside any test, may have more tests than it shows.
  const brokenFiles = new Set(
    listFailedTests(reference)
      .filter(({ name }) => name === ERROR_IN_FILE || isHook(name))
      .map(({ file }) => file),
  );
  const referenceTests = indexTestsByKey(reference);
  return [...indexTestsByKey(results)].flatMap(([key, { file, name, copies }]) => {
    const extraCopies = brokenFiles.has(file) || isHook(name) ? 0 : copies - (referenceTests.get(key)?.copies ?? 0);
    return Array.from({ length: Math.max(0, Math.min(extraCopies, READ_LIMITS.testsPerRun)) }, () => ({ file, name }));
  });
}

/** Lists the largest drop first. A new file is compared with 100%, and files that are no longer measured come last. */
function findFilesWithChangedCoverage(
  before: StoredCoverage,
  after: StoredCoverage,
): { path: string; before: Ratio | null; after: Ratio | null }[] {
  const indexRatiosByPath = ({ files }: StoredCoverage): Map<string, Ratio> =>
    new Map(files.map(({ path, lines }) => [path, lines]));
  const [old, current] = [indexRatiosByPath(before), indexRatiosByPath(after)];
  const getGain = (file: { before: Ratio | null; after: Ratio | null }): number =>
    file.after ? toFraction(file.after) - (file.before ? toFraction(file.before) : 1) : 2;
  return unique([...current.keys(), ...old.keys()])
    .map((path) => ({ path, before: old.get(path) ?? null, after: current.get(path) ?? null }))
    .filter((file) => !file.before || !file.after || getGain(file) !== 0)
    .sort((a, b) => getGain(a) - getGain(b));
}

/** `now` has no coverage if the run is partial, so `measured` supplies the run's coverage engine in every case. */
export function compareWithBaseline(
  now: ComparableResults,
  base: ComparableResults,
  measured: Pick<Coverage, "engine"> | null,
): Extract<Baseline, { found: true }> {
  const otherEngine = Boolean(measured && base.coverage && measured.engine !== base.coverage.engine);
  const baseCoverage = otherEngine ? null : base.coverage;
  const before = indexTestsByKey(base);
  const failedBefore = new Set(listFailedTests(base).map(getTestKey));
  const current = indexTestsByKey(now);
  // The rows of a `test.each` can share a name. If more of them fail than before, at least one failure is new.
  const wasAlreadyFailing = (key: string): boolean =>
    failedBefore.has(key) && (current.get(key)?.failedCopies ?? 1) <= (before.get(key)?.failedCopies ?? 1);
  return {
    found: true,
    commit: base.commit,
    bunVersions: base.bunVersions,
    lines: baseCoverage?.lines ?? null,
    statements: baseCoverage?.statements,
    branches: baseCoverage?.branches,
    otherEngine: otherEngine || undefined,
    files: baseCoverage?.files.length && now.coverage ? findFilesWithChangedCoverage(baseCoverage, now.coverage) : [],
    added: findExtraTests(now, base),
    removed: findExtraTests(base, now),
    newlySkipped: [...current]
      .filter(([key, { status }]) => status === "skipped" && (before.get(key)?.status ?? "skipped") !== "skipped")
      .map(([, { file, name }]) => ({ file, name })),
    alreadyFailing: listFailedTests(now).filter((test) => wasAlreadyFailing(getTestKey(test))),
  };
}
