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

const EVENT_COMMIT = "e".repeat(40);
const HALF_COVERED = aCoverage([aFile("a.ts", "10")]);
const [INFO, WARNING] = ["info", "warning"].map((level) => ({ level, text: level }));

/** Uses `source` as the job's name too, so that two reports never look like attempts of the same job. */
const aSeparateJob = (source, { origin, ...more } = {}) =>
  aJobReport(source, { ...more, origin: { job: source, ...origin } });

function mergeIntoReport(mergedJobs, { settings = {}, event = EVENT_COMMIT, triggeringRun = false, ...more } = {}) {
  const { reports: _, ...draft } = mergeJobReports(mergedJobs, settings, event, triggeringRun);
  return aReport({ ...draft, ...more });
}

test("merged runs are sorted by directory, matrix job and shard, whatever the order of the job reports", () => {
  const runs = [aShard("1/2", "a"), aShard("2/2", "b"), aRun({ platform: "win32-x64" }), aRun({ directory: "app" })];
  const mergedJobs = runs.map((run, index) =>
    aSeparateJob(`job-${9 - index}`, { runs: [run], origin: { sharded: Boolean(run.shard) }, notes: [INFO, WARNING] }),
  );
  for (const order of [mergedJobs, mergedJobs.toReversed()]) {
    const report = mergeIntoReport(order);
    assert.deepEqual(
      [report.runs, report.commands, report.notes, report.gaps, formatReasons(report)],
      [runs, undefined, [WARNING], [], []],
    );
  }
  assert.deepEqual(mergeIntoReport([aSeparateJob("a", { commands: [aCommand()] }), aSeparateJob("b")]).commands, [
    aCommand(),
  ]);
});

test("a report from another commit is named in a problem and left out", () => {
  const aJobAtCommit = (source, commit, eventCommit = EVENT_COMMIT) =>
    aSeparateJob(source, { origin: { commit: commit?.repeat(40) ?? null, eventCommit } });
  const formatOtherCommitProblem = (source, actual, expected) =>
    `problem: \`${source}\` is from another commit: \`${actual.repeat(7)}\`, not \`${expected.repeat(7)}\`. Merge only the reports of this workflow run.`;
  const mixedCommits = mergeIntoReport([
    aJobAtCommit("x", "a"),
    aJobAtCommit("y", "b"),
    aJobAtCommit("z", "b"),
    aJobAtCommit("unknown", null),
    aJobAtCommit("also", null),
    aJobAtCommit("too", null),
  ]);
  assert.deepEqual(
    [formatReasons(mixedCommits), mixedCommits.runs.length, mixedCommits.gaps],
    [[formatOtherCommitProblem("x", "a", "b")], 5, ["missing"]],
  );
  assert.deepEqual(formatReasons(mergeIntoReport([aJobAtCommit("x", "b"), aJobAtCommit("y", "a")])), [
    formatOtherCommitProblem("x", "b", "a"),
  ]);
  const jobsOfOtherEvent = [aJobAtCommit("z", "a", "f".repeat(40)), aJobAtCommit("y", "a", "f".repeat(40))];
  assert.deepEqual(formatReasons(mergeIntoReport([...jobsOfOtherEvent, aJobAtCommit("x", "b", null)])), [
    formatOtherCommitProblem("y", "f", "e"),
    formatOtherCommitProblem("z", "f", "e"),
  ]);
  for (const more of [{ event: null }, { triggeringRun: true }])
    assert.deepEqual(formatReasons(mergeIntoReport(jobsOfOtherEvent, more)), []);
});

test("a failed job fails the merge, and a reason that the merge also finds is listed only once", () => {
  const missedGate = { settings: { lines: 60 }, coverage: HALF_COVERED };
  const missed = "Line coverage is 50.00%, below the required 60%.";
  const mergeWithPassingJob = (more, mergeFields) =>
    formatReasons(mergeIntoReport([aSeparateJob("red", more), aSeparateJob("green")], mergeFields));
  assert.deepEqual(mergeWithPassingJob(missedGate), [`problem: \`red\`: ${missed}`]);
  assert.deepEqual(mergeWithPassingJob(missedGate, missedGate), [`gate: ${missed}`]);
  assert.equal(mergeWithPassingJob(missedGate, { ...missedGate, settings: { lines: 70 } }).length, 2);
  assert.deepEqual(
    formatReasons(
      mergeIntoReport([aSeparateJob("a", { runs: [aFailedRun()] }), aSeparateJob("b", { runs: [aFailedRun()] })]),
    ),
    ["tests: 2 tests failed."],
  );
  const empty = aSeparateJob("empty", { runs: [anEmptyRun({ mayBeEmpty: true })] });
  assert.match(
    formatReasons(mergeIntoReport([empty, aSeparateJob("b", { runs: [aFailedRun()] })]))[0],
    /^problem: `empty`: No test file was found\. Bun looks/,
  );

  const problems = [{ kind: "problem", text: "Trouble." }];
  const problemReport = mergeIntoReport([aSeparateJob("red", { problems, runs: [] }), aSeparateJob("green")]);
  assert.deepEqual([formatReasons(problemReport), problemReport.gaps], [["problem: `red`: Trouble."], ["missing"]]);

  const aFlakyShard = (name) =>
    aSeparateJob(name, {
      runs: [aShard(name, name[0], 2, { counts: { flaky: 1 } })],
      settings: { flaky: true },
      origin: { sharded: true },
    });
  assert.deepEqual(formatReasons(mergeIntoReport([aFlakyShard("1/2"), aFlakyShard("2/2")])), [
    "gate: 2 tests passed only on retry, and `fail-on-flaky` is set.",
  ]);
});

