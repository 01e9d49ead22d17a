import assert from "node:assert/strict";
import { test } from "node:test";
import { getBunExitCode, getOutcome, hasRunFailed } from "../../../src/report/outcome.ts";
import { describeChangedSelection, listUnselectedDirectories } from "../../../src/report/runs.ts";
import { findShardErrors } from "../../../src/report/shards.ts";
import { isSingleBunTest } from "../../../src/run/command/shell.ts";
import {
  aCommand,
  aCoverage,
  aDraft,
  aFailedRun,
  anEmptyRun,
  aReport,
  aRun,
  aShard,
  aTest,
} from "../../support/builders.ts";
import { project } from "../../support/project.ts";

const PROBLEM = { kind: "problem", text: "Trouble." };

/** Returns the outcome as "errors / gaps", so " / " means that the outcome is a complete pass. */
function formatOutcome(input) {
  const { outcomeErrors, gaps, isComplete, passed } = getOutcome(input);
  assert.equal(isComplete, gaps.length === 0);
  if (!input.verdict) assert.equal(passed, outcomeErrors.length === 0);
  return `${outcomeErrors.map(({ kind, how }) => (typeof how === "string" ? `${kind} ${how}` : kind))} / ${gaps}`;
}

test("the outcome of a run says whether it failed and whether it is complete", () => {
  const crashed = { "a.test.ts": [aTest("ok"), aTest("(worker crashed)", "failed")], "b.test.ts": [aTest("ok")] };
  for (const [run, outcome] of [
    [aRun(), " / "],
    [aFailedRun(), "run tests / "],
    [aRun({ errors: [{ file: "a.test.ts" }], exitCode: 0 }), "run tests / "],
    [aFailedRun({ counts: { errors: 1 } }), "run tests / "],
    [aFailedRun({ counts: { failed: 0 }, exitCode: 0 }), "run missing-from-summary / "],
    [aRun({ exitCode: 3 }), "run exit / "],
    [aRun({ signal: "SIGSEGV" }), "run signal / "],
    [aFailedRun({ ending: "bailed" }), "run tests / unfinished"],
    [aRun({ files: crashed }), "run tests / unfinished"],
    [aRun({ ending: "unfinished" }), "run unfinished / unfinished"],
    [aRun({ ending: "cancelled" }), "run cancelled / unfinished"],
    [anEmptyRun({ ending: "no-matching-tests" }), "run no-matching-tests / unfinished"],
    [anEmptyRun({ exitCode: 0 }), "run no-test-files / unfinished"],
    [anEmptyRun({ passWithNoTests: true }), "run no-test-files / unfinished"],
    [anEmptyRun({ passWithNoTests: true, exitCode: 0 }), " / "],
    [aShard("1/2", "a", 2), " / shard"],
    [aRun({ changedFiles: { running: 0 } }), " / changed"],
  ])
    assert.equal(formatOutcome({ runs: [run] }), outcome);
  assert.deepEqual([aRun(), aFailedRun(), anEmptyRun()].map(hasRunFailed), [false, true, false]);
});

test("an error or a gap in one run applies to the whole job", () => {
  assert.equal(
    formatOutcome({ runs: [aRun(), aShard("1/2", "a"), aRun({ changedFiles: { running: 1 } })] }),
    " / shard,changed",
  );
  assert.equal(formatOutcome({ runs: [aRun(), aRun({ ending: "cancelled" })] }), "run cancelled / unfinished");
  assert.equal(formatOutcome({ runs: [aFailedRun(), anEmptyRun()] }), "run tests,run no-test-files / unfinished");
  assert.equal(formatOutcome({ runs: [] }), "nothing-ran / missing");
});

test("a package that was matched only by a glob may have no tests if another package has tests", () => {
  const matchedByGlob = anEmptyRun({ mayBeEmpty: true });
  assert.equal(formatOutcome({ runs: [matchedByGlob, aRun()] }), " / ");
  assert.equal(formatOutcome({ runs: [matchedByGlob, aFailedRun({ mayBeEmpty: true })] }), "run tests / ");
  assert.equal(formatOutcome({ runs: [matchedByGlob] }), "run no-test-files / unfinished");
  const stopped = aRun({ exitCode: 143, stopped: { afterOtherFailure: true } });
  assert.deepEqual(
    [[], [matchedByGlob, aRun()], [matchedByGlob], [aRun(), stopped, aRun({ exitCode: 2 })], [stopped]].map(
      getBunExitCode,
    ),
    [undefined, 0, 1, 2, 143],
  );
});

