import { groupBy, unique } from "../support/collections.ts";
import { getLineRatio } from "./coverage.ts";
import { getOutcome } from "./outcome.ts";
import { ERROR_IN_FILE, getTestKey, getWorkerCrashKind, isFlaky } from "./tests.ts";
import type { ComparableResults, DraftReport, Report, TestCase, TestFile, TestName } from "./types.ts";

export type ComparableTest = ComparableResults["files"][number]["tests"][number];

/** Of one test on several legs, the status that says most. */
const WEIGHT: ComparableTest["status"][] = ["skipped", "passed", "flaky", "failed"];

function statusOf(test: TestCase): ComparableTest["status"] {
  return isFlaky(test)
    ? "flaky"
    : test.status === "todo" || getWorkerCrashKind(test) === "unfinished"
      ? "skipped"
      : test.status;
}

function testsOf(matrixJobs: TestFile[]): ComparableTest[] {
  const all = new Map<string, ComparableTest>();
  for (const [name, same] of matrixJobs.flatMap(({ tests }) => [...groupBy(tests, (test) => test.name)])) {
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
export function toComparableResults(work: DraftReport | Report): ComparableResults {
  const { runs, origin } = work;
  const { isComplete } = getOutcome(work);
  const coverage = isComplete ? work.coverage : null;
  const broken = new Set(runs.flatMap(({ errors }) => errors.map(({ file }) => file)));
  return {
    commit: origin.commit,
    bunVersions: unique(runs.map(({ bunVersion }) => bunVersion)),
    sharded: origin.sharded,
    complete: isComplete,
    coverage: coverage && {
      engine: coverage.engine,
      lines: coverage.lines,
      statements: coverage.statements,
      branches: coverage.branches,
      files: coverage.files.map((file) => ({ path: file.path, lines: getLineRatio(file) })),
    },
    files: [
      ...groupBy(
        runs.flatMap(({ files }) => files),
        ({ path }) => path,
      ),
    ].map(([path, matrixJobs]) => ({ path, hasErrors: broken.has(path), tests: testsOf(matrixJobs) })),
  };
}

export function indexTestsByKey({ files }: ComparableResults): Map<string, ComparableTest & TestName> {
  return new Map(
    files.flatMap(({ path: file, tests }) =>
      tests.map((test) => [getTestKey({ file, name: test.name }), { ...test, file }] as const),
    ),
  );
}

/** The failed tests, and the files with an error outside any test. */
export function listFailedTests({ files }: ComparableResults): TestName[] {
  return files.flatMap(({ path: file, tests, hasErrors }) => [
    ...tests.filter(({ status }) => status === "failed").map(({ name }) => ({ file, name })),
    ...(hasErrors ? [{ file, name: ERROR_IN_FILE }] : []),
  ]);
}
