// These tests check runs that cover only some of the tests: shards, `--changed`, and commands that stop early.

import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { fixture, functions, PASSING, project, temporaryFolder, tests, write } from "../../support/project.ts";
import { commit, repository } from "../../support/repository.ts";
import { runAction, runCommand } from "../../support/runner.ts";

const FAILING = tests('test("bad", () => { throw 1; });');
const getReportDir = ({ outputs }) => outputs["report-dir"];
const merge = (jobs, inputs) =>
  runAction(temporaryFolder(), { bun: null, inputs: { merge: jobs.map(getReportDir).join("\n"), ...inputs } });
const createCallingTest = (name) => tests(`import { f0 } from "./${name}";`, 'test("t", () => { f0(); });');

/** Runs each shard in its own checkout. Each letter names a test file, so "ab" has a.test.ts and b.test.ts. */
const runShards = (bun, ...checkouts) =>
  Promise.all(
    checkouts.map((names, index) =>
      runAction(project(Object.fromEntries([...names].map((name) => [`${name}.test.ts`, PASSING]))), {
        bun,
        inputs: { args: `--shard=${index + 1}/${checkouts.length}` },
      }),
    ),
  );

for (const bun of buns(["1.3.14"], ">=1.3")) {
  test(`Bun ${bun}: a shard may be empty, but two shards must not run the same test file`, async () => {
    const shared = await merge(await runShards(bun, "bc", "ab"));
    assert.match(
      shared.reasons,
      /^1 test file ran in more than one shard.*`b.test.ts` \(1\/2 and 2\/2\)\. Other files may therefore not have run at all\.$/,
    );
    assert.deepEqual([shared.code, shared.report.coverage], [1, null]);
    assert.equal((await merge(await runShards(bun, "a", "a", "a"))).code, 0);
  });
}

for (const bun of buns(["1.4.5"], ">=1.3")) {
  test(`Bun ${bun}: with --changed, the job summary and a missed gate say how many files ran, and selecting none is a warning`, async () => {
    const folder = repository({
      "a.ts": functions(1),
      "b.ts": functions(1),
      "a.test.ts": createCallingTest("a"),
      "b.test.ts": createCallingTest("b"),
    });
    const run = (inputs) => runAction(folder, { bun, inputs: { args: "--changed=HEAD~1", ...inputs } });
    commit(folder, { "a.ts": `${functions(1)}// More.\n` });
    const partial = await run({ "coverage-threshold": 90, "coverage-include": "*.ts" });
    assert.match(partial.reasons, /below the required 90%. `--changed` selected 1 of 2 test files\.$/);
    assert.match(partial.summary, /1 passed · `--changed` selected 1 of 2 test files/);
    assert.deepEqual([partial.report.gaps, partial.warnings], [["changed"], []]);

    const compared = await run({ args: "", baseline: getReportDir(partial), "max-coverage-drop": 100 });
    assert.match(compared.reasons, /no baseline with the coverage of a complete run/);
    assert.deepEqual((await run({ baseline: getReportDir(compared) })).report.baseline.removed, []);

    commit(folder, { "notes.txt": "Words" });
    const noneSelected = await run();
    assert.deepEqual([noneSelected.code, noneSelected.warnings.length], [0, 1]);
    assert.match(
      noneSelected.warnings[0].message,
      /^`--changed` selected no test file\. .*a deleted module, or for a change to a workspace package/,
    );
    const shards = [
      await run({ args: "--changed=HEAD~1 --shard=1/2" }),
      await run({ args: "--changed=HEAD~1 --shard=2/2" }),
    ];
    const merged = await merge(shards);
    assert.deepEqual([merged.code, merged.report.gaps, merged.warnings.length], [0, ["changed"], 1]);
  });
}

test("shards that read different timings and therefore skip a failing file fail the merge", async () => {
  const createTimings = (slowFile) =>
    JSON.stringify({ version: 1, files: { "a.test.ts": 1, "b.test.ts": 1, "c.test.ts": 1, [slowFile]: 1000 } });
  const folder = project({
    "a.test.ts": PASSING,
    "b.test.ts": FAILING,
    "c.test.ts": PASSING,
    "1.json": createTimings("a.test.ts"),
    "2.json": createTimings("c.test.ts"),
  });
  const shards = await Promise.all(
    [1, 2].map((n) => runAction(folder, { inputs: { args: `--shard=${n}/2 --timings=${n}.json` } })),
  );
  const merged = await merge(shards);
  assert.deepEqual(
    [...shards, merged].map(({ code }) => code),
    [0, 0, 1],
  );
  assert.match(
    merged.errors[0].message,
    /^The shards do not add up: they ran 2 of 3 test files\. .*same `--timings` file/,
  );
  const inOneCommand = await runCommand(folder, "for n in 1 2; do bun test --shard=$n/2 --timings=$n.json; done");
  assert.equal(inOneCommand.reasons, merged.reasons);
});