test("a merge inherits gates only from shards, unless it publishes a single complete report again", () => {
  const jobFields = {
    settings: { lines: 10 },
    coverage: HALF_COVERED,
    notes: [INFO],
    baseline: { found: false, path: "b" },
    history: {},
  };
  const [completeJob, shard] = [
    aSeparateJob("whole", jobFields),
    aSeparateJob("shard", { ...jobFields, settings: { file: 5 }, origin: { sharded: true } }),
  ];
  const listInheritedFields = (mergedJobs, triggeringRun) => {
    const { settings, notes, baseline, history } = mergeIntoReport(mergedJobs, { triggeringRun });
    return [settings, notes, baseline, history];
  };
  assert.deepEqual(listInheritedFields([completeJob], true), [
    jobFields.settings,
    jobFields.notes,
    jobFields.baseline,
    jobFields.history,
  ]);
  assert.deepEqual(listInheritedFields([completeJob], false), [{}, [], null, undefined]);
  assert.deepEqual(listInheritedFields([], true), [{}, [], null, undefined]);
  for (const mergedJobs of [[shard], [aSeparateJob("a", jobFields), shard]])
    assert.deepEqual(listInheritedFields(mergedJobs, true), [{ file: 5 }, [], null, undefined]);
  const strict = aSeparateJob("red", { ...jobFields, settings: { lines: 60 } });
  assert.deepEqual(
    formatReasons(mergeIntoReport([strict], { triggeringRun: true, settings: { lines: 0 }, coverage: HALF_COVERED })),
    ["problem: Line coverage is 50.00%, below the required 60%."],
  );
});

test("a matrix job that did not ask for coverage is left out of the merged coverage, but a job that lost its coverage is kept", () => {
  const createRunsFromOutput = (coverageWanted) => ({ runs: [aRun(), aRun({ fromOutput: { coverageWanted } })] });
  const isMeasured = (more) => filterReportsWithCoverage([aReport(more)]).length === 1;
  const unfinished = { runs: [aRun({ ending: "unfinished" })] };
  for (const more of [
    { coverageWanted: true },
    { coverageWanted: false, origin: { sharded: true } },
    { coverage: HALF_COVERED },
    unfinished,
    createRunsFromOutput(true),
  ])
    assert.ok(isMeasured(more));
  for (const more of [{}, { ...unfinished, coverageWanted: false }, createRunsFromOutput(false)])
    assert.ok(!isMeasured(more));
});

const aFailedAttempt = (source, attempt, origin, more) =>
  aJobReport(source, { runs: [aFailedRun()], origin: { attempt, ...origin }, createdAt: source, ...more });
const aPassedAttempt = (source, attempt, origin, more) =>
  aFailedAttempt(source, attempt, origin, { runs: [aRun()], ...more });

/** Lists the job reports that are kept, followed by `?` if a note warns that one may have been run again. */
function formatKeptReports(...jobReports) {
  const { mergedJobs, notes } = keepLatestAttempts(jobReports);
  return `${mergedJobs.map(({ source }) => source)}${notes.length > 0 ? "?" : ""}`;
}

test("a later attempt replaces an earlier attempt only if both are of the same job", () => {
  assert.equal(formatKeptReports(aPassedAttempt("b", 2), aFailedAttempt("a", 1)), "b");
  assert.equal(formatKeptReports(aPassedAttempt("a", 1), aFailedAttempt("b", 3), aFailedAttempt("c", 2)), "b");
  assert.equal(formatKeptReports(aPassedAttempt("b", 1), aFailedAttempt("a", 1)), "a,b");
  assert.equal(formatKeptReports(aFailedAttempt("a", 1), aPassedAttempt("b", 2, { job: "other" })), "a,b");
  assert.equal(formatKeptReports(aFailedAttempt("a", 1), aPassedAttempt("b", 2, { runUrl: "other" })), "a,b");
  assert.equal(
    formatKeptReports(aFailedAttempt("a", 1), aPassedAttempt("b", 2, {}, { runs: [aRun({ bunVersion: "1.4.5" })] })),
    "a,b",
  );
  assert.equal(formatKeptReports(aFailedAttempt("a", 1, {}, { runs: [] }), aPassedAttempt("b", 2)), "b");
  assert.equal(formatKeptReports(aPassedAttempt("a", 1), aFailedAttempt("b", 2, {}, { runs: [] })), "b");
  assert.equal(formatKeptReports({ ...aFailedAttempt("a", 1), source: "copy" }, aFailedAttempt("a", 1)), "a");
});

