import assert from "node:assert/strict";
import { test } from "node:test";
import { filterReportsWithCoverage, keepLatestAttempts, mergeJobReports } from "../../../src/judge/merge.ts";
import {
  aCommand,
  aCoverage,
  aFailedRun,
  aFile,
  aJobReport,
  anEmptyRun,
  aReport,
  aRun,
  aShard,
  formatReasons,
} from "../../support/builders.ts";

const EVENT = "e".repeat(40);
const HALF = aCoverage([aFile("a.ts", "10")]);
const [INFO, WARNING] = ["info", "warning"].map((level) => ({ level, text: level }));

/** A job of its own. */
const job = (source, { origin, ...more } = {}) => aJobReport(source, { ...more, origin: { job: source, ...origin } });

function merged(mergedJobs, { settings = {}, event = EVENT, triggeringRun = false, ...more } = {}) {
  const { reports: _, ...found } = mergeJobReports(mergedJobs, settings, event, triggeringRun);
  return aReport({ ...found, ...more });
}

test("runs are ordered by directory, leg and shard, whatever the order of the parts", () => {
  const runs = [aShard("1/2", "a"), aShard("2/2", "b"), aRun({ platform: "win32-x64" }), aRun({ directory: "app" })];
  const mergedJobs = runs.map((run, index) =>
    job(`job-${9 - index}`, { runs: [run], origin: { sharded: Boolean(run.shard) }, notes: [INFO, WARNING] }),
  );
  for (const order of [mergedJobs, mergedJobs.toReversed()]) {
    const report = merged(order);
    assert.deepEqual(
      [report.runs, report.commands, report.notes, report.gaps, formatReasons(report)],
      [runs, undefined, [WARNING], [], []],
    );
  }
  assert.deepEqual(merged([job("a", { commands: [aCommand()] }), job("b")]).commands, [aCommand()]);
});

test("a report of another commit is named and left out", () => {
  const at = (source, commit, eventCommit = EVENT) =>
    job(source, { origin: { commit: commit?.repeat(40) ?? null, eventCommit } });
  const stray = (source, theirs, ours) =>
    `problem: \`${source}\` is from another commit: \`${theirs.repeat(7)}\`, not \`${ours.repeat(7)}\`. Merge only the reports of this workflow run.`;
  const outvoted = merged([
    at("x", "a"),
    at("y", "b"),
    at("z", "b"),
    at("unknown", null),
    at("also", null),
    at("too", null),
  ]);
  assert.deepEqual(
    [formatReasons(outvoted), outvoted.runs.length, outvoted.gaps],
    [[stray("x", "a", "b")], 5, ["missing"]],
  );
  assert.deepEqual(formatReasons(merged([at("x", "b"), at("y", "a")])), [stray("x", "b", "a")]);
  const elsewhere = [at("z", "a", "f".repeat(40)), at("y", "a", "f".repeat(40))];
  assert.deepEqual(formatReasons(merged([...elsewhere, at("x", "b", null)])), [
    stray("y", "f", "e"),
    stray("z", "f", "e"),
  ]);
  for (const more of [{ event: null }, { triggeringRun: true }])
    assert.deepEqual(formatReasons(merged(elsewhere, more)), []);
});

test("red stays red, and what the merge finds again is said once", () => {
  const gated = { settings: { lines: 60 }, coverage: HALF };
  const missed = "Line coverage is 50.00%, below the required 60%.";
  const withGreen = (more, ofMerge) => formatReasons(merged([job("red", more), job("green")], ofMerge));
  assert.deepEqual(withGreen(gated), [`problem: \`red\`: ${missed}`]);
  assert.deepEqual(withGreen(gated, gated), [`gate: ${missed}`]);
  assert.equal(withGreen(gated, { ...gated, settings: { lines: 70 } }).length, 2);
  assert.deepEqual(formatReasons(merged([job("a", { runs: [aFailedRun()] }), job("b", { runs: [aFailedRun()] })])), [
    "tests: 2 tests failed.",
  ]);
  const empty = job("empty", { runs: [anEmptyRun({ mayBeEmpty: true })] });
  assert.match(
    formatReasons(merged([empty, job("b", { runs: [aFailedRun()] })]))[0],
    /^problem: `empty`: No test file was found\. Bun looks/,
  );

  const problems = [{ kind: "problem", text: "Trouble." }];
  const troubled = merged([job("red", { problems, runs: [] }), job("green")]);
  assert.deepEqual([formatReasons(troubled), troubled.gaps], [["problem: `red`: Trouble."], ["missing"]]);

  const flaky = (name) =>
    job(name, {
      runs: [aShard(name, name[0], 2, { counts: { flaky: 1 } })],
      settings: { flaky: true },
      origin: { sharded: true },
    });
  assert.deepEqual(formatReasons(merged([flaky("1/2"), flaky("2/2")])), [
    "gate: 2 tests passed only on retry, and `fail-on-flaky` is set.",
  ]);
});

