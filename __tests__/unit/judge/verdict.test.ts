import assert from "node:assert/strict";
import { test } from "node:test";
import {
  aCommand,
  aFailedRun,
  anEmptyRun,
  aReport,
  aRun,
  aShard,
  aTest,
  formatReasons,
} from "../../support/builders.ts";

const explainRuns = (...runs) => formatReasons(aReport({ runs }));
const PROBLEM = { kind: "problem", text: "Trouble." };

test("a passing report has its counts, lists each note once, and leaves out the fields of the draft report", () => {
  const [note, other] = ["One.", "Two."].map((text) => ({ level: "info", text }));
  const report = aReport({ runs: [aRun(), aRun()], notes: [note, other, note], mergedJobs: [] });
  assert.deepEqual(
    [report.verdict, report.counts.passed, report.notes, report.gaps, "problems" in report, "mergedJobs" in report],
    [{ conclusion: "success", exitCode: 0, reasons: [] }, 2, [note, other], [], false, false],
  );
});

test("the exit code comes from the command, then from Bun, and is otherwise 1", () => {
  const runs = [aFailedRun({ exitCode: 3 })];
  const cases = [
    { runs, commands: [aCommand(), aCommand({ exitCode: 2 })] },
    { runs, commands: [aCommand()] },
    { runs },
    { problems: [PROBLEM] },
  ];
  assert.deepEqual(
    cases.map((more) => aReport(more).verdict).map(({ conclusion, exitCode }) => `${conclusion} ${exitCode}`),
    ["failure 2", "failure 3", "failure 3", "failure 1"],
  );
});

test("reasons are listed in order and only once, and a failure always has a reason", () => {
  const runs = [aFailedRun(), aRun({ ending: "cancelled" })];
  const report = aReport({
    runs,
    problems: [PROBLEM, PROBLEM],
    commands: [aCommand({ exitCode: 2 })],
    settings: { lines: 1 },
  });
  assert.deepEqual(
    report.verdict.reasons.map(({ kind }) => kind),
    ["problem", "run", "tests", "run", "gate"],
  );
  const reportWithoutRuns = aReport({ runs: [], settings: { lines: 1 } });
  assert.deepEqual([formatReasons(reportWithoutRuns), reportWithoutRuns.gates], [["problem: Nothing was run."], []]);
  assert.deepEqual(formatReasons(aReport({ runs: [], problems: [PROBLEM] })), ["problem: Trouble."]);
  assert.deepEqual(formatReasons(aReport({ mergedJobs: [{ gaps: [], passed: false, reasons: [] }] })), [
    "problem: A report says that its job failed, but does not say why.",
  ]);
});

test("failed tests, crashes, files that do not load and errors are each named once", () => {
  const crash = aTest("(worker crashed)", "failed");
  const aborted = aTest("(aborted)", "failed", { failure: { message: "Aborted" } });
  const files = {
    "a.test.ts": [aTest("ok"), aTest("x", "failed"), aTest("y", "failed")],
    "b.test.ts": [crash],
    "c.test.ts": [aborted],
    "d.test.ts": [crash],
  };
  const errors = [true, false, false].map((failedToLoad) => ({ file: "e.test.ts", failedToLoad }));
  assert.deepEqual(explainRuns(aRun({ files, errors })), [
    "tests: 2 tests failed.",
    "tests: 2 workers crashed in `b.test.ts` and `d.test.ts`.",
    "tests: 1 file did not finish.",
    "tests: 1 test file failed to load.",
    "tests: 2 errors were unhandled.",
  ]);
  assert.deepEqual(explainRuns(aRun({ errors: errors.slice(2) })), ["tests: 1 error was unhandled."]);
});

