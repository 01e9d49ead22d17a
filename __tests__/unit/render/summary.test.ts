// Tests which sections of the job summary are open, and which rows its tables keep.
import assert from "node:assert/strict";
import { test } from "node:test";
import { renderSummary } from "../../../src/render/summary/summary.ts";
import { formatHunkDiff } from "../../../src/render/text/causing-change.ts";
import { aCoverage, aFailedRun, aFile, aReport, aRun, aTest, FAILURE, ratio } from "../../support/builders.ts";
import { assertValidMarkdown } from "../../support/markup.ts";

const ORIGIN = { repositoryUrl: "https://github.example/acme/shop" };
const OTHER_TESTS = [aTest("later", "skipped"), aTest("shaky", "passed", { retried: [FAILURE] })];
const EVERY_SECTION = {
  origin: ORIGIN,
  runs: [aRun({ directory: "a" }), aRun({ directory: "b", files: { "b.test.ts": OTHER_TESTS } })],
  coverage: aCoverage([aFile("a.ts", "10")]),
  changes: { files: [{ path: "a.ts", lines: [[1, 2]] }], toHead: [] },
  patch: {
    lines: ratio(1, 2),
    files: [{ path: "a.ts", loaded: true, counted: true, lines: ratio(1, 2), uncovered: [[2, 2]] }],
  },
  baseline: {
    ...{ found: true, commit: null, bunVersions: ["1.5.0"], lines: ratio(2, 2), noLongerLoaded: [] },
    ...{ files: [{ path: "a.ts", before: ratio(2, 2), after: ratio(1, 2) }] },
    ...{ added: [], removed: [], newlySkipped: [], alreadyFailing: [] },
  },
};

/** Returns the titles of the sections that a reader sees without a click. */
function listOpenSections(report) {
  let html = assertValidMarkdown(renderSummary(report));
  while (html.includes("<details>")) html = html.replace(/<details>(?:(?!<details>).)*?<\/details>/gs, "");
  const titles = [...html.matchAll(/<h3>(.*?)<\/h3>/g)].map(([, title]) => title);
  return html.split("<h3>")[0].includes("<table>") ? ["a table without a title", ...titles] : titles;
}

function listTableFiles(summary, title) {
  const [table] = /^\| File.*?\n\n/ms.exec(summary.slice(summary.indexOf(title)));
  return table.match(/(?<=\[`)[^`]+/g);
}

test("when the step fails, only the sections that show why are open", () => {
  const cases = [
    [{ runs: [aFailedRun(), ...EVERY_SECTION.runs], settings: { lines: 10, patch: 10 } }, ["Failures"]],
    [{ settings: { lines: 90 } }, ["Coverage"]],
    [{ settings: { lines: 10, patch: 90 } }, ["Gates", "Changed lines without a test"]],
    [{ settings: { drop: 1 } }, ["Compared with the base", "Coverage"]],
    [{ settings: { flaky: true } }, ["Flaky tests"]],
    [{ settings: { skipped: 0 } }, ["Skipped and todo (1)"]],
  ];
  for (const [fields, open] of cases)
    assert.deepEqual(listOpenSections(aReport({ ...EVERY_SECTION, ...fields })), open);
});

const getPath = (n) => `packages/storefront/src/components/checkout/payment-methods/file-${n}.ts`;
const NUMBERS = [...Array(400).keys()];
const MANY_FILES = {
  origin: ORIGIN,
  coverage: aCoverage(NUMBERS.map((n) => aFile(getPath(n), "10".repeat(20) + "1".repeat(n)))),
  changes: { files: [{ path: getPath(399), lines: [[1, 1]] }], toHead: [] },
};

test("one failure among 400 files takes less than 30 KB, and the tables say where the rest is", () => {
  const files = Object.fromEntries(
    NUMBERS.map((n) => [`${getPath(n)}.test.ts`, [aTest("ok"), aTest("no", "skipped")]]),
  );
  const report = aReport({ ...MANY_FILES, runs: [aRun({ files }), aFailedRun()] });
  const summary = renderSummary(report);
  assert.ok(Buffer.byteLength(summary) < 30_000, `${Buffer.byteLength(summary)} bytes`);
  assert.equal(listTableFiles(summary, "<summary>Results by file")[0], "a.test.ts");
  assert.deepEqual(listTableFiles(summary, "<summary>Coverage").slice(0, 2), [getPath(399), getPath(0)]);
  assert.match(summary, /more files, not shown here\. They are all in `report\.json`/);
  assert.match(renderSummary({ ...report, hasHtmlReport: true }), /more files.* all in `report\.html`\./);
});

test("a table has at most 25 rows, and the files that missed a gate come before the changed files", () => {
  const coverage = { ...MANY_FILES.coverage, matches: [{ glob: "one", paths: [getPath(200)] }] };
  const summary = renderSummary(aReport({ ...MANY_FILES, coverage, settings: { "lines:one": 100 } }));
  const [visible, folded] = ["### Coverage", "390 more files"].map((title) => listTableFiles(summary, title));
  assert.deepEqual(visible.slice(0, 3), [200, 399, 0].map(getPath));
  assert.deepEqual([visible.length, folded.length], [10, 15]);
  assert.equal(listTableFiles(renderSummary(aReport(MANY_FILES)), "<summary>Coverage").length, 25);
});

test("a hunk is shown without the indentation that its lines share", () => {
  const diff = "@@ -1,2 +1,2 @@\n     if (a) {\n \n-      b();\n+      c();";
  assert.equal(formatHunkDiff({ diff }), "@@ -1,2 +1,2 @@\n if (a) {\n \n-  b();\n+  c();");
});

test("the name of a test from the history keeps its backticks", () => {
  const flaky = [{ file: "a.test.ts", name: "reads `x`", failed: 1 }];
  const history = { branch: "main", wanted: null, commit: "c", trend: [], flaky, slower: [] };
  assert.match(assertValidMarkdown(renderSummary(aReport({ history }))), /Flaky: <code>reads `x`<\/code> in/);
});