test("only a shard's gates are inherited, unless one whole report is published again", () => {
  const own = {
    settings: { lines: 10 },
    coverage: HALF,
    notes: [INFO],
    baseline: { found: false, path: "b" },
    history: {},
  };
  const [isComplete, shard] = [
    job("whole", own),
    job("shard", { ...own, settings: { file: 5 }, origin: { sharded: true } }),
  ];
  const kept = (mergedJobs, triggeringRun) => {
    const { settings, notes, baseline, history } = merged(mergedJobs, { triggeringRun });
    return [settings, notes, baseline, history];
  };
  assert.deepEqual(kept([isComplete], true), [own.settings, own.notes, own.baseline, own.history]);
  assert.deepEqual(kept([isComplete], false), [{}, [], null, undefined]);
  assert.deepEqual(kept([], true), [{}, [], null, undefined]);
  for (const mergedJobs of [[shard], [job("a", own), shard]])
    assert.deepEqual(kept(mergedJobs, true), [{ file: 5 }, [], null, undefined]);
  const strict = job("red", { ...own, settings: { lines: 60 } });
  assert.deepEqual(formatReasons(merged([strict], { triggeringRun: true, settings: { lines: 0 }, coverage: HALF })), [
    "problem: Line coverage is 50.00%, below the required 60%.",
  ]);
});

test("a leg may go without coverage, but one that lost it leaves a hole", () => {
  const read = (coverageWanted) => ({ runs: [aRun(), aRun({ fromOutput: { coverageWanted } })] });
  const isMeasured = (more) => filterReportsWithCoverage([aReport(more)]).length === 1;
  const unfinished = { runs: [aRun({ ending: "unfinished" })] };
  for (const more of [
    { coverageWanted: true },
    { coverageWanted: false, origin: { sharded: true } },
    { coverage: HALF },
    unfinished,
    read(true),
  ])
    assert.ok(isMeasured(more));
  for (const more of [{}, { ...unfinished, coverageWanted: false }, read(false)]) assert.ok(!isMeasured(more));
});

const red = (source, attempt, origin, more) =>
  aJobReport(source, { runs: [aFailedRun()], origin: { attempt, ...origin }, createdAt: source, ...more });
const green = (source, attempt, origin, more) => red(source, attempt, origin, { runs: [aRun()], ...more });

/** The parts that count, and `?` if there is a doubt. */
function counted(...all) {
  const { mergedJobs, notes } = keepLatestAttempts(all);
  return `${mergedJobs.map(({ source }) => source)}${notes.length > 0 ? "?" : ""}`;
}

test("a later attempt replaces an earlier one only of the same job", () => {
  assert.equal(counted(green("b", 2), red("a", 1)), "b");
  assert.equal(counted(green("a", 1), red("b", 3), red("c", 2)), "b");
  assert.equal(counted(green("b", 1), red("a", 1)), "a,b");
  assert.equal(counted(red("a", 1), green("b", 2, { job: "other" })), "a,b");
  assert.equal(counted(red("a", 1), green("b", 2, { runUrl: "other" })), "a,b");
  assert.equal(counted(red("a", 1), green("b", 2, {}, { runs: [aRun({ bunVersion: "1.4.5" })] })), "a,b");
  assert.equal(counted(red("a", 1, {}, { runs: [] }), green("b", 2)), "b");
  assert.equal(counted(green("a", 1), red("b", 2, {}, { runs: [] })), "b");
  assert.equal(counted({ ...red("a", 1), source: "copy" }, red("a", 1)), "a");
});

test("of jobs that look alike, a failure is dropped only if its own job has surely run again", () => {
  const called = { calledWorkflow: true };
  assert.equal(counted(red("a", 1), green("b", 1), green("c", 2), green("d", 2)), "c,d");
  assert.equal(counted(red("a", 1), green("b", 1), green("c", 2), green("d", 3), green("e", 3)), "d,e");
  assert.equal(counted(green("a", 1, called), green("b", 2, called)), "b");
  assert.equal(counted(green("a", 1), green("b", 1), green("c", 2)), "a,b,c");
  assert.equal(counted(red("a", 1), green("b", 1), green("b-again", 2)), "a,b,b-again?");
  assert.equal(counted(red("a", 1, { sharded: true }), green("b", 1, { sharded: true })), "a,b");
  assert.equal(counted(red("a-1", 1, called), green("b-1", 1, called), green("b-2", 2, called)), "a-1,b-2?");
  assert.equal(counted(red("a-1", 1, called), green("b-1", 1, called), green("a-2", 2, called)), "a-2,b-1");
  assert.equal(counted(red("a-9-x", 9, called), green("b", 10, called), green("a-10-x", 10, called)), "a-10-x,b");
  for (const [earlier, later] of [
    ["a", "b"],
    ["a-1", "b-2"],
    ["a-1", "a-3"],
    ["a-1", "a-2-5"],
    ["a-1-x1", "a-2-x2"],
  ])
    assert.equal(counted(red(earlier, 1, called), green(later, 2, called)), `${earlier},${later}?`);
  assert.deepEqual(
    keepLatestAttempts([red("a", 1), green("b", 1), green("c", 2), green("d", 2, { job: "other" })]).notes,
    [
      {
        level: "warning",
        text: 'A later report looks the same as `a`. It may be from a re-run or from a different job, so both reports count. Give this action a different `name` input in each call of the reusable workflow. Until then, use "Re-run all jobs".',
      },
    ],
  );
  assert.equal(merged([red("a", 1, called), green("b", 2, called)]).notes.length, 1);
});

test("in a terminal, a newer shard replaces one that passed", () => {
  const shard = { runUrl: null, sharded: true };
  assert.equal(counted(green("a", 1, shard), red("b", 1, shard)), "b");
  assert.equal(counted(red("a", 1, shard), green("b", 1, shard)), "a,b");
  assert.equal(counted(green("a", 1, shard), green("b", 1, shard)), "b");
  for (const origin of [{ runUrl: null }, { sharded: true }])
    assert.equal(counted(green("a", 1, origin), green("b", 1, origin)), "a,b");
});
