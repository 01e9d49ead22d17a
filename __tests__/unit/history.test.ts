import assert from "node:assert/strict";
import { test } from "node:test";
import { extendedRecord, historyOf } from "../../src/judge/history.ts";

const STATUSES = { P: "passed", F: "failed", R: "flaky" };

/** One letter for each run. `commits` can give two runs the same one. */
function historyAfter(marks, commits = [...marks].map((_mark, n) => n)) {
  const snapshots = [...marks].map((mark) => ({
    complete: true,
    coverage: null,
    files: [{ path: "a.test.ts", hasErrors: false, tests: [{ name: "t", status: STATUSES[mark], copies: 1, ms: 1 }] }],
  }));
  const record = snapshots.reduce(
    (earlier, now, n) => extendedRecord(earlier, now, { job: "j", branch: "main", commit: String(commits[n]) }, 1),
    undefined,
  );
  return historyOf(snapshots.at(-1), record, null);
}

test("what makes a test flaky, and what does not", () => {
  const failures = (...args) => historyAfter(...args).flaky[0]?.failed;
  assert.deepEqual(
    ["PFP", "PFFFP", "PPFF", "FFPPFFFP"].map((marks) => failures(marks)),
    Array(4).fill(undefined),
  );
  assert.deepEqual([failures("PRP"), failures("FPFP"), failures("FFPFFPFF"), failures("FP", [1, 1])], [1, 2, 6, 1]);
});

test("only the last 30 runs are kept", () => {
  const { trend, flaky } = historyAfter(`FPF${"P".repeat(29)}`);
  assert.deepEqual([trend.length, flaky], [30, []]);
});
