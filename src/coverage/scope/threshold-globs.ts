// Which of the counted files the globs of the thresholds mean.

import { listGateSettings } from "../../report/gate-settings.ts";
import type { DraftReport, GateSettings, Scope } from "../../report/types.ts";
import { unique } from "../../support/collections.ts";
import { createMatcher, NEGATION, type PathTest, resolveGlobs } from "./globs.ts";
import { listGlobRoots } from "./scope.ts";

/** As in `coverage-include`, or if that finds none of `paths` from the top, which is how one package among many is named. */
export async function resolveThresholdGlob(pattern: string, paths: string[], scope: Scope): Promise<string[]> {
  // The files show which folders there are, also in a merge that has no checkout.
  const isFolder: PathTest = (folder) => paths.some((path) => path.startsWith(`${folder}/`));
  const resolveFrom = (directories: string[]): string[] =>
    resolveGlobs({ include: [pattern], exclude: [] }, directories, isFolder).include;
  const globs = resolveFrom(listGlobRoots(scope));
  return paths.some(await createMatcher(globs)) ? globs : resolveFrom(["."]);
}

/** `!` means all the others. */
async function findMatchingPaths(glob: string, paths: string[], scope: Scope): Promise<string[]> {
  const pattern = glob.replace(NEGATION, "");
  const matches = await createMatcher(await resolveThresholdGlob(pattern, paths, scope));
  // A mistyped negation must not pass for all files.
  return paths.filter(pattern === glob || !paths.some(matches) ? matches : (path) => !matches(path));
}

export function listThresholdGlobs(settings: GateSettings): string[] {
  return unique(listGateSettings(settings).flatMap(({ glob }) => glob ?? []));
}

export async function addThresholdMatches({
  settings,
  scope,
  coverage,
}: Pick<DraftReport, "settings" | "scope" | "coverage">): Promise<DraftReport["coverage"]> {
  const globs = listThresholdGlobs(settings);
  if (!coverage || !scope || globs.length === 0) return coverage;
  const paths = coverage.files.map(({ path }) => path);
  const matches = globs.map(async (glob) => ({ glob, paths: await findMatchingPaths(glob, paths, scope) }));
  return { ...coverage, matches: await Promise.all(matches) };
}
