import assert from "node:assert/strict";
import { test } from "node:test";
import {
  addDeferredGates,
  findGateInputErrors,
  readGateSettings,
  usesExactEngine,
} from "../../../src/judge/evaluate-gates.ts";
import { parseOptions } from "../../../src/options/options.ts";
import { aCommand, aCoverage, aFile, aReport, aRun, aTest, FAILURE, ratio } from "../../support/builders.ts";

const readOptions = async (raw) => (await parseOptions(raw)).options;
const HALF_COVERED = aCoverage([aFile("a.ts", "10", { functions: ratio(1, 4) })]);
const EXACT_COVERAGE = { ...HALF_COVERED, engine: "exact", branches: ratio(1, 5), statements: ratio(3, 4) };
const EMPTY_COVERAGE = aCoverage([]);
const EVERY_GATE = {
  lines: 90,
  functions: 90,
  branches: 90,
  statements: 90,
  file: 90,
  patch: 90,
  drop: 1,
  flaky: true,
};
const THRESHOLD = { lines: 0.9, functions: 0.5 };

/** Formats the report's only gate as one line. Also asserts that the gate adds a reason only if it failed. */
function formatGateResult(settings, more) {
  const { gates, verdict } = aReport({ settings, coverage: HALF_COVERED, ...more });
  const [{ status, actual, reason, remedy }] = gates;
  const reasons = verdict.reasons.filter(({ kind }) => kind === "gate");
  assert.deepEqual(
    [gates.length, reasons],
    [1, /missed|unknown/.test(status) ? [{ kind: "gate", text: reason, remedy }] : []],
  );
  return [`${status} (${actual})`, reason, remedy].filter(Boolean).join(" ");
}
const formatUnknownResult = (input, why) => `unknown (unknown) \`${input}\` is set but cannot be checked: ${why}`;

test("each input sets its gate", async () => {
  const raw = {
    "coverage-threshold": "10",
    "function-threshold": "20",
    "branch-threshold": "30",
    "statement-threshold": "40",
    "file-threshold": "0",
    "patch-threshold": "60",
    "max-coverage-drop": "0.5",
    "fail-on-flaky": "true",
  };
  const settings = readGateSettings(await readOptions(raw));
  assert.deepEqual(readGateSettings(await readOptions({})), { flaky: false });
  const { gates } = aReport({
    settings,
    runs: [aRun({ bunfigThreshold: { lines: 0.57, functions: 0 } })],
    origin: { sharded: true },
  });
  assert.deepEqual(
    gates.map(({ id, label, reads, required, status, actual }) =>
      [id, label, reads, required, status, actual].join(" | "),
    ),
    [
      "lines | Line coverage | lines | 10% | deferred | checked in the merge",
      "functions | Function coverage | functions | 20% | deferred | checked in the merge",
      "branches | Branch coverage | counters | 30% | deferred | checked in the merge",
      "statements | Statement coverage | counters | 40% | deferred | checked in the merge",
      "file | Line coverage of each file | lines | 0% | deferred | checked in the merge",
      "patch | Changed lines | lines | 60% | deferred | checked in the merge",
      "drop | Coverage change | lines | a drop of at most 0.5 | deferred | checked in the merge",
      "bunfig | bunfig.toml threshold | functions | lines 57%, functions 0% | deferred | checked in the merge",
      "flaky | Flaky tests | results | 0 | met | 0",
    ],
  );
});

test("a gate that conflicts with other inputs is an input error, and a branch threshold selects the exact engine", async () => {
  const listInputErrors = async (raw) => findGateInputErrors(await readOptions(raw)).map(({ text }) => text);
  assert.deepEqual(await listInputErrors({ coverage: "false", "file-threshold": "0", "fail-on-flaky": "true" }), [
    "`file-threshold` needs coverage, but `coverage` is false.",
  ]);
  assert.deepEqual(
    await listInputErrors({ "coverage-engine": "bun", "branch-threshold": "5", "coverage-threshold": "5" }),
    [
      "`branch-threshold` needs the exact engine, but `coverage-engine` is `bun`, which counts only lines and functions.",
    ],
  );
  const drop = { "max-coverage-drop": "1", "branch-threshold": "5" };
  for (const more of [{}, { command: "bun test" }])
    assert.deepEqual(await listInputErrors({ ...drop, ...more }), [
      "`max-coverage-drop` needs `history` or a `baseline` to compare with.",
    ]);
  for (const more of [
    { baseline: "b" },
    { history: "true" },
    { args: "--shard=1/2" },
    { command: "bun test --shard=1/2" },
  ])
    assert.deepEqual(await listInputErrors({ ...drop, ...more }), []);
  const engines = [
    {},
    { "coverage-threshold": "5" },
    { "coverage-engine": "exact", coverage: "false" },
    { "coverage-engine": "exact" },
    drop,
  ];
  assert.deepEqual((await Promise.all(engines.map(readOptions))).map(usesExactEngine), [
    false,
    false,
    false,
    true,
    true,
  ]);
});

