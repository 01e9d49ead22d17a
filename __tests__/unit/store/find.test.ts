// These tests check how the reports that the `merge` and `baseline` inputs name are found and read.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../../../scripts/tools.js";
import { parseOptions } from "../../../src/options/options.ts";
import { findBaseline, findJobReports } from "../../../src/store/find.ts";
import { project, temporaryFolder, write } from "../../support/project.ts";

const [FIRST, SECOND] = [1, 2].map((n) =>
  readFileSync(join(ROOT, `__fixtures__/shards/version-1-bun-${n}.json`), "utf8"),
);

/** Returns the paths of the job reports that were read, and the text of all problems. */
async function findSourcesAndProblems(files, merge = "reports/*") {
  const { options } = await parseOptions({ merge });
  const { mergedJobs, problems } = await findJobReports(project(files), options.merge, temporaryFolder());
  return [mergedJobs.map(({ source }) => source), problems.map(({ text }) => text).join("\n")];
}

function editSecondReport(edit) {
  const report = JSON.parse(SECOND);
  edit(report);
  return JSON.stringify(report);
}

test("a report that is missing, corrupt or too new is named in a problem, and the other reports are still read", async () => {
  const createSecondReportFile = (content) => ({ "reports/s2/report.json": content });
  for (const [files, expectedError] of [
    [{ "reports/s2/summary.md": "" }, /the file does not exist/],
    [createSecondReportFile(SECOND.slice(0, 500)), /cut off or is not JSON/],
    [createSecondReportFile("[".repeat(1e6)), /is nested deeper than the limit/],
    [createSecondReportFile(`[${"{},".repeat(3e6)}{}]`), /more than the limit of 3,000,000 objects/],
    [createSecondReportFile("null"), /not a report of bun-test-action/],
    [
      createSecondReportFile(editSecondReport((report) => Object.assign(report, { formatVersion: 2 }))),
      /format version 2.*upgrade/,
    ],
    [
      createSecondReportFile(editSecondReport((report) => Object.assign(report.runs[0].counts, { failed: -1 }))),
      /runs.0.counts.failed/,
    ],
  ]) {
    const [sources, problems] = await findSourcesAndProblems({ "reports/s1/report.json": FIRST, ...files });
    assert.deepEqual(sources, ["reports/s1/report.json"]);
    assert.match(problems, /^`reports\/s2\/report.json` cannot be merged: /);
    assert.match(problems, expectedError);
  }
  assert.deepEqual(await findSourcesAndProblems({}), [[], "`merge` has `reports/*`, which matches no report."]);
});

test("each way to write a `merge` pattern finds every report once, whatever its encoding", async () => {
  const files = {
    "reports/s1/report.json": FIRST,
    "reports/s2/report.json": Buffer.from(`\ufeff${SECOND}`, "utf16le"),
  };
  const folder = { ...files, "reports/s1/summary.md": "", "reports/s1/coverage-final.json": "{}" };
  for (const pattern of ["reports\\*\\", "reports", "reports/**", "**/report.json", "reports/s1\nreports/s?"])
    assert.deepEqual(await findSourcesAndProblems(folder, pattern), [Object.keys(files), ""], pattern);
});

test("a baseline is found in a subfolder or by a glob, and several matches are an error", async () => {
  const folder = project({ "downloads/one/report.json": FIRST });
  for (const path of ["downloads", "downloads/*"])
    assert.deepEqual(await findBaseline(folder, path), JSON.parse(FIRST));
  write(folder, { "downloads/two/report.json": FIRST });
  await assert.rejects(findBaseline(folder, "downloads"), /contains several reports/);
});
