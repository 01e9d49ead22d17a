import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { assertValidMarkdown } from "../../support/markup.ts";
import { functions, project, temporaryFolder, tests, write } from "../../support/project.ts";
import { repository } from "../../support/repository.ts";
import { runAction, runCli } from "../../support/runner.ts";

const createCallingTest = (file, ...names) =>
  tests(
    `import * as lib from "./src/${file}";`,
    `test("calls", () => { ${names.map((name) => `lib.${name}();`).join(" ")} });`,
  );
/** Each package has two shards. Each shard of `billing` calls only one of that package's two functions. */
const MONOREPO = {
  "packages/billing/src/tax.ts": functions(2),
  "packages/billing/a.test.ts": createCallingTest("tax", "f0"),
  "packages/billing/b.test.ts": createCallingTest("tax", "f1"),
  "packages/ui/src/view.ts": functions(4),
  "packages/ui/a.test.ts": createCallingTest("view", "f0"),
  "packages/ui/b.test.ts": createCallingTest("view", "f0"),
};
const THRESHOLDS = {
  "coverage-threshold": "50\r\n- ./packages/billing/**: 95% # money\r\n'packages/ui': 30\r\n",
  "statement-threshold": "!packages/billing: 25",
};
const GATE_RESULTS = [
  "lines  met 50.00%",
  "lines packages/billing/** met 100.00%",
  "lines packages/ui missed 25.00%",
  "statements !packages/billing met 25.00%",
];
const listGateResults = ({ report }) =>
  report.gates.map(({ id, glob, status, actual }) => [id, glob, status, actual].join(" "));

test("each line of a threshold input is a gate, and the job summary shows all the gates in one table", async () => {
  const result = await runAction(project(MONOREPO), { inputs: THRESHOLDS });
  assert.deepEqual([result.code, listGateResults(result)], [1, GATE_RESULTS]);
  assert.deepEqual(
    result.errors.map(({ message }) => message),
    [
      "Line coverage of `packages/ui` is 25.00%, below the required 30%. Number of untested lines by file: `packages/ui/src/view.ts` (3).",
    ],
  );
  const table = [
    "| Gate | Actual | Required |",
    "| :-- | --: | --: |",
    "| ❌ Line coverage of `packages/ui` | 25.00% | 30% |",
    "| ✅ Line coverage | 50.00% | 50% |",
    "| ✅ Line coverage of `packages/billing/**` | 100.00% | 95% |",
    "| ✅ Statement coverage of `!packages/billing` | 25.00% | 25% |",
  ];
  assert.ok(result.summary.includes(`\n\n${table.join("\n")}\n\n`), result.summary);
  assert.equal(result.report.settings.lines, 50);
});

for (const [inputName, inputs] of Object.entries({
  "working-directory": { "working-directory": "packages/*" },
  command: { command: "for p in packages/*; do (cd $p && bun test); done" },
})) {
  test(`the gate results are the same when the packages are run through the ${inputName} input`, async () => {
    assert.deepEqual(
      listGateResults(await runAction(project(MONOREPO), { inputs: { ...THRESHOLDS, ...inputs } })),
      GATE_RESULTS,
    );
  });
}

