import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { functions, temporaryFolder, tests, write } from "../../support/project.ts";
import {
  changedProject,
  checkout,
  checkoutWithoutRemote,
  commit,
  git,
  listFilesAsApi,
  pullRequest,
  repository,
} from "../../support/repository.ts";
import { listLocations, runAction, runCli } from "../../support/runner.ts";
import { startApi } from "../../support/servers/api.ts";

const createTestThatCalls = (...names) =>
  tests('import * as lib from "./lib";', `test("t", () => { ${names.map((name) => `lib.${name}();`).join(" ")} });`);
const START = { "lib.ts": functions(4), "a.test.ts": createTestThatCalls("f0", "f1", "f2", "f3") };
/** This change adds f4 on lines 13 to 15, which is tested, and f5 on lines 16 to 18, which is not. */
const FEATURE = { "lib.ts": functions(6), "a.test.ts": createTestThatCalls("f0", "f1", "f2", "f3", "f4") };
const CHANGE_ON_MAIN = { "lib.ts": `// One.\n// Two.\nexport const added = 1;\n${functions(4)}` };
const GATE = { "patch-threshold": 80 };

function assertHalfTested(result) {
  assert.equal(result.outputs["patch-coverage"], "50.00", result.log);
  assert.equal(result.reasons, "Coverage of the changed lines is 50.00%, below the required 80%.");
  assert.deepEqual(
    result.warnings.map(({ file, line, endLine }) => `${file}:${line}-${endLine}`),
    ["lib.ts:16-17"],
  );
}

const prWithMovedBase = pullRequest({ start: START, onFeature: FEATURE, onMain: CHANGE_ON_MAIN });

for (const [description, sha, full] of [
  ["the merge commit at depth 1", prWithMovedBase.merge, false],
  ["the head commit in a full clone", prWithMovedBase.head, true],
]) {
  test(`patch coverage is correct after the base branch has moved, when the checkout is ${description}`, async () => {
    const folder = checkout(prWithMovedBase.remote, sha, { full });
    const refs = git(folder, "for-each-ref");
    const result = await runAction(folder, { event: prWithMovedBase.event, inputs: GATE });
    assertHalfTested(result);
    assert.ok(result.summary.includes(`/blob/${sha}/lib.ts#${sha === prWithMovedBase.merge ? "L19-L20" : "L16-L17"}`));
    assert.deepEqual([git(folder, "status", "--porcelain"), git(folder, "for-each-ref")], ["", refs]);
    if (full) assert.equal(git(folder, "rev-parse", "--is-shallow-repository"), "false");
  });
}

test("without a gate the summary still lists the untested lines, and nothing is annotated", async () => {
  const result = await runAction(checkout(prWithMovedBase.remote, prWithMovedBase.merge), {
    event: prWithMovedBase.event,
  });
  assert.deepEqual([result.code, result.warnings], [0, []]);
  assert.match(result.summary, /50\.00% of the changed lines are tested \(2 of 4\)/);
});

test("a failure's annotation uses the line in the head commit, and its link uses the line in the tested commit", async () => {
  const broken = { "lib.ts": functions(4).replace("return 3;", 'throw new Error("no");') };
  const pr = pullRequest({ start: START, onFeature: broken, onMain: CHANGE_ON_MAIN });
  const result = await runAction(checkout(pr.remote, pr.merge), { event: pr.event, inputs: { coverage: false } });
  assert.deepEqual(listLocations(result.errors), ["lib.ts:11 t"]);
  assert.ok(result.summary.includes(`/blob/${pr.merge}/lib.ts#L14`));
});