test("the merge uses its own limit if it has one, and otherwise the strictest limit of the shards", () => {
  const deferredSettings = [
    { lines: 50, functions: 50, drop: 2, flaky: false },
    { lines: 70, drop: 0, file: 0, flaky: true },
    { lines: 60, drop: 1 },
  ];
  assert.deepEqual(addDeferredGates({ functions: 0, flaky: false }, deferredSettings), {
    lines: 70,
    functions: 0,
    drop: 0,
    file: 0,
    flaky: true,
  });
  assert.deepEqual(addDeferredGates({ flaky: false }, [{ flaky: false }]), { flaky: false });
});

test("a threshold for total coverage is met at its limit, and missed below it", () => {
  assert.equal(formatGateResult({ lines: 50 }), "met (50.00%)");
  assert.equal(
    formatGateResult({ lines: 50.01 }),
    "missed (50.00%) Line coverage is 50.00%, below the required 50.01%.",
  );
  assert.equal(
    formatGateResult({ functions: 26 }),
    "missed (25.00%) Function coverage is 25.00%, below the required 26%.",
  );
  assert.equal(
    formatGateResult({ functions: 90 }, { coverage: { ...HALF_COVERED, functions: ratio(0, 0) } }),
    "met (no functions)",
  );
  const lowerBound = { coverage: { ...HALF_COVERED, functionsAreLowerBound: true } };
  assert.equal(formatGateResult({ functions: 25 }, lowerBound), "met (at least 25.00%)");
  assert.match(
    formatGateResult({ functions: 26 }, lowerBound),
    /^missed \(at least 25.00%\) .* When several runs are combined, the real function coverage may be higher than shown/,
  );

  const createExactFields = (more) => ({ coverage: { ...EXACT_COVERAGE, ...more } });
  const measuredByBun = aFile("b.cjs", "1", { withoutCounters: "why" });
  assert.equal(
    formatGateResult({ branches: 21 }, createExactFields({ files: [measuredByBun, ...HALF_COVERED.files] })),
    "missed (20.00%) Branch coverage is 20.00%, below the required 21%.",
  );
  assert.equal(
    formatGateResult({ statements: 76 }, createExactFields()),
    "missed (75.00%) Statement coverage is 75.00%, below the required 76%.",
  );
  assert.equal(formatGateResult({ branches: 90 }, createExactFields({ branches: ratio(0, 0) })), "met (none to cover)");
  assert.equal(
    formatGateResult({ branches: 0 }, createExactFields({ files: [measuredByBun] })),
    formatUnknownResult(
      "branch-threshold",
      "the exact engine could not measure branches or statements in any of the files.",
    ),
  );
  assert.equal(
    formatGateResult({ statements: 0 }),
    formatUnknownResult(
      "statement-threshold",
      "the merged jobs used Bun's own coverage. Set `coverage-engine: exact` in those jobs.",
    ),
  );
});

test("`file-threshold` applies to each file, and the file with the lowest coverage is listed first", () => {
  const coverage = aCoverage([aFile("a.ts", "10"), aFile("b.ts", "1000"), aFile("c.ts", "1"), aFile("types.ts", "")]);
  assert.equal(formatGateResult({ file: 25 }, { coverage }), "met (lowest 25.00%)");
  assert.equal(
    formatGateResult({ file: 51 }, { coverage }),
    "missed (lowest 25.00%) 2 files are below the required line coverage of 51%: `b.ts` (25.00%) and `a.ts` (50.00%).",
  );
  assert.match(formatGateResult({ file: 0 }, { coverage: aCoverage([aFile("types.ts", "")]) }), /^unknown/);
});

