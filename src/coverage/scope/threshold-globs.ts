// Which of the counted files the globs of the thresholds mean.

import { settingsIn } from "../../report/settings.ts";
import type { Findings, GateSettings, Scope } from "../../report/types.ts";
import { unique } from "../../support/collections.ts";
import { anchored, matcherOf, NEGATION, type PathTest } from "./globs.ts";
import { anchorsOf } from "./scope.ts";

/** As in `coverage-include`, or if that finds none of `paths` from the top, which is how one package among many is named. */
export async function globsFor(pattern: string, paths: string[], scope: Scope): Promise<string[]> {
  // The files show which folders there are, also in a merge that has no checkout.
  const isFolder: PathTest = (folder) => paths.some((path) => path.startsWith(`${folder}/`));
  const from = (directories: string[]): string[] =>
    anchored({ include: [pattern], exclude: [] }, directories, isFolder).include;
  const near = from(anchorsOf(scope));
  return paths.some(await matcherOf(near)) ? near : from(["."]);
}

/** `!` means all the others. */
async function pathsOf(glob: string, paths: string[], scope: Scope): Promise<string[]> {
  const pattern = glob.replace(NEGATION, "");
  const matches = await matcherOf(await globsFor(pattern, paths, scope));
  // A mistyped negation must not pass for all files.
  return paths.filter(pattern === glob || !paths.some(matches) ? matches : (path) => !matches(path));
}

export function thresholdGlobs(settings: GateSettings): string[] {
  return unique(settingsIn(settings).flatMap(({ glob }) => glob ?? []));
}

export async function withMatches({
  settings,
  scope,
  coverage,
}: Pick<Findings, "settings" | "scope" | "coverage">): Promise<Findings["coverage"]> {
  const globs = thresholdGlobs(settings);
  if (!coverage || !scope || globs.length === 0) return coverage;
  const paths = coverage.files.map(({ path }) => path);
  const matches = globs.map(async (glob) => ({ glob, paths: await pathsOf(glob, paths, scope) }));
  return { ...coverage, matches: await Promise.all(matches) };
}
