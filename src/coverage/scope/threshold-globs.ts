// Which of the counted files the globs of the thresholds mean.

import { settingsIn } from "../../report/settings.ts";
import type { Findings } from "../../report/types.ts";
import { unique } from "../../support/collections.ts";
import { anchored, matcherOf, NEGATION, type PathTest } from "./globs.ts";
import { anchorsOf } from "./scope.ts";

async function matching(pattern: string, paths: string[], directories: string[]): Promise<string[]> {
  // The files show which folders there are, also in a merge that has no checkout.
  const isFolder: PathTest = (folder) => paths.some((path) => path.startsWith(`${folder}/`));
  const { include } = anchored({ include: [pattern], exclude: [] }, directories, isFolder);
  return paths.filter(await matcherOf(include));
}

/** As in `coverage-include`, or else from the top, which is how one package among many is named. `!` means all the others. */
async function pathsOf(glob: string, paths: string[], anchors: string[]): Promise<string[]> {
  const pattern = glob.replace(NEGATION, "");
  const near = await matching(pattern, paths, anchors);
  const found = new Set(near.length > 0 ? near : await matching(pattern, paths, ["."]));
  // A mistyped negation must not pass for all files.
  return pattern === glob || found.size === 0 ? [...found] : paths.filter((path) => !found.has(path));
}

export async function withMatches({
  settings,
  scope,
  coverage,
}: Pick<Findings, "settings" | "scope" | "coverage">): Promise<Findings["coverage"]> {
  const globs = unique(settingsIn(settings).flatMap(({ glob }) => glob ?? []));
  if (!coverage || !scope || globs.length === 0) return coverage;
  const paths = coverage.files.map(({ path }) => path);
  const matches = globs.map(async (glob) => ({ glob, paths: await pathsOf(glob, paths, anchorsOf(scope)) }));
  return { ...coverage, matches: await Promise.all(matches) };
}
