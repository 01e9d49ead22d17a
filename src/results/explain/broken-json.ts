// Bun says that an imported JSON file does not parse, but not which.

import type { Location } from "../../report/types.ts";
import { followImports, type Sources } from "../../support/source/sources.ts";
import { getErrorMessage } from "../../support/text/words.ts";

/** Bun allows comments in these. */
const LENIENT = /(?:^|\/)(?:package|[tj]sconfig[^/]*)\.json$/;

/** The place in the nearest JSON file that the test file imports and that does not parse. */
export async function findInvalidJsonImport(testFile: string, sources: Sources): Promise<Location | undefined> {
  for (const path of await followImports([testFile], sources)) {
    if (!path.endsWith(".json") || LENIENT.test(path)) continue;
    try {
      JSON.parse(sources.getText(path));
    } catch (error) {
      return { path, line: Number(/\(line (\d+) column/.exec(getErrorMessage(error))?.[1] ?? 1) };
    }
  }
  return undefined;
}
