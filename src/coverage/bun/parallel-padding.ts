import { join } from "node:path";
import type { FileCoverage } from "../../report/types.ts";
import { readText } from "../../support/files.ts";
import type { FunctionRange, SourceStructure } from "./source-shape.ts";
import { readStructure } from "./unloaded.ts";

function withoutPadding(file: FileCoverage, { lines: code, bodies }: SourceStructure, source: string[]): FileCoverage {
  const hitsOf = new Map(file.lines.map((line, index) => [line, file.hits[index] ?? 0]));
  const hasCode = new Set(code);
  const ran = ({ first, statements }: FunctionRange): boolean =>
    statements.some((line) => line > first && hitsOf.get(line));
  const innermost = (line: number): FunctionRange | undefined =>
    bodies
      .filter(({ first, last }) => first < line && line <= last)
      .sort((a, b) => a.last - a.first - (b.last - b.first))[0];
  const decisive = file.lines.filter((line) => hitsOf.get(line) || hasCode.has(line));
  let next = 0;
  const kept = file.lines.filter((line) => {
    if (line === decisive[next]) return ++next;
    const [above, below] = [decisive[next - 1], decisive[next]].map((other) => hitsOf.get(other ?? 0));
    if (!/^\s*(?:$|\/[/*]|\*)/.test(source[line - 1] ?? "")) return !(above && below !== 0);
    const body = innermost(line);
    return !above && !(body && ran(body));
  });
  return { ...file, lines: kept, hits: kept.map((line) => hitsOf.get(line) ?? 0) };
}

/**
 * On Bun 1.3 a function that never ran lists its blank and comment lines, and `--parallel` keeps those of a worker
 * in which it did not run although it ran in another. This takes them out again. Around code that did not run,
 * the report no longer says which lines a serial run would have listed.
 */
export async function fixParallelCoverage(files: FileCoverage[], root: string): Promise<FileCoverage[]> {
  const mended: FileCoverage[] = [];
  for (const file of files) {
    const shape = file.hits.includes(0) ? await readStructure(root, file.path).catch(() => undefined) : undefined;
    const lines = shape ? withoutPadding(file, shape, readText(join(root, file.path)).split("\n")) : file;
    // Of the functions, Bun keeps the count of one worker.
    mended.push(file.functions.hit < file.functions.total ? { ...lines, functionsAreLowerBound: true } : lines);
  }
  return mended;
}
