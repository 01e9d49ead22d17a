import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { listPoints } from "../../report/coverage/exact.ts";
import type { FileCoverage } from "../../report/types.ts";
import { groupBy } from "../../support/collections.ts";
import { isTestFile } from "../../support/source/file-kinds.ts";
import type { SavedCounters } from "./folder.ts";
import { toInstrumentedCoverage } from "./points.ts";
import { type ExactSession, type InstrumentedCall, readCopy } from "./session.ts";
import { type IndexedFile, isCountable } from "./source-index.ts";

/** A call that counts, with the files that Bun's own coverage lists for it. */
export type CallCoverage = { instrumented: InstrumentedCall; listed: FileCoverage[] };

/** `bytes` has the counters of each text, by its number, from every process of the call that loaded it. */
type ReadCounters = CallCoverage & { bytes: Map<number, ArrayLike<number>[]> };

function countersIn(folder: string): ReadCounters["bytes"] {
  const found = readdirSync(folder).flatMap((name): [string, ArrayLike<number>][] => {
    if (name.endsWith(".hits")) return [[name.replace(".hits", ""), readFileSync(join(folder, name))]];
    return name.endsWith(".left")
      ? Object.entries(JSON.parse(readFileSync(join(folder, name), "utf8")) as SavedCounters)
      : [];
  });
  return new Map(
    [...groupBy(found, ([file]) => file)].map(([file, same]) => [Number(file), same.map(([, bytes]) => bytes)]),
  );
}

function textsLoaded({ bytes }: ReadCounters, known: IndexedFile | undefined): number[] {
  return [...(known?.versions.values() ?? [])].filter((file) => bytes.has(file));
}

function whyUnreached(session: ExactSession, { instrumented }: ReadCounters, path: string): string {
  if (isTestFile(path)) return "it is a test file";
  if (!isCountable(path)) return "it is neither JavaScript nor TypeScript";
  const copy = readCopy(session, path);
  const bypassed =
    "a plugin of the project's loads it, a preload does by `import()` or `require()`, or a test writes it";
  return instrumented.skipReasons.get(path) ?? (copy && "why" in copy ? copy.why : bypassed);
}

/** Of a file that changed between calls, its present text counts if any call loaded that, else the last one that was loaded. */
function fromCounters(session: ExactSession, calls: ReadCounters[], path: string, known: IndexedFile): FileCoverage[] {
  const loaded = calls.flatMap((call) => textsLoaded(call, known));
  const file = loaded.includes(known.file) ? known.file : loaded.at(-1);
  const copy = file === undefined ? undefined : readCopy(session, path, file);
  if (file === undefined || !copy || "why" in copy) return [];
  const counters = calls.flatMap(({ bytes }) => bytes.get(file) ?? []);
  for (const [index, point] of listPoints(copy.exact).entries())
    point.hit = counters.some((bytes) => bytes[copy.counters[index] ?? 0]);
  return [toInstrumentedCoverage(path, copy, true)];
}

/** The files that the calls loaded. Every file of `byBun` is among them, by Bun's lines if a call loaded it without counters. */
export function readExactCoverage(session: ExactSession, all: CallCoverage[], byBun: FileCoverage[]): FileCoverage[] {
  const { known } = session.index;
  const calls = all.map((call) => ({ ...call, bytes: countersIn(call.instrumented.folder) }));
  const unreached = new Map<string, string>();
  for (const call of calls)
    for (const { path } of call.listed)
      if (textsLoaded(call, known.get(path)).length === 0) unreached.set(path, whyUnreached(session, call, path));
  return [
    ...[...known].flatMap(([path, entry]) => (unreached.has(path) ? [] : fromCounters(session, calls, path, entry))),
    ...byBun
      .filter(({ path }) => unreached.has(path))
      .map((file) => ({ ...file, withoutCounters: unreached.get(file.path) })),
  ];
}
