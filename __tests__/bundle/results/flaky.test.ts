import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { parseJunit } from "../../support/markup.ts";
import { fixture, PASSING, project, tests } from "../../support/project.ts";
import { compareWithPlainBun } from "../../support/results.ts";
import { listLocations, runAction } from "../../support/runner.ts";

for (const [args, versions] of [
  ["", ["1.3.14", "1.4.5", "1.5.0"]],
  ["--dots", ["1.4.5"]],
  ["--parallel=2", ["1.3.14", "1.5.0"]],
  ["--concurrent", ["1.4.5"]],
]) {
  for (const bun of buns(versions, ">=1.3")) {
    test(`Bun ${bun}: a test that passes on retry counts as passed and is reported as flaky ${args}`, async () => {
      const files = {
        "b.test.ts": PASSING,
        "a.test.ts": tests(
          "let tries = 0, waits = 0;",
          'test("flaky", () => { expect(++tries).toBe(3); });',
          'test("slow once", async () => { if (waits++ === 0) await new Promise(() => {}); }, 250);',
          'test("steady (attempt 2)", () => {});',
        ),
      };
      const result = await compareWithPlainBun(bun, files, `--retry=3 ${args}`.trim(), { AGENT: "1" });
      assert.deepEqual(
        [result.outputs.flaky, result.errors, listLocations(result.warnings)],
        ["2", [], ["a.test.ts:3 flaky", "a.test.ts:4 slow once"]],
      );
      assert.match(result.summary, /Flaky tests[\s\S]*Received: 1[\s\S]*Received: 2/);
      assert.equal(parseJunit(result.file("junit.xml")).broken.length, 0);
      assert.match(result.file("junit.xml"), /<flakyFailure type="AssertionError"/);
    });
  }
}

for (const bun of buns(["1.3.14"], ">=1.3")) {
  test(`Bun ${bun}: fail-on-flaky fails the step for a flaky test, although Bun exits with code 0`, async () => {
    const result = await runAction(fixture("cases/retries"), {
      bun,
      inputs: { args: "-t flaky", "fail-on-flaky": "TRUE" },
    });
    assert.deepEqual([result.code, result.outputs["exit-code"], result.outputs.failed], [1, "0", "0"]);
    assert.match(result.headline, /1 test passed only on retry/);
  });
}

test("fail-on-flaky fails if the command hides the results of a `bun test`", async () => {
  const files = {
    "a.test.ts": tests("let attempts = 0;", 'test("t", () => { expect(++attempts).toBe(2); }, { retry: 1 });'),
    "run.ts":
      'process.exit(Bun.spawnSync([process.execPath, "test"], { stdio: ["ignore", "inherit", "ignore"] }).exitCode);',
  };
  const result = await runAction(project(files), { inputs: { command: "bun run.ts", "fail-on-flaky": "true" } });
  assert.equal(result.code, 1);
  assert.match(result.reasons, /^`fail-on-flaky` is set but cannot be checked: the command's output does not show/);
});