test("changed lines are found despite renames, deletions, unusual file names and the user's diff settings", async () => {
  const unusualName = 'my "größe" b/x.ts';
  const createTestThatImports = (...paths) =>
    tests(...paths.map((path) => `import ${JSON.stringify(`./${path}`)};`), 'test("t", () => {});');
  const pr = pullRequest({
    start: {
      "old.ts": functions(9),
      "gone.ts": "export const gone = true;\n",
      [unusualName]: "export const a = 1;",
      "a.test.ts": "",
      ".gitattributes": "*.ts -diff\n",
    },
    onFeature(remote) {
      for (const name of ["old.ts", "gone.ts"]) rmSync(join(remote, name));
      return {
        "new name.ts": functions(10),
        [unusualName]: "export const a = 1;\n/*\n++ b/fake.ts\n*/\nexport const b = 2;\n",
        "a.test.ts": createTestThatImports("new name", unusualName),
      };
    },
  });
  const folder = checkout(pr.remote, pr.merge);
  const settings = {
    "diff.noprefix": true,
    "diff.mnemonicPrefix": true,
    "diff.renames": false,
    "diff.context": 9,
    "diff.interHunkContext": 9,
    "diff.external": "false",
    "color.ui": "always",
    "core.quotePath": true,
  };
  for (const [key, value] of Object.entries(settings)) git(folder, "config", key, String(value));
  const { report } = await runAction(folder, { event: pr.event, env: { GIT_DIFF_OPTS: "-u5" } });
  assert.deepEqual(
    report.patch.files.map(({ path, lines, uncovered }) => [path, lines.total, uncovered]),
    [
      // The first line of this file only gained a line ending, so it does not count as changed.
      [unusualName, 1, []],
      ["new name.ts", 2, [[28, 29]]],
    ],
  );
});

test("a change with no coverable lines passes the patch gate", async () => {
  const pr = pullRequest({
    start: START,
    onFeature: { "README.md": "Hello", "lib.ts": `// A comment.\n${functions(4)}`, "types.ts": "export type A = 1;" },
  });
  const result = await runAction(checkout(pr.remote, pr.merge), {
    event: pr.event,
    inputs: { "patch-threshold": 100 },
  });
  assert.deepEqual([result.code, result.outputs["patch-coverage"], result.report.patch.files], [0, "", []]);
});

test("a changed file that no test loads is always listed, and counts when `coverage-include` matches it", async () => {
  const pr = pullRequest({ start: START, onFeature: { "new.ts": functions(1) } });
  const run = (inputs) => runAction(checkout(pr.remote, pr.merge), { event: pr.event, inputs: { ...GATE, ...inputs } });
  const [listed, counted] = [await run({}), await run({ "coverage-include": "*.ts" })];
  assert.deepEqual([listed.code, counted.code, counted.outputs["patch-coverage"]], [0, 1, "0.00"]);
  assert.deepEqual(listLocations(listed.warnings), ["new.ts:1 Changed file without a test"]);
  for (const { summary } of [listed, counted]) assert.match(summary, /new\.ts.*no test loads this file/);
});

test("in a terminal, uncommitted and untracked changes count as changed lines", async () => {
  const folder = repository(START);
  git(folder, "checkout", "-qb", "work");
  write(folder, { ...FEATURE, "fresh.ts": functions(1) });
  const { code, log } = await runCli(folder, ["--base", "main", "--patch-threshold", "80"]);
  assert.equal(code, 1);
  assert.match(log, /lib\.ts {2}16–17\n {3}fresh\.ts {2}1–2 \(no test loads it\)[\s\S]*changed lines is 50\.00%/);
});

const prWithSameBase = pullRequest({ start: START, onFeature: FEATURE });

test("on a push, the changed lines come from GitHub's API if git cannot fetch the base", async (t) => {
  const { remote, base, merge } = prWithSameBase;
  const api = await startApi(t, { comparisons: { [`${base}...${merge}`]: listFilesAsApi(remote, base, merge) } });
  assertHalfTested(
    await runAction(checkoutWithoutRemote(prWithSameBase), {
      event: { name: "push", sha: merge, payload: { before: base } },
      env: api.env,
      inputs: GATE,
    }),
  );
});

