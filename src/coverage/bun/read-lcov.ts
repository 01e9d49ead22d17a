// Reads the lcov file that Bun writes, and corrects the coverage that older Bun versions report for `--parallel`.

import { join } from "node:path";
import lcovParse, { type LcovFile } from "lcov-parse";
import type { FileCoverage } from "../../report/types.ts";
import { readInChunks, readText } from "../../support/files.ts";
import { copyString, isBlankOrComment } from "../../support/text.ts";
import type { FunctionRange, SourceStructure } from "./source-structure.ts";
import { readStructure } from "./unloaded-files.ts";

function findEndOfLastRecord(text: string): number {
  const ends = ["\nend_of_record\n", "\nend_of_record\r\n"];
  return Math.max(0, ...ends.map((end) => (text.includes(end) ? text.lastIndexOf(end) + end.length : 0)));
}

function isCount(value: number): boolean {
  return Number.isSafeInteger(value) && value >= 0;
}

/**
 * lcov-parse mistakes "end_of_record" in a file name for the end of a record, so the names are replaced by numbers
 * while it parses.
 */
function parseChunk(chunk: string): LcovFile[] {
  if (!/(?:^|\n)end_of_record$/.test(chunk.trimEnd())) throw new Error("it is cut off");
  const names: string[] = [];
  const numbered = chunk.replace(/^SF:(.*)/gm, (_line, name: string) => `SF:${names.push(name) - 1}`);
  let records: LcovFile[] = [];
  lcovParse.source(numbered, (_error, parsed) => {
    records = parsed ?? [];
  });
  if (records.length !== names.length || records.some(({ file }, index) => file !== String(index))) {
    throw new Error("a record has no file name or no end marker");
  }
  return records.map((record, index) => ({ ...record, file: names[index] ?? "" }));
}

function toFileCoverage({ file, lines, functions }: LcovFile): FileCoverage {
  // Lines are counted from the DA records, because in older Bun versions LF counts every line of the file. This is not
  // needed from Bun 1.3.14, but it does no harm.
  const numbers = lines.details.map(({ line }) => line);
  const hits = lines.details.map(({ hit }) => hit);
  const isValid =
    numbers.every(isCount) && hits.every(isCount) && [functions.hit, functions.found - functions.hit].every(isCount);
  if (!isValid) throw new Error(`the record of ${file} has a value that is not a count`);
  if (numbers.length < lines.hit) throw new Error(`some lines are missing from the record of ${file}`);
  return {
    path: copyString(file),
    loaded: true,
    lines: numbers,
    hits,
    functions: { hit: functions.hit, total: functions.found },
  };
}

/** Returns the paths as Bun wrote them. Throws if the report is damaged, and never returns a partial result. */
export function readLcov(path: string): FileCoverage[] {
  const files: FileCoverage[] = [];
  for (const chunk of readInChunks(path, findEndOfLastRecord)) {
    if (chunk.trim()) files.push(...parseChunk(chunk).map(toFileCoverage));
  }
  return files;
}

/** Removes uncovered lines that hold no code, if the code around them shows that they are in a function that ran. */
function removePaddingLines(
  file: FileCoverage,
  { lines: code, bodies }: SourceStructure,
  source: string[],
): FileCoverage {
  const hitsByLine = new Map(file.lines.map((line, index) => [line, file.hits[index] ?? 0]));
  const codeLines = new Set(code);
  const hasRun = ({ first, statements }: FunctionRange): boolean =>
    statements.some((line) => line > first && hitsByLine.get(line));
  const findInnermostFunction = (line: number): FunctionRange | undefined =>
    bodies
      .filter(({ first, last }) => first < line && line <= last)
      .sort((a, b) => a.last - a.first - (b.last - b.first))[0];
  const reliableLines = file.lines.filter((line) => hitsByLine.get(line) || codeLines.has(line));
  let next = 0;
  const kept = file.lines.filter((line) => {
    if (line === reliableLines[next]) return ++next;
    const [above, below] = [reliableLines[next - 1], reliableLines[next]].map((other) => hitsByLine.get(other ?? 0));
    // A line that is neither blank nor a comment, such as a closing bracket, is judged only by its neighbours.
    if (!isBlankOrComment(source[line - 1] ?? "")) return !(above && below !== 0);
    const body = findInnermostFunction(line);
    return !above && !(body && hasRun(body));
  });
  return { ...file, lines: kept, hits: kept.map((line) => hitsByLine.get(line) ?? 0) };
}

/**
 * Before Bun 1.4.1, the blank and comment lines of a function count as uncovered under `--parallel` if one worker did
 * not run the function, even if another worker did. This removes those lines again. The result is approximate next to
 * code that did not run, because the report no longer shows which lines a serial run would have listed there.
 */
export async function fixParallelCoverage(files: FileCoverage[], root: string): Promise<FileCoverage[]> {
  const fixed: FileCoverage[] = [];
  for (const file of files) {
    const structure = file.hits.includes(0) ? await readStructure(root, file.path).catch(() => undefined) : undefined;
    const cleaned = structure ? removePaddingLines(file, structure, readText(join(root, file.path)).split("\n")) : file;
    // Bun keeps the function count of only one worker, so more functions may have run.
    fixed.push(file.functions.hit < file.functions.total ? { ...cleaned, functionsAreLowerBound: true } : cleaned);
  }
  return fixed;
}
