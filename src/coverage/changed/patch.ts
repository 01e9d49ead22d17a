import { getStrictLineHits, listMisses } from "../../report/coverage/exact.ts";
import { addRatios, findUncoveredRanges, getIgnoredLines, getLineRatio } from "../../report/coverage/ratios.ts";
import type { ChangedCode, ChangedFile, Changes, Coverage, FileCoverage, Patch, Range } from "../../report/types.ts";
import { formatList, inlineCode } from "../../support/text/words.ts";

export function isWithin(ranges: Range[]): (line: number) => boolean {
  return (line) => ranges.some(([first, last]) => first <= line && line <= last);
}

/** Old versions leave out the last statement of a function that never ran, or call it hit. */
function correctedForUnrunFunctions(file: FileCoverage, code: ChangedCode): Pick<FileCoverage, "lines" | "hits"> {
  const ignored = getIgnoredLines(file);
  const ran = new Set(file.ignored?.flatMap((taken) => taken.ran ?? []));
  // An ignored line does not count, but still shows whether its function ran.
  const hitsOf = new Map([
    ...file.lines.map((line, index): [number, number] => [line, file.hits[index] ?? 0]),
    ...[...ignored].map((line): [number, number] => [line, Number(ran.has(line))]),
  ]);
  const neverRan = code.functions.filter(({ header, statements }) => {
    const rawOutput = statements.length > 1 ? statements.slice(0, -1) : [header ?? 0];
    const isIgnoredWhole = [header ?? 0, ...rawOutput].every((line) => ignored.has(line));
    return (
      !isIgnoredWhole && rawOutput.some((line) => hitsOf.get(line) === 0) && !rawOutput.some((line) => hitsOf.get(line))
    );
  });
  for (const line of neverRan.flatMap(({ statements }) => statements)) hitsOf.set(line, 0);
  const lines = code.lines.filter((line) => hitsOf.has(line) && !ignored.has(line)).sort((a, b) => a - b);
  return { lines, hits: lines.map((line) => hitsOf.get(line) ?? 0) };
}

/** The lines by which a change to the file is judged. */
export function getLinesForPatch(file: FileCoverage, { code }: ChangedFile): FileCoverage {
  if (!file.exact) return code ? { ...file, ...correctedForUnrunFunctions(file, code) } : file;
  const ignored = getIgnoredLines(file);
  return { ...file, ...getStrictLineHits(file.exact, code?.lines.filter((line) => !ignored.has(line)) ?? []) };
}

/** One range never spans lines that did not change. */
export function findUntestedRanges(judged: FileCoverage, { lines }: ChangedFile): Range[] {
  return (lines ?? []).flatMap((range) => findUncoveredRanges(judged, isWithin([range])));
}

function patchOfFile(file: FileCoverage, changed: ChangedFile, counted: boolean): Patch["files"][number] {
  const isChanged = isWithin(changed.lines ?? []);
  const judged = getLinesForPatch(file, changed);
  const { lines, hits } = judged;
  const missesFunctions = !file.exact && file.functions.hit < file.functions.total;
  const unverified = missesFunctions ? (changed.code?.oneLiners ?? []).filter((line) => hits[lines.indexOf(line)]) : [];
  return {
    path: file.path,
    loaded: file.loaded,
    counted,
    lines: getLineRatio({ hits: hits.filter((_hits, index) => isChanged(lines[index] ?? 0)) }),
    uncovered: findUntestedRanges(judged, changed),
    unverified: unverified.length > 0 ? unverified : undefined,
    misses: file.exact && file.loaded ? listMisses(file.exact, isChanged) : undefined,
  };
}

/** The lines that ignore comments took out, where the change added the line or the comment. */
function newlyIgnored({ path, ignored = [] }: FileCoverage, changed: ChangedFile): NonNullable<Patch["ignored"]> {
  const isChanged = isWithin(changed.lines ?? []);
  const lines = ignored.flatMap((one) => (isChanged(one.comment) ? one.lines : one.lines.filter(isChanged)));
  return lines.length > 0 ? [{ path, lines: lines.sort((a, b) => a - b) }] : [];
}

function mayChangeCode(changed: ChangedFile | undefined): boolean {
  return changed !== undefined && (changed.code?.lines ?? changed.lines)?.length !== 0;
}

/** How much of the change is tested. Unknown lines matter only in files that count. */
export function measurePatch(changes: Changes, coverage: Coverage): Patch {
  if (!changes.files) return { lines: null, whyUnknown: changes.whyUnknown, files: [] };
  const changed = new Map(changes.files.map((file) => [file.path, file]));
  const pairs = (list: FileCoverage[]): [FileCoverage, ChangedFile][] =>
    list.flatMap((file): [FileCoverage, ChangedFile][] => {
      const change = changed.get(file.path);
      return change ? [[file, change]] : [];
    });
  const counted = pairs(coverage.files).map((pair) => patchOfFile(...pair, true));
  const uncounted = pairs(coverage.uncounted).map((pair) => patchOfFile(...pair, false));
  const files = [...counted, ...uncounted].filter(({ lines, loaded }) => lines.total > 0 || !loaded);
  const unknown = counted.filter(({ path }) => changed.get(path)?.lines === null).map(({ path }) => inlineCode(path));
  if (unknown.length > 0) return { lines: null, whyUnknown: `${changes.whyUnknown} (${formatList(unknown)})`, files };
  const ignored = pairs(coverage.files).flatMap((pair) => newlyIgnored(...pair));
  const unmeasured = (coverage.unmeasured ?? [])
    .filter(({ path, uncounted }) => !uncounted && mayChangeCode(changed.get(path)))
    .map(({ path }) => path);
  return {
    unmeasured: unmeasured.length > 0 ? unmeasured : undefined,
    lines: addRatios(counted.map(({ lines }) => lines)),
    files,
    ignored: ignored.length > 0 ? ignored : undefined,
  };
}
