import assert from "node:assert/strict";
import { test } from "node:test";
import { addRunToRecord, chooseBaseline, summarizeHistory } from "../../../src/judge/history.ts";
import { ratio, someComparableResults } from "../../support/builders.ts";

/** Each run is of the commit that its number names, unless `commits` gives two the same. */
function recordOf(snapshots, commits = snapshots.map((_one, n) => n)) {
  const add = (earlier, now, n) => {
    const commit = String(commits[n]);
    return addRunToRecord(earlier, { ...now, commit }, { job: "j", branch: "main", commit }, n);
  };
  return snapshots.reduce(add, undefined);
}

const MARKS = {
  P: someComparableResults({ a: { t: "passed" } }),
  F: someComparableResults({ a: { t: "failed" } }),
  R: someComparableResults({ a: { t: "flaky" } }),
  "-": someComparableResults({}, { complete: false }),
  "!": someComparableResults({ a: { "!": true } }),
};

/** One character for each run. */
function historyAfter(marks, commits) {
  return summarizeHistory(
    MARKS.P,
    recordOf(
      [...marks].map((mark) => MARKS[mark]),
      commits,
    ),
    null,
  );
}

const covered = (hit, files, { engine, ...more } = {}) =>
  someComparableResults(files, { coverage: { engine, lines: ratio(hit, 9), files: [{ path: `of ${hit}` }] }, ...more });

test("what makes a test flaky, and what does not", () => {
  const failures = (...args) => historyAfter(...args).flaky.find(({ name }) => name === "t")?.failed;
  for (const marks of ["PFP", "PFFFP", "PPFF", "FFPPFFFP", "FPFFP", "F-F", "F!F"])
    assert.equal(failures(marks), undefined);
  assert.deepEqual([failures("FF", [1, 1]), failures("F-", [1, 1])], [undefined, undefined]);
  assert.deepEqual(
    [failures("PRP"), failures("FP-FP"), failures("FFPFFPFF"), failures("PFP", [0, 1, 1])],
    [1, 2, 6, 1],
  );
  const record = recordOf([
    someComparableResults({ a: { rare: "flaky", often: "flaky" } }),
    someComparableResults({ a: { often: "flaky" } }),
  ]);
  assert.deepEqual(summarizeHistory(MARKS.P, record, null).flaky, [
    { file: "a", name: "often", failed: 2 },
    { file: "a", name: "rare", failed: 1 },
  ]);
});

test("only the last 30 runs are kept, and none of over 200 failures is held against a test", () => {
  const { trend, flaky } = historyAfter(`FPF${"P".repeat(29)}`);
  assert.deepEqual([trend.length, flaky], [30, []]);
  const long = recordOf(Array(31).fill(MARKS.P));
  assert.deepEqual(
    [long.runs.length, summarizeHistory(MARKS.P, { ...long, runs: [...long.runs, ...long.runs] }, null).trend.length],
    [30, 30],
  );
  const runOf = (length, status) => {
    const [{ complete, failed, retried }] = recordOf([
      someComparableResults({ a: Object.fromEntries(Array.from({ length }, (_none, n) => [n, status])) }),
    ]).runs;
    return [complete, failed.length, retried.length];
  };
  assert.deepEqual(
    [runOf(200, "failed"), runOf(201, "failed"), runOf(201, "flaky")],
    [
      [true, 200, 0],
      [false, 0, 0],
      [true, 0, 200],
    ],
  );
});

test("the trend has the coverage of one engine", () => {
  const record = recordOf([covered(1), covered(2, {}, { engine: "exact" })]);
  const [first, second] = [
    [ratio(1, 9), null],
    [null, ratio(2, 9)],
  ].map((all) => all.map((lines, ms) => ({ lines, ms })));
  assert.deepEqual(summarizeHistory(covered(3), record, "w"), {
    branch: "main",
    wanted: "w",
    commit: "1",
    trend: first,
    flaky: [],
    slower: [],
  });
  assert.deepEqual(summarizeHistory(someComparableResults(), record, "w").trend, second);
});

