import assert from "node:assert/strict";
import { test } from "node:test";
import { fixture, listing } from "../../support/project.ts";
import { runAction } from "../../support/runner.ts";

test("the report folder has a file for each format, and Istanbul's only from the exact engine", async () => {
  const filesOf = async (inputs) => listing((await runAction(fixture("demo"), { inputs })).outputs["report-dir"]);
  const usual = ["junit.xml", "lcov.info", "report.json", "summary.md"];
  assert.deepEqual(await filesOf({}), usual);
  assert.deepEqual(await filesOf({ "coverage-engine": "exact" }), ["coverage-final.json", ...usual]);
});
