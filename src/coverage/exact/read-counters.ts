import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fromExact, pointsOf } from "../../report/exact.ts";
import type { FileCoverage, Unmeasured } from "../../report/types.ts";
import { isFile } from "../../support/files.ts";
import { isTestFile } from "../scope.ts";
import type { Leftovers } from "./folder.ts";
import { hitsPath } from "./folder.ts";
import type { Instrumented } from "./instrument.ts";
import { sourceText, withoutMarked } from "./markers.ts";
import { OBSTACLES } from "./measurable.ts";
import type { CountedCall, Counting } from "./session.ts";
import { isCountable, readCopy } from "./session.ts";

const BYPASSED = "a plugin of the project's loads it, or a preload does by `import()` or `require()`";

/** A call that counts, with the files that Bun's own coverage lists for it. */
export type Counted = { counted: CountedCall; listed: FileCoverage[] };

/** Files that have no counters, each with the reason. */
export type Unreached = Map<string, string>;

function coverageOf(path: string, { code, exact, ignored }: Instrumented, loaded: boolean): FileCoverage {
  // Jobs are merged point by point, which is right only for the same text.
  const source = createHash("sha256").update(withoutMarked(code)).digest("hex").slice(0, 16);
  return fromExact({ path, loaded, ignored: ignored.length > 0 ? ignored : undefined }, { ...exact, source });
}

/** The counters of each file, from every process of the call that loaded it. */
function countersOf({ folder }: CountedCall): (file: number) => ArrayLike<number>[] {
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

/** The files that the calls imported: those with counters, and those that any call loaded without. */
export function readCounters(counting: Counting, all: Counted[]): { loaded: FileCoverage[]; unreached: Unreached } {
  const { known, root } = counting;
  const calls = all.map((call) => ({ ...call, bytesOf: countersOf(call.counted) }));
  const unreached: Unreached = new Map();
  for (const { counted, listed, bytesOf } of calls) {
    for (const { path } of listed) {
      const file = known.get(path)?.file;
      // Code that is not known was written by a test, and `a.ts?fresh` is counted as `a.ts`.
      const isOtherKind = file === undefined && !isCountable(path) && isFile(join(root, path));
      if (isTestFile(path) || (file === undefined ? !isOtherKind : bytesOf(file).length > 0)) continue;
      const copy = readCopy(counting, path);
      const why = isOtherKind ? "it is neither JavaScript nor TypeScript" : copy && "why" in copy && copy.why;
      unreached.set(path, counted.obstacles.get(path) ?? (why || BYPASSED));
    }
  }
  const loaded: FileCoverage[] = [];
  for (const [path, { file }] of known) {
    const counters = unreached.has(path) ? [] : calls.flatMap(({ bytesOf }) => bytesOf(file));
    const copy = counters.length > 0 ? readCopy(counting, path) : undefined;
    if (!copy || "why" in copy) continue;
    for (const [index, point] of pointsOf(copy.exact).entries())
      point.hit = counters.some((bytes) => bytes[copy.counters[index] ?? 0]);
    loaded.push(coverageOf(path, copy, true));
  }
  return { loaded, unreached };
}

/** Files that no process imported, with nothing hit. `unmeasured` are too large even to count their lines. */
export async function readUnloaded(
  { root, known }: Counting,
  paths: string[],
): Promise<{ files: FileCoverage[]; unreached: Unreached; unmeasured: Unmeasured[] }> {
  const files: FileCoverage[] = [];
  const unreached: Unreached = new Map();
  const unmeasured: Unmeasured[] = [];
  for (const path of paths.filter((one) => known.has(one) && isFile(join(root, one)))) {
    const { instrument } = await import("./instrument.ts");
    const { why, isLarge } = known.get(path) ?? {};
    try {
      const copy = why ? undefined : instrument(path, sourceText(readFileSync(join(root, path), "utf8")), 0);
      if (why && isLarge) unmeasured.push({ path, why: OBSTACLES[why] });
      else if (why) unreached.set(path, OBSTACLES[why]);
      else if (copy && pointsOf(copy.exact).length + copy.ignored.length > 0) files.push(coverageOf(path, copy, false));
    } catch {
      unreached.set(path, "its syntax cannot be parsed");
    }
  }
  return { files, unreached, unmeasured };
}