test("a usual time moves only with passes, and a test is slower at twice that and half a second more", () => {
  const timed = (times, status = "passed") =>
    someComparableResults({ a: Object.fromEntries(Object.entries(times).map(([name, ms]) => [name, { ms, status }])) });
  assert.deepEqual(
    recordOf([timed({ t: 100 }), timed({ t: 900 }, "failed"), timed({ t: 200, fresh: 7 })]).latest.files[0].tests.map(
      ({ ms }) => ms,
    ),
    [130, 7],
  );
  const usual = timed({ short: 100, nearly: 100, long: 1000, almost: 1000, much: 300 });
  const now = timed({ short: 600, nearly: 599, long: 2000, almost: 1999, much: 1500, fresh: 9000 });
  const slower = (one, ...runs) => summarizeHistory(one, recordOf(runs), null).slower;
  assert.deepEqual(
    slower(now, usual, usual, usual).map(({ name, usualMs, ms }) => `${name} ${usualMs} ${ms}`),
    ["much 300 1500", "long 1000 2000", "short 100 600"],
  );
  assert.deepEqual(slower(now, usual, usual), []);
  assert.deepEqual(slower(timed({ short: 900 }, "failed"), usual, usual, usual), []);
  assert.deepEqual(slower(now, usual, usual, timed({ short: 1 }, "skipped")), []);
  const many = (ms) => timed(Object.fromEntries(Array.from({ length: 11 }, (_none, n) => [n, ms])));
  assert.equal(slower(many(900), many(1), many(1), many(1)).length, 10);
});

test("a part brings news of its tests, and leaves the rest of the last whole run", () => {
  const isComplete = covered(5, { a: { one: "passed", two: "passed" }, b: { t: "passed" } });
  const mergedJob = someComparableResults({ a: { one: "failed", "!": true } }, { complete: false });
  const { latest, runs, commit } = recordOf([isComplete, mergedJob]);
  assert.deepEqual(
    latest,
    covered(5, { a: { one: "failed", two: "passed", "!": true }, b: { t: "passed" } }, { commit: "0" }),
  );
  assert.deepEqual([commit, runs.map(({ complete }) => complete)], ["1", [true, false]]);
  for (const earlier of [[], [MARKS.P], [{ ...isComplete, complete: false }]])
    assert.equal(recordOf([...earlier, mergedJob]).latest.commit, String(earlier.length));
});

test("coverage is compared with that of the last whole run that was not damaged", () => {
  const basis = (snapshots, commits) => {
    const { base, notes } = chooseBaseline(recordOf(snapshots, commits));
    return [
      base.commit,
      base.coverage?.lines.hit,
      base.coverage?.files.length,
      ...notes.map(({ level, text }) => `${level}: ${text}`),
    ];
  };
  const broke = (last) =>
    `info: The run for commit \`${last}\` was broken or has no coverage, so coverage is compared with commit \`0\` instead.`;
  assert.deepEqual(basis([covered(6), covered(5), covered(4)]), ["2", 4, 1]);
  assert.deepEqual(basis([covered(5), covered(4, { a: { t: "failed" } })]), [
    "1",
    4,
    1,
    "info: Tests failed in the run for commit `1`, so the baseline's coverage may be too low.",
  ]);
  assert.deepEqual(basis([covered(5), covered(1, {}, { complete: false })]), ["0", 5, 1, broke(1)]);
  const damaged = [
    someComparableResults(),
    covered(5, { a: { t: "failed", "!": true } }),
    covered(1, { a: { "(unnamed)": "failed" } }),
  ];
  for (const last of damaged) assert.deepEqual(basis([covered(5), last]), ["1", 5, 0, broke(1)]);
  for (const last of [damaged[0], damaged[2]])
    assert.deepEqual(basis([covered(5), last], [0, 0]), ["0", 5, 0, broke(0)]);
  assert.deepEqual(basis([covered(1, { a: { t: "failed" } }, { complete: false })]), ["0", undefined, undefined]);
});