test("the reason explains why a run failed although no test failed", () => {
  const stopped = { file: "a.test.ts", parallel: false };
  const unfinishedRun = { ending: "unfinished", stopped, lastOutput: "error: no room", explanation: "Hint." };
  const unfinished = "The run did not finish:";
  const where = "while `a.test.ts` was running";
  for (const [more, text] of [
    [{ ending: "cancelled", stopped }, `The run was cancelled or timed out ${where}.`],
    [
      { ending: "cancelled", stopped: { ...stopped, parallel: true } },
      "The run was cancelled or timed out after output from `a.test.ts`.",
    ],
    [{ ending: "cancelled", stopped: { file: null } }, "The run was cancelled or timed out."],
    [{ ending: "unfinished" }, `${unfinished} Bun exited with code 0.`],
    [unfinishedRun, `${unfinished} Bun exited with code 0 ${where}. Hint.`],
    [
      { ...unfinishedRun, exitCode: 2 },
      `${unfinished} Bun exited with code 2 ${where}, after printing \`no room\`. Hint.`,
    ],
    [
      { ...unfinishedRun, exitCode: 139, signal: "SIGSEGV", lastOutput: "" },
      `${unfinished} Bun was killed by SIGSEGV ${where}. Hint.`,
    ],
    [{ ...unfinishedRun, signal: "SIGKILL" }, `${unfinished} Bun was killed by SIGKILL ${where}. Hint.`],
    [
      { ...unfinishedRun, fromOutput: {} },
      `${unfinished} the command's output ended without Bun's final summary ${where}, after printing \`no room\`. Hint.`,
    ],
    [
      { ...unfinishedRun, stopped: { why: "it left" } },
      "The action cannot confirm that the run finished: it left. Hint.",
    ],
    [{ signal: "SIGABRT", explanation: "Hint." }, "Bun was killed by SIGABRT after the tests. Hint."],
    [{ exitCode: 2, explanation: "Hint." }, "Bun exited with code 2 although no test failed. Hint."],
    [{ exitCode: 2, outputLost: true }, "Bun exited with code 2, and part of its output was lost."],
    [{ ending: "no-matching-tests" }, "No test matches the name filter. Check `-t` in `args`."],
  ])
    assert.deepEqual(explainRuns(aRun(more)), [`run: ${text}`]);
  assert.deepEqual(explainRuns(aFailedRun({ counts: { failed: 0 } })), [
    "run: Bun's summary shows no failure, but its JUnit report lists 1 failed test.",
  ]);
  assert.deepEqual(explainRuns(aFailedRun(), aRun({ ...unfinishedRun, stopped: { afterOtherFailure: true } })), [
    "tests: 1 test failed.",
  ]);
});

test("when no tests are found, the advice suggests only what this version of Bun supports", () => {
  const noTestFiles = "run: No test file was found.";
  const whereBunLooks = "Bun looks in `working-directory` for names like `*.test.ts`.";
  const remedy = `${whereBunLooks} If there are no tests here on purpose, add \`--pass-with-no-tests\` to \`args\`.`;
  for (const [more, text] of [
    [{ mayBeEmpty: true, bunVersion: "11.2.0" }, `${noTestFiles} ${remedy}`],
    [{ bunVersion: "1.2.23" }, `${noTestFiles} ${whereBunLooks}`],
    [{ passWithNoTests: true }, noTestFiles],
    [
      { passWithNoTests: true, bunVersion: "1.2.8" },
      `${noTestFiles} Bun 1.2.8 does not support \`--pass-with-no-tests\`, which needs Bun 1.3 or later.`,
    ],
  ])
    assert.deepEqual(explainRuns(anEmptyRun(more)), [text]);
  const [a, b] = ["a", "b"].map((directory) => anEmptyRun({ directory, mayBeEmpty: true }));
  assert.deepEqual(explainRuns(a, b), [`problem: No test file was found in any package. ${remedy}`]);
  assert.deepEqual(
    explainRuns(a, { ...b, mayBeEmpty: false }),
    ["a", "b"].map((name) => `run: No test file was found (\`${name}\`). ${remedy}`),
  );
});