test("a failed command counts as complete only if it cannot have had more tests to run", () => {
  const testFailure = { exitCode: 1, failedInTests: true };
  for (const [command, outcome] of [
    [{}, " / "],
    [{ calls: 0 }, "command no-call / missing"],
    [{ cancelled: true }, "command cancelled / command"],
    [{ exitCode: 2 }, "command exit / command"],
    [testFailure, "command exit / "],
    [{ ...testFailure, mayHaveHadMore: false }, "command exit / "],
    [{ ...testFailure, mayHaveHadMore: true }, "command exit / command"],
  ])
    assert.equal(formatOutcome(aDraft({ commands: [aCommand(), aCommand(command)] })), outcome);
});

test("a command counts as a single `bun test` only if it clearly runs nothing else", async () => {
  const scripts = {
    test: " TZ=UTC bun run unit --bail",
    unit: "bun test src",
    both: "bun test && bun test e2e",
    loop: "bun run loop",
  };
  const scriptsWithHooks = { a: "bun test", prea: "bun test", b: "bun test", postb: "bun test" };
  const folder = project({ "package.json": JSON.stringify({ scripts: { ...scripts, ...scriptsWithHooks } }) });
  const singleCommands = ["bun test", "A=1 B= bun  test 'a b'", "bun run test"];
  const otherCommands = [
    "bun tests",
    "bun test; ls",
    "bun test a\nls",
    "bun test $(ls)",
    "turbo test",
    "xargs bun test",
    "bun run --filter a test",
  ];
  for (const command of [
    ...singleCommands,
    ...otherCommands,
    ...["both", "loop", "a", "b", "none"].map((name) => `bun run ${name}`),
  ])
    assert.equal(await isSingleBunTest(command, folder), singleCommands.includes(command), command);
});

test("the outcome takes problems, merged jobs and missing shards into account", () => {
  const problemAfterAllTests = { ...PROBLEM, allTestsRan: true };
  assert.equal(formatOutcome(aDraft({ problems: [problemAfterAllTests, PROBLEM] })), "problem,problem / missing");
  assert.deepEqual(getOutcome(aDraft({ problems: [problemAfterAllTests] })), {
    isComplete: true,
    gaps: [],
    passed: false,
    outcomeErrors: [{ kind: "problem", reason: PROBLEM }],
  });
  const passedShard = { gaps: ["shard"], passed: true };
  assert.equal(formatOutcome(aDraft({ mergedJobs: [passedShard] })), " / ");
  assert.equal(
    formatOutcome(aDraft({ mergedJobs: [passedShard, { gaps: ["missing"], passed: false }] })),
    "merged-job / missing",
  );
  const runs = [aShard("1/2", "a"), aFailedRun()];
  assert.equal(formatOutcome(aDraft({ runs })), "shards,run tests / missing");
  assert.equal(formatOutcome(aDraft({ runs, origin: { sharded: true } })), "run tests / shard");
});

test("a finished report keeps its stored verdict and gaps, and gaps are inferred if the field is missing", () => {
  const failedGateReport = aReport({ settings: { lines: 1 } });
  assert.deepEqual(
    [getOutcome(failedGateReport).passed, getOutcome(failedGateReport).isComplete, getOutcome(aReport()).passed],
    [false, true, true],
  );
  const problemReport = aReport({ runs: [aFailedRun()], problems: [{ ...PROBLEM, allTestsRan: true }] });
  const getGaps = (report, more) => getOutcome({ ...report, ...more }).gaps;
  assert.deepEqual(getGaps(problemReport), []);
  assert.deepEqual(getGaps(problemReport, { gaps: undefined }), ["missing"]);
  assert.deepEqual(getGaps(problemReport, { gaps: undefined, coverage: aCoverage([]) }), []);
  assert.deepEqual(getGaps(failedGateReport, { gaps: undefined }), []);
});

