// Builds the report's coverage. Loaded files are measured from the runs, and the other files in the scope are read from
// the checkout. Both engines use this code, in a test job as well as in a merge.

import { combineFileCoverage } from "../report/combine-coverage.ts";
import { sumCoverage } from "../report/coverage.ts";
import type { Changes, Coverage, DraftReport, FileCoverage, Run, Scope, Unmeasured } from "../report/types.ts";
import { compareText, unique, uniqueBy } from "../support/collections.ts";
import { findSources, measureAsUncovered } from "./bun/unloaded-files.ts";
import type { CallCoverage } from "./exact/read-coverage.ts";
import type { ExactSession } from "./exact/session.ts";
import type { SourceIndex } from "./exact/source-index.ts";
import { applyIgnoreComments } from "./ignore-comments.ts";
import {
  createCandidateMatcher,
  createScopeMatcher,
  listIncludeGlobs,
  type ScopeMatcher,
  type ScopePlan,
} from "./scope/scope.ts";
import { findUnmatchedIncludes } from "./scope/unmatched-globs.ts";

/** Each path appears only once. `unmeasured` is defined if, and only if, the exact engine is used. */
type Measurements = { files: FileCoverage[]; unmeasured?: Unmeasured[] };

function sortByPath<T extends { path: string }>(files: T[]): T[] {
  return files.toSorted((a, b) => compareText(a.path, b.path));
}

export function buildCoverage(
  measurements: Measurements,
  scope: Scope,
  { counts, classifyUnloaded }: ScopeMatcher,
): Coverage {
  const loaded = measurements.files.filter((file) => file.loaded);
  const selectUnloaded = (category: "counts" | "listed"): FileCoverage[] =>
    measurements.files.filter(({ path, loaded }) => !loaded && classifyUnloaded(path) === category);
  const files = sortByPath([...loaded.filter(({ path }) => counts(path)), ...selectUnloaded("counts")]);
  const outside = sortByPath(loaded.filter(({ path }) => !counts(path)));
  const unmeasured = measurements.unmeasured?.filter(({ path, uncounted }) =>
    uncounted ? classifyUnloaded(path) !== "neither" : counts(path),
  );
  return {
    ...sumCoverage(files, unmeasured !== undefined),
    uncounted: sortByPath(selectUnloaded("listed")),
    outside: outside.length > 0 ? outside : undefined,
    include: listIncludeGlobs(scope),
    ...(unmeasured && {
      engine: "exact",
      // A file counts if it counts in any job, so the entries that count are sorted to the front.
      unmeasured: sortByPath(
        uniqueBy(
          unmeasured.toSorted((a, b) => Number(a.uncounted ?? 0) - Number(b.uncounted ?? 0)),
          ({ path }) => path,
        ),
      ),
    }),
  };
}

export type CoverageResult = Pick<DraftReport, "scope" | "coverage" | "notes">;

type ExactResults = { session: ExactSession; calls: CallCoverage[] };

export function combineBunCoverage(runs: Run[]): FileCoverage[] {
  return combineFileCoverage(runs.flatMap(({ coverage }) => coverage ?? []));
}

export function listChangedPaths(changes: Changes | null): string[] {
  return changes?.files?.map(({ path }) => path) ?? [];
}

/** Returns the paths that the scope counts or lists, except test files that ran and files that are in `measured`. */
export function listUnmeasuredPaths(
  paths: string[],
  measured: FileCoverage[],
  runs: Run[],
  { classifyUnloaded }: ScopeMatcher,
): string[] {
  const known = new Set([...measured, ...runs.flatMap(({ files }) => files)].map(({ path }) => path));
  return unique(paths).filter((path) => !known.has(path) && classifyUnloaded(path) !== "neither");
}

/**
 * Measures files that no test loads, so nothing in them is covered. If `index` is given, they are measured as the exact
 * engine would measure them.
 */
export async function measureUnloaded(
  paths: string[],
  root: string,
  matcher: ScopeMatcher,
  index?: SourceIndex,
): Promise<Measurements> {
  if (!index) return { files: await applyIgnoreComments(await measureAsUncovered(root, paths), root) };
  const { files, unmeasured } = await (await import("./exact/read-coverage.ts")).measureUnloadedFiles(index, paths);
  return {
    files: await applyIgnoreComments(files, root),
    unmeasured: unmeasured.map((file) =>
      matcher.classifyUnloaded(file.path) === "counts" ? file : { ...file, uncounted: true },
    ),
  };
}

async function listLoadedFiles(bunFiles: FileCoverage[], exact: ExactResults | undefined): Promise<FileCoverage[]> {
  return exact
    ? (await import("./exact/read-coverage.ts")).readExactCoverage(exact.session, exact.calls, bunFiles)
    : bunFiles;
}

/** Measures the combined coverage of all runs of a job. Every run must have coverage. */
export async function measureCoverage(
  { runs, changes }: Pick<DraftReport, "runs" | "changes">,
  plan: ScopePlan,
  scope: Scope,
  root: string,
  exact?: ExactResults,
): Promise<CoverageResult> {
  const [matcher, mayCount] = [await createScopeMatcher(scope), await createCandidateMatcher(plan)];
  const bunFiles = combineBunCoverage(runs);
  // The command may have built or changed files after its last call.
  exact?.session.index.refresh();
  const loaded = await listLoadedFiles(bunFiles, exact);
  const included = await findSources(root, listIncludeGlobs(scope));
  const paths = listUnmeasuredPaths([...included, ...listChangedPaths(changes)], loaded, runs, matcher);
  const { files, unmeasured } = await measureUnloaded(paths, root, matcher, exact?.session.index);
  const candidates = await applyIgnoreComments(
    loaded.filter(({ path }) => mayCount(path)),
    root,
  );
  return {
    scope,
    coverage: buildCoverage({ files: [...candidates, ...files], unmeasured }, scope, matcher),
    notes: await findUnmatchedIncludes(scope, [...included, ...loaded.map(({ path }) => path)], plan.isFolder),
  };
}
