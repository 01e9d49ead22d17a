import assert from "node:assert/strict";
import { cpSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { buns } from "../../support/buns.ts";
import { parseJunit } from "../../support/markup.ts";
import { fixture, functions, PASSING, project, temporaryFolder, tests, write } from "../../support/project.ts";
import { SEEDED } from "../../support/property.ts";
import { checkout, pullRequest } from "../../support/repository.ts";
import { listLocations, runAction } from "../../support/runner.ts";

/** Runs a job in its own checkout, `folder`. The job writes its report to `<workspace>/reports/<name>`. */
function runJob(workspace, name, folder, { inputs, ...options } = {}) {
  return runAction(folder, { ...options, inputs: { ...inputs, "report-dir": join(workspace, "reports", name) } });
}

function runShard(workspace, index, total, folder, { inputs, name = `s${index}`, ...options } = {}) {
  return runJob(workspace, name, folder, {
    matrix: { shard: index },
    ...options,
    inputs: { ...inputs, args: `--shard=${index}/${total}` },
  });
}

/** Merges the reports on a machine that has no Bun. */
function merge(workspace, inputs = {}, options = {}) {
  return runAction(workspace, {
    bun: null,
    ...options,
    env: { GITHUB_JOB: "merge", ...options.env },
    inputs: { merge: "reports/*", ...inputs },
  });
}

async function runBothShards(options = {}, files = {}, workspace = temporaryFolder()) {
  const shards = await Promise.all(
    [1, 2].map((index) => runShard(workspace, index, 2, fixture("cases/shard-coverage", files), options)),
  );
  return { workspace, shards };
}

let plainShards = null;
/** Copies the reports of both shards into `workspace`, and returns that folder. The shards run only the first time. */
async function copyPlainShardReports(workspace = temporaryFolder()) {
  plainShards ??= runBothShards();
  cpSync((await plainShards).workspace, workspace, { recursive: true });
  return workspace;
}

const getLines = ({ report }) =>
  report.coverage.files.map(({ path, lines, hits }) => [path, lines, hits.map(Math.sign)]);

const FUNCTION_TEMPLATES = [
  (n) =>
    `export function f${n}(x) {\n  try {\n    return String(x);\n  } catch {\n    // Never.\n\n    return null;\n  }\n}`,
  (n) =>
    `export function f${n}(x) {\n  switch (x) {\n    case 0:\n      return 0;\n\n    case 1:\n    case 2:\n      return 1;\n\n    default:\n      throw new Error();\n  }\n}`,
  (n) => `export function f${n}(x) {\n  // Doubles.\n\n  const d = x * 2;\n  return d;\n}`,
  (n) => `export function f${n}(x) {\n  if (x > 0) {\n    // Positive.\n    return 1;\n  }\n\n  return 0;\n}`,
  (n) => `export const f${n} = (x) => x + 1;`,
  (n) =>
    `export function f${n}(x) {\n  const unused = () => {\n    return 1;\n  };\n  const also = () => 2;\n\n  return [x].map((y) => {\n    return [unused, also, y];\n  });\n}`,
  (n) =>
    `export function f${n}(x) {\n  for (let i = 0; i < x; i++) {\n    /* Spins. */\n    x--;\n  }\n  try {\n    if (x) throw new Error();\n  } catch {\n    return -1;\n  }\n  return x;\n}`,
];
/** No test loads the last module. */
const MODULE_COUNT = 16;
const arbitraryCall = fc.record({
  module: fc.nat(MODULE_COUNT - 2),
  fn: fc.nat(3),
  x: fc.nat(2),
  outcome: fc.constantFrom(...Array(12).fill("pass"), "fail", "skip"),
});
const arbitraryPlan = fc.record({
  modules: fc.array(fc.array(fc.nat(FUNCTION_TEMPLATES.length - 1), { minLength: 4, maxLength: 4 }), {
    minLength: MODULE_COUNT,
    maxLength: MODULE_COUNT,
  }),
  files: fc.array(fc.array(arbitraryCall, { minLength: 4, maxLength: 8 }), { minLength: 6, maxLength: 9 }),
  total: fc.integer({ min: 2, max: 3 }),
  names: fc.shuffledSubarray(["a", "b", "c"], { minLength: 3 }),
  include: fc.constantFrom("", "src/**"),
});

function createProjectFiles({ modules, files }) {
  const createTest = ({ module, fn, x, outcome }, n) =>
    `import * as m${n} from "./src/m${module}";\ntest${outcome === "skip" ? ".skip" : ""}("t${n}", () => { m${n}.f${fn}(${x}); expect(${outcome !== "fail"}).toBe(true); });`;
  return Object.fromEntries([
    ...modules.map((bodies, n) => [
      `src/m${n}.ts`,
      `${bodies.map((body, fn) => FUNCTION_TEMPLATES[body](fn)).join("\n\n")}\n`,
    ]),
    ...files.map((calls, n) => [`t${n}.test.ts`, tests(...calls.map(createTest))]),
  ]);
}

for (const bun of buns(["1.3.14", "1.5.0"], ">=1.3")) {
  test(`Bun ${bun}: merged shards equal the unsharded run, on generated projects`, async () => {
    const property = fc.asyncProperty(arbitraryPlan, async (plan) => {
      const workspace = temporaryFolder();
      const options = { bun, inputs: { "coverage-include": plan.include } };
      const [unsharded] = await Promise.all([
        runAction(project(createProjectFiles(plan)), options),
        ...plan.names
          .slice(0, plan.total)
          .map((name, index) =>
            runShard(workspace, index + 1, plan.total, project(createProjectFiles(plan)), { ...options, name }),
          ),
      ]);
      const merged = await merge(workspace, options.inputs);
      assert.deepEqual(
        [merged.code, merged.counts, listLocations(merged.errors), getLines(merged)],
        [unsharded.code, unsharded.counts, listLocations(unsharded.errors), getLines(unsharded)],
      );
      const [bound, exact] = [merged, unsharded].map(({ outputs }) => Number(outputs["function-coverage"]));
      assert.ok(
        merged.report.coverage.functionsAreLowerBound ? bound <= exact : bound === exact,
        `${bound} against ${exact}`,
      );
    });
    await fc.assert(property, {
      ...SEEDED,
      numRuns: Math.ceil(SEEDED.numRuns / 300),
      endOnFailure: true,
      unbiased: true,
    });
  });
}

test("shards leave every coverage gate to the merge, which checks the gates even if its own inputs do not set them", async () => {
  const inputs = { "coverage-threshold": 100, "coverage-include": "*.ts" };
  const { workspace, shards } = await runBothShards(
    { bun: "1.3.14", inputs },
    { "bunfig.toml": "[test]\ncoverageThreshold = { lines = 1, functions = 0.5 }" },
  );
  for (const { code, summary } of shards) assert.ok(code === 0 && /checked in the merge/.test(summary));
  const merged = await merge(workspace);
  assert.deepEqual(
    merged.report.gates.map(({ id, status }) => `${id} ${status}`),
    ["lines missed", "bunfig met"],
  );
  assert.match(merged.summary, /at least 33.33% of functions .*a lower bound/);
  assert.equal((await merge(workspace, { "coverage-exclude": "never.ts" })).outputs["line-coverage"], "100.00");
  assert.equal(parseJunit(merged.file("junit.xml")).broken.length, 1);
});

test("a coverage-include that is set only on the merge needs a checkout", async () => {
  const workspace = await copyPlainShardReports();
  assert.match((await merge(workspace, { "coverage-include": "*.ts" })).reasons, /needs the source files/);
  const withSources = await copyPlainShardReports(fixture("cases/shard-coverage"));
  assert.deepEqual(
    getLines(await merge(withSources, { "coverage-include": "*.ts" })).map(([path]) => path),
    ["lib.ts", "never.ts"],
  );
});

test("a shard that is missing, corrupt, unfinished or from another commit fails the merge and is named", async () => {
  const damages = [
    [(workspace) => rmSync(join(workspace, "reports/s2"), { recursive: true }), /^Shard 2\/2 is missing\.$/],
    [(workspace) => write(workspace, { "reports/s2/report.json": "{" }), /s2.*cut off or is not JSON/],
    [
      (workspace) =>
        runShard(workspace, 2, 2, fixture("cases/shard-coverage"), { env: { GITHUB_SHA: "b".repeat(40) } }),
      /s2.*another commit: `bbbbbbb`/,
    ],
    [
      (workspace) =>
        runShard(workspace, 2, 2, fixture("cases/shard-coverage", { "right.test.ts": "process.exit(0);" })),
      /did not finish.*shard 2\/2/,
    ],
    [
      (workspace) => runShard(workspace, 2, 2, fixture("cases/shard-coverage", { ".bun-version": "1.0.0" })),
      /s2.*too old/,
    ],
    [(workspace) => rmSync(join(workspace, "reports"), { recursive: true }), /`reports\/\*`, which matches no report/],
  ];
  for (const [damage, expectedReason] of damages) {
    const workspace = await copyPlainShardReports();
    await damage(workspace);
    const result = await merge(workspace);
    assert.match(result.reasons, expectedReason);
    assert.deepEqual([result.code, result.outputs["line-coverage"]], [1, ""]);
  }
});

test("only the latest attempt of a re-run shard counts, even if an earlier attempt finished later", async () => {
  const workspace = temporaryFolder();
  const broken = { "right.test.ts": tests('test("right", () => { throw 1; });') };
  await runShard(workspace, 2, 2, fixture("cases/shard-coverage"), { name: "again", env: { GITHUB_RUN_ATTEMPT: "2" } });
  await runBothShards({}, broken, workspace);
  await runShard(workspace, 1, 2, fixture("cases/shard-coverage", { ".bun-version": "1.0.0" }), {
    name: "no-bun",
    env: { GITHUB_RUN_ATTEMPT: "2" },
  });
  await runShard(workspace, 1, 2, fixture("cases/shard-coverage"), {
    name: "bun-at-last",
    env: { GITHUB_RUN_ATTEMPT: "3" },
  });
  const result = await merge(workspace);
  assert.deepEqual([result.code, result.outputs.tests], [0, "2"]);
});

test("a failure in only one matrix job names that job, and a gate that one matrix job misses fails the merge", async () => {
  const workspace = temporaryFolder();
  const files = {
    "a.test.ts": tests(
      'test("everywhere", () => { expect(1).toBe(2); });',
      'test("old", () => { expect(Bun.version).toBe("1.5.0"); });',
    ),
  };
  await runJob(workspace, "old", project(files), { bun: "1.3.14" });
  await runJob(workspace, "new", project(files), { inputs: { "coverage-threshold": 50 } });
  const result = await merge(workspace);
  assert.deepEqual(
    [result.outputs.tests, result.outputs.failed, result.outputs["bun-version"]],
    ["4", "3", "1.3.14, 1.5.0"],
  );
  assert.deepEqual(listLocations(result.errors), ["a.test.ts:2 everywhere", "a.test.ts:3 old"]);
  assert.deepEqual(result.summary.match(/only on .*/g), ["only on Bun 1.3.14"]);
  assert.match(result.reasons, /reports\/new.*`coverage-threshold` is set/);
});

test("two matrix jobs that look the same both count, and each matrix combination on one system needs every shard", async () => {
  const alike = temporaryFolder();
  await runJob(alike, "red", project({ "a.test.ts": tests('test("ok", () => { throw 1; });') }));
  await runJob(alike, "green", project({ "a.test.ts": PASSING }));
  assert.deepEqual((await merge(alike)).counts, { passed: 1, failed: 1, skipped: 0, todo: 0, errors: 0 });

  const workspace = await copyPlainShardReports();
  await runShard(workspace, 1, 2, fixture("cases/shard-coverage"), {
    name: "mysql",
    matrix: { shard: 1, db: "mysql" },
  });
  assert.equal((await merge(workspace)).reasons, "Shard 2/2 is missing.");
});

test("when Bun does not support --shard, the action warns and checks the gates as usual", async () => {
  const result = await runAction(fixture("cases/shard-coverage"), {
    bun: "1.2.23",
    inputs: { args: "--shard=1/2", "coverage-threshold": 1 },
  });
  assert.match(result.warnings[0].message, /ignores `--shard`/);
  assert.deepEqual([result.outputs.tests, result.report.gates[0].status], ["2", "met"]);
});

test("a merge with no checkout checks the coverage of the changed lines that the shards recorded", async () => {
  const createCallingTest = (name) => tests('import * as lib from "./lib";', `test("t", () => { lib.${name}(); });`);
  const pr = pullRequest({
    start: { "lib.ts": functions(1) },
    onFeature: {
      "lib.ts": functions(4),
      "new.ts": functions(1),
      "a.test.ts": createCallingTest("f1"),
      "b.test.ts": createCallingTest("f2"),
    },
  });
  const workspace = temporaryFolder();
  for (const index of [1, 2]) await runShard(workspace, index, 2, checkout(pr.remote, pr.merge), { event: pr.event });
  const merged = await merge(workspace, { "patch-threshold": 90 }, { event: pr.event });
  const unsharded = await runAction(checkout(pr.remote, pr.merge), {
    event: pr.event,
    inputs: { "patch-threshold": 90 },
  });
  assert.deepEqual(
    [merged.code, merged.report.patch, merged.warnings],
    [1, unsharded.report.patch, unsharded.warnings],
  );
  assert.equal(merged.outputs["patch-coverage"], "66.66");
});

test("a later call of a reusable workflow replaces an earlier failure only if it is certainly a re-run", async () => {
  const workspace = temporaryFolder();
  const runCalledWorkflow = (name, passes, attempt) =>
    runJob(workspace, name, project({ "a.test.ts": tests(`test("t", () => { expect(${passes}).toBe(true); });`) }), {
      calledWorkflow: "acme/shop/.github/workflows/called.yml@refs/heads/main",
      env: { GITHUB_RUN_ATTEMPT: attempt },
    });
  await runCalledWorkflow("a-1", false, "1");
  await runCalledWorkflow("b-2", true, "2");
  const ambiguous = await merge(workspace);
  assert.deepEqual([ambiguous.code, ambiguous.outputs.failed], [1, "1"]);
  assert.match(
    ambiguous.warnings[0].message,
    /`reports\/a.*may be from a re-run or from a different job.*a different `name`/,
  );

  renameSync(join(workspace, "reports/b-2"), join(workspace, "reports/a-2"));
  const replaced = await merge(workspace);
  assert.deepEqual([replaced.code, replaced.outputs.tests, replaced.warnings], [0, "1", []]);
});

test("the tests of a missing shard are not reported as removed", async () => {
  const workspace = await copyPlainShardReports();
  const baseline = (await merge(workspace)).outputs["report-dir"];
  rmSync(join(workspace, "reports/s2"), { recursive: true });
  const { code, report } = await merge(workspace, { baseline });
  assert.deepEqual([code, report.baseline.removed], [1, []]);
});