test("a run counts as complete when Bun ignores --changed", async () => {
  const result = await runAction(repository({ "a.test.ts": PASSING }), {
    bun: "1.2.23",
    inputs: { args: "--changed" },
  });
  assert.deepEqual([result.outputs.passed, result.report.gaps, result.warnings], ["1", [], []]);
});

test("a shard that bypassed the shim is still recognised as a shard from the command's output", async () => {
  const files = {
    "a.test.ts": PASSING,
    "b.test.ts": FAILING,
    "run.ts": 'Bun.spawnSync([process.execPath, "test", "--shard=1/2"], { stdout: "inherit", stderr: "inherit" });',
  };
  assert.equal((await merge([await runCommand(files, "bun run.ts")])).reasons, "Shard 2/2 is missing.");
});

test("the threshold in bunfig.toml applies to the merged coverage of shards that a command ran", async () => {
  const runCommandShards = (moreFiles) =>
    Promise.all(
      [1, 2].map((n) =>
        runCommand(fixture("field/two-halves", moreFiles), "bun run test", { inputs: { args: `--shard=${n}/2` } }),
      ),
    );
  assert.equal((await merge(await runCommandShards())).code, 0);
  assert.match(
    (await merge(await runCommandShards({ "b.test.ts": PASSING }))).reasons,
    /^1 file is below the `coverageThreshold`/,
  );
});

test("a job that failed fails the merge, even if the merged results alone would pass", async () => {
  const folder = write(fixture("field/two-halves"), { "p/empty/notes.txt": "" });
  const complete = await runAction(folder);
  for (const [inputs, expectedReason] of [
    [{ args: "a.test" }, /report.json`: 1 file is below the `coverageThreshold`/],
    [{ "working-directory": "p/*" }, /report.json`: No test file was found\.$/],
  ]) {
    const merged = await merge([await runAction(folder, { inputs }), complete]);
    assert.match(merged.reasons, expectedReason);
    assert.equal(merged.code, 1);
  }
});

test("a failed command can be a baseline only if it consists of a single `bun test`", async () => {
  const folder = fixture("field/touched-source", {
    "c.test.ts": FAILING,
    "package.json": '{ "scripts": { "test": "bun test" } }',
  });
  const partialCommands = [
    "bun test a.test\nfalse\nbun test",
    "bun test c.test\nbun test",
    "bun test && bun test ./e2e.ts",
  ];
  const jobs = await Promise.all([...partialCommands, "bun run test"].map((command) => runCommand(folder, command)));
  assert.deepEqual(
    jobs.map(({ report }) => report.gaps),
    [["command"], ["command"], ["command"], []],
  );
  const getBaselineLines = async (job) =>
    (await runAction(folder, { inputs: { baseline: getReportDir(job) } })).report.baseline.lines;
  assert.deepEqual([await getBaselineLines(jobs[1]), await getBaselineLines(jobs[3])], [null, { hit: 8, total: 20 }]);
});

test("a file that a test runs in a nested `bun test` does not count as a file of that test's shard", async () => {
  const nestedRunTest = tests(
    'test("t", () => { Bun.spawnSync([process.execPath, "test", "./c.test.ts"], { stderr: "inherit" }); });',
  );
  const folder = project({ "a.test.ts": nestedRunTest, "b.test.ts": nestedRunTest, "c.test.ts": PASSING });
  const shards = await Promise.all([1, 2].map((n) => runAction(folder, { inputs: { args: `--shard=${n}/2` } })));
  const merged = await merge(shards);
  assert.deepEqual([merged.code, merged.outputs.passed], [0, "3"]);
});

test("shards of two different suites cannot be merged, but shards with a name filter can", async () => {
  const names = ["unit/a", "unit/b", "other/c", "other/d"];
  const folder = project(
    Object.fromEntries(names.map((name) => [`${name}.test.ts`, tests(`test("${name}", () => {});`)])),
  );
  const runAndMerge = async (...argsByJob) =>
    merge(await Promise.all(argsByJob.map((args) => runAction(folder, { inputs: { args } }))));
  assert.match(
    (await runAndMerge("unit --shard=1/2", "other --shard=2/2")).reasons,
    /do not belong to the same test suite/,
  );
  const filtered = await runAndMerge(...[1, 2].map((n) => `-t unit/a --pass-with-no-tests --shard=${n}/2`));
  assert.deepEqual([filtered.code, filtered.outputs.tests], [0, "1"]);
});
