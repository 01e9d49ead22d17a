// Explains why the "All files" row in Bun's log differs from the action's total. A reason is only given if the numbers
// show that it applies.

import { addRatios, getLineRatio, toFraction } from "../../report/coverage.ts";
import { createNotesAbout, keepStrings } from "../../report/reasons.ts";
import type { Coverage, FileCoverage, Note } from "../../report/types.ts";
import { formatList, pluralize } from "../../support/format.ts";

/** This holds the percentage in the "All files" row of one call, and the files that Bun reported for that call. */
export type PrintedRow = { percent: number; files: FileCoverage[] };

const LARGE_GAP_POINTS = 5;
const NOTICEABLE_GAP_POINTS = 1;

function getLinePercent(files: FileCoverage[]): number {
  return toFraction(addRatios(files.map(getLineRatio))) * 100;
}

function listReasons(rows: PrintedRow[], coverage: Coverage): string[] {
  const counted = new Set(coverage.files.map(({ path }) => path));
  const uncounted = new Set(
    rows.flatMap(({ files }) => files.map(({ path }) => path)).filter((path) => !counted.has(path)),
  );
  const unloaded = coverage.files.filter(({ loaded }) => !loaded).length;
  return keepStrings([
    // Bun's row is the plain mean of the files' percentages. Bun 1.5.0 still does this.
    rows.some(({ percent, files }) => Math.abs(percent - getLinePercent(files)) >= NOTICEABLE_GAP_POINTS) &&
      "averages the files' percentages instead of adding up their lines",
    rows.length > 1 && "measures each `bun test` separately",
    unloaded > 0 && `leaves out ${pluralize(unloaded, "file")} that no test loads`,
    uncounted.size > 0 && `includes ${pluralize(uncounted.size, "file that does", "files that do")} not count here`,
    coverage.files.some(({ ignored }) => ignored?.length) && "does not read ignore comments",
    coverage.engine && "counts lines differently from the exact engine",
  ]);
}

export function explainAllFilesRow(rows: PrintedRow[], coverage: Coverage | null): Note[] {
  if (!coverage?.lines.total || rows.length === 0) return [];
  const total = toFraction(coverage.lines) * 100;
  const percents = rows.map(({ percent }) => percent);
  const [min, max] = [Math.min(...percents), Math.max(...percents)];
  // A total that lies between the rows of several calls needs no explanation.
  const reasons = min - total >= LARGE_GAP_POINTS || total - max >= LARGE_GAP_POINTS ? listReasons(rows, coverage) : [];
  const figure = `${min < max ? `${min.toFixed(2)}% to ` : ""}${max.toFixed(2)}%`;
  const text = `Bun's "All files" row in the log says ${figure} of lines, because Bun ${formatList(reasons, reasons.length)}.`;
  return createNotesAbout("coverage", [reasons.length > 0 && text]);
}
