// Tests that the paths in `args` have the same meaning as in a shell.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { fixture, PASSING, project, runPlainBun } from "../../support/project.ts";
import { runAction, runCommand } from "../../support/runner.ts";

for (const bun of buns(["1.2.23"])) {
  test(`Bun ${bun}: an unquoted glob selects its files, and a quoted glob gets a warning`, async () => {
    const run = (args) => runAction(fixture("field/glob-in-args"), { bun, inputs: { args } });
    const [expanded, literal] = await Promise.all([run("checks/ shared/*.test.ts"), run("checks/ 'shared/*.test.ts'")]);
    assert.deepEqual([expanded.code, expanded.counts.passed, expanded.counts.failed, expanded.warnings], [1, 1, 1, []]);
    assert.deepEqual(
      literal.warnings.map(({ message }) => message),
      ["`args` has `shared/*.test.ts`, which selects no test file."],
    );
  });
}

for (const bun of buns(["1.3.14", "1.4.5"])) {
  test(`Bun ${bun}: --coverage-reporter turns coverage on only if it does so in plain Bun`, async () => {
    const [actionFolder, plainFolder] = [fixture("demo"), fixture("demo")];
    await runAction(actionFolder, { bun, inputs: { coverage: false, args: "--coverage-reporter=lcov" } });
    runPlainBun(bun, plainFolder, ["--coverage-reporter=lcov"]);
    const hasLcov = (folder) => existsSync(join(folder, "coverage/lcov.info"));
    assert.equal(hasLcov(actionFolder), hasLcov(plainFolder));
  });
}

test("an unquoted backslash gets a warning, and paths that select test files do not", async () => {
  const folder = project({ "unit/a.test.ts": PASSING, "e2e/b.test.ts": PASSING, "setup.ts": "" });
  const getWarningText = async (args) =>
    (await runAction(folder, { inputs: { args } })).warnings.map(({ message }) => message).join("\n");
  assert.match(
    await getWarningText("e2e unit\\a.test.ts"),
    /`unit\\a.test.ts`, which is read as `unita.test.ts`[\s\S]*selects no test file/,
  );
  assert.equal(await getWarningText("*"), "");
  assert.equal(await getWarningText("--timeout 900 --preload ./setup.ts --shard=1/2 ./unit e2e/b -t '\\w'"), "");
});

for (const bun of buns(["1.5.0"])) {
  test(`Bun ${bun}: a coverage reporter that Bun rejects fails the step and shows Bun's error message`, async () => {
    const bunfig = { "bunfig.toml": '[test]\ncoverageReporter = ["text", "cobertura"]\n' };
    for (const [files, args] of [
      [{}, "--coverage-reporter=cobertura"],
      [bunfig, ""],
    ]) {
      const { code, summary } = await runAction(project({ "a.test.ts": PASSING, ...files }), { bun, inputs: { args } });
      assert.equal(code, 1);
      assert.match(summary, /Bun's last output[\s\S]*cobertura/);
    }
  });
}

test("a comment in args or in a list input is ignored", async () => {
  const inputs = {
    args: "--timeout 20000 # slow db\n",
    "working-directory": ". # the top\n",
    "coverage-include": "*.ts # it's all here\n",
  };
  const result = await runAction(fixture("field/args-comment", { "lib.ts": "export const a = Date.now();" }), {
    inputs,
  });
  assert.deepEqual(
    [result.code, result.counts.failed, result.counts.passed, result.outputs["line-coverage"], result.warnings],
    [1, 1, 1, "0.00", []],
  );
});

for (const bun of buns(["1.2.8", "1.5.0"])) {
  test(`Bun ${bun}: a path in a command that selects no test file gets a warning, unless it may come from a glob`, async () => {
    const folder = fixture("field/command-dead-filter", {
      "package.json": JSON.stringify({ scripts: { "test:all": "bun test a.test 'e2e'", dev: "bun e2e/helper.ts" } }),
      "e2e/helper.ts": "",
      "pkg/c.test.ts": PASSING,
    });
    const listWarnings = async (command, inputs) => {
      const { code, warnings } = await runCommand(folder, command, { bun, inputs });
      assert.equal(code, 0);
      return warnings.map(({ message }) => message);
    };
    const formatWarning = (path) =>
      `A \`bun test\` that the command started has \`${path}\`, which selects no test file.`;
    assert.deepEqual(await listWarnings("bun test a.test.ts \\\n  b.vitest.ts"), [formatWarning("b.vitest.ts")]);
    assert.deepEqual(await listWarnings("bun run test:all gone/*.ts", { args: "typo" }), [
      "`args` has `typo`, which selects no test file.",
      formatWarning("e2e"),
      formatWarning("gone/*.ts"),
    ]);
    assert.deepEqual(await listWarnings("bun test *.ts e2e/* --timeout 9000"), []);
    assert.deepEqual(await listWarnings("for p in . pkg; do (cd $p && bun test a.test c.test); done"), []);
  });
}
