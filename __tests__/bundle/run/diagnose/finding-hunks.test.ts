// These tests check that the diagnosis finds the right hunks, wherever the tests run, and shows them.
import assert from "node:assert/strict";
import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buns } from "../../../support/buns.ts";
import { changedRepository, createModule, diagnoseLastCommit, getFindings, SHOP } from "../../../support/changes.ts";
import { assertValidMarkdown, textOutsideCode } from "../../../support/markup.ts";
import { listProjectFiles, project, temporaryFolder, tests, write } from "../../../support/project.ts";
import { checkout, commit, pullRequest, repository } from "../../../support/repository.ts";
import { listLocations, runAction, runCli, SLOW_CLOCK } from "../../../support/runner.ts";
import { startApi } from "../../../support/servers/api.ts";

const listTimes = (folder) => listProjectFiles(folder).map((path) => [path, lstatSync(join(folder, path)).ctimeMs]);

for (const bun of buns(["1.2.8", "1.5.0"])) {
  test(`Bun ${bun}: the hunk comes first, its tests are one cause, and neither the checkout nor a result changes`, async () => {
    const more = {
      "total.test.ts": tests(
        'import { price } from "./shop";',
        'test("total", () => { expect(2 * price()).toMatchInlineSnapshot(`20`); });',
        'test("unrelated", () => { expect(1).toBe(2); });',
      ),
    };
    const [folder, temp] = [changedRepository({ ...SHOP.before, ...more }, SHOP.after), temporaryFolder()];
    const timesBefore = listTimes(folder);
    const result = await diagnoseLastCommit(folder, { bun, env: { RUNNER_TEMP: temp } });
    assert.deepEqual(listTimes(folder), timesBefore);
    assert.deepEqual(
      readdirSync(temp).filter((name) => name.startsWith("bun-test-copy")),
      [],
    );
    assert.deepEqual(getFindings(result.report), {
      price: "shop.ts:12",
      total: "shop.ts:12",
      unrelated: "fails-without",
    });
    assert.match(result.headline, /3 tests failed, from 2 causes/);
    assert.match(
      result.summary,
      /^.*\n\n.*\n\n### 🔎 Undoing this change makes 2 failing tests pass\n\n\[`shop.ts:12`\].*#L12\)\n\n```diff\n@@ -9,7 \+9,7 @@\n[^`]*- {2}return 10;\n\+ {2}return 11;\n[\s\S]*`price`[\s\S]*`total`[\s\S]*### Other failures[\s\S]*It also fails without this change/,
    );
    assert.doesNotMatch(result.summary, /update-snapshots/);
    assert.deepEqual(listLocations(result.errors), [
      "shop.ts:12 Undoing this change makes 2 failing tests pass",
      "total.test.ts:4 unrelated",
    ]);
    assert.match(result.log, /has 4 hunks in 2 files[\s\S]*It passes with 1 hunk undone/);
    const getResults = ({ report, outputs }) => [
      report.verdict,
      report.counts,
      report.coverage,
      report.patch,
      outputs["exit-code"],
    ];
    assert.deepEqual(
      getResults(result),
      getResults(await diagnoseLastCommit(folder, { bun, inputs: { diagnose: false } })),
    );
  });
}

test("on a pull request, the annotation is on the head commit's lines, and the comment and the check run have the hunk", async (t) => {
  const hostile = "11 /* ``` @octocat </details> ::error::x hunter2-secret */";
  const { remote, merge, head, event } = pullRequest({
    start: SHOP.before,
    onFeature: { "shop.ts": createModule({ label: '"a"', price: hostile, stock: 1 }) },
    onMain: { "shop.ts": `// One.\n// Two.\n${SHOP.before["shop.ts"]}` },
  });
  const api = await startApi(t, { head });
  const inputs = { diagnose: true, comment: true, "check-name": "Tests", coverage: false };
  const env = { ...api.env, API_TOKEN: "hunter2-secret" };
  const result = await runAction(checkout(remote, merge), { event, env, inputs, nodeArgs: SLOW_CLOCK });
  assert.deepEqual(getFindings(result.report), { price: "shop.ts:14" });
  const [{ output, annotations }] = api.checks;
  assert.deepEqual(
    annotations.map(({ path, start_line, title }) => [path, start_line, title]),
    [["shop.ts", 12, "Undoing this change makes 1 failing test pass"]],
  );
  assert.match(annotations[0].message, /^price \(shop.test.ts:3\):[\s\S]*Received: 11[\s\S]*Run it: bun test/);
  for (const markdown of [api.comments[0].body, output.summary, result.summary]) {
    assert.match(markdown, /Undoing this change makes 1 failing test pass[\s\S]*\+ {2}return 11[\s\S]*`price`/);
    assertValidMarkdown(markdown);
    assert.doesNotMatch(textOutsideCode(markdown), /@octocat/);
  }
  assert.doesNotMatch(
    [api.comments[0].body, annotations[0].message, result.log, result.file("report.json")].join(),
    /hunter2/,
  );
});

