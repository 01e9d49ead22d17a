// Each failure must be reported at the location where the user can fix it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { PASSING, project, tests } from "../../support/project.ts";
import { compareWithPlainBun, getFailureMessage } from "../../support/results.ts";
import { listLocations, runAction } from "../../support/runner.ts";

for (const [target, versions] of [
  ['"src"', buns(["1.2.8", "1.4.5"])],
  ['".."', buns(["1.3.14"])],
  ['require("node:os").tmpdir()', buns(["1.5.0"])],
]) {
  for (const bun of versions) {
    test(`Bun ${bun}: files, errors and coverage keep their paths after a test changes directory to ${target}`, async () => {
      const chdirTest = tests(
        'import { f } from "./src/m";',
        'test("moves", () => {',
        `  if (process.cwd() === import.meta.dir) process.chdir(${target});`,
        "  expect(f()).toBe(2);",
        "});",
      );
      const result = await runAction(
        project({
          "bunfig.toml": "[test]\ncoverageThreshold = 0.9",
          "src/m.ts": "export function f() {\n  return 1;\n}\nexport function g() {\n  return 2;\n}\n",
          "a.test.ts": chdirTest,
          "b.test.ts": chdirTest,
        }),
        { bun },
      );
      assert.deepEqual(
        [[...new Set(result.groups)].sort(), listLocations(result.errors)],
        [
          ["a.test.ts:", "b.test.ts:"],
          ["a.test.ts:5 moves", "b.test.ts:5 moves"],
        ],
      );
      assert.match(result.reasons, /below the `coverageThreshold` of bunfig.toml: `src\/m.ts`/);
    });
  }
}

for (const bun of buns(["1.2.8", "1.5.0"])) {
  test(`Bun ${bun}: failures are reported correctly with tests declared in a helper, errors without a stack, and a nested bun test`, async () => {
    const result = await compareWithPlainBun(bun, {
      "shared.ts": tests(
        "export function suite() {",
        "",
        "",
        "",
        "",
        "",
        "",
        "",
        "",
        'test("slow", () => new Promise(() => {}), 10);',
        "}",
      ),
      "inner.ts": PASSING,
      "a.test.ts": tests(
        'import { suite } from "./shared";',
        'describe("d", () => { throw new Error("in describe"); });',
        'test("enoent", async () => { await Bun.file("/no/such/file").text(); });',
        'test("nests", () => { Bun.spawnSync([process.execPath, "test", "./inner.ts"], { stderr: "inherit" }); });',
        'test("after", () => { expect(1).toBe(2); });',
        "suite();",
      ),
    });
    assert.match(getFailureMessage(result, "enoent"), /ENOENT/);
    assert.match(getFailureMessage(result, "after"), /Expected: 2/);
    assert.deepEqual(
      result.report.runs[0].files.map(({ path }) => path),
      ["a.test.ts"],
    );
    assert.ok(
      listLocations(result.errors).includes(bun === "1.2.8" ? "a.test.ts:undefined slow" : "shared.ts:11 slow"),
    );
  });
}

for (const bun of buns(["1.2.23"])) {
  test(`Bun ${bun}: if a test file only calls a helper, the failure is reported in the helper`, async () => {
    const result = await compareWithPlainBun(bun, {
      "shared.ts": tests('export const suite = () => test("t", () => { expect(1).toBe(2); });'),
      "a.test.ts": 'import { suite } from "./shared";\nsuite();',
    });
    assert.deepEqual(listLocations(result.errors), ["shared.ts:2 t"]);
    assert.match(result.errors[0].message, /Expected: 2/);
  });
}

for (const bun of buns(["1.3.14"])) {
  test(`Bun ${bun}: a syntax error or a missing export is reported in the file that needs the fix`, async () => {
    const result = await compareWithPlainBun(bun, {
      "src/broken.ts": "export const a = 1;\nconst = 2;\n",
      "src/chain.ts": '// Imports.\nimport "not-installed/at-all";\n',
      "src/fine.ts": "export const b = 1;\n",
      "node_modules/.keep": "",
      "a.test.ts": 'import "./src/broken";',
      "b.test.ts": 'import "./src/chain";',
      "c.test.ts": '\nimport { absent } from "./src/fine";\nabsent();',
    });
    assert.deepEqual(listLocations(result.errors), [
      "c.test.ts:2 c.test.ts failed to load",
      "src/broken.ts:2 a.test.ts failed to load",
      "src/chain.ts:2 b.test.ts failed to load",
    ]);
  });
}
