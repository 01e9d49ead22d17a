// Builds the statement, function and branch coverage of the exact engine, for loaded and for unloaded files. A "point"
// is one statement, one function or one side of a branch.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { listPoints, toFileCoverage } from "../../report/exact-coverage.ts";
import type { FileCoverage, Unmeasured } from "../../report/types.ts";
import { groupBy } from "../../support/collections.ts";
import { isFile } from "../../support/files.ts";
import { isTestFile } from "../../support/source/file-kinds.ts";
import { measureAsUncovered } from "../bun/unloaded-files.ts";
import type { SavedCounters } from "./folder.ts";
import type { Instrumented } from "./instrument.ts";
import { instrument } from "./instrument.ts";
import { normalizeSource, stripMarkedCode } from "./markers.ts";
import { type ExactSession, type InstrumentedCall, readCopy } from "./session.ts";
import { SKIP_REASONS } from "./skip-reasons.ts";
import { hashSource, type IndexedFile, isCountable, type SourceIndex } from "./source-index.ts";

function toInstrumentedCoverage(path: string, { code, exact, ignored }: Instrumented, loaded: boolean): FileCoverage {
  // Jobs are merged point by point, which is only correct if they had the same source text, so its hash is stored.
  const source = hashSource(stripMarkedCode(code));
  return toFileCoverage({ path, loaded, ignored: ignored.length > 0 ? ignored : undefined }, { ...exact, source });
}

/** Returns undefined if the file cannot be parsed, and an empty list if it has nothing to measure. */
function measureUnloadedFile(root: string, path: string): FileCoverage[] | undefined {
  try {
    const copy = instrument(path, normalizeSource(readFileSync(join(root, path), "utf8")), 0);
    return listPoints(copy.exact).length + copy.ignored.length > 0 ? [toInstrumentedCoverage(path, copy, false)] : [];
  } catch {
    return undefined;
  }
}

/**
 * Measures files that no test loads, so nothing in them is covered. A file that cannot be instrumented is measured by
 * lines, as it would be if a test loaded it. Files that are too large even for that are returned as `unmeasured`.
 */
export async function measureUnloadedFiles(
  { root, files: indexedFiles }: SourceIndex,
  paths: string[],
): Promise<{ files: FileCoverage[]; unmeasured: Unmeasured[] }> {
  const files: FileCoverage[] = [];
  const unmeasured: Unmeasured[] = [];
  for (const path of paths.filter((candidate) => indexedFiles.has(candidate) && isFile(join(root, candidate)))) {
    const why = indexedFiles.get(path)?.why;
    const measured = why ? undefined : measureUnloadedFile(root, path);
    const withoutCounters = why ? SKIP_REASONS[why] : "its syntax cannot be parsed";
    if (why === "isLarge") unmeasured.push({ path, why: withoutCounters });
    else
      files.push(
        ...(measured ?? (await measureAsUncovered(root, [path])).map((file) => ({ ...file, withoutCounters }))),
      );
  }
  return { files, unmeasured };
}

/** This is a call whose coverage counts. `bunFiles` holds the files that Bun's own coverage reports for it. */
export type CallCoverage = { instrumented: InstrumentedCall; bunFiles: FileCoverage[] };

/** `bytes` maps each source ID to its counter arrays, from every process of the call that loaded that source. */
type CallWithCounters = CallCoverage & { bytes: Map<number, ArrayLike<number>[]> };

function readCounters(folder: string): CallWithCounters["bytes"] {
  const found = readdirSync(folder).flatMap((name): [string, ArrayLike<number>][] => {
    if (name.endsWith(".hits")) return [[name.replace(".hits", ""), readFileSync(join(folder, name))]];
    return name.endsWith(".left")
      ? Object.entries(JSON.parse(readFileSync(join(folder, name), "utf8")) as SavedCounters)
      : [];
  });
  return new Map(
    [...groupBy(found, ([sourceId]) => sourceId)].map(([sourceId, group]) => [
      Number(sourceId),
      group.map(([, bytes]) => bytes),
    ]),
  );
}

function listLoadedSourceIds({ bytes }: CallWithCounters, entry: IndexedFile | undefined): number[] {
  return [...(entry?.versions.values() ?? [])].filter((sourceId) => bytes.has(sourceId));
}

function explainMissingInstrumentation(
  session: ExactSession,
  { instrumented }: CallWithCounters,
  path: string,
): string {
  if (isTestFile(path)) return "it is a test file";
  if (!isCountable(path)) return "it is neither JavaScript nor TypeScript";
  const copy = readCopy(session, path);
  const defaultReason =
    "one of the project's plugins loads it, a preload loads it with `import()` or `require()`, or a test writes it";
  return instrumented.skipReasons.get(path) ?? (copy && "why" in copy ? copy.why : defaultReason);
}

/**
 * If the file changed between calls, its current text counts, provided that a call loaded it. Otherwise the text that
 * was loaded last counts.
 */
function buildCoverageFromCounters(
  session: ExactSession,
  calls: CallWithCounters[],
  path: string,
  entry: IndexedFile,
): FileCoverage[] {
  const loadedIds = calls.flatMap((call) => listLoadedSourceIds(call, entry));
  const sourceId = loadedIds.includes(entry.sourceId) ? entry.sourceId : loadedIds.at(-1);
  const copy = sourceId === undefined ? undefined : readCopy(session, path, sourceId);
  if (sourceId === undefined || !copy || "why" in copy) return [];
  const counters = calls.flatMap(({ bytes }) => bytes.get(sourceId) ?? []);
  for (const [index, point] of listPoints(copy.exact).entries())
    point.hit = counters.some((bytes) => bytes[copy.counters[index] ?? 0]);
  return [toInstrumentedCoverage(path, copy, true)];
}

/**
 * Returns the coverage of the files that the calls loaded, which includes every file in `bunFiles`. If any call loaded
 * a file without instrumentation, that file keeps Bun's line coverage.
 */
export function readExactCoverage(
  session: ExactSession,
  callCoverage: CallCoverage[],
  bunFiles: FileCoverage[],
): FileCoverage[] {
  const { files: indexedFiles } = session.index;
  const calls = callCoverage.map((call) => ({ ...call, bytes: readCounters(call.instrumented.folder) }));
  const skipReasons = new Map<string, string>();
  for (const call of calls)
    for (const { path } of call.bunFiles)
      if (listLoadedSourceIds(call, indexedFiles.get(path)).length === 0)
        skipReasons.set(path, explainMissingInstrumentation(session, call, path));
  return [
    ...[...indexedFiles].flatMap(([path, entry]) =>
      skipReasons.has(path) ? [] : buildCoverageFromCounters(session, calls, path, entry),
    ),
    ...bunFiles
      .filter(({ path }) => skipReasons.has(path))
      .map((file) => ({ ...file, withoutCounters: skipReasons.get(file.path) })),
  ];
}