test("a gate fails if its coverage data is missing", () => {
  const inputs = {
    lines: "coverage-threshold",
    functions: "function-threshold",
    branches: "branch-threshold",
    file: "file-threshold",
    drop: "max-coverage-drop",
  };
  for (const [id, input] of Object.entries({ ...inputs, patch: "patch-threshold" }))
    assert.equal(
      formatGateResult({ [id]: 0 }, { coverage: null }),
      formatUnknownResult(input, "there is no complete coverage report."),
    );
  const unmeasured = "no source file was measured.";
  for (const [id, input] of Object.entries(inputs))
    assert.equal(
      formatGateResult({ [id]: 0 }, { coverage: EMPTY_COVERAGE }),
      formatUnknownResult(input, `${unmeasured} The tests load no source file of the repository.`),
    );
  const getUnknownReason = (more) => formatGateResult({ lines: 0 }, more).split("checked: ")[1];
  const runFromOutput = aRun({ coverage: null, fromOutput: { coverageWanted: true } });
  assert.equal(getUnknownReason({ coverage: { ...EMPTY_COVERAGE, engine: "exact" } }), unmeasured);
  assert.match(
    getUnknownReason({ coverage: EMPTY_COVERAGE, runs: [runFromOutput, aRun({ coverage: HALF_COVERED.files })] }),
    /measured. `coverage-include` and `coverage-exclude` leave out/,
  );
  assert.match(
    getUnknownReason({ coverage: null, runs: [aRun(), runFromOutput] }),
    /^the results of a `bun test` could only be read from the command's output.* through `PATH`/,
  );
});

test("`patch-threshold` checks the coverage of the changed lines, and fails if that is unknown", () => {
  const checkPatchGate = (patch, more) =>
    formatGateResult({ patch: 50 }, { patch: patch && { files: [], ...patch }, ...more });
  const formatUnknownPatchResult = (why) => formatUnknownResult("patch-threshold", why);
  const emptyPatch = { lines: ratio(0, 0) };
  assert.equal(checkPatchGate(null, { changes: { notApplicable: true } }), "not-applicable (not applicable)");
  assert.equal(
    checkPatchGate(null),
    formatUnknownPatchResult("there is no base to compare with. Set `base` to a branch or a commit."),
  );
  assert.equal(
    checkPatchGate({ lines: null, whyUnknown: "no git" }),
    formatUnknownPatchResult("the changed lines are not known (no git)."),
  );
  assert.match(checkPatchGate({ lines: null }, { changes: { remedy: "Fetch." } }), / Fetch\.$/);
  assert.equal(
    checkPatchGate({ lines: ratio(1, 1), unmeasured: ["big.js"] }),
    formatUnknownPatchResult(
      "the exact engine could not measure the changes to `big.js`. To leave such a file out of the check, add it to `coverage-exclude`.",
    ),
  );
  assert.equal(checkPatchGate({ lines: ratio(1, 2) }), "met (50.00%)");
  assert.equal(
    checkPatchGate({ lines: ratio(1, 3) }),
    "missed (33.33%) Coverage of the changed lines is 33.33%, below the required 50%.",
  );
  assert.equal(checkPatchGate(emptyPatch), "met (no coverable lines)");
  assert.equal(checkPatchGate({ ...emptyPatch, files: [{}] }, { coverage: EMPTY_COVERAGE }), "met (no counted lines)");
  assert.equal(
    checkPatchGate({ ...emptyPatch, files: [{}] }, { coverage: { ...HALF_COVERED, include: ["a.ts"] } }),
    "met (no counted lines)",
  );

  const mistyped = {
    coverage: { ...EMPTY_COVERAGE, include: ["scr/**"] },
    runs: [aRun({ coverage: HALF_COVERED.files }), aRun({ coverage: null })],
  };
  const createMistypedFields = (...paths) => ({ ...mistyped, changes: { files: paths.map((path) => ({ path })) } });
  const unmatchedResult = formatUnknownPatchResult(
    "no source file was measured. `coverage-include` matches no file that counts for coverage.",
  );
  assert.deepEqual(
    [
      checkPatchGate({ ...emptyPatch, files: [{}] }, mistyped),
      checkPatchGate(emptyPatch, createMistypedFields("x.ts", "a.ts")),
    ],
    [unmatchedResult, unmatchedResult],
  );
  for (const more of [createMistypedFields("x.ts"), mistyped, { ...mistyped, changes: { files: null } }])
    assert.equal(checkPatchGate(emptyPatch, more), "met (no coverable lines)");
});

