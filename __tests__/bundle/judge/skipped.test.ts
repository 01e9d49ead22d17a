import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { fixture, project, temporaryFolder, tests } from "../../support/project.ts";
import { runAction, runCommand } from "../../support/runner.ts";

test("a run in which every test is skipped gets a warning, and fails if max-skipped is set", async () => {
  const run = (options) => runAction(fixture("field/all-skipped"), options);
  const withoutGate = await run();
  assert.deepEqual([withoutGate.code, withoutGate.warnings.length], [0, 1]);
  assert.match(withoutGate.warnings[0].message, /^Every test was skipped\. .*`max-skipped`/);

  const withGate = await run({ inputs: { "max-skipped": 0, coverage: false } });
  assert.deepEqual([withGate.code, withGate.warnings], [1, []]);
  assert.match(
    withGate.errors[0].message,
    /^2 tests were skipped, and `max-skipped` allows none: `\S+\.test\.ts` \(2\)\.$/,
  );

  assert.equal((await run({ inputs: { "max-skipped": 0 }, env: { DATABASE_URL: "db" } })).code, 0);
});

const MIXED = tests(
  'test("unit one", () => {}); test("e2e one", () => {}); test.todo("unit later"); test.todo("e2e later");',
  'test.skip("e2e skipped", () => {});',
  'describe.skip("db", () => { test("e2e query", () => {}); test("unit a > b", () => {}); });',
);

for (const bun of buns(["1.2.8", "1.2.23", "1.5.0"])) {
  test(`todo tests and tests that a name filter left out do not count as skipped, on Bun ${bun}`, async () => {
    const countSkipped = async (args) => {
      const result = await runAction(project({ "a.test.ts": MIXED }), { bun, inputs: { args, "max-skipped": 0 } });
      const listed = result.tests.filter(({ status }) => status === "skipped");
      // Only Bun 1.2.23 prints more skipped tests than its summary counts.
      if (bun !== "1.2.23") assert.equal(listed.length, result.counts.skipped);
      return [result.code, result.report.gates[0].actual, listed.filter(({ filtered }) => !filtered).length];
    };
    assert.deepEqual(await countSkipped(""), [1, "3", 3]);
    assert.deepEqual(await countSkipped("-t 'unit one'"), [0, "0", 0]);
    assert.deepEqual(await countSkipped("-t 'unit one|db unit a > b$'"), [1, "1", 1]);
  });
}

test("skipped tests are added up over every `bun test` of a command, including one that bypassed the shim", async () => {
  const files = { "a.test.ts": MIXED, "run.ts": 'Bun.spawnSync([process.execPath, "test"], { stdio: [0, 1, 2] });' };
  const inputs = { "max-skipped": 3 };
  const { reasons } = await runCommand(files, "bun test -t 'unit one|skipped'\nbun run.ts", { inputs });
  assert.equal(reasons, "4 tests were skipped, and `max-skipped` allows 3: `a.test.ts` (4).");
});

test("a merge adds up skipped tests over the shards of each matrix combination, but not across combinations", async () => {
  const workspace = temporaryFolder();
  const file = tests('test("runs", () => {});', 'test.skipIf(process.env.DB === "none")("queries", () => {});');
  const jobs = ["pg", "none"].flatMap((db) =>
    [1, 2].map((shard) =>
      runAction(project({ "a.test.ts": file, "b.test.ts": `${file}test.skip("always", () => {});` }), {
        matrix: { shard, db },
        env: { DB: db },
        inputs: {
          args: `--shard=${shard}/2`,
          "max-skipped": 2,
          "report-dir": join(workspace, `reports/${db}-${shard}`),
        },
      }),
    ),
  );
  for (const { code } of await Promise.all(jobs)) assert.equal(code, 0);
  const merge = (inputs) => runAction(workspace, { bun: null, inputs: { merge: "reports/*", ...inputs } });
  assert.equal(
    (await merge()).reasons,
    "3 tests were skipped on `db: none`, and `max-skipped` allows 2: `b.test.ts` (2) and `a.test.ts` (1).",
  );
  const relaxed = await merge({ "max-skipped": 3 });
  assert.deepEqual([relaxed.code, relaxed.outputs.skipped], [0, "4"]);
});