test("shards leave gates by path to the merge, which needs no checkout, and a workflow_run job keeps the results", async () => {
  const workspace = temporaryFolder();
  const shards = await Promise.all(
    [1, 2].map((shard) =>
      runAction(project(MONOREPO), {
        matrix: { shard },
        inputs: {
          ...THRESHOLDS,
          "working-directory": "packages/*",
          args: `--shard=${shard}/2`,
          "report-dir": join(workspace, `reports/${shard}`),
        },
      }),
    ),
  );
  for (const { code, report } of shards)
    assert.deepEqual([code, report.gates.map(({ status }) => status)], [0, GATE_RESULTS.map(() => "deferred")]);
  const merged = await runAction(workspace, { bun: null, inputs: { merge: "reports/*", "report-dir": "merged" } });
  assert.deepEqual([merged.code, listGateResults(merged)], [1, GATE_RESULTS]);

  const relaxed = await runAction(workspace, {
    bun: null,
    inputs: { merge: "reports/*", "coverage-threshold": "packages/ui: 25" },
  });
  assert.deepEqual([relaxed.code, relaxed.report.gates.length], [0, GATE_RESULTS.length]);

  const workflow_run = { id: 42, event: "pull_request", conclusion: "failure", head_sha: "a".repeat(40) };
  const followUp = await runAction(workspace, {
    bun: null,
    env: { GITHUB_RUN_ID: "43" },
    event: { name: "workflow_run", payload: { workflow_run } },
    inputs: { merge: "merged" },
  });
  assert.deepEqual([listGateResults(followUp), followUp.reasons], [GATE_RESULTS, merged.reasons]);
});

for (const bun of buns(["1.2.8", "1.5.0"])) {
  test(`each repeated threshold flag adds a gate that uses Bun's own coverage, on Bun ${bun}`, async () => {
    const flags = ["packages/billing: 100", "packages/ui: 26", "50"].flatMap((line) => ["--function-threshold", line]);
    const { code, log } = await runCli(project(MONOREPO), flags, { bun });
    assert.equal(code, 1);
    assert.match(log, /failed: Function coverage of `packages\/ui` is 25.00%, below the required 26%/);
    assert.match(log, /✅ Function coverage: 50.00% .*\n.*✅ Function coverage of `packages\/billing`: 100.00%/);
  });
}

test("a glob that matches nothing fails its gate, and markup in the glob is shown as plain text", async () => {
  const inputs = { "coverage-threshold": "0\n@(a|b)/<img src=x>`/**: 0" };
  const { code, reasons, summary } = await runAction(project(MONOREPO), { inputs });
  assert.equal(code, 1);
  assert.match(reasons, /cannot be checked: `@\(a\|b\).*` matches no file that counts for coverage\.$/);
  assert.match(assertValidMarkdown(summary), /<\/code><\/td>\n<td align="right">unknown<\/td>/);
});

test("an invalid line in a threshold input is reported before any test runs", async () => {
  const folder = project({ "a.test.ts": 'await Bun.write("ran", "");' });
  const { code, errors } = await runAction(folder, { inputs: { "coverage-threshold": "80\nsrc/** = 95" } });
  assert.deepEqual([code, existsSync(join(folder, "ran"))], [1, false]);
  assert.match(errors[0].message, /^`coverage-threshold` must have .* but it has `src\/\*\* = 95`\.$/);
});

test("notes list the matching files that no test loads, and the counted files that git ignores", async () => {
  const folder = repository({
    ...MONOREPO,
    ".gitignore": "dist\n",
    "packages/billing/src/new.ts": functions(1),
    "packages/billing/src/types.ts": "export type Cents = number;\n",
    "packages/billing/c.test.ts": tests('import "../ui/dist/index.js";', 'test("t", () => {});'),
    "packages/ui/src/elsewhere.ts": functions(1),
  });
  write(folder, { "packages/ui/dist/index.js": functions(1), "packages/billing/dist/index.js": functions(1) });
  const listNotes = async (inputs) => (await runAction(folder, { inputs })).report.notes.map(({ text }) => text);
  const gate = { "coverage-threshold": "packages/billing: 100" };
  assert.deepEqual(await listNotes(gate), [
    "The coverage thresholds for paths leave out matching files that no test loads, such as `packages/billing/src/new.ts`. Add them to `coverage-include` to count them.",
    "Coverage includes 1 file that git ignores or that a submodule contains: `packages/ui/dist/index.js`. Use `coverage-exclude` to leave out build output.",
  ]);
  assert.deepEqual(await listNotes({ ...gate, "coverage-include": "**/tax.ts" }), []);
  assert.deepEqual(await listNotes({ ...gate, "coverage-exclude": "**/new.ts\n**/dist/**" }), []);
  assert.deepEqual(await listNotes({}), []);
});
