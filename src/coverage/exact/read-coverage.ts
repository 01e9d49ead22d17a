// A file's statements, functions and branches as coverage, whether or not a test loaded it.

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
  // Jobs are merged point by point, which is right only for the same text.
  const source = hashSource(stripMarkedCode(code));
  return toFileCoverage({ path, loaded, ignored: ignored.length > 0 ? ignored : undefined }, { ...exact, source });
}

/** Undefined if it does not parse. */
function measureUnloadedFile(root: string, path: string): FileCoverage[] | undefined {
  try {
    const copy = instrument(path, normalizeSource(readFileSync(join(root, path), "utf8")), 0);
    return listPoints(copy.exact).length + copy.ignored.length > 0 ? [toInstrumentedCoverage(path, copy, false)] : [];
  } catch {
    return undefined;
  }
}

/** With nothing hit, and by lines where a test that loaded one would have only those. `unmeasured` are too large even for that. */
export async function measureUnloadedFiles(
  { root, known }: SourceIndex,
  paths: string[],
): Promise<{ files: FileCoverage[]; unmeasured: Unmeasured[] }> {
  const files: FileCoverage[] = [];
  const unmeasured: Unmeasured[] = [];
  for (const path of paths.filter((candidate) => known.has(candidate) && isFile(join(root, candidate)))) {
    const why = known.get(path)?.why;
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

/** A call that counts, with the files that Bun's own coverage lists for it. */
export type CallCoverage = { instrumented: InstrumentedCall; listed: FileCoverage[] };

/** `bytes` has the counters of each text, by its number, from every process of the call that loaded it. */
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
    "a plugin of the project's loads it, a preload does by `import()` or `require()`, or a test writes it";
  return instrumented.skipReasons.get(path) ?? (copy && "why" in copy ? copy.why : defaultReason);
}

/** Of a file that changed between calls, its present text counts if any call loaded that, else the last one that was loaded. */
function buildCoverageFromCounters(
  session: ExactSession,
  calls: CallWithCounters[],
  path: string,
  entry: IndexedFile,
): FileCoverage[] {
  const loadedIds = calls.flatMap((call) => listLoadedSourceIds(call, entry));
  const sourceId = loadedIds.includes(entry.file) ? entry.file : loadedIds.at(-1);
  const copy = sourceId === undefined ? undefined : readCopy(session, path, sourceId);
  if (sourceId === undefined || !copy || "why" in copy) return [];
  const counters = calls.flatMap(({ bytes }) => bytes.get(sourceId) ?? []);
  for (const [index, point] of listPoints(copy.exact).entries())
    point.hit = counters.some((bytes) => bytes[copy.counters[index] ?? 0]);
  return [toInstrumentedCoverage(path, copy, true)];
}

/** The files that the calls loaded. Every file of `byBun` is among them, by Bun's lines if a call loaded it without counters. */
export function readExactCoverage(
  session: ExactSession,
  callCoverage: CallCoverage[],
  bunFiles: FileCoverage[],
): FileCoverage[] {
  const { known } = session.index;
  const calls = callCoverage.map((call) => ({ ...call, bytes: readCounters(call.instrumented.folder) }));
  const skipReasons = new Map<string, string>();
  for (const call of calls)
    for (const { path } of call.listed)
      if (listLoadedSourceIds(call, known.get(path)).length === 0)
        skipReasons.set(path, explainMissingInstrumentation(session, call, path));
  return [
    ...[...known].flatMap(([path, entry]) =>
      skipReasons.has(path) ? [] : buildCoverageFromCounters(session, calls, path, entry),
    ),
    ...bunFiles
      .filter(({ path }) => skipReasons.has(path))
      .map((file) => ({ ...file, withoutCounters: skipReasons.get(file.path) })),
  ];
}
