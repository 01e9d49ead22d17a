import { compareText, groupBy, sum, unique, uniqueBy } from "../support/collections.ts";
import type { FileCoverage, FileVersions, Ratio } from "./types.ts";

/**
 * Up to 1.3.14, a function that never ran lists its blank and comment lines, and leaves out its last line.
 * So whether a line without a hit is code is decided by the runs that came closest to running it:
 * those with the nearest hit above it.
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
 * lcov has counts of functions but no names, so the union is unknown. The best run is a floor, except that
 * Bun counts a nested function only once its parent has run: another run may have run one more parent
 * and found many more unused functions. No more than it missed, though, and no more than the file declares.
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
  // The fewest hit and the most missed, so that the sum over files is a lower bound too.
  return { hit, total: Math.max(total, maxTotal - 1) };
}

function combineVersions(versions: FileVersions): FileCoverage {
  const [first] = versions;
  if (versions.length === 1) return first;
  // A run that ran every function it found has found them all.
  const fullyCovered = versions.find(
    (file) =>
      countMissedFunctions(file) === 0 && versions.every(({ functions }) => functions.total <= file.functions.total),
  );
  const isExact = fullyCovered !== undefined || versions.every(({ functions }) => functions.hit === 0);
  const functions = fullyCovered?.functions ?? getFunctionLowerBound(versions);
  return { path: first.path, loaded: true, ...combineLines(versions), functions, functionsAreLowerBound: !isExact };
}

/** One entry for each path, in order, whatever the order of the runs. */
export function combineFileCoverage(files: FileCoverage[]): FileCoverage[] {
  return [...groupBy(files, ({ path }) => path).values()]
    .map(combineVersions)
    .sort((a, b) => compareText(a.path, b.path));
}
