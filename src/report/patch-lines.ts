// Decides which of a file's changed lines count for patch coverage, and which of them ran.

import { getIgnoredLines } from "./coverage.ts";
import { getStrictLineHits } from "./exact-coverage.ts";
import type { ChangedCode, ChangedFile, FileCoverage, Range } from "./types.ts";

export function createLineTest(ranges: Range[]): (line: number) => boolean {
  return (line) => ranges.some(([first, last]) => first <= line && line <= last);
}

/**
 * Returns the changed lines that hold code, and marks every statement of a function that never ran as uncovered. Older
 * Bun versions leave out the last statement of such a function, or report it as covered. Bun 1.4.4 fixed this.
 * https://github.com/oven-sh/bun/issues/31484
 */
function correctUnrunFunctions(file: FileCoverage, code: ChangedCode): Pick<FileCoverage, "lines" | "hits"> {
  const ignored = getIgnoredLines(file);
  const ran = new Set(file.ignored?.flatMap((entry) => entry.ran ?? []));
  // An ignored line does not count, but still shows whether its function ran.
  const hitsByLine = new Map([
    ...file.lines.map((line, index): [number, number] => [line, file.hits[index] ?? 0]),
    ...[...ignored].map((line): [number, number] => [line, Number(ran.has(line))]),
  ]);
  const neverRan = code.functions.filter(({ header, statements }) => {
    const reliableLines = statements.length > 1 ? statements.slice(0, -1) : [header ?? 0];
    const isFullyIgnored = [header ?? 0, ...reliableLines].every((line) => ignored.has(line));
    return (
      !isFullyIgnored &&
      reliableLines.some((line) => hitsByLine.get(line) === 0) &&
      !reliableLines.some((line) => hitsByLine.get(line))
    );
  });
  for (const line of neverRan.flatMap(({ statements }) => statements)) hitsByLine.set(line, 0);
  const lines = code.lines.filter((line) => hitsByLine.has(line) && !ignored.has(line)).sort((a, b) => a - b);
  return { lines, hits: lines.map((line) => hitsByLine.get(line) ?? 0) };
}

/** Returns the file's coverage with the lines and hits that patch coverage uses. */
export function getLinesForPatch(file: FileCoverage, { code }: ChangedFile): FileCoverage {
  if (!file.exact) return code ? { ...file, ...correctUnrunFunctions(file, code) } : file;
  const ignored = getIgnoredLines(file);
  return { ...file, ...getStrictLineHits(file.exact, code?.lines.filter((line) => !ignored.has(line)) ?? []) };
}
