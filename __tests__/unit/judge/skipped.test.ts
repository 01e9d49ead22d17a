import assert from "node:assert/strict";
import { test } from "node:test";
import { mergeJobReports } from "../../../src/judge/merge.ts";
import { parseOptions } from "../../../src/options/options.ts";
import { listNotes } from "../../../src/render/text/notes.ts";
import { aCommand, aJobReport, aReport, aRun, aShard, aTest, formatReasons } from "../../support/builders.ts";

const createSkippedTests = (count) => Array.from({ length: count }, (_, n) => aTest(`s${n}`, "skipped"));
const FILTERED = aTest("other", "skipped", { filtered: true });
const formatGates = ({ gates }) => gates.map(({ status, actual, required }) => `${status} ${actual} (${required})`);

/** Builds the report of shard `index` of 2, whose only file has `count` skipped tests. */
function aShardReport(index, count, limit, { values = [], ...more } = {}) {
  const matrix = [`part: ${index}/2`, ...values].join(", ");
  const files = { [`${index}.test.ts`]: createSkippedTests(count) };
  return aJobReport(matrix + (more.platform ?? ""), {
    runs: [aShard(`${index}/2`, "x", 2, { files, matrix, ...more })],
    settings: limit === undefined ? {} : { skipped: limit },
    origin: { sharded: true, job: matrix + (more.platform ?? "") },
  });
}

function mergeIntoReport(mergedJobs, settings = {}, triggeringRun = false) {
  const { reports: _, ...draft } = mergeJobReports(mergedJobs, settings, null, triggeringRun);
  return aReport(draft);
}

test("`max-skipped` must be a whole number", async () => {
  assert.equal((await parseOptions({ "max-skipped": "0" })).options["max-skipped"], 0);
  for (const text of ["-1", "1.5", "5%", "true"])
    assert.match(
      (await parseOptions({ "max-skipped": text })).inputErrors[0].text,
      /^`max-skipped` must be a whole number/,
    );
});

test("the gate is met at its limit, and a miss names the files with the most skipped tests", () => {
  const runs = [
    aRun({
      files: {
        "a.test.ts": createSkippedTests(1),
        "b.test.ts": createSkippedTests(1),
        "c.test.ts": [aTest("later", "todo")],
      },
    }),
    aRun({ files: { "b.test.ts": createSkippedTests(1), "d.test.ts": [FILTERED, FILTERED] }, counts: { skipped: 2 } }),
  ];
  assert.deepEqual(formatGates(aReport({ runs })), []);
  assert.deepEqual(formatGates(aReport({ runs, settings: { skipped: 3 } })), ["met 3 (at most 3)"]);
  assert.deepEqual(formatReasons(aReport({ runs, settings: { skipped: 2 } })), [
    "gate: 3 tests were skipped, and `max-skipped` allows 2: `b.test.ts` (2) and `a.test.ts` (1).",
  ]);
  const unlisted = aReport({ runs: [aRun({ counts: { skipped: 1 } })], settings: { skipped: 0 } });
  assert.deepEqual(
    [formatGates(unlisted), formatReasons(unlisted)],
    [["missed 1 (0)"], ["gate: 1 test was skipped, and `max-skipped` allows none."]],
  );
});

test("the gate cannot be checked if a command hid some results", () => {
  const getGateStatus = (more) => aReport({ settings: { skipped: 0 }, ...more }).gates[0].status;
  assert.equal(getGateStatus({ commands: [aCommand({ unseen: 1 })] }), "unknown");
  assert.equal(getGateStatus({ runs: [aRun(), aRun({ fromOutput: {}, outputLost: true })] }), "unknown");
  assert.equal(
    getGateStatus({ commands: [aCommand()], runs: [aRun({ fromOutput: {} }), aRun({ outputLost: true })] }),
    "met",
  );
});