test("on a push, the change starts at the commit before the push, or at the default branch if that commit is gone", async () => {
  const { remote, fork, head } = pullRequest({ start: SHOP.before, onFeature: SHOP.after });
  for (const before of [fork, "1".repeat(40)]) {
    const payload = { before, repository: { default_branch: "main" } };
    const event = { name: "push", sha: head, ref: "refs/heads/feature", payload };
    const result = await diagnoseLastCommit(checkout(remote, head), { event, inputs: { base: "" } });
    assert.deepEqual(getFindings(result.report), { price: "shop.ts:12" });
  }
});

const WORKSPACE = {
  ".gitignore": "node_modules\nbun.lock\ngenerated.ts",
  "package.json": '{ "name": "root", "workspaces": ["packages/*"] }',
  "packages/lib/package.json": '{ "name": "@acme/lib", "main": "shop.ts" }',
  "packages/lib/shop.ts": SHOP.before["shop.ts"],
  "packages/app/package.json": '{ "name": "app", "dependencies": { "@acme/lib": "workspace:*" } }',
  "packages/app/app.test.ts": tests(
    'import { price } from "./generated";',
    'test("price", () => { expect(price() * Number(process.env.FACTOR)).toBe(20); });',
  ),
};

for (const [bun, inputs] of [
  ["1.2.23", { "coverage-engine": "exact" }],
  ["1.3.14", {}],
  ["1.5.0", { "coverage-engine": "exact" }],
]) {
  test(`Bun ${bun}: under a command, it finds a hunk in a sibling package that a generated file imports`, async () => {
    const folder = changedRepository(WORKSPACE, { "packages/lib/shop.ts": SHOP.after["shop.ts"] });
    const command = `cd packages/app; echo 'export * from "@acme/lib";' > generated.ts; FACTOR=2 bun test`;
    const result = await diagnoseLastCommit(folder, { bun, inputs: { command, ...inputs } });
    assert.deepEqual(getFindings(result.report), { price: "packages/lib/shop.ts:12" });
  });
}

test("a merge shows one cause for the hunk that two shards found", async () => {
  const second = { "z.test.ts": SHOP.before["shop.test.ts"].replace('"price"', '"second"') };
  const [folder, workspace] = [changedRepository({ ...SHOP.before, ...second }, SHOP.after), temporaryFolder()];
  for (const shard of [1, 2]) {
    const inputs = { args: `--shard=${shard}/2`, "report-dir": join(workspace, `shard-${shard}`) };
    await diagnoseLastCommit(folder, { matrix: { shard }, inputs });
  }
  const merged = await runAction(workspace, { bun: null, env: { GITHUB_JOB: "merge" }, inputs: { merge: "shard-*" } });
  assert.deepEqual(listLocations(merged.errors), ["shop.ts:12 Undoing this change makes 2 failing tests pass"]);
  assert.match(merged.summary, /\+ {2}return 11;/);
});

test("in a terminal, it searches the uncommitted changes, and the commits since `--base` too", async () => {
  const folder = write(repository(SHOP.before), SHOP.after);
  const expected =
    /🔎 Undoing this change makes 1 failing test pass\n +shop.ts:12\n[\s\S]*\+ {2}return 11;[\s\S]*❌ price/;
  assert.match((await runCli(folder, ["--diagnose"], { nodeArgs: SLOW_CLOCK })).log, expected);
  assert.equal(readFileSync(join(folder, "shop.ts"), "utf8"), SHOP.after["shop.ts"]);
  commit(folder, {});
  write(folder, { "new.ts": "" });
  assert.match((await runCli(folder, ["--diagnose", "--base", "HEAD~1"], { nodeArgs: SLOW_CLOCK })).log, expected);
});

test("it undoes CommonJS, data that a test reads, a program that a test starts, and new, deleted and renamed files", async () => {
  const before = {
    "common.cjs": "exports.value = 1;\n",
    "data.txt": "1",
    "program.ts": "console.log(1 + '');\n",
    "gone.ts": "export const gone = 1;\n",
    "rules/a.txt": "a",
    "old.ts": createModule({ first: 1, second: 1, third: 1, moved: 1 }),
    "index.ts": 'export * from "./old";\n',
    "gone.test.ts": 'import "./gone";',
    "a.test.ts": tests(
      'import { readdirSync, readFileSync } from "node:fs";',
      'import { moved } from "./index";',
      'test("common", () => { expect(require("./common.cjs").value).toBe(1); });',
      'test("data", () => { expect(readFileSync(process.env.GITHUB_WORKSPACE + "/data.txt", "utf8")).toBe("1"); });',
      'test("program", () => { expect(String(Bun.spawnSync([process.execPath, "program.ts"]).stdout)).toBe("1\\n"); });',
      'test("rules", () => { expect(readdirSync("rules")).toHaveLength(1); });',
      'test("moved", () => { expect(moved()).toBe(1); });',
    ),
  };
  const after = {
    "common.cjs": "exports.value = 2;\n",
    "data.txt": "2",
    "program.ts": "console.log(2 + '');\n",
    "gone.ts": null,
    "rules/b.txt": "b",
    "old.ts": null,
    "new.ts": createModule({ first: 1, second: 1, third: 1, moved: 2 }),
    "index.ts": 'export * from "./new";\n',
  };
  const result = await diagnoseLastCommit(changedRepository(before, after), { bun: "1.3.14" });
  assert.deepEqual(getFindings(result.report), {
    common: "common.cjs:1",
    data: "data.txt:1",
    program: "program.ts:1",
    rules: "add rules/b.txt",
    moved: "new.ts:32",
    "gone.test.ts": "delete gone.ts",
  });
  assert.match(result.summary, /Undoing this change lets 1 test file load\n\n`gone.ts` is deleted/);
  assert.ok(listLocations(result.errors).includes("gone.test.ts:1 Undoing this change lets 1 test file load"));
});