test("unknown changed lines fail the patch gate with advice, and only cause a note if there is no gate", async (t) => {
  const files = [
    { filename: "docs/a.png", status: "added", changes: 0 },
    { filename: "lib.ts", status: "modified", changes: 5000 },
  ];
  const { env } = await startApi(t, { head: prWithSameBase.head, files });
  const folder = checkoutWithoutRemote(prWithSameBase);
  const gated = await runAction(folder, { event: prWithSameBase.event, env, inputs: GATE });
  assert.match(gated.reasons, /no patch.*\(`lib.ts`\)/);
  assert.match(gated.errors[0].message, /fetch-depth: 0/);
  const ungated = await runAction(folder, { event: prWithSameBase.event, env });
  assert.deepEqual([ungated.code, ungated.warnings, ungated.outputs["patch-coverage"]], [0, [], ""]);
  assert.match(ungated.summary, /Changed lines were not measured/);
});

test("annotations use the lines of the head commit even if git cannot fetch that commit", async (t) => {
  const pr = pullRequest({
    start: START,
    onFeature: { "lib.ts": functions(4).replace("return 3;", 'throw new Error("no");') },
    onMain: CHANGE_ON_MAIN,
  });
  const api = await startApi(t, {
    head: pr.head,
    comparisons: { [`${pr.head}...${pr.merge}`]: listFilesAsApi(pr.remote, pr.head, pr.merge) },
  });
  assert.deepEqual(
    listLocations((await runAction(checkoutWithoutRemote(pr), { event: pr.event, env: api.env })).errors),
    ["lib.ts:11 t"],
  );
});

test("the patch gate fails if there is no base to compare with", async () => {
  assert.match(
    (await runAction(repository(START), { inputs: GATE })).errors[0].message,
    /no base to compare with.*Set `base`/,
  );
});

test("on pull_request_target, a checkout of the base commit cannot pass the patch gate", async (t) => {
  const api = await startApi(t, {
    head: prWithSameBase.head,
    files: listFilesAsApi(prWithSameBase.remote, prWithSameBase.base, prWithSameBase.head),
  });
  const event = { ...prWithSameBase.event, name: "pull_request_target", sha: prWithSameBase.base };
  assert.match(
    (await runAction(checkout(prWithSameBase.remote, prWithSameBase.base), { event, env: api.env, inputs: GATE }))
      .reasons,
    /cannot be checked/,
  );
  assertHalfTested(await runAction(checkout(prWithSameBase.remote, prWithSameBase.head), { event, inputs: GATE }));
});

const REPOSITORY = { default_branch: "main" };
const FILES_ON_RELEASE = { "other.ts": functions(3), "b.test.ts": tests('import "./other";', 'test("t", () => {});') };

test("the patch gate does not apply to an event with no change of its own, in a run or in a merge", async () => {
  const { remote, head: sha, fork } = prWithMovedBase;
  const event = { name: "push", sha, ref: "refs/tags/v1", payload: { before: fork, repository: REPOSITORY } };
  const result = await runAction(checkout(remote, sha), { event, inputs: GATE });
  const merged = await runAction(temporaryFolder(), {
    event,
    inputs: { ...GATE, merge: result.outputs["report-dir"] },
  });
  for (const { code, report, summary } of [result, merged]) {
    assert.deepEqual([code, report.gates[0].status], [0, "not-applicable"]);
    assert.match(summary, /not applicable: .* has no change of its own/);
  }
});

