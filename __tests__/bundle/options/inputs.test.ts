import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fixture, listProjectFiles, PASSING, project, temporaryFolder, tests, write } from "../../support/project.ts";
import { checkout, git, repository } from "../../support/repository.ts";
import { ACTION, listLocations, runAction, SHA } from "../../support/runner.ts";

test("all input errors are reported together before anything runs, and the outputs are still set", async () => {
  const inputs = {
    coverage: "maybe",
    "coverage-threshold": "101",
    args: "-t 'open",
    "bun-version": "newest",
    "working-directory": "nowhere",
    "max-coverage-drop": "1",
    base: "--upload-pack=x",
  };
  const result = await runAction(project({ "a.test.ts": PASSING }), { inputs });
  assert.deepEqual([result.code, result.outputs["exit-code"], result.groups], [1, "", []]);
  for (const name of Object.keys(inputs))
    assert.ok(
      result.errors.some(({ message }) => message.startsWith(`\`${name}\``)),
      name,
    );
  assert.deepEqual(Object.keys(result.outputs).sort(), Object.keys(ACTION.outputs).sort());
});

test("inputs that contradict each other, and arguments that cannot work, are input errors", async () => {
  const result = await runAction(project({}), {
    inputs: { coverage: false, "patch-threshold": 50, args: "--watch --shard=0/2 --reporter tap" },
  });
  assert.equal(result.errors.length, 4);
  assert.match(result.reasons, /--watch[\s\S]*--shard[\s\S]*--reporter[\s\S]*patch-threshold/);
});

test("an empty input uses its default value", async () => {
  const result = await runAction(fixture("demo"), {
    inputs: Object.fromEntries(Object.keys(ACTION.inputs).map((name) => [name, " "])),
  });
  assert.deepEqual([result.code, result.headline], [0, "## ✅ Bun tests: 7 tests passed"]);
});

test("`args` is split as in a shell, can have several lines, and is never expanded", async () => {
  const folder = project({
    "a.test.ts": tests('test("costs $HOME; ls", () => {});', 'test("other", () => { throw 1; });'),
  });
  const result = await runAction(folder, {
    inputs: { args: "# one test's name\r\n--timeout 900 \\\r\n  -t 'costs .HOME; ls'\r\n" },
  });
  assert.deepEqual([result.code, result.outputs.tests], [0, "1"]);
});

test("tests see the same environment as in a `run` step", async () => {
  const folder = project({
    "a.test.ts": tests(
      'test("env", () => {',
      '  expect(Object.keys(process.env).filter((name) => /^INPUT_|^ACTIONS_/.test(name))).toEqual(["INPUT_MINE"]);',
      '  expect(process.env.GITHUB_ACTIONS).toBe("true");',
      '  expect(Bun.which("bunx")).toBeString();',
      "});",
    ),
  });
  const result = await runAction(folder, { env: { INPUT_MINE: "from env:" } });
  assert.equal(result.code, 0, result.log);
});

test("the reports that `args` asks for are written, and old report files are never read", async () => {
  const staleFiles = { "out/lcov.info": "SF:stale.ts\nDA:1,1\nend_of_record\n", "report/lcov.info": "stale" };
  const folder = fixture("demo", staleFiles);
  const args =
    "--coverage --coverage-reporter lcov --coverage-dir out --reporter=junit --reporter-outfile=out/x/own.xml";
  const result = await runAction(folder, { inputs: { args, "report-dir": "report" } });
  assert.equal(result.outputs["report-dir"], join(folder, "report"));
  assert.match(readFileSync(join(folder, "out/x/own.xml"), "utf8"), /<testsuites name="bun test"/);
  for (const path of Object.keys(staleFiles))
    assert.match(readFileSync(join(folder, path), "utf8"), /^TN:\nSF:src\/cart.ts/);

  write(folder, { "test/exit.test.ts": "process.exit(0);" });
  const second = await runAction(folder, { inputs: { args, "report-dir": "report" } });
  assert.deepEqual([second.code, second.outputs["line-coverage"]], [1, ""]);
  assert.deepEqual(listProjectFiles(join(folder, "report")), ["junit.xml", "report.json", "summary.md"]);
});

test("`--config` in `args` replaces bunfig.toml", async () => {
  const folder = fixture("cases/broken-preload", { "ci.toml": "[test]\ncoverage = false\n" });
  assert.equal((await runAction(folder, { inputs: { args: "--config ci.toml" } })).code, 0);
  assert.match(
    (await runAction(folder, { inputs: { args: "--config=none.toml" } })).reasons,
    /`none.toml`, which is not a file/,
  );
});

test("coverage, annotations and the job summary can be turned off", async () => {
  const result = await runAction(fixture("cases/mixed"), {
    inputs: { coverage: "False", annotations: "false", summary: "false", name: "Unit" },
  });
  assert.deepEqual([result.code, result.summary, result.errors, result.outputs["line-coverage"]], [1, "", [], ""]);
  assert.match(result.file("summary.md"), /^## ❌ Unit: 4 tests failed/);
  assert.equal(existsSync(join(result.outputs["report-dir"], "lcov.info")), false);
});

test("paths are relative to the repository, even if the working directory is written with backslashes", async () => {
  const files = {
    "apps/my (web)/a.test.ts": tests('import { f } from "../lib";', 'test("t", () => { f(); });'),
    "apps/lib.ts": "export function f() {\n  throw new Error('x');\n}",
  };
  const result = await runAction(project(files), { inputs: { "working-directory": ".\\apps\\my (web)\\" } });
  assert.deepEqual(listLocations(result.errors), ["apps/lib.ts:2 t"]);
  assert.match(result.file("lcov.info"), /^SF:apps\/lib.ts$/m);
  assert.ok(result.summary.includes(`/blob/${SHA}/apps/my%20%28web%29/a.test.ts`));

  const remote = repository(files);
  const workspace = write(temporaryFolder(), { "code/.keep": "" });
  checkout(remote, git(remote, "rev-parse", "HEAD"), { folder: join(workspace, "code") });
  const nested = await runAction(workspace, { inputs: { "working-directory": "code/apps/my (web)" } });
  assert.deepEqual(listLocations(nested.errors), ["apps/lib.ts:2 t"]);
});
