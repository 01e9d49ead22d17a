// Tests the parts of the HTML report that need no browser.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { renderFileViews } from "../../../src/render/html/file-views.ts";
import { highlightLines } from "../../../src/render/html/highlight.ts";
import { getLineCoverage } from "../../../src/render/html/line-coverage.ts";
import { createLinks } from "../../../src/render/html/links.ts";
import { renderPage } from "../../../src/render/html/page.ts";
import { toPrintable } from "../../../src/support/text.ts";
import { aCoverage, aFile, aReport, aRun, aTest, FAILURE } from "../../support/builders.ts";
import { htmlToText, readSourceLines } from "../../support/markup.ts";
import { checkProperty, hostileText } from "../../support/property.ts";

const ASSETS = { stylesheet: "", script: "" };
const toSource = (lines) => ({ lines, alteredLines: new Set() });

test("colours and marks never change the text of a line", () => {
  const piece = fc.oneof(
    hostileText,
    fc.constantFrom("const ", "/*", "*/", "//", '"', "${", "}", "<a>", "</a>", "/x/"),
  );
  const marks = fc.array(fc.tuple(fc.nat(20), fc.nat(20)), { maxLength: 3 });
  checkProperty(fc.array(piece), fc.constantFrom("a.ts", "a.tsx", "a.vue"), marks, (pieces, path, someMarks) => {
    const lines = toPrintable(pieces.join("")).split("\n");
    assert.deepEqual(
      highlightLines(lines, path, () => someMarks).map(({ markup }) => htmlToText(markup)),
      lines,
    );
  });
});

test("a comment that spans lines has its colour on each line, and a mark can cut through a colour", () => {
  const lines = highlightLines(["/* a", "b */ x", 'return "yes";'], "a.ts", (index) =>
    index === 2 ? [[3, 9]] : undefined,
  );
  assert.deepEqual(
    lines.map(({ markup }) => markup),
    ["<i>/* a</i>", "<i>b */</i> x", '<b>ret</b><mark><b>urn </b><u>"y</u></mark><u>es"</u>;'],
  );
});

test("text never adds an element or an attribute, and every link has exactly one target", () => {
  const render = (text) => {
    const path = `${text.replaceAll("/", "")}x/${text.replaceAll("/", "")}.ts`;
    const failure = { message: `x${text}`, stack: [`x${text}`], output: `x${text}`, location: { path, line: 2 } };
    const report = aReport({
      name: text,
      origin: { repositoryUrl: "https://github.example/a/b", runUrl: `javascript:${text}` },
      runs: [aRun({ files: { [`t${path}`]: [aTest(`x${text}`, "failed", { failure })] } })],
      coverage: aCoverage([aFile(path, "100"), aFile("other/b.ts", "0")]),
    });
    return renderPage(report, ASSETS, () => toSource(["a", "b", "c"])).join("");
  };
  // The action's own sentences show text between backticks as code.
  const listTags = (page) => page.replace(/="[^"]*"/g, "").match(/<(?!\/?code>)[^>]*>/g);
  const expected = listTags(render("plain"));
  checkProperty(
    fc.oneof(
      hostileText,
      hostileText.map((text) => `"${text}`),
    ),
    (text) => {
      const page = render(text);
      assert.deepEqual(listTags(page), expected);
      for (const [, id] of page.matchAll(/href="#([^"]*)"/g)) assert.equal(page.split(` id="${id}"`).length, 2, id);
    },
  );
});

test("when the page is full, the source of fully covered files is left out first, unless they changed", () => {
  const marks = { "covered.ts": "1111", "few.ts": "1110", "many.ts": "1000", "changed.ts": "1111" };
  const report = aReport({
    coverage: aCoverage(Object.entries(marks).map(([path, hits]) => aFile(path, hits))),
    changes: { files: [{ path: "changed.ts", lines: [[1, 1]] }], toHead: [] },
  });
  const render = (maxBytes) => {
    const { views, notes } = renderFileViews(
      report,
      createLinks(report),
      () => toSource(Array(4).fill("x".repeat(2500))),
      maxBytes,
    );
    const page = views.map(({ markup }) => markup).join("");
    assert.ok(page.length <= maxBytes);
    return [Object.keys(marks).filter((path) => readSourceLines(page, path).length === 0), notes.join().slice(0, 21)];
  };
  assert.deepEqual(render(45_000), [[], ""]);
  assert.deepEqual(render(35_000), [["covered.ts"], "The source of 1 file "]);
  assert.deepEqual(render(25_000), [["covered.ts", "few.ts"], "The source of 2 files"]);
});

test("a changed line is uncovered if the patch gate counts it so, although an old Bun reports it as covered", () => {
  const code = { lines: [2, 3], functions: [{ header: 1, statements: [2, 3] }] };
  const getStates = (change) => [...getLineCoverage(aFile("a.ts", "001"), change).states.values()];
  assert.deepEqual(getStates(undefined), ["uncovered", "uncovered", "covered"]);
  assert.deepEqual(getStates({ path: "a.ts", lines: [[2, 3]], code }), ["uncovered", "uncovered", "uncovered"]);
});

test("the treemap's rectangles have areas in proportion to the uncovered lines", () => {
  const files = [aFile("src/big.ts", "0".repeat(30)), aFile("src/small.ts", "0".repeat(10)), aFile("src/done.ts", "1")];
  const page = renderPage(aReport({ coverage: aCoverage(files) }), ASSETS, () => "no-checkout").join("");
  const tiles = [...page.matchAll(/class="tile.*?width:([\d.]+)%.*?height:(\d+)px" title="(.*?):/g)].slice(0, 2);
  assert.deepEqual(
    tiles.map(([, , , path]) => path),
    ["src/big.ts", "src/small.ts"],
  );
  const [big, small] = tiles.map(([, width, height]) => width * height);
  assert.ok(Math.abs(big / small - 3) < 0.1, `${big / small}`);
});

test("a test that failed in two matrix jobs links to its cause from both, also after a cause with many failures", () => {
  const many = Array.from({ length: 300 }, (_, n) => aTest(`t${n}`, "failed"));
  const createRun = (matrix) => {
    const failure = { message: "other", stack: [], output: "printed by the last test" };
    return aRun({ matrix, files: { "a.test.ts": [...many, aTest("last", "failed", { failure })] } });
  };
  const page = renderPage(aReport({ runs: ["a", "b"].map(createRun) }), ASSETS, () => "no-checkout").join("");
  assert.equal(page.match(/<a href="#failure-301">last</g).length, 2);
  assert.match(page, /printed by the last test/);
});

test("the filters of the tests agree with the report's counts, and a test that hung has a row", () => {
  const errors = [true, false].map((failedToLoad) => ({ ...FAILURE, file: "a.test.ts", failedToLoad }));
  const hang = { phase: "test", files: ["a.test.ts"], preloads: [], tests: ["spins"], quietMs: 1 };
  const files = {
    "a.test.ts": [aTest("ok"), aTest("bad", "failed"), aTest("shaky", "passed", { retried: [FAILURE] })],
  };
  const report = aReport({ runs: [aRun({ files, errors, hang, ending: "unfinished" })] });
  const page = renderPage(report, ASSETS, () => "no-checkout").join("");
  const shown = Object.fromEntries(
    [...page.matchAll(/name="status" value="(\w+)".*?<small>(\d+)/g)].map(([, name, n]) => [name, Number(n)]),
  );
  const { failed, passed, flaky, errors: error } = report.counts;
  assert.deepEqual(shown, { all: 6, failed, error, unfinished: 1, flaky, passed });
});
