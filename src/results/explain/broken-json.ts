// Bun says that an imported JSON file does not parse, but not which.

import type { Location } from "../../report/types.ts";
import { type Sources, withImports } from "../../support/source/sources.ts";
import { messageOf } from "../../support/text/words.ts";

/** Bun allows comments in these. */
const LENIENT = /(?:^|\/)(?:package|[tj]sconfig[^/]*)\.json$/;

/** The place in the nearest JSON file that the test file imports and that does not parse. */
export async function brokenJsonNear(testFile: string, sources: Sources): Promise<Location | undefined> {
  for (const path of await withImports([testFile], sources)) {
    if (!path.endsWith(".json") || LENIENT.test(path)) continue;
    try {
      JSON.parse(sources.textOf(path));
    } catch (error) {
      return { path, line: Number(/\(line (\d+) column/.exec(messageOf(error))?.[1] ?? 1) };
    }
  }
  return undefined;
}
