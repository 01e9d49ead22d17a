import assert from "node:assert/strict";
import { test } from "node:test";
import { parseCobertura } from "../../support/markup.ts";
import { fixture, listing, project, tests } from "../../support/project.ts";
import { runAction } from "../../support/runner.ts";

test("the report folder has a file for each format, and Istanbul's only from the exact engine", async () => {
  const filesOf = async (inputs) => listing((await runAction(fixture("demo"), { inputs })).outputs["report-dir"]);
  const usual = ["cobertura.xml", "junit.xml", "lcov.info", "report.json", "summary.md"];
  assert.deepEqual(await filesOf({}), usual);
  assert.deepEqual(await filesOf({ "coverage-engine": "exact" }), [...usual, "coverage-final.json"].sort());
  assert.deepEqual(await filesOf({ coverage: false }), ["junit.xml", "report.json", "summary.md"]);
});

const BRANCHES = {
  "src/price.ts": [
    "export function price(count = 1) {",
    "  return Math.max(",
    "    0,",
    "    count > 9 ? 5 : 6,",
    "  );",
    "}",
    "export const label = (text) => text || 'none';",
  ].join("\n"),
  'src/<a> & "b"/never.ts': "export const never = Date.now() > 0 ? 1 : 2;\n",
  "a.test.ts": tests('import { price } from "./src/price";', 'test("prices", () => { price(); });'),
};

for (const engine of ["bun", "exact"]) {
  test(`cobertura.xml has the report's files, lines and totals, with the engine ${engine}`, async () => {
    const inputs = { "coverage-engine": engine, "coverage-include": "src" };
    const result = await runAction(project(BRANCHES), { inputs });
    const { files, lines, branches = { hit: 0, total: 0 } } = result.report.coverage;
    const read = parseCobertura(result.file("cobertura.xml"));
    assert.deepEqual([read.lines, read.branches], [lines, branches]);
    assert.deepEqual(
      read.files.map((file) => [file.path, file.lines, file.hits]),
      files.map((file) => [file.path, file.lines, file.hits]),
    );
    assert.deepEqual(
      read.files.map(({ conditions }) => conditions),
      engine === "bun" ? [[], []] : [["1: 0% (0/2)"], ["2: 66% (2/3)", "7: 0% (0/2)"]],
    );
  });
}
