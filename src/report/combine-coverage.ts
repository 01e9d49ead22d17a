// Combines the coverage that Bun reported for the same files in several runs.

import { compareText, groupBy, sum, unique, uniqueBy } from "../support/collections.ts";
import type { FileCoverage, FileVersions, Ratio } from "./types.ts";

/**
 * For a function that never ran, older versions of Bun list its blank and comment lines, and leave out its last line.
 * So only the runs that came closest to running a line without hits decide whether that line is code. Those are the
 * runs with the nearest hit above the line.
 *
 * Bun 1.4.4 fixed this, so the workaround can go when older versions are no longer supported.
 * https://github.com/oven-sh/bun/issues/33957
 */
function combineLines(versions: FileVersions): Pick<FileCoverage, "lines" | "hits"> {
  const runs = versions.map(({ lines, hits }) => new Map(lines.map((line, index) => [line, hits[index] ?? 0])));
  const combined: Pick<FileCoverage, "lines" | "hits"> = { lines: [], hits: [] };
  let closest = runs;
  for (const line of unique(versions.flatMap(({ lines }) => lines)).sort((a, b) => a - b)) {
    const hits = sum(runs, (run) => run.get(line) ?? 0);
    if (hits > 0) closest = runs.filter((run) => run.get(line));
    if (!closest.every((run) => run.has(line))) continue;
    combined.lines.push(line);
    combined.hits.push(hits);
  }
  return combined;
}

function countMissedFunctions({ functions }: FileCoverage): number {
  return functions.total - functions.hit;
}

/**
 * Bun's lcov report counts functions but does not name them, so the number of functions that ran in at least one run is
 * unknown. Bun 1.5.0 still does this.
 * https://github.com/oven-sh/bun/issues/19247
 *
 * The best run would be a lower bound, but Bun counts a nested function only after its parent has run. Another run may
 * have run one more parent, and so found many more unused functions. That number cannot be higher than the number of
 * functions that the other run missed, and the total cannot be higher than the number that the file declares.
 */
function getFunctionLowerBound(versions: FileVersions): Ratio {
  const distinct = uniqueBy(
    versions,
    ({ functions, hits }) => `${functions.hit}/${functions.total}/${hits.map(Math.sign)}`,
  );
  const best = distinct.reduce((a, b) =>
    (b.functions.hit - a.functions.hit || countMissedFunctions(a) - countMissedFunctions(b)) > 0 ? b : a,
  );
  const { hit, total } = best.functions;
  const declared = Math.min(...versions.map((file) => file.declaredFunctions ?? Number.POSITIVE_INFINITY));
  const maxTotal = Math.min(
    hit + sum(distinct, countMissedFunctions),
    Math.max(declared, ...versions.map((file) => file.functions.total)),
  );
  // This assumes the fewest covered and the most missed functions, so that a sum over files is also a lower bound.
  return { hit, total: Math.max(total, maxTotal - 1) };
}

function combineVersions(versions: FileVersions): FileCoverage {
  const [first] = versions;
  if (versions.length === 1) return first;
  // If a run covered every function that it found, it has found all the functions in the file.
  const fullyCovered = versions.find(
    (file) =>
      countMissedFunctions(file) === 0 && versions.every(({ functions }) => functions.total <= file.functions.total),
  );
  const isExact = fullyCovered !== undefined || versions.every(({ functions }) => functions.hit === 0);
  const functions = fullyCovered?.functions ?? getFunctionLowerBound(versions);
  return { path: first.path, loaded: true, ...combineLines(versions), functions, functionsAreLowerBound: !isExact };
}

/** Returns one entry for each path, sorted by path. The result does not depend on the order of the runs. */
export function combineFileCoverage(files: FileCoverage[]): FileCoverage[] {
  return [...groupBy(files, ({ path }) => path).values()]
    .map(combineVersions)
    .sort((a, b) => compareText(a.path, b.path));
}