test("a bug in two files is one cause with two hunks, without the harmless rename between them", async () => {
  const createFiles = (value, name) => ({
    "a.ts": createModule({ a: value, [name]: 0 }),
    "b.ts": `import * as lib from "./a";\n${createModule({ zero: `lib.${name}()`, b: value })}`,
  });
  const sum = tests(
    'import { a } from "./a"; import { b, zero } from "./b";',
    'test("sum", () => { expect(zero() + a() + b()).toBe(2); });',
  );
  const result = await diagnoseLastCommit(
    changedRepository({ ...createFiles(1, "old"), "a.test.ts": sum }, createFiles(5, "renamed")),
  );
  assert.deepEqual(getFindings(result.report), { sum: "a.ts:2 b.ts:13" });
  assert.deepEqual(listLocations(result.errors), ["a.ts:2 Undoing these 2 changes makes 1 failing test pass"]);
});

test("it finds the hunk for an old test whose file now imports new code, and for a test that needs an earlier test", async () => {
  const createTests = (...more) =>
    tests('import { price } from "./shop";', 'test("price", () => { expect(price()).toBe(10); });', ...more);
  const before = {
    ...SHOP.before,
    "shop.test.ts": createTests(),
    "order.test.ts": tests(
      'import { stock } from "./shop"; let seen;',
      'test("sets", () => { seen = stock(); });',
      'test("reads", () => { expect(seen).toBe(1); });',
    ),
  };
  const after = {
    "shop.ts": SHOP.after["shop.ts"] + createModule({ added: 1 }),
    "shop.test.ts": createTests(
      'import { added } from "./shop";',
      'test("added", () => { expect(added()).toBe(1); });',
    ),
  };
  const result = await diagnoseLastCommit(changedRepository(before, after));
  assert.deepEqual(getFindings(result.report), { price: "shop.ts:12", reads: "shop.ts:22" });
});

test("it finds the hunk for a test that needs an earlier file, although that test fails alone in any case", async () => {
  const before = {
    ...SHOP.before,
    "a.test.ts": tests(
      'import { price } from "./shop";',
      'test("sets", () => { globalThis.isRight = price() === 10 || undefined; });',
    ),
    "shop.test.ts": tests('test("reads", () => { expect(globalThis.isRight).toBe(true); });'),
  };
  const inputs = { args: "./a.test.ts ./shop.test.ts" };
  const { report } = await diagnoseLastCommit(changedRepository(before, SHOP.after), { inputs });
  assert.deepEqual(getFindings(report), { reads: "shop.ts:12" });
});

test("an unhandled error is not blamed on a hunk that only makes its test fail sooner", async () => {
  const createFiles = (name, work) => ({
    "a.ts": createModule({ [name]: 0 }),
    "b.ts": `import * as lib from "./a";\n${createModule({ start: `lib.${name}()` })}`,
    "c.ts": createModule({ work }),
  });
  const file = tests(
    'import { start } from "./b"; import { work } from "./c";',
    "start();",
    "work();",
    'test("t", () => Bun.sleep(1));',
  );
  const folder = changedRepository(
    { ...createFiles("old", 0), "a.test.ts": file },
    createFiles("renamed", 'Promise.reject(new Error("lost"))'),
  );
  assert.deepEqual(getFindings((await diagnoseLastCommit(folder)).report), { "a.test.ts": "c.ts:2" });
});

test("without a repository, or with a base that does not exist, the other experiments still run", async () => {
  const files = { ...SHOP.before, ...SHOP.after };
  const withoutGit = await diagnoseLastCommit(project(files), { inputs: { coverage: false } });
  const wrongBase = await diagnoseLastCommit(repository(files), { inputs: { base: "nowhere", coverage: false } });
  for (const { report } of [withoutGit, wrongBase]) assert.deepEqual(getFindings(report), { price: "fails-alone" });
  assert.match(withoutGit.summary, /had no change that it could undo/);
  assert.match(
    wrongBase.summary,
    /The diagnosis could not search the change: `nowhere` is not in this clone.*Check that/,
  );
});
