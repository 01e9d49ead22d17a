import assert from "node:assert/strict";
import { test } from "node:test";
import { addRunToRecord, chooseBaseline, summarizeHistory } from "../../../src/judge/history.ts";
import { ratio, someComparableResults } from "../../support/builders.ts";

/** By default, the commit of each run is the run's index. Pass `commits` to put several runs on the same commit. */
function createRecord(runResults, commits = runResults.map((_results, n) => n)) {
  const addRun = (earlier, now, n) => {
    const commit = String(commits[n]);
    return addRunToRecord(earlier, { ...now, commit }, { job: "j", branch: "main", commit }, n);
  };
  return runResults.reduce(addRun, undefined);
}

const RESULTS_BY_MARK = {
  P: someComparableResults({ a: { t: "passed" } }),
  F: someComparableResults({ a: { t: "failed" } }),
  R: someComparableResults({ a: { t: "flaky" } }),
  "-": someComparableResults({}, { complete: false }),
  "!": someComparableResults({ a: { "!": true } }),
};

/**
 * Each character of `marks` stands for one run: `P` passed, `F` failed, `R` passed on retry, `-` was partial, and `!`
 * had an error outside any test.
 */
function summarizeMarks(marks, commits) {
  return summarizeHistory(
    RESULTS_BY_MARK.P,
    createRecord(
      [...marks].map((mark) => RESULTS_BY_MARK[mark]),
      commits,
    ),
    null,
  );
}

const createResultsWithCoverage = (hit, files, { engine, ...more } = {}) =>
  someComparableResults(files, { coverage: { engine, lines: ratio(hit, 9), files: [{ path: `of ${hit}` }] }, ...more });

test("a test is flaky if it passed on retry, passed and failed on one commit, or keeps switching between the two", () => {
  const countFlakyFailures = (...args) => summarizeMarks(...args).flaky.find(({ name }) => name === "t")?.failed;
  for (const marks of ["PFP", "PFFFP", "PPFF", "FFPPFFFP", "FPFFP", "F-F", "F!F"])
    assert.equal(countFlakyFailures(marks), undefined);
  assert.deepEqual([countFlakyFailures("FF", [1, 1]), countFlakyFailures("F-", [1, 1])], [undefined, undefined]);
  assert.deepEqual(
    [
      countFlakyFailures("PRP"),
      countFlakyFailures("FP-FP"),
      countFlakyFailures("FFPFFPFF"),
      countFlakyFailures("PFP", [0, 1, 1]),
    ],
    [1, 2, 6, 1],
  );
  const record = createRecord([
    someComparableResults({ a: { rare: "flaky", often: "flaky" } }),
    someComparableResults({ a: { often: "flaky" } }),
  ]);
  assert.deepEqual(summarizeHistory(RESULTS_BY_MARK.P, record, null).flaky, [
    { file: "a", name: "often", failed: 2 },
    { file: "a", name: "rare", failed: 1 },
  ]);
});

test("only the last 30 runs are kept, and a run with more than 200 failures does not count against any test", () => {
  const { trend, flaky } = summarizeMarks(`FPF${"P".repeat(29)}`);
  assert.deepEqual([trend.length, flaky], [30, []]);
  const long = createRecord(Array(31).fill(RESULTS_BY_MARK.P));
  assert.deepEqual(
    [
      long.runs.length,
      summarizeHistory(RESULTS_BY_MARK.P, { ...long, runs: [...long.runs, ...long.runs] }, null).trend.length,
    ],
    [30, 30],
  );
  const summarizeStoredRun = (length, status) => {
    const [{ complete, failed, retried }] = createRecord([
      someComparableResults({ a: Object.fromEntries(Array.from({ length }, (_none, n) => [n, status])) }),
    ]).runs;
    return [complete, failed.length, retried.length];
  };
  assert.deepEqual(
    [summarizeStoredRun(200, "failed"), summarizeStoredRun(201, "failed"), summarizeStoredRun(201, "flaky")],
    [
      [true, 200, 0],
      [false, 0, 0],
      [true, 0, 200],
    ],
  );
});

test("the trend shows only coverage that was measured by the same engine", () => {
  const record = createRecord([createResultsWithCoverage(1), createResultsWithCoverage(2, {}, { engine: "exact" })]);
  const [first, second] = [
    [ratio(1, 9), null],
    [null, ratio(2, 9)],
  ].map((coverages) => coverages.map((lines, ms) => ({ lines, ms })));
  assert.deepEqual(summarizeHistory(createResultsWithCoverage(3), record, "w"), {
    branch: "main",
    wanted: "w",
    commit: "1",
    trend: first,
    flaky: [],
    slower: [],
  });
  assert.deepEqual(summarizeHistory(someComparableResults(), record, "w").trend, second);
});

