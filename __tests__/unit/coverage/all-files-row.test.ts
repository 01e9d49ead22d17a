import assert from "node:assert/strict";
import { test } from "node:test";
import { explainAllFilesRow } from "../../../src/coverage/bun/all-files-row.ts";
import { aCoverage, aFile } from "../../support/builders.ts";

const [SMALL, HALF] = [aFile("small.ts", "1"), aFile("half.ts", "10")];
const aRow = (percent, ...files) => ({ percent, files });
const listExplanations = (rows, files, more) =>
  explainAllFilesRow(rows, aCoverage(files, more)).map(({ text }) => text.replace(/.* says /, ""));

test("Bun's `All files` row gets no note if it is within five points, if the total is between several rows, or if no reason is known", () => {
  assert.deepEqual(listExplanations([aRow(54.99, HALF)], [HALF]), []);
  assert.equal(listExplanations([aRow(55, HALF)], [HALF]).length, 1);
  assert.equal(listExplanations([aRow(45, HALF)], [HALF]).length, 1);
  assert.deepEqual(listExplanations([aRow(100, SMALL), aRow(50, HALF)], [SMALL, HALF]), []);
  assert.deepEqual(listExplanations([aRow(100, SMALL)], [SMALL, HALF]), []);
});

test("the note about Bun's `All files` row lists only the reasons that apply", () => {
  assert.deepEqual(listExplanations([aRow(75, SMALL, HALF)], [SMALL, HALF]), [
    "75.00% of lines, because Bun averages the files' percentages instead of adding up their lines.",
  ]);
  assert.deepEqual(listExplanations([aRow(100, SMALL)], [aFile("never.ts", "0", { loaded: false })]), [
    "100.00% of lines, because Bun leaves out 1 file that no test loads and includes 1 file that does not count here.",
  ]);
  const fileWithIgnoredLine = aFile("half.ts", "1", { ignored: [{ comment: 1, lines: [2] }] });
  assert.deepEqual(
    listExplanations([aRow(50, HALF), aRow(0, aFile("half.ts", "00"))], [fileWithIgnoredLine], { engine: "exact" }),
    [
      "0.00% to 50.00% of lines, because Bun measures each `bun test` separately, does not read ignore comments and counts lines differently from the exact engine.",
    ],
  );
});
