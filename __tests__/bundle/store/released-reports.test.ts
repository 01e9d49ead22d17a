// A report that any released version of the action wrote must stay readable in all later versions.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../../../scripts/tools.js";
import { readReport } from "../../../src/store/read.ts";
import { fixture, temporaryFolder } from "../../support/project.ts";
import { runAction } from "../../support/runner.ts";

const REPORTS_FOLDER = join(ROOT, "__fixtures__/reports");
for (const name of readdirSync(REPORTS_FOLDER)) {
  test(`${name}, which a release wrote, can be read without loss, merged and used as a baseline`, async () => {
    const path = join(REPORTS_FOLDER, name);
    const stored = JSON.parse(readFileSync(path, "utf8"));
    assert.deepEqual(readReport(path), stored);
    const merged = await runAction(temporaryFolder(), {
      bun: null,
      env: { GITHUB_SHA: stored.origin.eventCommit },
      inputs: { merge: path, baseline: path },
    });
    // `matches` is left out because it depends on the thresholds, and the merging step sets no thresholds.
    const { matches: _matches, ...coverage } = stored.coverage;
    assert.deepEqual(
      [merged.report.counts, merged.report.runs, merged.report.coverage, merged.report.patch],
      [stored.counts, stored.runs, coverage, stored.patch],
    );
    assert.deepEqual([merged.report.baseline.lines, merged.report.baseline.added], [stored.coverage.lines, []]);
  });
}

for (const engine of ["bun", "exact"]) {
  test(`shards that a release wrote with the ${engine} engine merge with each other and with a shard from the current version`, async () => {
    const [first, second] = [1, 2].map((n) => join(ROOT, `__fixtures__/shards/version-1-${engine}-${n}.json`));
    const inputs = { "coverage-engine": engine, "coverage-include": "src/**", args: "--shard=2/2" };
    const currentShard = (await runAction(fixture("field/two-halves"), { inputs })).outputs["report-dir"];
    const mergeReports = (...paths) => runAction(temporaryFolder(), { bun: null, inputs: { merge: paths.join("\n") } });
    for (const { code, report } of [await mergeReports(first, second), await mergeReports(first, currentShard)])
      assert.deepEqual(
        [code, report.gaps, report.coverage.files.map(({ path }) => path), report.gates.map(({ status }) => status)],
        [0, [], ["src/a.ts"], ["met", "met"]],
      );
    assert.equal((await mergeReports(first)).report.verdict.reasons[0].text, "Shard 2/2 is missing.");
  });
}
