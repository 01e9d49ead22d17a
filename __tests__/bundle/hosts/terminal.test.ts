import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../../../scripts/tools.js";
import { fixture, PASSING, project, temporaryFolder } from "../../support/project.ts";
import { commit, repository } from "../../support/repository.ts";
import { ACTION, runCli } from "../../support/runner.ts";

test("the command line accepts a directory, flags and arguments for Bun", async () => {
  const { code, log } = await runCli(temporaryFolder(), [
    fixture("demo"),
    "--name=Shop",
    "--fail-on-flaky",
    "--no-coverage",
    "--",
    "-t",
    "ships free",
  ]);
  assert.equal(code, 0);
  assert.match(log, /✅ Shop: 1 test passed\n {3}1 passed · [\d.]+ m?s/);
});

test("all errors in the flags are reported together", async () => {
  const { code, log } = await runCli(project({}), [
    "--coverage-treshold",
    "80",
    "--bail",
    "--install",
    "never",
    "--base",
  ]);
  assert.deepEqual([code, log.includes("working-directory")], [1, false]);
  assert.match(
    log,
    /Did you mean `--coverage-threshold`[\s\S]*go after `--`[\s\S]*`--base` needs a value[\s\S]*`install` must be/,
  );
});

test("a mistyped base in a repository without a remote gets no advice on credentials", async () => {
  const { code, log } = await runCli(repository({ "a.test.ts": PASSING }), [
    "--base",
    "mian",
    "--patch-threshold",
    "80",
  ]);
  assert.equal(code, 1);
  assert.match(log, /`mian` is not in this clone.*\n +Check that the base exists/);
});

test("`--help` lists every input of action.yml", async () => {
  const { code, log } = await runCli(temporaryFolder(), ["--help"]);
  assert.deepEqual([code, log.match(/(?<=^ {2}--)[\w-]+(?= [<[])/gm).sort()], [0, Object.keys(ACTION.inputs).sort()]);
});

test("the command line works when it is installed from npm pack and from a git URL", async () => {
  const runNpm = (cwd, ...args) => execFileSync("npm", [...args, "--offline", "--no-audit", "--silent"], { cwd });
  const packed = temporaryFolder();
  runNpm(ROOT, "pack", "--pack-destination", packed);
  const clone = repository({});
  for (const name of ["package.json", "package-lock.json", "dist", "action.yml"])
    cpSync(join(ROOT, name), join(clone, name), { recursive: true });
  commit(clone, {});
  for (const source of [join(packed, readdirSync(packed)[0]), `git+file://${clone}`]) {
    const userProject = project({ "package.json": "{}" });
    runNpm(userProject, "install", source);
    assert.deepEqual(
      readdirSync(join(userProject, "node_modules")).filter((name) => !name.startsWith(".")),
      ["bun-test-action"],
    );
    const { code, log } = await runCli(fixture("demo"), ["--coverage-include", "src"], {
      script: join(userProject, "node_modules/.bin/bun-test-action"),
    });
    assert.deepEqual([code, /✅ Bun tests: 7 tests passed/.test(log)], [0, true]);
  }
});