test("only passes update a test's usual time, and a test is slower if it takes twice as long and half a second more", () => {
  const createTimedResults = (times, status = "passed") =>
    someComparableResults({ a: Object.fromEntries(Object.entries(times).map(([name, ms]) => [name, { ms, status }])) });
  assert.deepEqual(
    createRecord([
      createTimedResults({ t: 100 }),
      createTimedResults({ t: 900 }, "failed"),
      createTimedResults({ t: 200, fresh: 7 }),
    ]).latest.files[0].tests.map(({ ms }) => ms),
    [130, 7],
  );
  const usual = createTimedResults({ short: 100, nearly: 100, long: 1000, almost: 1000, much: 300 });
  const now = createTimedResults({ short: 600, nearly: 599, long: 2000, almost: 1999, much: 1500, fresh: 9000 });
  const findSlowerTests = (current, ...runs) => summarizeHistory(current, createRecord(runs), null).slower;
  assert.deepEqual(
    findSlowerTests(now, usual, usual, usual).map(({ name, usualMs, ms }) => `${name} ${usualMs} ${ms}`),
    ["much 300 1500", "long 1000 2000", "short 100 600"],
  );
  assert.deepEqual(findSlowerTests(now, usual, usual), []);
  assert.deepEqual(findSlowerTests(createTimedResults({ short: 900 }, "failed"), usual, usual, usual), []);
  assert.deepEqual(findSlowerTests(now, usual, usual, createTimedResults({ short: 1 }, "skipped")), []);
  const createManyTimedResults = (ms) =>
    createTimedResults(Object.fromEntries(Array.from({ length: 11 }, (_none, n) => [n, ms])));
  assert.equal(
    findSlowerTests(
      createManyTimedResults(900),
      createManyTimedResults(1),
      createManyTimedResults(1),
      createManyTimedResults(1),
    ).length,
    10,
  );
});

test("a partial run updates its own tests, and keeps the rest of the last complete run", () => {
  const completeResults = createResultsWithCoverage(5, { a: { one: "passed", two: "passed" }, b: { t: "passed" } });
  const partialResults = someComparableResults({ a: { one: "failed", "!": true } }, { complete: false });
  const { latest, runs, commit } = createRecord([completeResults, partialResults]);
  assert.deepEqual(
    latest,
    createResultsWithCoverage(
      5,
      { a: { one: "failed", two: "passed", "!": true }, b: { t: "passed" } },
      { commit: "0" },
    ),
  );
  assert.deepEqual([commit, runs.map(({ complete }) => complete)], ["1", [true, false]]);
  for (const earlier of [[], [RESULTS_BY_MARK.P], [{ ...completeResults, complete: false }]])
    assert.equal(createRecord([...earlier, partialResults]).latest.commit, String(earlier.length));
});

test("coverage is compared with the last complete run that was not broken", () => {
  const summarizeBaseline = (runResults, commits) => {
    const { base, notes } = chooseBaseline(createRecord(runResults, commits));
    return [
      base.commit,
      base.coverage?.lines.hit,
      base.coverage?.files.length,
      ...notes.map(({ level, text }) => `${level}: ${text}`),
    ];
  };
  const formatBrokenRunNote = (last) =>
    `info: The run for commit \`${last}\` was broken or has no coverage, so coverage is compared with commit \`0\` instead.`;
  assert.deepEqual(
    summarizeBaseline([createResultsWithCoverage(6), createResultsWithCoverage(5), createResultsWithCoverage(4)]),
    ["2", 4, 1],
  );
  assert.deepEqual(
    summarizeBaseline([createResultsWithCoverage(5), createResultsWithCoverage(4, { a: { t: "failed" } })]),
    ["1", 4, 1, "info: Tests failed in the run for commit `1`, so the baseline's coverage may be too low."],
  );
  assert.deepEqual(
    summarizeBaseline([createResultsWithCoverage(5), createResultsWithCoverage(1, {}, { complete: false })]),
    ["0", 5, 1, formatBrokenRunNote(1)],
  );
  const brokenResults = [
    someComparableResults(),
    createResultsWithCoverage(5, { a: { t: "failed", "!": true } }),
    createResultsWithCoverage(1, { a: { "(unnamed)": "failed" } }),
  ];
  for (const last of brokenResults)
    assert.deepEqual(summarizeBaseline([createResultsWithCoverage(5), last]), ["1", 5, 0, formatBrokenRunNote(1)]);
  for (const last of [brokenResults[0], brokenResults[2]])
    assert.deepEqual(summarizeBaseline([createResultsWithCoverage(5), last], [0, 0]), [
      "0",
      5,
      0,
      formatBrokenRunNote(0),
    ]);
  assert.deepEqual(summarizeBaseline([createResultsWithCoverage(1, { a: { t: "failed" } }, { complete: false })]), [
    "0",
    undefined,
    undefined,
  ]);
});