test("`max-coverage-drop` compares line coverage with the baseline, and allows tested code to be deleted", () => {
  const checkDropGate = (baseline, more, maxDrop = 25) =>
    formatGateResult(
      { drop: maxDrop },
      { baseline: { found: true, commit: "1", lines: ratio(3, 4), ...baseline }, ...more },
    );
  const history = { commit: "1" };
  assert.equal(checkDropGate({}, { history }), "met (-25.00 points)");
  assert.equal(
    checkDropGate({}, {}, 24.9),
    "missed (-25.00 points) Line coverage fell by 25.00 points, from 75.00% to 50.00%, more than the allowed 24.9.",
  );
  const checkDropAfterDeletion = (lines, noLongerLoaded) => checkDropGate({ lines, noLongerLoaded }, {}, 1);
  const { hit, total } = HALF_COVERED.lines;
  const formatUncoveredNote = (before, now) =>
    `points, but the number of uncovered lines did not rise (${before} → ${now}))`;
  assert.equal(
    checkDropAfterDeletion(ratio(hit + total, 2 * total), []),
    `met (-25.00 ${formatUncoveredNote(hit, hit)}`,
  );
  assert.ok(
    checkDropAfterDeletion(ratio(99 - hit, 100), [{ path: "a.ts", lines: 1 }]).endsWith(
      formatUncoveredNote(hit + 1, hit + 1),
    ),
  );
  assert.match(checkDropAfterDeletion(ratio(101 - hit, 100), []), /^missed .* the allowed 1\.$/);
  assert.match(checkDropAfterDeletion(ratio(100 - hit, 100), undefined), /^missed .* the allowed 1\.$/);
  assert.match(
    checkDropAfterDeletion(ratio(100 - hit, 100), [{ path: "a.ts", lines: 1 }]),
    /^missed .* No test loads `a.ts` any more\.$/,
  );
  const checkWithUnloadedFile = (more) =>
    checkDropAfterDeletion(HALF_COVERED.lines, [{ path: "a.ts", lines: total, ...more }]);
  assert.match(
    checkWithUnloadedFile({}),
    /^missed \(-25.00 points\) .* to 25.00%.* The lines of such a file count as uncovered here\.$/,
  );
  assert.equal(checkWithUnloadedFile({ unverified: true }), "met (±0.00 points)");
  assert.equal(checkDropGate({ found: false }), "no-baseline (no baseline yet)");
  assert.equal(checkDropGate({ otherEngine: true }), "no-baseline (no baseline from this engine yet)");
  assert.equal(checkDropGate({ shownOnly: true }), "no-baseline (no baseline from the start of this change)");
  assert.equal(checkDropGate({ lines: null }, { history }), "no-baseline (the base's run has no coverage)");
  for (const line of [
    checkDropGate({ lines: null }),
    checkDropGate({ lines: ratio(0, 0) }),
    checkDropGate({ lines: null, commit: "2" }, { history }),
    formatGateResult({ drop: 1 }, { history }),
  ])
    assert.match(
      line,
      /^unknown .* no baseline with the coverage of a complete run\. Set `baseline` to the report of a complete run/,
    );
});

test("bunfig.toml's threshold applies to each file, with the runs of one package and matrix job combined", () => {
  const aRunWithCoverage = (marks, more, functions = ratio(1, 1)) =>
    aRun({ bunfigThreshold: THRESHOLD, coverage: [aFile("a.ts", marks, { functions }), aFile("fine.ts")], ...more });
  const checkBunfigGate = (...runs) => formatGateResult({}, { runs });
  const missedResult =
    "missed (1 file below) 1 file is below the `coverageThreshold` of bunfig.toml: `a.ts` (lines 50.00%). Bun applies this threshold to each file, not to the total.";
  assert.equal(
    checkBunfigGate(aRunWithCoverage("10"), aRunWithCoverage("01"), aRun({ coverage: null })),
    "met (every file)",
  );
  assert.equal(checkBunfigGate(aRun({ bunfigThreshold: THRESHOLD })), "met (no file was loaded)");
  for (const other of [{ directory: "app" }, { bunVersion: "1.4.5" }])
    assert.equal(checkBunfigGate(aRunWithCoverage("10"), aRunWithCoverage("01", other)), missedResult);
  assert.equal(
    checkBunfigGate(aRunWithCoverage("1"), aRunWithCoverage("1", { coverage: null })),
    formatUnknownResult("coverageThreshold", "there is no complete coverage report."),
  );
  assert.match(checkBunfigGate(aRunWithCoverage("1", {}, ratio(1, 3))), /\(functions 33.33%\)\. Bun applies/);
  assert.equal(
    checkBunfigGate(aRunWithCoverage("10", {}, ratio(1, 2)), aRunWithCoverage("10", {}, ratio(1, 2))),
    missedResult,
  );
  const separateRuns = [
    aRunWithCoverage("100", {}, ratio(1, 3)),
    aRunWithCoverage("010", {}, ratio(1, 3)),
    aRunWithCoverage("0", { directory: "app" }),
  ];
  assert.match(
    checkBunfigGate(...separateRuns),
    /\(lines 66.66%, functions at least 25.00%\).* may be higher than shown/,
  );
  const runs = [aRunWithCoverage("10"), aRunWithCoverage("10", { bunfigThreshold: { lines: 0.5, functions: 0 } })];
  assert.deepEqual(
    aReport({ runs }).gates.map(({ status }) => status),
    ["missed", "met"],
  );
});

