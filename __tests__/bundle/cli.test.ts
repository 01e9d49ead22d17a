import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { BUN_VERSIONS, ROOT } from "../../scripts/tools.js";
import { fixture, project, scratch } from "../support/project.ts";
import { commit, repository } from "../support/repository.ts";
import { ACTION, commandsIn, runAction, runCli } from "../support/runner.ts";

/** Bun prints another column and fewer frames for an error if garbage was collected since it was made. */
const steady = ({ message, location }) => [message.replace(/\d+ms/, ""), location.path, location.line];

for (const bun of BUN_VERSIONS) {
  test(`Bun ${bun}: on Node 20 the command reaches the action's verdict and findings`, async () => {
    for (const name of [
      "mixed",
      "early-exit",
      "errors-256",
      "exit-code-7",
      "failing-hooks",
      "retries",
      "bunfig-threshold",
      "syntax-error",
      "file-without-tests",
      "no-test-files",
    ]) {
      const out = scratch();
      const [action, command] = await Promise.all([
        runAction(fixture(`cases/${name}`), { bun }),
        runCli(fixture(`cases/${name}`), ["--report-dir", out], { bun }),
      ]);
      const essence = ({ verdict, counts, runs: [{ files, errors }] }) => [
        verdict,
        counts,
        errors.map((error) => [error.file, error.failedToLoad, steady(error)]),
        files.map(({ tests }) =>
          tests.map(({ name, failure, retried }) => [name, failure && steady(failure), retried?.map(steady)]),
        ),
      ];
      assert.deepEqual(
        [command.code, essence(JSON.parse(readFileSync(join(out, "report.json"), "utf8")))],
        [action.code, essence(action.report)],
        name,
      );
      assert.deepEqual(commandsIn(command.log), []);
    }
  });
}

test("a directory, flags and Bun's arguments", async () => {
  const { code, log } = await runCli(scratch(), [
    fixture("demo"),
    "--name=Shop",
    "--fail-on-flaky",
    "--no-coverage",
    "--",
    "-t",
    "ships free",
  ]);
  assert.equal(code, 0);
  assert.match(log, /✅ Shop: 1 test passed\n {3}1 passed · \d+ ms/);
});

test("mistakes in flags are named together", async () => {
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

test("--help has every input of action.yml", async () => {
  const { code, log } = await runCli(scratch(), ["--help"]);
  assert.deepEqual([code, log.match(/(?<=^ {2}--)[\w-]+(?= [<[])/gm).sort()], [0, Object.keys(ACTION.inputs).sort()]);
});

test("it works when installed from npm pack and from a git URL", async () => {
  const npm = (cwd, ...args) => execFileSync("npm", [...args, "--offline", "--no-audit", "--silent"], { cwd });
  const packed = scratch();
  npm(ROOT, "pack", "--pack-destination", packed);
  const clone = repository({});
  for (const name of ["package.json", "package-lock.json", "dist", "action.yml"])
    cpSync(join(ROOT, name), join(clone, name), { recursive: true });
  commit(clone, {});
  for (const source of [join(packed, readdirSync(packed)[0]), `git+file://${clone}`]) {
    const user = project({ "package.json": "{}" });
    npm(user, "install", source);
    assert.deepEqual(
      readdirSync(join(user, "node_modules")).filter((name) => !name.startsWith(".")),
      ["bun-test-action"],
    );
    const { code, log } = await runCli(fixture("demo"), ["--coverage-include", "src"], {
      script: join(user, "node_modules/.bin/bun-test-action"),
    });
    assert.deepEqual([code, /✅ Bun tests: 7 tests passed/.test(log)], [0, true]);
  }
});
