// These tests check which changed lines contain code, and how their coverage is measured.

import assert from "node:assert/strict";
import { test } from "node:test";
import { instrument } from "../../../src/coverage/exact/instrument.ts";
import { removeLines } from "../../../src/coverage/ignore-comments.ts";
import { addChangedCode, measurePatch } from "../../../src/coverage/patch.ts";
import { listPoints, toFileCoverage } from "../../../src/report/exact-coverage.ts";
import { aCoverage, aFile, ratio } from "../../support/builders.ts";
import { project } from "../../support/project.ts";

const ALL_LINES = [[1, 99]];
const TWO_STATEMENTS = ["function f() {", "  one();", "  two();", "}"];

async function createChanges(source, lines) {
  return addChangedCode({ files: [{ path: "a.ts", lines }] }, project({ "a.ts": source.join("\n") }));
}

/** Returns the tested and total numbers of changed lines, followed by the untested ranges, such as "1/4 3-5". */
async function formatPatchCoverage(source, file, lines = ALL_LINES) {
  const patch = measurePatch(await createChanges(source, lines), aCoverage([file]));
  return `${patch.lines.hit}/${patch.lines.total} ${patch.files[0]?.uncovered.map((range) => range.join("-")) ?? ""}`;
}

test("the code lines and functions among the changed lines are found, but only in source files that can be read", async () => {
  const source = [
    'import "b";',
    "// Words.",
    "const b = () => 1, c = () => 2;",
    ...TWO_STATEMENTS,
    "const a = () => 3;",
    "function g() {",
    "  three();",
    "}",
  ];
  const { files } = await createChanges(source, [
    [1, 3],
    [6, 8],
  ]);
  const aSingleLineFunction = (header) => ({ header, statements: [] });
  assert.deepEqual(
    [files[0].code.lines, files[0].code.oneLiners, files[0].code.functions.toSorted((a, b) => a.header - b.header)],
    [
      [1, 3, 6, 8],
      [3, 8],
      [aSingleLineFunction(null), aSingleLineFunction(null), { header: 4, statements: [5, 6] }, aSingleLineFunction(8)],
    ],
  );
  const nested = await createChanges(["f(g(() => 1));", "const a = () => 2;"], ALL_LINES);
  assert.deepEqual(nested.files[0].code.oneLiners, [1, 2]);
  const unparsedFiles = ["a.test.ts", "a.vue", "gone.ts", "huge.ts"]
    .map((path) => ({ path, lines: ALL_LINES }))
    .concat({ path: "a.ts", lines: null });
  const root = project({ "a.test.ts": "f();", "a.vue": "f();", "a.ts": "f();", "huge.ts": " ".repeat(2e7) });
  for (const changes of [{ files: unparsedFiles }, { files: null }])
    assert.deepEqual(await addChangedCode(changes, root), changes);
});

test("only changed code lines that have coverage data count, and an untested range spans no unchanged or tested code", async () => {
  const source = ["a();", "// Words.", "b();", "c();", "d();", "e();"];
  assert.equal(await formatPatchCoverage(source, aFile("a.ts", "10000-")), "1/4 3-5");
  assert.equal(
    await formatPatchCoverage(source, aFile("a.ts", "100001"), [
      [3, 3],
      [5, 6],
    ]),
    "1/3 3-3,5-5",
  );
  assert.equal(await formatPatchCoverage(source, aFile("a.ts", "100001"), [[2, 2]]), "0/0 ");
  assert.equal(await formatPatchCoverage(["a();", 'import "b";'], aFile("a.ts", "00")), "0/2 1-2");
});

test("every statement of a function that never ran is untested, even if Bun marks the last statement as hit", async () => {
  for (const marks of ["00", "001", "101"])
    assert.equal(await formatPatchCoverage(TWO_STATEMENTS, aFile("a.ts", marks), [[3, 3]]), "0/1 3-3");
  for (const marks of ["011", "1-1"])
    assert.equal(await formatPatchCoverage(TWO_STATEMENTS, aFile("a.ts", marks), [[3, 3]]), "1/1 ");
  const oneStatement = ["function f() {", "  one();", "}"];
  assert.deepEqual(
    [
      await formatPatchCoverage(oneStatement, aFile("a.ts", "01")),
      await formatPatchCoverage(oneStatement, aFile("a.ts", "11")),
    ],
    ["0/2 1-2", "2/2 "],
  );
  const threeStatements = TWO_STATEMENTS.toSpliced(1, 0, "  zero();");
  assert.deepEqual(
    [
      await formatPatchCoverage(threeStatements, aFile("a.ts", "1101")),
      await formatPatchCoverage(threeStatements, aFile("a.ts", "0-01")),
    ],
    ["3/4 3-3", "0/4 1-4"],
  );
});

test("an ignored line does not count, but it still shows whether its function ran", async () => {
  const aFileWithIgnoredLines = (marks, ...lines) => removeLines(aFile("a.ts", marks), [{ comment: 1, lines }]);
  assert.equal(await formatPatchCoverage(TWO_STATEMENTS, aFileWithIgnoredLines("00", 2)), "0/2 1-1,3-3");
  assert.equal(await formatPatchCoverage(TWO_STATEMENTS, aFileWithIgnoredLines("111", 2)), "2/2 ");
  assert.equal(await formatPatchCoverage(TWO_STATEMENTS, aFileWithIgnoredLines("00", 1)), "0/2 2-3");
  assert.equal(await formatPatchCoverage(TWO_STATEMENTS, aFileWithIgnoredLines("00", 1, 2)), "0/0 ");
  assert.equal(
    await formatPatchCoverage(TWO_STATEMENTS.with(2, "  /* istanbul ignore next */ two();"), aFile("a.ts", "00")),
    "0/2 1-2",
  );
});

