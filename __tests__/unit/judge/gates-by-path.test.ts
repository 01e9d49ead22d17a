import assert from "node:assert/strict";
import { test } from "node:test";
import { addThresholdMatches } from "../../../src/coverage/scope/threshold-globs.ts";
import {
  addDeferredGates,
  findGateInputErrors,
  readGateSettings,
  usesExactEngine,
} from "../../../src/judge/evaluate-gates.ts";
import { parseOptions } from "../../../src/options/options.ts";
import { aCoverage, aFile, aReport, aRun, formatReasons, ratio } from "../../support/builders.ts";

const readOptions = async (raw) => (await parseOptions(raw)).options;
const aScope = (directories, calls = []) => ({
  directories,
  packages: calls.map((directory) => ({ directory, hasRun: true })),
});
const FILES = [
  aFile("src/billing/tax.ts", "1110", { functions: ratio(1, 2) }),
  aFile("src/billing/vat.ts", "1100", { functions: ratio(2, 2) }),
  aFile("src/billing/zero.ts", "11", { functions: ratio(0, 0) }),
  aFile("src/types.ts", ""),
  aFile("src/ui.ts", "1000000000"),
];

async function createJudgedReport(settings, coverage = aCoverage(FILES), more = {}) {
  return aReport({
    settings,
    coverage: await addThresholdMatches({ settings, coverage, scope: aScope(["."]) }),
    ...more,
  });
}
const formatGates = ({ gates }) => gates.map(({ id, glob, status, actual }) => [id, glob, status, actual].join(" "));

test("each line of a threshold input becomes its own gate, listed after the gate for all files", async () => {
  const settings = readGateSettings(
    await readOptions({
      "coverage-threshold": "src/billing: 70\n40\nsrc/ui.ts: 10",
      "function-threshold": "**/[tv]*: 80",
    }),
  );
  assert.deepEqual(settings, {
    "lines:src/billing": 70,
    lines: 40,
    "lines:src/ui.ts": 10,
    "functions:**/[tv]*": 80,
    flaky: false,
  });
  assert.deepEqual(formatGates(await createJudgedReport(settings)), [
    "lines  met 40.00%",
    "lines src/billing met 70.00%",
    "lines src/ui.ts met 10.00%",
    "functions **/[tv]* met 80.00%",
  ]);
});

test("a missed gate names the glob, and the files with the most untested code", async () => {
  assert.deepEqual(
    formatReasons(await createJudgedReport({ "lines:src/billing/**": 70.01, "functions:src/billing/**": 76 })),
    [
      "gate: Line coverage of `src/billing/**` is 70.00%, below the required 70.01%. Number of untested lines by file: `src/billing/vat.ts` (2) and `src/billing/tax.ts` (1).",
      "gate: Function coverage of `src/billing/**` is 75.00%, below the required 76%. Number of untested functions by file: `src/billing/tax.ts` (1).",
    ],
  );
});

test("a glob that matches no line that counts fails its gate, even with a threshold of 0", async () => {
  const formatNoMatchReason = (glob) =>
    `gate: \`coverage-threshold\` is set but cannot be checked: \`${glob}\` matches no file that counts for coverage.`;
  for (const glob of ["src/biling/**", "!src/biling", "!src", "src/types.ts"])
    assert.deepEqual(formatReasons(await createJudgedReport({ [`lines:${glob}`]: 0 })), [
      `${formatNoMatchReason(glob)} Check the glob. A file that no test loads counts only if \`coverage-include\` matches it.`,
    ]);
  assert.deepEqual(
    formatReasons(await createJudgedReport({ "lines:lib": 0 }, aCoverage(FILES, { include: ["src/**"] }))),
    [
      `${formatNoMatchReason("lib")} Check the glob, and check that \`coverage-include\` and \`coverage-exclude\` do not leave out its files.`,
    ],
  );
  for (const key of ["global", "functions"])
    assert.match(
      formatReasons(await createJudgedReport({ [`lines:${key}`]: 0 }))[0],
      /that counts for coverage\. To set a threshold for all files, write only the number/,
    );
  const runs = [aRun({ changedFiles: { running: 1, total: 3 } })];
  assert.match(
    formatReasons(await createJudgedReport({ "lines:lib": 0 }, undefined, { runs }))[0],
    /`--changed` selected 1 of 3 test files/,
  );
  assert.deepEqual(formatGates(await createJudgedReport({ "lines:src": 0 }, null)), ["lines src unknown unknown"]);
});

