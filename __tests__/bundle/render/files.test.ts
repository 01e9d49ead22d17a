import assert from "node:assert/strict";
import { readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { parseCobertura } from "../../support/markup.ts";
import { fixture, listProjectFiles, project, tests, write } from "../../support/project.ts";
import { runAction } from "../../support/runner.ts";

test("the report folder has a file for each format, but has Istanbul's format only with the exact engine", async () => {
  const runAndListFiles = async (inputs) =>
    listProjectFiles((await runAction(fixture("demo"), { inputs })).outputs["report-dir"]);
  const defaultFiles = ["cobertura.xml", "junit.xml", "lcov.info", "report.json", "summary.md"];
  assert.deepEqual(await runAndListFiles({}), defaultFiles);
  assert.deepEqual(
    await runAndListFiles({ "coverage-engine": "exact" }),
    [...defaultFiles, "coverage-final.json"].sort(),
  );
  assert.deepEqual(await runAndListFiles({ coverage: false }), ["junit.xml", "report.json", "summary.md"]);
});

test("the project's own coverage files stay in the report folder", async () => {
  const folder = fixture("demo", {
    "bunfig.toml": '[test]\ncoverage = true\ncoverageReporter = ["lcov"]\n',
    "coverage/coverage-final.json": "{}",
    "coverage/cobertura.xml": "<mine/>",
  });
  const inputs = { "report-dir": "coverage", coverage: false };
  for (const { file } of [await runAction(folder, { inputs }), await runAction(folder, { inputs })]) {
    assert.deepEqual([file("coverage-final.json"), file("cobertura.xml")], ["{}", "<mine/>"]);
    assert.match(file("lcov.info"), /^SF:src\/cart.ts$/m);
  }
});

test("an earlier step's coverage files are removed, unless something else has written them since", async () => {
  const otherReportFolder = (await runAction(fixture("demo"), { inputs: { coverage: false } })).outputs["report-dir"];
  const filesWithoutCoverage = ["junit.xml", "report.json", "summary.md"];
  for (const nextInputs of [{ coverage: false }, { merge: otherReportFolder }, { coverage: "a mistake" }]) {
    const folder = fixture("demo");
    const report = join(folder, "report");
    const listFilesAfterRerun = async (change) => {
      await runAction(folder, { inputs: { "report-dir": "report", "coverage-engine": "exact" } });
      change();
      await runAction(folder, { inputs: { "report-dir": "report", ...nextInputs } });
      return listProjectFiles(report);
    };
    assert.deepEqual(await listFilesAfterRerun(() => {}), filesWithoutCoverage);
    const rewrite = () => {
      write(report, { "coverage-final.json": "{}", "lcov.info": readFileSync(join(report, "lcov.info")) });
      utimesSync(join(report, "coverage-final.json"), 0, 0);
      utimesSync(join(report, "lcov.info"), 0, new Date(Date.now() + 60_000));
    };
    assert.deepEqual(
      await listFilesAfterRerun(rewrite),
      [...filesWithoutCoverage, "coverage-final.json", "lcov.info"].sort(),
    );
  }
});

const FILES_WITH_BRANCHES = {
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
  test(`cobertura.xml has the report's files, lines and totals, with the ${engine} engine`, async () => {
    const inputs = { "coverage-engine": engine, "coverage-include": "src" };
    const result = await runAction(project(FILES_WITH_BRANCHES), { inputs });
    const { files, lines, branches = { hit: 0, total: 0 } } = result.report.coverage;
    const cobertura = parseCobertura(result.file("cobertura.xml"));
    assert.deepEqual([cobertura.lines, cobertura.branches], [lines, branches]);
    assert.deepEqual(
      cobertura.files.map((file) => [file.path, file.lines, file.hits]),
      files.map((file) => [file.path, file.lines, file.hits]),
    );
    assert.deepEqual(
      cobertura.files.map(({ conditions }) => conditions),
      engine === "bun" ? [[], []] : [["1: 0% (0/2)"], ["2: 66% (2/3)", "7: 0% (0/2)"]],
    );
  });
}