test("shards must all be present, agree on the total number of files, share no file and add up to that total", () => {
  const listShardErrors = (...runs) =>
    findShardErrors(runs).map(({ shards: _, ...error }) => Object.values(error).join(" "));
  const [first, second] = [aShard("1/2", "ac", 3), aShard("2/2", "b", 3)];
  assert.deepEqual(listShardErrors(first, second, aRun()), []);
  assert.deepEqual(listShardErrors(aShard("2/4", "b", 4)), ["missing 1,3,4"]);
  assert.deepEqual(listShardErrors(first, aShard("2/2", "b", 4)), ["other-totals"]);
  assert.deepEqual(listShardErrors(first, aShard("2/2", "c", 3)), ["shared-files c.test.ts"]);
  assert.deepEqual(listShardErrors(first, aShard("2/2", "", 3)), ["wrong-sum 2 3"]);
  assert.deepEqual(listShardErrors(first, aShard("2/2", "bd", 3)), ["wrong-sum 4 3"]);
  const addFilesToShards = (...more) => [first, second].map((run) => ({ ...run, files: [...run.files, ...more] }));
  for (const tests of [[], [aTest("printed")]])
    assert.deepEqual(listShardErrors(...addFilesToShards({ path: "nested.test.ts", tests })), []);
  const shardWithFileHeader = { ...first, files: [...first.files, { path: "nested.test.ts", tests: [] }] };
  assert.deepEqual(listShardErrors(shardWithFileHeader, aShard("2/2", "c", 3)), ["shared-files c.test.ts"]);
  assert.deepEqual(listShardErrors(first, { ...second, files: [{ path: "c.test.ts", tests: [] }] }), [
    "shared-files c.test.ts",
  ]);
  assert.equal(findShardErrors([aShard("1/99999999", "a")])[0].indexes.length, 9999);

  assert.deepEqual(listShardErrors(first, aShard("2/2", "ac")), [], "a report may lack the total number of files");
  for (const noTests of [{ ending: "no-test-files" }, { changedFiles: { running: 0 } }]) {
    assert.deepEqual(listShardErrors(aShard("1/2", "", undefined, noTests), aShard("2/2", "", undefined, noTests)), []);
    assert.deepEqual(listShardErrors(first, aShard("2/2", "", undefined, noTests)), ["other-totals"]);
  }

  assert.deepEqual(listShardErrors(first, second, first, second), [], "two matrix jobs may each run all the shards");
  assert.deepEqual(listShardErrors(first, second, first), ["missing 2"]);
  assert.deepEqual(listShardErrors(first, second, first, aShard("2/2", "", 3)), ["wrong-sum 5 6"]);
  assert.deepEqual(listShardErrors(first, second, aShard("1/2", "a", 1), aShard("2/2", "", 1)), []);
  for (const other of [{ directory: "app" }, { bunVersion: "1.4.5" }])
    assert.deepEqual(listShardErrors(first, { ...second, ...other }), ["missing 2", "missing 1"]);

  const moveToE2eSuite = (...runs) => runs.map((run) => ({ ...run, suite: "e2e" }));
  assert.deepEqual(listShardErrors(first, second, ...moveToE2eSuite(aShard("1/2", "xy", 3), aShard("2/2", "y", 3))), [
    "shared-files y.test.ts",
  ]);
  const unequalShards = moveToE2eSuite(aShard("1/2", "x", 1), aShard("2/2", "y", 2));
  assert.deepEqual(findShardErrors([first, second, ...unequalShards]), [
    { kind: "other-totals", shards: unequalShards },
  ]);
  assert.deepEqual(
    listShardErrors(first, ...moveToE2eSuite(second)),
    [],
    "a shard whose arguments are unknown may belong to any suite",
  );
  assert.deepEqual(listShardErrors({ ...first, suite: "unit" }, ...moveToE2eSuite(second)), ["other-suites"]);
});

test("the files that `--changed` selected are counted once for each suite", () => {
  const aChangedRun = (running, total, more) => aRun({ changedFiles: { running, total }, ...more });
  const emptySelection = aChangedRun(0, undefined, { directory: "b" });
  assert.equal(describeChangedSelection([aRun()]), undefined);
  assert.equal(
    describeChangedSelection([aRun(), aChangedRun(1, 4), aChangedRun(1, 4), aChangedRun(2, 3, { suite: "e2e" })]),
    "3 of 7 test files",
  );
  assert.equal(describeChangedSelection([aChangedRun(1, 1), emptySelection]), "1 of at least 2 test files");
  assert.equal(describeChangedSelection([emptySelection]), "no test file");
  assert.deepEqual(
    listUnselectedDirectories([
      aRun({ directory: "c" }),
      aChangedRun(1, 4),
      aChangedRun(0, undefined, { suite: "e2e" }),
      emptySelection,
    ]),
    ["b"],
  );
});