test("when jobs look the same, a failure is dropped only if its own job has certainly run again", () => {
  const inReusableWorkflow = { calledWorkflow: true };
  assert.equal(
    formatKeptReports(aFailedAttempt("a", 1), aPassedAttempt("b", 1), aPassedAttempt("c", 2), aPassedAttempt("d", 2)),
    "c,d",
  );
  assert.equal(
    formatKeptReports(
      aFailedAttempt("a", 1),
      aPassedAttempt("b", 1),
      aPassedAttempt("c", 2),
      aPassedAttempt("d", 3),
      aPassedAttempt("e", 3),
    ),
    "d,e",
  );
  assert.equal(
    formatKeptReports(aPassedAttempt("a", 1, inReusableWorkflow), aPassedAttempt("b", 2, inReusableWorkflow)),
    "b",
  );
  assert.equal(formatKeptReports(aPassedAttempt("a", 1), aPassedAttempt("b", 1), aPassedAttempt("c", 2)), "a,b,c");
  assert.equal(
    formatKeptReports(aFailedAttempt("a", 1), aPassedAttempt("b", 1), aPassedAttempt("b-again", 2)),
    "a,b,b-again?",
  );
  assert.equal(
    formatKeptReports(aFailedAttempt("a", 1, { sharded: true }), aPassedAttempt("b", 1, { sharded: true })),
    "a,b",
  );
  assert.equal(
    formatKeptReports(
      aFailedAttempt("a-1", 1, inReusableWorkflow),
      aPassedAttempt("b-1", 1, inReusableWorkflow),
      aPassedAttempt("b-2", 2, inReusableWorkflow),
    ),
    "a-1,b-2?",
  );
  assert.equal(
    formatKeptReports(
      aFailedAttempt("a-1", 1, inReusableWorkflow),
      aPassedAttempt("b-1", 1, inReusableWorkflow),
      aPassedAttempt("a-2", 2, inReusableWorkflow),
    ),
    "a-2,b-1",
  );
  assert.equal(
    formatKeptReports(
      aFailedAttempt("a-9-x", 9, inReusableWorkflow),
      aPassedAttempt("b", 10, inReusableWorkflow),
      aPassedAttempt("a-10-x", 10, inReusableWorkflow),
    ),
    "a-10-x,b",
  );
  for (const [earlier, later] of [
    ["a", "b"],
    ["a-1", "b-2"],
    ["a-1", "a-3"],
    ["a-1", "a-2-5"],
    ["a-1-x1", "a-2-x2"],
  ])
    assert.equal(
      formatKeptReports(aFailedAttempt(earlier, 1, inReusableWorkflow), aPassedAttempt(later, 2, inReusableWorkflow)),
      `${earlier},${later}?`,
    );
  assert.deepEqual(
    keepLatestAttempts([
      aFailedAttempt("a", 1),
      aPassedAttempt("b", 1),
      aPassedAttempt("c", 2),
      aPassedAttempt("d", 2, { job: "other" }),
    ]).notes,
    [
      {
        level: "warning",
        text: 'A later report looks the same as `a`. It may be from a re-run or from a different job, so both reports count. Give this action a different `name` input in each call of the reusable workflow. Until then, use "Re-run all jobs".',
      },
    ],
  );
  assert.equal(
    mergeIntoReport([aFailedAttempt("a", 1, inReusableWorkflow), aPassedAttempt("b", 2, inReusableWorkflow)]).notes
      .length,
    1,
  );
});

test("outside GitHub Actions, a newer report of a shard replaces an older report that passed", () => {
  const shard = { runUrl: null, sharded: true };
  assert.equal(formatKeptReports(aPassedAttempt("a", 1, shard), aFailedAttempt("b", 1, shard)), "b");
  assert.equal(formatKeptReports(aFailedAttempt("a", 1, shard), aPassedAttempt("b", 1, shard)), "a,b");
  assert.equal(formatKeptReports(aPassedAttempt("a", 1, shard), aPassedAttempt("b", 1, shard)), "b");
  for (const origin of [{ runUrl: null }, { sharded: true }])
    assert.equal(formatKeptReports(aPassedAttempt("a", 1, origin), aPassedAttempt("b", 1, origin)), "a,b");
});