test("the gate for a glob is not affected by incomplete coverage data in other files", async () => {
  const createExactCoverage = (...hits) => ({
    exact: { statements: [{ hit: true }], functions: [], branches: [{ arms: hits.map((hit) => ({ hit })) }] },
  });
  const files = [
    aFile("a.ts", "1", createExactCoverage(true, false)),
    aFile("b.ts", "1", createExactCoverage()),
    aFile("c.vue", "1", { withoutCounters: "a plugin", functions: ratio(1, 2), functionsAreLowerBound: true }),
  ];
  const settings = Object.fromEntries(
    ["functions:a.ts", "functions:c.vue", "branches:a.ts", "branches:b.ts", "branches:c.vue", "statements:*.ts"].map(
      (key) => [key, 60],
    ),
  );
  const report = await createJudgedReport(settings, aCoverage(files, { engine: "exact" }));
  assert.deepEqual(formatGates(report), [
    "functions a.ts met 100.00%",
    "functions c.vue missed at least 50.00%",
    "branches a.ts missed 50.00%",
    "branches b.ts met none to cover",
    "branches c.vue unknown unknown",
    "statements *.ts met 100.00%",
  ]);
  assert.match(
    formatReasons(report).join("\n"),
    /may be higher than shown.*\n.*branches by file: `a.ts` \(1\).\n.*could not measure branches or statements in any of the files of `c.vue`/,
  );
});

test("globs are resolved as in `coverage-include`, or else from the root of the repository", async () => {
  const paths = ["packages/a.js/src/x.ts", "packages/b/src/[id]/y.ts", "src/z.ts"];
  const [a, b, top] = paths;
  const listMatchedPaths = async (glob, scope) =>
    (
      await addThresholdMatches({
        settings: { [`lines:${glob}`]: 1 },
        coverage: aCoverage(paths.map((path) => aFile(path))),
        scope,
      })
    ).matches[0].paths;
  const packagesScope = aScope(["packages/a.js", "packages/b"]);
  assert.deepEqual(await listMatchedPaths("src/**", packagesScope), [a, b]);
  assert.deepEqual(await listMatchedPaths("src/[id]", packagesScope), [b]);
  assert.deepEqual(await listMatchedPaths("packages/a.js", packagesScope), [a]);
  assert.deepEqual(await listMatchedPaths("!packages/b/", packagesScope), [a, top]);
  assert.deepEqual(await listMatchedPaths("src", aScope(["."])), [top]);
  assert.deepEqual(await listMatchedPaths("src", aScope(["."], ["packages/b"])), [b, top]);
});

test("a threshold with only a glob has the same requirements as a threshold for all files", async () => {
  assert.equal(usesExactEngine(await readOptions({ "branch-threshold": "src: 50" })), true);
  assert.equal(usesExactEngine(await readOptions({ "branch-threshold": "# src: 50" })), false);
  assert.equal(
    findGateInputErrors(await readOptions({ "coverage-threshold": "a: 5\nb: 5", coverage: "false" })).length,
    1,
  );
});

test("the merge inherits each threshold line from the shards, and its own threshold replaces only the line with the same glob", () => {
  const deferredSettings = [
    { lines: 50, "lines:a": 90, "lines:b:c": 10, "unheard-of:a": 1 },
    { "lines:a": 95, "lines:b:c": 20 },
  ];
  assert.deepEqual(addDeferredGates({ lines: 40, "lines:b:c": 5 }, deferredSettings), {
    lines: 40,
    "lines:a": 95,
    "lines:b:c": 5,
  });
});
