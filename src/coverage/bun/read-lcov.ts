import { join } from "node:path";
import lcovParse, { type LcovFile } from "lcov-parse";
import type { FileCoverage } from "../../report/types.ts";
import { readInChunks, readText } from "../../support/files.ts";
import { copyString } from "../../support/text.ts";
import type { FunctionRange, SourceStructure } from "./source-structure.ts";
import { readStructure } from "./unloaded-files.ts";

function findEndOfLastRecord(text: string): number {
  const ends = ["\nend_of_record\n", "\nend_of_record\r\n"];
  return Math.max(0, ...ends.map((end) => (text.includes(end) ? text.lastIndexOf(end) + end.length : 0)));
}

function isCount(value: number): boolean {
  return Number.isSafeInteger(value) && value >= 0;
}

/** lcov-parse takes "end_of_record" in a file name for the end of a record, so names go round it. */
function parseChunk(chunk: string): LcovFile[] {
  if (!/(?:^|\n)end_of_record$/.test(chunk.trimEnd())) throw new Error("it is cut off");
  const names: string[] = [];
  const numbered = chunk.replace(/^SF:(.*)/gm, (_line, name: string) => `SF:${names.push(name) - 1}`);
  let records: LcovFile[] = [];
  lcovParse.source(numbered, (_error, parsed) => {
    records = parsed ?? [];
  });
  if (records.length !== names.length || records.some(({ file }, index) => file !== String(index))) {
    throw new Error("a record lacks its file name or its end");
  }
  return records.map((record, index) => ({ ...record, file: names[index] ?? "" }));
}

function toFileCoverage({ file, lines, functions }: LcovFile): FileCoverage {
  // Lines are counted from DA records: on old versions LF counts every line of the file.
  const numbers = lines.details.map(({ line }) => line);
  const hits = lines.details.map(({ hit }) => hit);
  const isValid =
    numbers.every(isCount) && hits.every(isCount) && [functions.hit, functions.found - functions.hit].every(isCount);
  if (!isValid) throw new Error(`the record of ${file} has a value that is not a count`);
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
  for (const chunk of readInChunks(path, findEndOfLastRecord)) {
    if (chunk.trim()) files.push(...parseChunk(chunk).map(toFileCoverage));
  }
  return files;
}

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
    if (!/^\s*(?:$|\/[/*]|\*)/.test(source[line - 1] ?? "")) return !(above && below !== 0);
    const body = findInnermostFunction(line);
    return !above && !(body && hasRun(body));
  });
  return { ...file, lines: kept, hits: kept.map((line) => hitsByLine.get(line) ?? 0) };
}

/**
 * On Bun 1.3 a function that never ran lists its blank and comment lines, and `--parallel` keeps those of a worker
 * in which it did not run although it ran in another. This takes them out again. Around code that did not run,
 * the report no longer says which lines a serial run would have listed.
 */
export async function fixParallelCoverage(files: FileCoverage[], root: string): Promise<FileCoverage[]> {
  const fixed: FileCoverage[] = [];
  for (const file of files) {
    const structure = file.hits.includes(0) ? await readStructure(root, file.path).catch(() => undefined) : undefined;
    const cleaned = structure ? removePaddingLines(file, structure, readText(join(root, file.path)).split("\n")) : file;
    // Of the functions, Bun keeps the count of one worker.
    fixed.push(file.functions.hit < file.functions.total ? { ...cleaned, functionsAreLowerBound: true } : cleaned);
  }
  return fixed;
}
