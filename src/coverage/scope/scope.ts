// Decides which files count for coverage. The rules, called the scope, are stored as data in the report. Both engines,
// patch coverage and the merge all use this file to apply them.

import type { Report, Scope } from "../../report/types.ts";
import { groupBy, unique, uniqueBy } from "../../support/collections.ts";
import { isSource } from "../../support/source/file-kinds.ts";
import { createMatcher, type Globs, type PathTest, resolveGlobs, toUnanchoredGlobs } from "./globs.ts";

type Filter = Scope["filters"][number];

/** This is what a step knows about its scope before any test runs. `written` holds the globs as the user wrote them. */
export type ScopePlan = { written: Globs; directories: string[]; hasCommand: boolean; isFolder: PathTest };

export type ScopeMatcher = {
  /** Returns whether a file counts. It is meant for files that a run loaded and that its bunfig.toml does not hide. */
  counts: PathTest;
  /**
   * Classifies a file that no run reported. A `listed` file is named in the report if it has changed, but it is not
   * part of any total.
   */
  classifyUnloaded(path: string): "counts" | "listed" | "neither";
};

export function containsPath(directory: string, path: string): boolean {
  return directory === "." || path.startsWith(`${directory}/`);
}

/**
 * Lists the directories that globs are relative to: the working directories, and every directory in which a command ran
 * `bun test`.
 */
export function listGlobRoots({ directories, packages }: Pick<Scope, "directories" | "packages">): string[] {
  return unique([...directories, ...packages.filter(({ hasRun }) => hasRun).map(({ directory }) => directory)]);
}

export function createScope({ written, directories, isFolder }: ScopePlan, packages: Scope["packages"]): Scope {
  const globs = resolveGlobs(written, listGlobRoots({ directories, packages }), isFolder);
  return { directories, packages, filters: [{ written, ...globs }] };
}

export function listIncludeGlobs({ filters }: Scope): string[] {
  return unique(filters.flatMap(({ include }) => include));
}

/**
 * Returns a test for whether a file might count in the end, as far as a call in `directory` can know. The test is
 * deliberately broad, because a later call of the command, or another job in a merge, may resolve the include globs
 * from a directory that is not known yet.
 */
export async function createCandidateMatcher(plan: ScopePlan, directory?: string): Promise<PathTest> {
  const { written, directories, hasCommand, isFolder } = plan;
  const isOnlyRoot = !hasCommand && directories.every((workingDirectory) => workingDirectory === ".");
  const { include, exclude } = resolveGlobs(written, directory ? [...directories, directory] : directories, isFolder);
  const isIncluded = await createMatcher(isOnlyRoot ? include : written.include.flatMap(toUnanchoredGlobs));
  const isExcluded = await createMatcher(exclude);
  return (path) => (include.length === 0 || isIncluded(path)) && !isExcluded(path);
}

/**
 * Finds the packages whose bunfig.toml applies to a file that no run reported. These are the nearest enclosing packages
 * in which tests ran or, if there are none, the nearest enclosing packages in which no tests ran.
 */
function findOwningPackages<T extends { directory: string; hasRun: boolean }>(path: string, packages: T[]): T[] {
  const enclosing = packages.filter(({ directory }) => containsPath(directory, path));
  const tested = enclosing.filter(({ hasRun }) => hasRun);
  const candidates = tested.length > 0 ? tested : enclosing;
  return candidates.filter(({ directory }) =>
    candidates.every((other) => other.directory === directory || !containsPath(directory, other.directory)),
  );
}

/** Returns a test for whether `coveragePathIgnorePatterns` in bunfig.toml hides a file that no run reported. */
function createHiddenFileTest(scope: Scope, isUnderGlobRoot: PathTest): PathTest {
  const packages = scope.packages.map((entry) => ({ ...entry, ignored: new Set(entry.ignored) }));
  return (path) => {
    // A file outside all glob roots is hidden only if every package that ran tests hides it.
    const owners = isUnderGlobRoot(path) ? findOwningPackages(path, packages) : packages.filter(({ hasRun }) => hasRun);
    return owners.length > 0 && owners.every(({ ignored }) => ignored.has(path));
  };
}

/**
 * `isNamed` is true only if the filter explicitly selects the file. `isIncluded` is also true for every file when the
 * filter has no include globs and no list of files.
 */
