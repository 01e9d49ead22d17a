// Builds plain data for the unit tests. Each builder returns a valid value with no failures by default, and a test
// overrides the fields that it needs.

import { buildCoverage } from "../../src/coverage/measure.ts";
import { judgeReport } from "../../src/judge/verdict.ts";
import { countTests } from "../../src/report/tests.ts";

export const ratio = (hit, total) => ({ hit, total });
export const FAILURE = { message: "boom", stack: [] };

export function aTest(name, status = "passed", more = {}) {
  return { name, status, ms: 1, ...(status === "failed" && { failure: FAILURE }), ...more };
}

/** `files` maps each path to its tests. The counts and the exit code are calculated from the tests and `errors`. */
export function aRun({ files = { "a.test.ts": [aTest("ok")] }, errors = [], counts, ...more } = {}) {
  const testFiles = Object.entries(files).map(([path, tests]) => ({ path, tests }));
  const summaryCounts = countTests(testFiles);
  const failed = summaryCounts.failed + errors.filter(({ failedToLoad }) => failedToLoad).length;
  return {
    directory: ".",
    mayBeEmpty: false,
    passWithNoTests: false,
    bunVersion: "1.5.0",
    platform: "linux-x64",
    matrix: "",
    shard: null,
    ending: "complete",
    exitCode: Number(failed + errors.length > 0),
    signal: null,
    ms: 1,
    counts: { ...summaryCounts, failed, errors: errors.length, ...counts },
    files: testFiles,
    errors,
    coverage: [],
    bunfigThreshold: null,
    ...more,
  };
}

export const aFailedRun = (more) => aRun({ files: { "a.test.ts": [aTest("bad", "failed")] }, ...more });
export const anEmptyRun = (more) => aRun({ files: {}, ending: "no-test-files", exitCode: 1, ...more });

/**
 * `name` has the form "1/2". Each letter is a test file that the shard ran, and `total` counts the files of all shards.
 */
export function aShard(name, letters, total, more = {}) {
  const [index, shardCount] = name.split("/").map(Number);
  return aRun({
    files: Object.fromEntries([...letters].map((letter) => [`${letter}.test.ts`, [aTest("ok")]])),
    shard: { index, total: shardCount },
    shardFiles: total === undefined ? undefined : { running: letters.length, total },
    ...more,
  });
}

export function aCommand(more = {}) {
  return { directory: ".", exitCode: 0, cancelled: false, calls: 1, failedInTests: false, ...more };
}

/** `marks` has one character for each line: `1` is hit, `0` is missed, and any other leaves the line out. */
export function aFile(path, marks = "1", more = {}) {
  const lines = [...marks].flatMap((mark, index) => ("01".includes(mark) ? [index + 1] : []));
  return {
    path,
    loaded: true,
    lines,
    hits: lines.map((line) => Number(marks[line - 1])),
    functions: { hit: 1, total: 1 },
    ...more,
  };
}

export function aCoverage(files, more = {}) {
  const includeEverything = { counts: () => true, classifyUnloaded: () => "counts" };
  return { ...buildCoverage({ files }, { filters: [] }, includeEverything), ...more };
}

export function aDraft({ origin, ...more } = {}) {
  return {
    formatVersion: 1,
    name: "Tests",
    createdAt: "2026-01-01T00:00:00.000Z",
    origin: {
      runUrl: "run",
      commit: "c".repeat(40),
      eventCommit: "e".repeat(40),
      job: "job",
      attempt: 1,
      sharded: false,
      ...origin,
    },
    settings: { flaky: false },
    problems: [],
    notes: [],
    runs: [aRun()],
    coverage: null,
    changes: null,
    patch: null,
    baseline: null,
    ...more,
  };
}

export const aReport = (more) => judgeReport(aDraft(more));
export const aJobReport = (source, more) => ({ source, report: aReport(more) });

/** Formats each reason of the verdict as one line with its kind, its text and its advice. */
export function formatReasons({ verdict }) {
  return verdict.reasons.map(({ kind, text, remedy }) => [`${kind}:`, text, remedy].filter(Boolean).join(" "));
}

/**
 * `files` maps each path to an object, which maps each test name to a status or to an object of fields. The key `!`
 * says whether the file has errors.
 */
export function someComparableResults(files = {}, more = {}) {
  const toTest = ([name, statusOrFields]) => ({
    name,
    status: "passed",
    copies: 1,
    ms: 1,
    ...(typeof statusOrFields === "string" ? { status: statusOrFields } : statusOrFields),
  });
  return {
    commit: "1",
    bunVersions: ["1.5.0"],
    sharded: false,
    complete: true,
    coverage: null,
    files: Object.entries(files).map(([path, { "!": hasErrors = false, ...tests }]) => ({
      path,
      hasErrors,
      tests: Object.entries(tests).map(toTest),
    })),
    ...more,
  };
}
