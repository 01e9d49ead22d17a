import assert from "node:assert/strict";
import { test } from "node:test";
import { explainAllFilesRow } from "../../../src/coverage/bun/all-files-row.ts";
import { aCoverage, aFile } from "../../support/builders.ts";

const [SMALL, HALF] = [aFile("small.ts", "1"), aFile("half.ts", "10")];
const row = (percent, ...files) => ({ percent, files });
const said = (rows, files, more) =>
  explainAllFilesRow(rows, aCoverage(files, more)).map(({ text }) => text.replace(/.* says /, ""));

test("nothing is said within five points, between the rows of several calls, or without a reason", () => {
  assert.deepEqual(said([row(54.99, HALF)], [HALF]), []);
  assert.equal(said([row(55, HALF)], [HALF]).length, 1);
  assert.equal(said([row(45, HALF)], [HALF]).length, 1);
  assert.deepEqual(said([row(100, SMALL), row(50, HALF)], [SMALL, HALF]), []);
  assert.deepEqual(said([row(100, SMALL)], [SMALL, HALF]), []);
});

test("only the reasons that hold are given", () => {
  assert.deepEqual(said([row(75, SMALL, HALF)], [SMALL, HALF]), [
    "75.00% of lines, because Bun averages the files' percentages instead of adding up their lines.",
  ]);
  assert.deepEqual(said([row(100, SMALL)], [aFile("never.ts", "0", { loaded: false })]), [
    "100.00% of lines, because Bun leaves out 1 file that no test loads and includes 1 file that does not count here.",
  ]);
  const ignoring = aFile("half.ts", "1", { ignored: [{ comment: 1, lines: [2] }] });
  assert.deepEqual(said([row(50, HALF), row(0, aFile("half.ts", "00"))], [ignoring], { engine: "exact" }), [
    "0.00% to 50.00% of lines, because Bun measures each `bun test` separately, does not read ignore comments and counts lines differently from the exact engine.",
  ]);
});
