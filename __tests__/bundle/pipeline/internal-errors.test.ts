// Checks that the action still reports its results when it cannot write to a destination, or has an internal error.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../../scripts/tools.js";
import { fixture, PASSING, project, temporaryFolder } from "../../support/project.ts";
import { cancelAt, runAction } from "../../support/runner.ts";

test("if one destination cannot be written, the other destinations are still written", async () => {
  const missing = join(temporaryFolder(), "no", "file");
  const noFolder = await runAction(fixture("demo"), { inputs: { "report-dir": "src/cart.ts/report" } });
  const noXml = await runAction(fixture("demo", { "out/junit.xml/x": "" }), { inputs: { "report-dir": "out" } });
  const noSummary = await runAction(fixture("demo"), { env: { GITHUB_STEP_SUMMARY: missing } });
  const noOutputs = await runAction(fixture("demo"), { env: { GITHUB_OUTPUT: missing } });
  for (const { code, warnings } of [noFolder, noXml, noSummary, noOutputs])
    assert.deepEqual([code, warnings.length], [0, 1]);
  for (const { headline } of [noFolder, noXml, noOutputs]) assert.match(headline, /✅/);
  for (const { report } of [noXml, noSummary]) assert.equal(report.counts.passed, 7);
});

test("an internal error fails the step with a clear message", async () => {
  const throwingScript = join(
    project({ "throw.mjs": 'process.on("SIGUSR2", () => { throw new Error("a bug"); });' }),
    "throw.mjs",
  );
  const result = await runAction(fixture("cases/hang"), {
    inputs: { args: "--timeout 100000" },
    nodeArgs: ["--import", pathToFileURL(throwingScript).href],
    onLog: cancelAt("(pass) ok", "SIGUSR2"),
  });
  assert.match(result.errors[0].message, /an internal error: a bug/);
  assert.deepEqual([result.outputs.conclusion, result.outputs.passed], ["failure", "1"]);
});

test("the message for an internal error names the line in the action's source", async () => {
  const folder = project({
    "a.test.ts": PASSING,
    "saboteur.cjs": 'require("node:fs").mkdtempSync = () => { throw new Error("a bug"); };',
  });
  const { log } = await runAction(folder, { nodeArgs: ["--require", join(folder, "saboteur.cjs")] });
  const [, path, line] = /internal error: a bug \(at `(src\/[^:]+):(\d+)`, from `src/.exec(log);
  assert.match(readFileSync(join(ROOT, path), "utf8").split("\n")[line - 1], /mkdtempSync\(/);
});