test("pull_request_target uses the pull request's own base, and the check run goes on what was tested", async (t) => {
  const remote = repository(START);
  const tip = git(remote, "rev-parse", "HEAD");
  git(remote, "checkout", "-qb", "release");
  const base = commit(remote, FILES_ON_RELEASE);
  git(remote, "checkout", "-qb", "feature");
  const head = commit(remote, FEATURE);
  git(remote, "checkout", "-qb", "merge", base);
  git(remote, "merge", "--no-ff", "--no-edit", "feature");
  const payload = { pull_request: { number: 7, base: { sha: base }, head: { sha: head } } };
  const api = await startApi(t, { head });
  const run = (sha) =>
    runAction(checkout(remote, sha), {
      event: { name: "pull_request_target", sha: tip, payload },
      env: { ...api.env, GITHUB_RUN_ID: String(api.checks.length) },
      inputs: { ...GATE, "check-name": "Tests" },
    });
  for (const sha of [head, git(remote, "rev-parse", "merge")])
    assert.equal((await run(sha)).outputs["patch-coverage"], "50.00");
  assert.match((await run(tip)).summary, /not the pull request[\s\S]*on the `pull_request` event/);
  assert.deepEqual(
    api.checks.map(({ head_sha }) => head_sha),
    [head, head, tip],
  );
  const ungated = await runAction(checkout(remote, tip), { event: { name: "pull_request_target", sha: tip, payload } });
  assert.match(ungated.warnings[0].message, /^The pull request was not tested: the checkout is the default branch/);
});

test("changed lines are found in a checkout that belongs to another user", async () => {
  const folder = checkout(prWithMovedBase.remote, prWithMovedBase.merge, { full: true });
  assertHalfTested(
    await runAction(folder, {
      event: prWithMovedBase.event,
      env: { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1" },
      inputs: GATE,
    }),
  );
});

test("the job summary of a run or a merge mentions a failed patch gate once, and shows untested lines above the totals", async () => {
  const result = await runAction(checkout(prWithMovedBase.remote, prWithMovedBase.merge), {
    event: prWithMovedBase.event,
    inputs: GATE,
  });
  const shard = await runAction(checkout(prWithMovedBase.remote, prWithMovedBase.merge), {
    event: prWithMovedBase.event,
    inputs: { args: "--shard=1/1" },
  });
  const merged = await runAction(temporaryFolder(), {
    event: prWithMovedBase.event,
    inputs: { ...GATE, merge: shard.outputs["report-dir"] },
  });
  for (const { summary } of [result, merged]) {
    assert.equal(summary.match(/50\.00%/g).length, 1);
    assert.match(
      summary,
      /```ts\n19 \| export function f5\(\) \{\n20 \| {3}return 5;\n```\n\n<details><summary>Coverage: /,
    );
  }
});

test("a change of white space alone has no changed lines, in the action and in a terminal", async () => {
  const folder = changedProject("whitespace-only-patch");
  for (const engine of ["bun", "exact"]) {
    const inputs = { ...GATE, base: "HEAD~1", "coverage-engine": engine };
    const { code, report, warnings } = await runAction(folder, { inputs });
    assert.deepEqual([code, report.gates[0].actual, warnings], [0, "no coverable lines", []]);
  }
  assert.equal((await runCli(folder, ["--base", "main", "--patch-threshold", "80"])).code, 0);
});

test("a real change is found among changes of white space and line endings, through git and through the API", async (t) => {
  const reformat = (text) => text.replaceAll("  ", "\t").replaceAll("\n", "\r\n");
  const pr = pullRequest({
    start: { "lib.ts": functions(4), "unloaded.ts": functions(2), "a.test.ts": createTestThatCalls("f0") },
    onFeature: {
      "lib.ts": reformat(functions(4).replace("return 2;", "return -2;")),
      "unloaded.ts": reformat(functions(2)),
    },
  });
  const { env } = await startApi(t, { head: pr.head, files: listFilesAsApi(pr.remote, pr.base, pr.head) });
  for (const folder of [checkout(pr.remote, pr.merge), checkoutWithoutRemote(pr)]) {
    const { code, report, warnings } = await runAction(folder, { event: pr.event, env, inputs: GATE });
    assert.deepEqual(
      [code, report.changes.files.map(({ path, lines }) => `${path} ${lines}`), listLocations(warnings)],
      [1, ["lib.ts 8,8"], ["lib.ts:8 Changed code without a test"]],
    );
  }
});
