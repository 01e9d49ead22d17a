import { addRatios, lineRatio, uncoveredRanges } from "../report/ratios.ts";
import type { Changes, Coverage, FileCoverage, Patch, Range } from "../report/types.ts";
import { listOf, quoted } from "../support/text/words.ts";

function isWithin(ranges: Range[]): (line: number) => boolean {
  return (line) => ranges.some(([first, last]) => first <= line && line <= last);
}

export function untestedRanges(file: FileCoverage, changed: Range[]): Range[] {
  return uncoveredRanges(file, isWithin(changed));
}

function patchOfFile(file: FileCoverage, changed: Range[], counted: boolean): Patch["files"][number] {
  const isChanged = isWithin(changed);
  const hits = file.hits.filter((_hits, index) => isChanged(file.lines[index] ?? 0));
  return {
    path: file.path,
    loaded: file.loaded,
    counted,
    lines: lineRatio({ hits }),
    uncovered: untestedRanges(file, changed),
  };
}

/** How much of the change is tested. Unknown lines matter only in files that count. */
export function measurePatch(changes: Changes, coverage: Coverage): Patch {
  if (!changes.files) return { lines: null, whyUnknown: changes.whyUnknown, files: [] };
  const changed = new Map(changes.files.map(({ path, lines }) => [path, lines]));
  const measure = (list: FileCoverage[], counted: boolean): Patch["files"] =>
    list
      .filter(({ path }) => changed.has(path))
      .map((file) => patchOfFile(file, changed.get(file.path) ?? [], counted));
  const counted = measure(coverage.files, true);
  const files = [...counted, ...measure(coverage.uncounted, false)].filter(
    ({ lines, loaded }) => lines.total > 0 || !loaded,
  );
  const unknown = counted.filter(({ path }) => changed.get(path) === null).map(({ path }) => quoted(path));
  if (unknown.length > 0) return { lines: null, whyUnknown: `${changes.whyUnknown} (${listOf(unknown)})`, files };
  return { lines: addRatios(counted.map(({ lines }) => lines)), files };
}
