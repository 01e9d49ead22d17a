// Measures patch coverage: how many of the changed lines the tests ran. Bun's own line coverage is sometimes wrong, so
// the changed files are parsed to correct it.

import { lstatSync } from "node:fs";
import { join } from "node:path";
import { addRatios, findUncoveredRanges, getLineRatio } from "../report/coverage.ts";
import { listMisses } from "../report/exact-coverage.ts";
import { createLineTest, getLinesForPatch } from "../report/patch-lines.ts";
import type {
  ChangedCode,
  ChangedFile,
  Changes,
  Coverage,
  Excerpt,
  FileCoverage,
  Patch,
  Range,
} from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { readText } from "../support/files.ts";
import { formatList, inlineCode } from "../support/format.ts";
import { READ_LIMITS } from "../support/limits.ts";
import { isCode, isTestFile } from "../support/source/file-kinds.ts";
import { toPrintable, truncate } from "../support/text.ts";
import type { SourceStructure } from "./bun/source-structure.ts";
import { readStructure } from "./bun/unloaded-files.ts";
import { findIgnoredLines } from "./ignore-comments.ts";

/** A returned range never includes lines that did not change. */
function findUntestedRanges(coverage: FileCoverage, { lines }: ChangedFile): Range[] {
  return (lines ?? []).flatMap((range) => findUncoveredRanges(coverage, createLineTest([range])));
}

function measureFilePatch(file: FileCoverage, changed: ChangedFile, counted: boolean): Patch["files"][number] {
  const isChanged = createLineTest(changed.lines ?? []);
  const coverage = getLinesForPatch(file, changed);
  const { lines, hits } = coverage;
  const hasUncoveredFunctions = !file.exact && file.functions.hit < file.functions.total;
  const unverified = hasUncoveredFunctions
    ? (changed.code?.oneLiners ?? []).filter((line) => hits[lines.indexOf(line)])
    : [];
  return {
    path: file.path,
    loaded: file.loaded,
    counted,
    lines: getLineRatio({ hits: hits.filter((_hits, index) => isChanged(lines[index] ?? 0)) }),
    uncovered: findUntestedRanges(coverage, changed),
    unverified: unverified.length > 0 ? unverified : undefined,
    misses:
      file.exact && file.loaded
        ? listMisses(file.exact, isChanged).map(({ line, what }) => ({ line, what }))
        : undefined,
  };
}

/** Finds the ignored lines for which the change added either the line itself or its ignore comment. */
function findNewlyIgnoredLines(
  { path, ignored = [] }: FileCoverage,
  changed: ChangedFile,
): NonNullable<Patch["ignored"]> {
  const isChanged = createLineTest(changed.lines ?? []);
  const lines = ignored.flatMap((entry) => (isChanged(entry.comment) ? entry.lines : entry.lines.filter(isChanged)));
  return lines.length > 0 ? [{ path, lines: lines.sort((a, b) => a - b) }] : [];
}

function mayChangeCode(changed: ChangedFile | undefined): boolean {
  return changed !== undefined && (changed.code?.lines ?? changed.lines)?.length !== 0;
}

/**
 * Measures how much of the change is tested. If the changed lines of a file are unknown, the result is unknown too, but
 * only if that file counts.
 */
export function measurePatch(changes: Changes, coverage: Coverage): Patch {
  if (!changes.files) return { lines: null, whyUnknown: changes.whyUnknown, files: [] };
  const changed = new Map(changes.files.map((file) => [file.path, file]));
  const pairWithChanges = (list: FileCoverage[]): [FileCoverage, ChangedFile][] =>
    list.flatMap((file): [FileCoverage, ChangedFile][] => {
      const change = changed.get(file.path);
      return change ? [[file, change]] : [];
    });
  const counted = pairWithChanges(coverage.files).map((pair) => measureFilePatch(...pair, true));
  const uncounted = pairWithChanges(coverage.uncounted).map((pair) => measureFilePatch(...pair, false));
  const files = [...counted, ...uncounted].filter(({ lines, loaded }) => lines.total > 0 || !loaded);
  const unknown = counted.filter(({ path }) => changed.get(path)?.lines === null).map(({ path }) => inlineCode(path));
  if (unknown.length > 0) return { lines: null, whyUnknown: `${changes.whyUnknown} (${formatList(unknown)})`, files };
  const ignored = pairWithChanges(coverage.files).flatMap((pair) => findNewlyIgnoredLines(...pair));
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

function findChangedCode(
  { lines, imports, bodies }: SourceStructure,
  changed: Range[],
  ignored: number[],
): ChangedCode {
  const isChanged = createLineTest(changed);
  const touched = bodies.filter(({ statements }) => statements.some(isChanged));
  return {
    lines: unique([...imports, ...lines]).filter((line) => isChanged(line) && !ignored.includes(line)),
    oneLiners: unique(touched.filter(({ first, last }) => first === last).map(({ first }) => first)).sort(
      (a, b) => a - b,
    ),
    functions: touched.map(({ first, statements }) => ({
      // If two functions begin on the same line, that line's hits do not show which of them ran.
      header: bodies.filter((other) => other.first === first).length === 1 ? first : null,
      statements: unique(statements).filter((line) => line > first),
    })),
  };
}

async function addCodeToFile(file: ChangedFile, root: string): Promise<ChangedFile> {
  const { path, lines } = file;
  if (!lines || !isCode(path) || isTestFile(path)) return file;
  const structure = await readStructure(root, path).catch(() => undefined);
  if (!structure) return file;
  // Older Bun versions do not list every line that a comment ignores, so the ignored lines are found from the source.
  const ignored = (await findIgnoredLines(path, structure.lines, root)).flatMap((entry) => entry.lines);
  return { ...file, code: findChangedCode(structure, lines, ignored) };
}

/** Records which changed lines hold code, so that a merge without a checkout knows this too. */
export async function addChangedCode(changes: Changes, root: string): Promise<Changes> {
  const files: ChangedFile[] = [];
  for (const file of changes.files ?? []) files.push(await addCodeToFile(file, root));
  return changes.files ? { ...changes, files } : changes;
}

const MAX_EXCERPT_LINES = 3000;

function readLines(file: string): string[] {
  try {
    return lstatSync(file).isFile() ? readText(file).split("\n") : [];
  } catch {
    return [];
  }
}

/**
 * Adds the text of the changed lines that no test ran, so that the job summary can show them even in a merge without a
 * checkout.
 */
export function addExcerpts(changes: Changes, coverage: Coverage, root: string): Changes {
  const measured = new Map([...coverage.files, ...coverage.uncounted].map((file) => [file.path, file]));
  let remainingLines = MAX_EXCERPT_LINES;
  const addFileExcerpts = (changed: ChangedFile): ChangedFile => {
    const file = measured.get(changed.path);
    const ranges =
      file && changed.lines && remainingLines > 0 ? findUntestedRanges(getLinesForPatch(file, changed), changed) : [];
    if (ranges.length === 0) return changed;
    const source = readLines(join(root, changed.path));
    const excerpts = ranges.flatMap(([first, last]): Excerpt[] => {
      const lines = source.slice(first - 1, Math.min(last, first - 1 + Math.max(0, remainingLines)));
      remainingLines -= lines.length;
      return lines.length > 0
        ? [{ firstLine: first, lines: lines.map((text) => truncate(toPrintable(text), READ_LIMITS.excerptCharacters)) }]
        : [];
    });
    return { ...changed, excerpts };
  };
  return { ...changes, files: changes.files?.map(addFileExcerpts) ?? null };
}