test("with the exact engine, a line is tested only if all code that starts on it ran, and a continuation line follows its statement", async () => {
  const source = ["f(a ? 1 : 2);", "g(", "  3,", ");", "h(", "  4,", ");"];
  const { exact } = instrument("a.ts", source.join("\n"), 0);
  for (const point of listPoints(exact)) point.hit = point.at[0] < 5 && point.at[1] < 10;
  const file = toFileCoverage({ path: "a.ts", loaded: true }, exact);
  assert.equal(await formatPatchCoverage(source, file), "1/3 1-1,5-5");
  assert.equal(
    await formatPatchCoverage(source, file, [
      [3, 3],
      [6, 6],
    ]),
    "1/2 6-6",
  );
  assert.equal(await formatPatchCoverage(source, { ...file, ignored: [{ comment: 1, lines: [6] }] }, [[6, 6]]), "0/0 ");
  const measureFirstLine = (fileCoverage) =>
    measurePatch({ files: [{ path: "a.ts", lines: [[1, 1]] }] }, aCoverage([fileCoverage])).files[0];
  assert.deepEqual(
    [measureFirstLine(file).lines, measureFirstLine(file).misses],
    [ratio(0, 1), [{ line: 1, what: "the false side of this `?:`" }]],
  );
  assert.equal(measureFirstLine({ ...file, loaded: false }).misses, undefined);
});

test("a one-line function is unverified if Bun marks its line as hit but some function in the file never ran", async () => {
  const changes = await createChanges(["const a = () => 1;", "const b = () => 2;"], ALL_LINES);
  const findUnverifiedLines = (functions, more, changesToMeasure = changes) =>
    measurePatch(changesToMeasure, aCoverage([aFile("a.ts", "10", { functions, ...more })])).files[0].unverified;
  assert.deepEqual([findUnverifiedLines(ratio(1, 2)), findUnverifiedLines(ratio(2, 2))], [[1], undefined]);
  assert.equal(findUnverifiedLines(ratio(1, 2), {}, { files: [{ path: "a.ts", lines: ALL_LINES }] }), undefined);
});

test("changed files that do not count are still listed, and unknown changed lines matter only in files that count", () => {
  const anUnloadedFile = (path) => aFile(path, "00", { loaded: false });
  const coverage = aCoverage([aFile("a.ts", "10"), aFile("same.ts", "0"), anUnloadedFile("new.ts")], {
    uncounted: [anUnloadedFile("listed.ts")],
  });
  const measureChangedLines = (lines) =>
    measurePatch(
      { whyUnknown: "too long", files: Object.entries(lines).map(([path, ranges]) => ({ path, lines: ranges })) },
      coverage,
    );
  const patch = measureChangedLines({
    "a.ts": ALL_LINES,
    "new.ts": [[9, 9]],
    "listed.ts": ALL_LINES,
    "other.ts": null,
  });
  assert.deepEqual([patch.lines, patch.ignored, patch.unmeasured], [ratio(1, 2), undefined, undefined]);
  assert.deepEqual(
    patch.files.map(({ path, loaded, counted }) => `${path} ${loaded} ${counted}`),
    ["a.ts true true", "new.ts false true", "listed.ts false false"],
  );
  assert.deepEqual(measureChangedLines({ "listed.ts": null }).lines, ratio(0, 0));
  assert.deepEqual(measureChangedLines({ "a.ts": null }), { lines: null, whyUnknown: "too long (`a.ts`)", files: [] });
  assert.deepEqual(measurePatch({ files: null, whyUnknown: "no git" }, coverage), {
    lines: null,
    whyUnknown: "no git",
    files: [],
  });
});

test("patch coverage lists the lines that the change ignores, and the changed code that was not measured", () => {
  const ignored = [
    { comment: 7, lines: [8, 9] },
    { comment: 1, lines: [2, 3] },
    { comment: 11, lines: [12] },
  ];
  const unmeasured = ["code.js", "unknown.js", "comment.js", "deleted.js", "same.js"]
    .map((path) => ({ path }))
    .concat({ path: "listed.js", uncounted: true });
  const files = [
    { path: "a.ts", lines: [[3, 7]] },
    { path: "code.js", lines: ALL_LINES, code: { lines: [1] } },
    { path: "unknown.js", lines: null },
    { path: "comment.js", lines: ALL_LINES, code: { lines: [] } },
    { path: "deleted.js", lines: [] },
    { path: "listed.js", lines: ALL_LINES },
  ];
  const patch = measurePatch({ files }, aCoverage([aFile("a.ts", "1", { ignored })], { unmeasured }));
  assert.deepEqual(
    [patch.ignored, patch.unmeasured],
    [[{ path: "a.ts", lines: [3, 8, 9] }], ["code.js", "unknown.js"]],
  );
});
