import lcovParse, { type LcovFile } from "lcov-parse";
import type { FileCoverage } from "../../report/types.ts";
import { copyString } from "../../support/text/clip.ts";
import { readInChunks } from "../../support/text/pieces.ts";

function endOfWholeRecords(text: string): number {
  const ends = ["\nend_of_record\n", "\nend_of_record\r\n"];
  return Math.max(0, ...ends.map((end) => (text.includes(end) ? text.lastIndexOf(end) + end.length : 0)));
}

function isCount(value: number): boolean {
  return Number.isSafeInteger(value) && value >= 0;
}

/** lcov-parse takes "end_of_record" in a file name for the end of a record, so names go round it. */
function parsePiece(piece: string): LcovFile[] {
  if (!/(?:^|\n)end_of_record$/.test(piece.trimEnd())) throw new Error("it is cut off");
  const names: string[] = [];
  const numbered = piece.replace(/^SF:(.*)/gm, (_line, name: string) => `SF:${names.push(name) - 1}`);
  let records: LcovFile[] = [];
  lcovParse.source(numbered, (_error, parsed) => {
    records = parsed ?? [];
  });
  if (records.length !== names.length || records.some(({ file }, index) => file !== String(index))) {
    throw new Error("a record lacks its file name or its end");
  }
  return records.map((record, index) => ({ ...record, file: names[index] ?? "" }));
}

function coverageOf({ file, lines, functions }: LcovFile): FileCoverage {
  // Lines are counted from DA records: on old versions LF counts every line of the file.
  const numbers = lines.details.map(({ line }) => line);
  const hits = lines.details.map(({ hit }) => hit);
  const sound =
    numbers.every(isCount) && hits.every(isCount) && [functions.hit, functions.found - functions.hit].every(isCount);
  if (!sound) throw new Error(`the record of ${file} has a value that is not a count`);
  if (numbers.length < lines.hit) throw new Error(`the record of ${file} lacks lines`);
  return {
    path: copyString(file),
    loaded: true,
    lines: numbers,
    hits,
    functions: { hit: functions.hit, total: functions.found },
  };
}

/** With paths as Bun wrote them. Throws rather than give part of a damaged report. */
export function readLcov(path: string): FileCoverage[] {
  const files: FileCoverage[] = [];
  for (const piece of readInChunks(path, endOfWholeRecords)) {
    if (piece.trim()) files.push(...parsePiece(piece).map(coverageOf));
  }
  return files;
}
