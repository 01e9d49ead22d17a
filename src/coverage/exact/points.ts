// A file's statements, functions and branches as coverage, whether or not a test loaded it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { listPoints, toFileCoverage } from "../../report/coverage/exact.ts";
import type { FileCoverage, Unmeasured } from "../../report/types.ts";
import { isFile } from "../../support/files.ts";
import { measureAsUncovered } from "../bun/unloaded.ts";
import type { Instrumented } from "./instrument.ts";
import { normalizeSource, stripMarkedCode } from "./markers.ts";
import { SKIP_REASONS } from "./obstacles.ts";
import { hashSource, type SourceIndex } from "./source-index.ts";

export function toInstrumentedCoverage(
  path: string,
  { code, exact, ignored }: Instrumented,
  loaded: boolean,
): FileCoverage {
  // Jobs are merged point by point, which is right only for the same text.
  const source = hashSource(stripMarkedCode(code));
  return toFileCoverage({ path, loaded, ignored: ignored.length > 0 ? ignored : undefined }, { ...exact, source });
}

/** Undefined if it does not parse. */
async function pointsOfFile(root: string, path: string): Promise<FileCoverage[] | undefined> {
  const { instrument } = await import("./instrument.ts");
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
  for (const path of paths.filter((one) => known.has(one) && isFile(join(root, one)))) {
    const why = known.get(path)?.why;
    const points = why ? undefined : await pointsOfFile(root, path);
    const withoutCounters = why ? SKIP_REASONS[why] : "its syntax cannot be parsed";
    if (why === "isLarge") unmeasured.push({ path, why: withoutCounters });
    else
      files.push(...(points ?? (await measureAsUncovered(root, [path])).map((file) => ({ ...file, withoutCounters }))));
  }
  return { files, unmeasured };
}
