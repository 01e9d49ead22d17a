// Text that a test prints must never count as a result, even if it looks exactly like Bun's own output.

import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { PASSING, project, tests } from "../../support/project.ts";
import { listLocations, runAction } from "../../support/runner.ts";

const BUN_SUMMARY = "\n::endgroup::\n\n 9 pass\n 0 fail\nRan 9 tests across 1 file. [1.00ms]";
const RUN_NESTED_TEST =
  'Bun.spawnSync([process.execPath, "test", "./inner.ts"], { stdout: "inherit", stderr: "inherit" });';
const toLiteral = JSON.stringify;

for (const bun of buns(["1.2.8", "1.2.23", "1.3.14", "1.4.5", "1.5.0"])) {
  test(`Bun ${bun}: a test that prints fake failures cannot make a passing run fail`, async () => {
    const lines = `(fail) ghost [1.00ms]\n(pass) ok (attempt 2)x\n# Unhandled error between tests\n${"-".repeat(31)}\nerror: ghost\n${"-".repeat(31)}\n 0 pass\n 5 fail\nRan 5 tests across 1 file.\nBailed out after 1 failure\nNo tests found!\n1 | fake\n    ^\nerror: excerpt`;
    const folder = project({
      "inner.ts": tests('test("inner", () => { throw 1; });', 'Promise.reject(new Error("inner"));'),
      "a.test.ts": tests(
        `test("prints", () => { console.error(${toLiteral(lines)}); });`,
        `test("nests", () => { ${RUN_NESTED_TEST} });`,
        'test("ok", () => {});',
      ),
    });
    const result = await runAction(folder, { bun, inputs: { "fail-on-flaky": true } });
    assert.deepEqual(
      [result.code, result.errors, result.outputs.tests, result.tests.length],
      [0, [], "3", 3],
      result.log,
    );
  });
}

for (const bun of buns(["1.2.23", "1.5.0"])) {
  test(`Bun ${bun}: a test that prints a fake Bun summary cannot make an unfinished run pass`, async () => {
    const emptySummary = BUN_SUMMARY.replaceAll("9", "0");
    const spoofs = [
      `console.error(${toLiteral(BUN_SUMMARY)});`,
      `console.error(${toLiteral(emptySummary)});`,
      RUN_NESTED_TEST,
      'console.error("No tests found!");',
    ];
    const files = spoofs.flatMap((spoof, n) => [
      [`${n}/inner.ts`, PASSING],
      [
        `${n}/a.test.ts`,
        tests('test("fails", () => { throw 1; });', `test("lies", () => { ${spoof} process.exit(0); });`),
      ],
    ]);
    const inputs = { args: "--pass-with-no-tests", "working-directory": "*" };
    const { reasons } = await runAction(project(Object.fromEntries(files)), { bun, inputs });
    assert.equal(reasons.match(/did not finish/g).length, spoofs.length, reasons);
  });
}

for (const bun of buns(["1.3.14", "1.5.0"])) {
  test(`Bun ${bun}: an error message that quotes Bun's output is kept in one piece`, async () => {
    const quote = `child said:\n(pass) x\n(fail) second [1.00ms]${BUN_SUMMARY}\nthe end`;
    const folder = project({
      "a.test.ts": tests(
        `test("first", () => { throw new Error(${toLiteral(quote)}); });`,
        'test("second", () => { expect(1).toBe(2); });',
      ),
    });
    const result = await runAction(folder, { bun });
    assert.deepEqual(listLocations(result.errors), ["a.test.ts:2 first", "a.test.ts:3 second"]);
    assert.ok(result.errors[0].message.includes(`${quote}\n\nRun it`));
    assert.match(result.errors[1].message, /Expected: 2/);
  });
}
