import assert from "node:assert/strict";
import { test } from "node:test";
import { renderComment } from "../../../src/render/comment.ts";
import { renderSummary } from "../../../src/render/summary/summary.ts";
import { aCoverage, aFailedRun, aFile, aReport, ratio } from "../../support/builders.ts";

const UNLOADED_FILE = { path: "new.ts", loaded: false, counted: false, lines: ratio(0, 1), uncovered: [[1, 1]] };
const FOUND_BASELINE = { found: true, commit: null, bunVersions: ["1.4.5"], lines: ratio(1, 1), files: [] };
const NO_TEST_CHANGES = { added: [], removed: [], newlySkipped: [], alreadyFailing: [] };

function aFailedReport(more) {
  return aReport({
    runs: [aFailedRun({ ending: "bailed" })],
    coverage: aCoverage([aFile("a.ts", "10", { ignored: [{ comment: 3, lines: [4] }] })]),
    patch: { lines: ratio(0, 0), files: [UNLOADED_FILE] },
    ...more,
  });
}

/** Returns the titles that these tests check, and the first words of each note. */
function extractOutline(markdown) {
  return markdown.match(
    /(?<=<summary>)(?:Changed|Compared|Coverage)[^:<]*|(?<=^ℹ️ )\S+ \S+|^Compared with the baseline/gm,
  );
}

test("each note appears in the section that it is about", () => {
  const report = aFailedReport({ baseline: { ...FOUND_BASELINE, ...NO_TEST_CHANGES } });
  assert.deepEqual(extractOutline(renderSummary(report)), [
    "`--bail` stopped",
    "Changed lines without a test",
    "Changed files",
    "Compared with the base",
    "Compared with the baseline",
    "The baseline",
    "Coverage",
    "Ignore comments",
  ]);
  assert.deepEqual(extractOutline(renderComment(report, 60_000)).slice(-2), [
    "Compared with the baseline",
    "The baseline",
  ]);
});

test("notes about a missing baseline still appear under the baseline's title", () => {
  const notes = [{ level: "info", text: "No history yet.", about: "baseline" }];
  assert.deepEqual(
    extractOutline(renderSummary(aFailedReport({ notes, baseline: { found: false, path: "base" } }))).slice(3, 7),
    ["Compared with the base", "No history", "There is", "Coverage"],
  );
});