async function createFilterTests({
  include,
  exclude,
  only,
}: Filter): Promise<Record<"isIncluded" | "isNamed" | "isExcluded", PathTest>> {
  const onlyPaths = only && new Set(only);
  const isNamed = onlyPaths ? (path: string): boolean => onlyPaths.has(path) : await createMatcher(include);
  return {
    isNamed,
    isIncluded: onlyPaths || include.length > 0 ? isNamed : () => true,
    isExcluded: await createMatcher(exclude),
  };
}

/** Merged jobs can have different filters. A file counts if it passes at least one of them. */
export async function createScopeMatcher(scope: Scope): Promise<ScopeMatcher> {
  const filters = await Promise.all(scope.filters.map(createFilterTests));
  const globRoots = listGlobRoots(scope);
  const isUnderGlobRoot: PathTest = (path) => globRoots.some((directory) => containsPath(directory, path));
  const isHidden = createHiddenFileTest(scope, isUnderGlobRoot);
  return {
    counts: (path) => filters.some(({ isIncluded, isExcluded }) => isIncluded(path) && !isExcluded(path)),
    classifyUnloaded(path) {
      const remaining = isSource(path) && !isHidden(path) ? filters.filter(({ isExcluded }) => !isExcluded(path)) : [];
      if (remaining.some(({ isNamed }) => isNamed(path))) return "counts";
      return remaining.length > 0 && isUnderGlobRoot(path) ? "listed" : "neither";
    },
  };
}

/** Returns the report's scope. If the report stores none, the scope is built from the files that the report counted. */
export function getReportScope({ scope, runs, coverage }: Pick<Report, "scope" | "runs" | "coverage">): Scope {
  if (scope) return scope;
  const { files = [], unmeasured = [], include = [] } = coverage ?? {};
  const only = [...files, ...unmeasured.filter(({ uncounted }) => !uncounted)].map(({ path }) => path);
  const directories = unique(runs.map(({ directory }) => directory));
  return {
    directories,
    packages: directories.map((directory) => ({ directory, hasRun: true, ignored: [] })),
    filters: [{ written: { include: [], exclude: [] }, include, exclude: [], only }],
  };
}

/**
 * Joins the filters that have the same written globs. They differ only in the directories that the globs were resolved
 * from.
 */
function mergeFilters(filters: Filter[]): Filter[] {
  const groups = groupBy(filters, ({ written, only }) => JSON.stringify([written, only !== undefined]));
  return [...groups.values()].map((group) => ({
    written: group[0].written,
    include: unique(group.flatMap(({ include }) => include)),
    exclude: unique(group.flatMap(({ exclude }) => exclude)),
    only: group[0].only && unique(group.flatMap(({ only = [] }) => only)),
  }));
}

function haveSameGlobs(a: string[], b: string[]): boolean {
  return String(a.toSorted()) === String(b.toSorted());
}

/**
 * Returns the scope that a single job would have had, combined with the globs of the merging step (`written`). The
 * step's exclude globs are added to the jobs' exclude globs. If the step has different include globs, they replace the
 * jobs' include globs, and `overridesInclude` is true.
 */
export function mergeScopes(
  scopes: Scope[],
  written: Globs,
  isFolder: PathTest,
): { scope: Scope; overridesInclude: boolean } {
  const directories = unique(scopes.flatMap((scope) => scope.directories));
  const packages = uniqueBy(
    scopes.flatMap((scope) => scope.packages),
    (entry) => JSON.stringify(entry),
  );
  const stepGlobs = resolveGlobs(written, listGlobRoots({ directories, packages }), isFolder);
  const jobFilters = mergeFilters(scopes.flatMap((scope) => scope.filters));
  const overridesInclude =
    written.include.length > 0 &&
    jobFilters.some(
      (jobFilter) =>
        !haveSameGlobs(jobFilter.written.include, written.include) &&
        !haveSameGlobs(jobFilter.include, stepGlobs.include),
    );
  const filters = jobFilters.map((jobFilter): Filter => {
    const base: Filter = overridesInclude ? { written, ...stepGlobs } : jobFilter;
    return {
      ...base,
      written: { ...base.written, exclude: unique([...jobFilter.written.exclude, ...written.exclude]) },
      exclude: unique([...jobFilter.exclude, ...stepGlobs.exclude]),
    };
  });
  return { scope: { directories, packages, filters }, overridesInclude };
}