test("bunfig.toml's threshold adds up the shards of one matrix job, but not those of different matrix jobs", () => {
  const aDatabaseShard = (index, database, marks) =>
    aRun({
      bunfigThreshold: THRESHOLD,
      coverage: [aFile("a.ts", marks)],
      shard: { index, total: 2 },
      matrix: `database: ${database}, shard: ${index}`,
    });
  const postgres = [aDatabaseShard(1, "postgres", "10"), aDatabaseShard(2, "postgres", "01")];
  const getGateStatus = (mysql) => aReport({ runs: [...postgres, ...mysql] }).gates[0].status;
  assert.equal(getGateStatus([aDatabaseShard(1, "mysql", "01"), aDatabaseShard(2, "mysql", "10")]), "met");
  assert.equal(getGateStatus([aDatabaseShard(1, "mysql", "10"), aDatabaseShard(2, "mysql", "10")]), "missed");
});

test("`fail-on-flaky` fails if a test passed only on retry, or if retries are unknown", () => {
  const checkFlakyGate = (...runs) => formatGateResult({ flaky: true }, { runs: [aRun(), ...runs] });
  const files = { "a.test.ts": [aTest("t", "passed", { retried: [FAILURE] })] };
  const reasonEnd = "passed only on retry, and `fail-on-flaky` is set.";
  assert.equal(checkFlakyGate(), "met (0)");
  assert.equal(
    checkFlakyGate(aRun({ files, failedAttempts: [{}], retriesUnknown: true })),
    `missed (1) 1 test ${reasonEnd}`,
  );
  assert.equal(
    checkFlakyGate(aRun({ failedAttempts: [{}] })),
    `missed (1 call of \`bun test\`) 1 call of \`bun test\` ${reasonEnd}`,
  );
  assert.equal(
    checkFlakyGate(aRun({ retriesUnknown: true })),
    formatUnknownResult(
      "fail-on-flaky",
      "retries can only be seen in Bun's output for this run, and some of that output was lost or hidden.",
    ),
  );
  assert.deepEqual(aReport({ runs: [aRun({ files })] }).gates, []);
});

test("when a partial run misses a threshold for a total, the reason says that not all tests ran", () => {
  const changedFiles = { running: 1, total: 4 };
  const run = aRun({ changedFiles, bunfigThreshold: THRESHOLD, coverage: HALF_COVERED.files, failedAttempts: [{}] });
  const { gates } = aReport({
    settings: EVERY_GATE,
    runs: [run],
    coverage: EXACT_COVERAGE,
    patch: { lines: ratio(0, 1), files: [] },
    baseline: { found: true, lines: ratio(1, 1) },
  });
  assert.deepEqual(
    gates.filter(({ reason }) => !reason.includes("--changed")).map(({ id }) => id),
    ["patch", "flaky"],
  );
  const runs = [aRun({ changedFiles })];
  const caveat =
    "`--changed` selected 1 of 4 test files. Check total coverage in a run without `--changed`, and use `patch-threshold` in this run.";
  assert.equal(
    formatGateResult({ lines: 51 }, { runs }),
    `missed (50.00%) Line coverage is 50.00%, below the required 51%. ${caveat}`,
  );
  assert.equal(
    formatGateResult({ lines: 0 }, { runs, coverage: EMPTY_COVERAGE }),
    formatUnknownResult("coverage-threshold", `no source file was measured. ${caveat}`),
  );
  const resultsWithoutCaveat = [
    formatGateResult({ lines: 50 }, { runs }),
    formatGateResult({ lines: 0 }, { runs, coverage: null }),
    formatGateResult({ branches: 1 }, { runs }),
    formatGateResult({ drop: 1 }, { runs, coverage: EMPTY_COVERAGE, baseline: { found: false } }),
  ];
  for (const line of resultsWithoutCaveat) assert.doesNotMatch(line, /selected/);
  const commands = [aCommand({ exitCode: 2 })];
  assert.match(
    formatGateResult({ lines: 51 }, { commands }),
    /51%\. The command failed, so some tests may not have run\.$/,
  );
  assert.equal(formatGateResult({ lines: 50 }, { commands }), "met (50.00%)");
});
