import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fromExact, pointsOf } from "../../report/exact.ts";
import type { FileCoverage, Unmeasured } from "../../report/types.ts";
import { isFile } from "../../support/files.ts";
import type { Leftovers } from "./folder.ts";
import { hitsPath } from "./folder.ts";
import type { Instrumented } from "./instrument.ts";
import { sourceText, withoutMarked } from "./markers.ts";
import type { Counting } from "./session.ts";
import { readCopy } from "./session.ts";

const SHADOWED = "a plugin of the project's loads it, or a preload that runs before one";

function coverageOf(path: string, { code, exact, ignored }: Instrumented, loaded: boolean): FileCoverage {
  // Jobs are merged point by point, which is right only for the same text.
  const source = createHash("sha256").update(withoutMarked(code)).digest("hex").slice(0, 16);
  return fromExact({ path, loaded, ignored: ignored.length > 0 ? ignored : undefined }, { ...exact, source });
}

/** The files that the step's processes imported: those with counters, and those that could not be given any. */
export function readCounters(counting: Counting): { loaded: FileCoverage[]; unmeasured: Unmeasured[] } {
  const { folder, root, known } = counting;
  const left = readdirSync(folder)
    .filter((name) => name.endsWith(".left"))
    .map((name): Leftovers => JSON.parse(readFileSync(join(folder, name), "utf8")));
  const imported = new Set(left.flatMap(({ loaded }) => loaded));
  const loaded: FileCoverage[] = [];
  const unmeasured: Unmeasured[] = [];
  for (const [path, { file, why }] of known) {
    const shared = isFile(hitsPath(folder, file)) ? [readFileSync(hitsPath(folder, file))] : [];
    const all = [...shared, ...left.map(({ hits }) => hits[file]).filter((bytes) => bytes !== undefined)];
    const copy = readCopy(counting, path);
    if (copy && "why" in copy) unmeasured.push({ path, why: copy.why });
    else if (copy && all.length > 0) {
      for (const [index, point] of pointsOf(copy.exact).entries())
        point.hit = all.some((bytes) => bytes[copy.counters[index] ?? 0]);
      loaded.push(coverageOf(path, copy, true));
    } else if (imported.has(join(root, path))) unmeasured.push({ path, why: why ?? SHADOWED });
  }
  return { loaded, unmeasured };
}

/** Files that no process imported, with nothing hit. One that could not have had counters may have run unseen. */
export async function readUnloaded(
  { root, known }: Counting,
  paths: string[],
): Promise<{ files: FileCoverage[]; unmeasured: Unmeasured[] }> {
  const files: FileCoverage[] = [];
  const unmeasured: Unmeasured[] = [];
  for (const path of paths.filter((one) => known.has(one) && isFile(join(root, one)))) {
    const { instrument } = await import("./instrument.ts");
    const why = known.get(path)?.why;
    try {
      const copy = why ? undefined : instrument(path, sourceText(readFileSync(join(root, path), "utf8")), 0);
      if (why) unmeasured.push({ path, why });
      else if (copy && pointsOf(copy.exact).length + copy.ignored.length > 0) files.push(coverageOf(path, copy, false));
    } catch {
      unmeasured.push({ path, why: "its syntax cannot be parsed" });
    }
  }
  return { files, unmeasured };
}
