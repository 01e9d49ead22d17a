// Finds the counted files that each glob in a threshold, such as `src/billing/**: 95`, applies to.

import { listGateSettings } from "../../report/gate-settings.ts";
import type { DraftReport, GateSettings, Scope } from "../../report/types.ts";
import { unique } from "../../support/collections.ts";
import { createMatcher, NEGATION, type PathTest, resolveGlobs } from "./globs.ts";
import { listGlobRoots } from "./scope.ts";

/**
 * Resolves the glob in the same way as `coverage-include`. If it then matches none of `paths`, it is resolved from the
 * repository root instead, so that a glob such as `packages/api` can name one package among many.
 */
export async function resolveThresholdGlob(pattern: string, paths: string[], scope: Scope): Promise<string[]> {
  // Folders are inferred from the paths, so that this also works in a merge that has no checkout.
  const isFolder: PathTest = (folder) => paths.some((path) => path.startsWith(`${folder}/`));
  const resolveFrom = (directories: string[]): string[] =>
    resolveGlobs({ include: [pattern], exclude: [] }, directories, isFolder).include;
  const globs = resolveFrom(listGlobRoots(scope));
  return paths.some(await createMatcher(globs)) ? globs : resolveFrom(["."]);
}

/** A glob that starts with `!` selects all the paths that the rest of the glob does not match. */
async function findMatchingPaths(glob: string, paths: string[], scope: Scope): Promise<string[]> {
  const pattern = glob.replace(NEGATION, "");
  const matches = await createMatcher(await resolveThresholdGlob(pattern, paths, scope));
  // If a negated glob excludes nothing, it is probably mistyped, so it selects no files instead of all files.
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
