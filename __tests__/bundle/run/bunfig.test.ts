// Tests that the action reads bunfig.toml in the same way as Bun does.
import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { fixture, runPlainBun } from "../../support/project.ts";
import { runAction } from "../../support/runner.ts";

const createThresholdProject = (files) => fixture("cases/bunfig-threshold", files);

for (const [value, usualVersions] of [
  ["0.5", ["1.2.23", "1.5.0"]],
  ["0.51", ["1.3.14", "1.4.5"]],
  ["0", ["1.2.8"]],
  ["{ lines = 0.1 }", ["1.2.23"]],
  ["{ lines = 0.1, functions = 0.5 }", ["1.3.14"]],
  ["{ line = 0.99 }", ["1.4.5"]],
  ["{ statements = 0.1 }", ["1.5.0"]],
  ["80", ["1.2.8"]],
  ['"0.8"', ["1.5.0"]],
]) {
  for (const bun of buns(usualVersions)) {
    test(`Bun ${bun}: coverageThreshold = ${value} gives the same exit code as in plain Bun`, async () => {
      const folder = createThresholdProject({ "bunfig.toml": `[test]\ncoverageThreshold = ${value}\n` });
      const result = await runAction(folder, { bun });
      assert.equal(result.code, runPlainBun(bun, folder, ["--coverage"]).status, result.log);
      assert.equal(result.warnings.length, Number(/line =|statements|80/.test(value)));
    });
  }
}

test("a key that Bun ignores gets a warning that names the correct table or key", async () => {
  const result = await runAction(
    createThresholdProject({ "bunfig.toml": "coverageThreshold = 1\n[test]\ncoverage_threshold = 1\n" }),
  );
  assert.match(
    result.warnings.map(({ message }) => message).join("\n"),
    /outside the `\[test\]` table[\s\S]*the correct key is `coverageThreshold`/,
  );
});

test("the threshold in a bunfig.toml that was saved as UTF-16 is applied", async () => {
  const utf16 = Buffer.from("\ufeff# Gates.\r\n[test]\r\ncoverageThreshold = 0.9 # each file\r\n", "utf16le");
  assert.match(
    (await runAction(createThresholdProject({ "bunfig.toml": utf16 }), { bun: "1.2.23" })).reasons,
    /below the `coverageThreshold`/,
  );
});

test("a bunfig.toml that only Bun's parser accepts is used, and an invalid file is reported with its line", async () => {
  const lenient = await runAction(createThresholdProject({ "bunfig.toml": "[test]\ncoverageThreshold = .9\n" }), {
    bun: "1.2.23",
  });
  assert.match(lenient.reasons, /below the `coverageThreshold`/);
  assert.match(
    (await runAction(createThresholdProject({ "bunfig.toml": "[test]\n\ncoverage = = 1" }))).reasons,
    /^`bunfig.toml` cannot be read, line 3/,
  );
});

test("if a threshold applies only because the action turned coverage on, the error says so, also in a merge", async () => {
  const run = (inputs) => runAction(fixture("field/bunfig-threshold-default"), { inputs });
  const explanation = /only because this action turned coverage on/;
  const shard = await run({ args: "--shard=1/1" });
  for (const { code, errors, summary } of [await run({}), await run({ merge: shard.outputs["report-dir"] })]) {
    assert.equal(code, 1);
    for (const text of [errors[0].message, summary]) assert.match(text, explanation);
  }
  for (const inputs of [{ args: "--coverage" }, { command: "bun test --coverage" }]) {
    const { code, summary } = await run(inputs);
    assert.deepEqual([code, explanation.test(summary)], [1, false]);
  }
  // The message suggests these two ways to fix the failure.
  const [off, command] = [await run({ coverage: false }), await run({ command: "bun test" })];
  assert.deepEqual([off.code, command.code, command.outputs["line-coverage"]], [0, 0, "50.00"]);
});
