import { groupBy, unique } from "../support/collections.ts";
import { lineRatio } from "./coverage/ratios.ts";
import { outcomeOf } from "./outcome.ts";
import { isFlaky } from "./runs/counts.ts";
import { ERROR_IN_FILE, testKey, workerMishap } from "./runs/test-keys.ts";
import type { Findings, Report, Snapshot, TestCase, TestFile, TestName } from "./types.ts";

export type SnapshotTest = Snapshot["files"][number]["tests"][number];

/** Of one test on several legs, the status that says most. */
const WEIGHT: SnapshotTest["status"][] = ["skipped", "passed", "flaky", "failed"];

function statusOf(test: TestCase): SnapshotTest["status"] {
  return isFlaky(test)
    ? "flaky"
    : test.status === "todo" || workerMishap(test) === "unfinished"
      ? "skipped"
      : test.status;
}

function testsOf(legs: TestFile[]): SnapshotTest[] {
  const all = new Map<string, SnapshotTest>();
  for (const [name, same] of legs.flatMap(({ tests }) => [...groupBy(tests, (test) => test.name)])) {
    const earlier = all.get(name) ?? { name, status: "skipped", copies: 0, ms: 0 };
    const statuses = [earlier.status, ...same.map(statusOf)];
    const failed = same.filter(({ status }) => status === "failed").length;
    all.set(name, {
      name,
      status: WEIGHT.findLast((status) => statuses.includes(status)) ?? "skipped",
      copies: Math.max(earlier.copies, same.length),
      failedCopies: same.length > 1 ? Math.max(earlier.failedCopies ?? 0, failed) : undefined,
      ms: Math.round(same.reduce((most, { ms }) => Math.max(most, ms), earlier.ms)),
    });
  }
  return [...all.values()];
}

/** A part has no coverage here, so that nothing can be compared with it. */
export function snapshotOf(work: Findings | Report): Snapshot {
  const { runs, origin } = work;
  const { whole } = outcomeOf(work);
  const coverage = whole ? work.coverage : null;
  const broken = new Set(runs.flatMap(({ errors }) => errors.map(({ file }) => file)));
  return {
    commit: origin.commit,
    bunVersions: unique(runs.map(({ bunVersion }) => bunVersion)),
    sharded: origin.sharded,
    complete: whole,
    coverage: coverage && {
      engine: coverage.engine,
      lines: coverage.lines,
      statements: coverage.statements,
      branches: coverage.branches,
      files: coverage.files.map((file) => ({ path: file.path, lines: lineRatio(file) })),
    },
    files: [
      ...groupBy(
        runs.flatMap(({ files }) => files),
        ({ path }) => path,
      ),
    ].map(([path, legs]) => ({ path, hasErrors: broken.has(path), tests: testsOf(legs) })),
  };
}

export function testsByKey({ files }: Snapshot): Map<string, SnapshotTest & TestName> {
  return new Map(
    files.flatMap(({ path: file, tests }) =>
      tests.map((test) => [testKey({ file, name: test.name }), { ...test, file }] as const),
    ),
  );
}

/** The failed tests, and the files with an error outside any test. */
export function failedIn({ files }: Snapshot): TestName[] {
  return files.flatMap(({ path: file, tests, hasErrors }) => [
    ...tests.filter(({ status }) => status === "failed").map(({ name }) => ({ file, name })),
    ...(hasErrors ? [{ file, name: ERROR_IN_FILE }] : []),
  ]);
}
