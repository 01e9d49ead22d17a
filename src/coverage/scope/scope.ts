// Which files count. The scope is data in the report, and both engines, the changed lines and the merge ask it here.
// The scope of a merge: the one that a single job would have had, with the merging step's own globs.
import type { Report, Scope } from "../../report/types.ts";
import { groupBy, unique, uniqueBy } from "../../support/collections.ts";
import { isSource } from "../../support/source/file-kinds.ts";
import { createMatcher, type Globs, type PathTest, resolveGlobs, toUnanchoredGlobs } from "./globs.ts";

type Filter = Scope["filters"][number];

/** What a step knows of its scope before any test runs. */
export type ScopePlan = { written: Globs; directories: string[]; hasCommand: boolean; isFolder: PathTest };

export type ScopeMatcher = {
  /** For a file that a run has loaded, and that its bunfig.toml does not hide. */
  counts: PathTest;
  /** For any other file. One that is `listed` is named if it has changed, but is in no figure. */
  classifyUnloaded(path: string): "counts" | "listed" | "neither";
};

export function containsPath(directory: string, path: string): boolean {
  return directory === "." || path.startsWith(`${directory}/`);
}

/** Where globs are read from: the working directories, and those of a command's calls. */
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
 * The files that can come to count, as seen by a call in `directory`. A later call of the command, or another job in a
 * merge, may read the includes from a directory that is not known yet.
 */
export async function createCandidateMatcher(plan: ScopePlan, directory?: string): Promise<PathTest> {
  const { written, directories, hasCommand, isFolder } = plan;
  const isOnlyRoot = !hasCommand && directories.every((workingDirectory) => workingDirectory === ".");
  const { include, exclude } = resolveGlobs(written, directory ? [...directories, directory] : directories, isFolder);
  const isIncluded = await createMatcher(isOnlyRoot ? include : written.include.flatMap(toUnanchoredGlobs));
  const isExcluded = await createMatcher(exclude);
  return (path) => (include.length === 0 || isIncluded(path)) && !isExcluded(path);
}

/** Whose bunfig.toml speaks for a file that no run reports: the nearest package that ran, else the nearest that did not. */
function findOwningPackages<T extends { directory: string; hasRun: boolean }>(path: string, packages: T[]): T[] {
  const enclosing = packages.filter(({ directory }) => containsPath(directory, path));
  const tested = enclosing.filter(({ hasRun }) => hasRun);
  const candidates = tested.length > 0 ? tested : enclosing;
  return candidates.filter(({ directory }) =>
    candidates.every((other) => other.directory === directory || !containsPath(directory, other.directory)),
  );
}

function createHiddenFileTest(scope: Scope, isUnderGlobRoot: PathTest): PathTest {
  const packages = scope.packages.map((entry) => ({ ...entry, ignored: new Set(entry.ignored) }));
  return (path) => {
    // A file from elsewhere is hidden if no run could have reported it.
    const owners = isUnderGlobRoot(path) ? findOwningPackages(path, packages) : packages.filter(({ hasRun }) => hasRun);
    return owners.length > 0 && owners.every(({ ignored }) => ignored.has(path));
  };
}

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

/** Merged jobs can have different filters. A file counts if it passes any. */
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

/** Of a report that stores no scope, all that is known is which files it counted. */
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

/** Jobs with the same globs as written have only read them from different directories. */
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

/** The merge's excludes add to the jobs'. Its includes take the place of theirs, and `includesOther` if they differ. */
export function mergeScopes(
  scopes: Scope[],
  written: Globs,
  isFolder: PathTest,
): { scope: Scope; includesOther: boolean } {
  const directories = unique(scopes.flatMap((scope) => scope.directories));
  const packages = uniqueBy(
    scopes.flatMap((scope) => scope.packages),
    (entry) => JSON.stringify(entry),
  );
  const mergeGlobs = resolveGlobs(written, listGlobRoots({ directories, packages }), isFolder);
  const jobFilters = mergeFilters(scopes.flatMap((scope) => scope.filters));
  const includesOther =
    written.include.length > 0 &&
    jobFilters.some(
      (jobFilter) =>
        !haveSameGlobs(jobFilter.written.include, written.include) &&
        !haveSameGlobs(jobFilter.include, mergeGlobs.include),
    );
  const filters = jobFilters.map((jobFilter): Filter => {
    const base: Filter = includesOther ? { written, ...mergeGlobs } : jobFilter;
    return {
      ...base,
      written: { ...base.written, exclude: unique([...jobFilter.written.exclude, ...written.exclude]) },
      exclude: unique([...jobFilter.exclude, ...mergeGlobs.exclude]),
    };
  });
  return { scope: { directories, packages, filters }, includesOther };
}