test("the reason explains why a command failed, unless its runs already explain it", () => {
  const explainCommand = (more, runs = [aRun()]) => formatReasons(aReport({ runs, commands: [aCommand(more)] })).at(-1);
  const exited = "run: The command exited with code 2";
  assert.equal(explainCommand({ exitCode: 2 }), `${exited}, but not because a test failed.`);
  assert.equal(explainCommand({ exitCode: 2, calls: 0 }, []), `${exited} before any test ran.`);
  assert.equal(explainCommand({ exitCode: 2, unseen: 1 }), `${exited}.`);
  assert.equal(explainCommand({ exitCode: 2 }, [aRun(), aFailedRun()]), `${exited}.`);
  assert.equal(explainCommand({ exitCode: 1, failedInTests: true }, [aFailedRun()]), "tests: 1 test failed.");
  assert.equal(explainCommand({ cancelled: true }), "run: The command was cancelled or timed out.");
  assert.equal(
    explainCommand({ cancelled: true }, [aRun(), aRun({ ending: "cancelled" })]),
    "run: The run was cancelled or timed out.",
  );
  assert.match(
    explainCommand({ calls: 0 }, []),
    /^run: The command did not start any `bun test` that the action could detect\. Make sure that the command/,
  );
  const commands = [aCommand(), aCommand({ directory: "app", exitCode: 2, lastOutput: "tsc: no" })];
  assert.deepEqual(aReport({ commands }).verdict.reasons, [
    { kind: "run", text: "The command in `app` exited with code 2, but not because a test failed.", output: "tsc: no" },
  ]);
});

test("the reason explains why the shards do not make up a complete suite", () => {
  const uploadAdvice = "Check that the job ran, and that it uploaded its `report-dir` under a unique name.";
  const timingsAdvice = "All shards must read the same `--timings` file, and find the same test files.";
  assert.deepEqual(explainRuns(aShard("1/2", "a")), [`problem: Shard 2/2 is missing. ${uploadAdvice}`]);
  assert.deepEqual(explainRuns(aShard("1/3", "a", 3, { directory: "app", matrix: "n: 1" }), aRun({ matrix: "n: 2" })), [
    `problem: Shards 2/3 and 3/3 are missing (\`app\`). ${uploadAdvice}`,
  ]);
  const [unit, other] = [aShard("1/2", "a", 2, { suite: "unit" }), aShard("2/2", "b", 2, { suite: "other" })];
  assert.match(
    explainRuns(unit, other)[0],
    /^problem: The shards were given different paths, so they do not belong to the same test suite\. Give/,
  );
  assert.match(
    explainRuns(unit, other, { ...other, suite: "unit" })[0],
    /Shard 1\/2 is missing for one of 2 sets of paths\./,
  );
  assert.match(
    explainRuns(aShard("1/1", "", undefined, { ending: "no-matching-tests" }))[0],
    /`args`. If the tests are all in other shards, add/,
  );
  const explainMissingShard = (...exitCodes) =>
    formatReasons(
      aReport({ runs: [aShard("1/2", "a")], commands: exitCodes.map((exitCode) => aCommand({ exitCode })) }),
    )[0];
  assert.deepEqual(
    [explainMissingShard(0), explainMissingShard(0, 1)].map((text) =>
      text.includes("A command failed, and may have ended before"),
    ),
    [false, true],
  );
  assert.deepEqual(explainRuns(aShard("1/2", "a", 2), aShard("2/2", "b", 3)), [
    "problem: The shards disagree on the total number of test files: 1/2 found 2 and 2/2 found 3. Give every shard the same arguments, and the same checkout and build.",
  ]);
  assert.deepEqual(explainRuns(aShard("1/3", "ab", 4), aShard("2/3", "c", 4), aShard("3/3", "b", 4)), [
    `problem: 1 test file ran in more than one shard: \`b.test.ts\` (1/3 and 3/3). Other files may therefore not have run at all. ${timingsAdvice}`,
  ]);
  assert.deepEqual(explainRuns(aShard("1/2", "a", 3), aShard("2/2", "b", 3)), [
    `problem: The shards do not add up: they ran 2 of 3 test files. ${timingsAdvice}`,
  ]);
});
