import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pointsOf } from "../../report/coverage/exact.ts";
import type { FileCoverage } from "../../report/types.ts";
import { isTestFile } from "../../support/source/file-kinds.ts";
import { hitsPath, type Leftovers } from "./folder.ts";
import { coverageOf } from "./points.ts";
import { type CountedCall, type Counting, readCopy } from "./session.ts";
import { isCountable, type Known } from "./source-index.ts";

/** A call that counts, with the files that Bun's own coverage lists for it. */
export type Counted = { counted: CountedCall; listed: FileCoverage[] };

type Call = Counted & { bytesOf(file: number): ArrayLike<number>[] };

/** The counters of each file, from every process of the call that loaded it. */
function countersOf({ folder }: CountedCall): Call["bytesOf"] {
  const names = readdirSync(folder);
  const left = names
    .filter((name) => name.endsWith(".left"))
    .map((name): Leftovers => JSON.parse(readFileSync(join(folder, name), "utf8")));
  const mapped = new Set(names.map((name) => `${folder}/${name}`));
  return (file) => [
    ...(mapped.has(hitsPath(folder, file)) ? [readFileSync(hitsPath(folder, file))] : []),
    ...left.map((hits) => hits[file]).filter((bytes) => bytes !== undefined),
  ];
}

function textsLoaded({ bytesOf }: Call, known: Known | undefined): number[] {
  return [...(known?.versions.values() ?? [])].filter((file) => bytesOf(file).length > 0);
}

function whyUnreached(counting: Counting, { counted }: Call, path: string): string {
  if (isTestFile(path)) return "it is a test file";
  if (!isCountable(path)) return "it is neither JavaScript nor TypeScript";
  const copy = readCopy(counting, path);
  const bypassed =
    "a plugin of the project's loads it, a preload does by `import()` or `require()`, or a test writes it";
  return counted.obstacles.get(path) ?? (copy && "why" in copy ? copy.why : bypassed);
}

/** Of a file that changed between calls, its present text counts if any call loaded that, else the last one that was loaded. */
function fromCounters(counting: Counting, calls: Call[], path: string, known: Known): FileCoverage[] {
  const loaded = calls.flatMap((call) => textsLoaded(call, known));
  const file = loaded.includes(known.file) ? known.file : loaded.at(-1);
  const copy = file === undefined ? undefined : readCopy(counting, path, file);
  if (file === undefined || !copy || "why" in copy) return [];
  const counters = calls.flatMap(({ bytesOf }) => bytesOf(file));
  for (const [index, point] of pointsOf(copy.exact).entries())
    point.hit = counters.some((bytes) => bytes[copy.counters[index] ?? 0]);
  return [coverageOf(path, copy, true)];
}

/** The files that the calls loaded. Every file of `byBun` is among them, by Bun's lines if a call loaded it without counters. */
export function readCounters(counting: Counting, all: Counted[], byBun: FileCoverage[]): FileCoverage[] {
  const { known } = counting.index;
  const calls = all.map((call) => ({ ...call, bytesOf: countersOf(call.counted) }));
  const unreached = new Map<string, string>();
  for (const call of calls)
    for (const { path } of call.listed)
      if (textsLoaded(call, known.get(path)).length === 0) unreached.set(path, whyUnreached(counting, call, path));
  return [
    ...[...known].flatMap(([path, entry]) => (unreached.has(path) ? [] : fromCounters(counting, calls, path, entry))),
    ...byBun
      .filter(({ path }) => unreached.has(path))
      .map((file) => ({ ...file, withoutCounters: unreached.get(file.path) })),
  ];
}
