// What to say of a source file whose build the tests load. They may well run its code, but coverage goes to the build.

import type { Coverage } from "../../report/types.ts";
import { formatList, inlineCode } from "../../support/text/words.ts";

/** Gives the path of a loaded build for each source file that has one. */
export function mapSourcesToBuilds(coverage: Coverage | null): Map<string, string> {
  return new Map(coverage?.builds?.flatMap(({ path, sources }) => sources.map((source) => [source, path])));
}

/** `sources` are the words that name the source files. */
export function explainBuilds(builds: string[], sources: string): string {
  const remedy =
    "To count it, make the tests import the source, through `paths` in tsconfig.json or a `bun` condition in the package's `exports`.";
  return `The tests load the ${builds.length > 1 ? "builds" : "build"} ${formatList(builds.map(inlineCode), 3)}, and what they run there does not count for ${sources}. ${remedy}`;
}

/** Says in a few words why a file has no coverage of its own. */
export function explainNotLoaded(build?: string, file = "this file"): string {
  return build ? `the tests load its build ${inlineCode(build)}` : `no test loads ${file}`;
}

export function getUncoveredChangesTitle(hasBuild: boolean): string {
  return hasBuild ? "Changed lines without coverage" : "Changed lines without a test";
}
