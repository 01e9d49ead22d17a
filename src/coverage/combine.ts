import { compareText, groupBy, sum, uniqueBy } from "../collections.ts";
import type { FileCoverage, Ratio } from "../report/types.ts";

type Versions = [FileCoverage, ...FileCoverage[]];

/**
 * Up to 1.3.14, a function that never ran lists its blank and comment lines too. So a line stays only
 * if some run hit it, or every run that loaded the file lists it.
 */
function combineLines(versions: Versions): Pick<FileCoverage, "lines" | "hits"> {
  const seen = new Map<number, { hits: number; listed: number }>();
  for (const { lines, hits } of versions) {
    for (const [index, line] of lines.entries()) {
      const entry = seen.get(line) ?? { hits: 0, listed: 0 };
      seen.set(line, { hits: entry.hits + (hits[index] ?? 0), listed: entry.listed + 1 });
    }
  }
  const kept = [...seen]
    .filter(([, { hits, listed }]) => hits > 0 || listed >= versions.length)
    .sort(([a], [b]) => a - b);
  return { lines: kept.map(([line]) => line), hits: kept.map(([, { hits }]) => hits) };
}

function missed({ functions }: FileCoverage): number {
  return functions.total - functions.hit;
}

/**
 * lcov has counts of functions but no names, so the union is unknown. The best run is a floor, except that
 * Bun counts a nested function only once its parent has run: another run may have run one more parent
 * and found many more unused functions. No more than it missed, though, and no more than the file declares.
 */
function leastFunctions(versions: Versions): Ratio {
  const distinct = uniqueBy(
    versions,
    ({ functions, hits }) => `${functions.hit}/${functions.total}/${hits.map(Math.sign)}`,
  );
  const best = distinct.reduce((a, b) => ((b.functions.hit - a.functions.hit || missed(a) - missed(b)) > 0 ? b : a));
  const { hit, total } = best.functions;
  const declared = Math.min(...versions.map((file) => file.declaredFunctions ?? Number.POSITIVE_INFINITY));
  const most = Math.min(
    hit + sum(distinct, missed),
    Math.max(declared, ...versions.map((file) => file.functions.total)),
  );
  // The fewest hit and the most missed, so that the sum over files is a lower bound too.
  return { hit, total: Math.max(total, most - 1) };
}

function combine(versions: Versions): FileCoverage {
  const [first] = versions;
  if (versions.length === 1) return first;
  // A run that ran every function it found has found them all.
  const whole = versions.find(
    (file) => missed(file) === 0 && versions.every(({ functions }) => functions.total <= file.functions.total),
  );
  const exact = whole !== undefined || versions.every(({ functions }) => functions.hit === 0);
  const functions = whole?.functions ?? leastFunctions(versions);
  return { path: first.path, loaded: true, ...combineLines(versions), functions, functionsAreLowerBound: !exact };
}

/** One entry for each path, in order, whatever the order of the runs. */
export function combineFiles(files: FileCoverage[]): FileCoverage[] {
  return [...groupBy(files, ({ path }) => path).values()].map(combine).sort((a, b) => compareText(a.path, b.path));
}