test("a shard fails only if it exceeds the limit by itself, and the merge adds up the shards", () => {
  const mergedJobs = [aShardReport(1, 2, 2), aShardReport(2, 1, 5)];
  assert.deepEqual(formatGates(mergedJobs[0].report), ["deferred 2 in this shard (at most 2)"]);
  assert.deepEqual(formatGates(aShardReport(1, 3, 2).report), ["missed 3 (at most 2)"]);
  assert.deepEqual(formatGates(mergeIntoReport(mergedJobs)), ["missed 3 (at most 2)"]);
  assert.deepEqual(formatGates(mergeIntoReport(mergedJobs, { skipped: 3 })), ["met 3 (at most 3)"]);
  assert.equal(formatReasons(mergeIntoReport([aShardReport(1, 3, 2), aShardReport(2, 1, 2)])).length, 1);
});

test("matrix jobs are counted separately, even if they differ only in their matrix values", () => {
  const mergedJobs = Object.entries({ pg: [1, 1], mysql: [3, 0], sqlite: [2, 2] }).flatMap(([db, counts]) =>
    counts.map((count, index) => aShardReport(index + 1, count, undefined, { values: [`db: ${db}`, "node: 1"] })),
  );
  assert.deepEqual(formatGates(mergeIntoReport(mergedJobs, { skipped: 4 })), ["met 4 (at most 4)"]);
  assert.deepEqual(formatReasons(mergeIntoReport(mergedJobs, { skipped: 2 })), [
    "gate: 4 tests were skipped on `db: sqlite, node: 1`, and `max-skipped` allows 2: `1.test.ts` (2) and `2.test.ts` (2). Too many tests were also skipped on (`db: mysql, node: 1`).",
  ]);
});

test("each matrix job keeps the limit that its shards set, and a job that set no limit gets none", () => {
  const windows = { platform: "win32-x64" };
  const completeJob = aJobReport("whole", {
    runs: [aRun({ files: { "e2e.test.ts": createSkippedTests(9) } })],
    origin: { job: "e2e" },
  });
  const mergedJobs = [
    aShardReport(1, 0, 0),
    aShardReport(2, 0, 0),
    aShardReport(1, 2, 4, windows),
    aShardReport(2, 2, 4, windows),
    completeJob,
  ];
  assert.deepEqual(formatGates(mergeIntoReport(mergedJobs)), ["met 0 (0)", "met 4 (at most 4)"]);
  assert.deepEqual(formatGates(mergeIntoReport(mergedJobs, { skipped: 8 })), ["missed 9 (at most 8)"]);
});

test("a report that is published again keeps the gate", () => {
  const completeReport = aReport({
    runs: [aRun({ files: { "a.test.ts": createSkippedTests(1) } })],
    settings: { skipped: 1 },
  });
  for (const report of [completeReport, mergeIntoReport([aShardReport(1, 1, 1), aShardReport(2, 1, 1)])]) {
    const republished = mergeIntoReport([{ source: "a", report }], { flaky: false }, true);
    assert.deepEqual([republished.gates, formatReasons(republished)], [report.gates, formatReasons(report)]);
  }
});

test("without the gate, a package or a matrix job in which every test was skipped causes a warning", () => {
  const listWarnings = (runs, more) =>
    listNotes(aReport({ runs, ...more }))
      .filter(({ level }) => level === "warning")
      .map(({ text }) => text.replace(/\. A service .*/, ""));
  const aSkippedRun = (more) =>
    aRun({ files: { "a.test.ts": [...createSkippedTests(1), aTest("later", "todo")] }, ...more });
  assert.deepEqual(listWarnings([aSkippedRun(), aSkippedRun({ directory: "db" })]), ["Every test was skipped"]);
  assert.deepEqual(listWarnings([aRun(), aSkippedRun({ directory: "db" }), aSkippedRun({ bunVersion: "1.3.14" })]), [
    "Every test was skipped in `db` on Bun 1.5.0 and on Bun 1.3.14",
  ]);
  assert.deepEqual(listWarnings([aSkippedRun(), aRun()]), []);
  assert.deepEqual(listWarnings([aSkippedRun({ files: { "a.test.ts": [FILTERED] } })]), []);
  assert.deepEqual(listWarnings([aSkippedRun()], { settings: { skipped: 1 } }), []);
  assert.deepEqual(listWarnings([aSkippedRun()], { origin: { sharded: true } }), []);
});
