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
  const isOnlyRoot = !hasCommand && directories.every((one) => one === ".");
  const { include, exclude } = resolveGlobs(written, directory ? [...directories, directory] : directories, isFolder);
  const isIncluded = await createMatcher(isOnlyRoot ? include : written.include.flatMap(toUnanchoredGlobs));
  const isExcluded = await createMatcher(exclude);
  return (path) => (include.length === 0 || isIncluded(path)) && !isExcluded(path);
}

/** Whose bunfig.toml speaks for a file that no run reports: the nearest package that ran, else the nearest that did not. */
function ownersOf<T extends { directory: string; hasRun: boolean }>(path: string, packages: T[]): T[] {
  const holders = packages.filter(({ directory }) => containsPath(directory, path));
  const tested = holders.filter(({ hasRun }) => hasRun);
  const candidates = tested.length > 0 ? tested : holders;
  return candidates.filter(({ directory }) =>
    candidates.every((other) => other.directory === directory || !containsPath(directory, other.directory)),
  );
}

function hiddenBy(scope: Scope, isWithin: PathTest): PathTest {
  const packages = scope.packages.map((one) => ({ ...one, ignored: new Set(one.ignored) }));
  return (path) => {
    // A file from elsewhere is hidden if no run could have reported it.
    const owners = isWithin(path) ? ownersOf(path, packages) : packages.filter(({ hasRun }) => hasRun);
    return owners.length > 0 && owners.every(({ ignored }) => ignored.has(path));
  };
}

async function testsOf({ include, exclude, only }: Filter): Promise<Record<"takes" | "names" | "leavesOut", PathTest>> {
  const listed = only && new Set(only);
  const names = listed ? (path: string): boolean => listed.has(path) : await createMatcher(include);
  return { names, takes: listed || include.length > 0 ? names : () => true, leavesOut: await createMatcher(exclude) };
}

/** Merged jobs can have different filters. A file counts if it passes any. */
export async function createScopeMatcher(scope: Scope): Promise<ScopeMatcher> {
  const filters = await Promise.all(scope.filters.map(testsOf));
  const anchors = listGlobRoots(scope);
  const isWithin: PathTest = (path) => anchors.some((directory) => containsPath(directory, path));
  const isHidden = hiddenBy(scope, isWithin);
  return {
    counts: (path) => filters.some(({ takes, leavesOut }) => takes(path) && !leavesOut(path)),
    classifyUnloaded(path) {
      const open = isSource(path) && !isHidden(path) ? filters.filter(({ leavesOut }) => !leavesOut(path)) : [];
      if (open.some(({ names }) => names(path))) return "counts";
      return open.length > 0 && isWithin(path) ? "listed" : "neither";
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
function uniteFilters(filters: Filter[]): Filter[] {
  const alike = groupBy(filters, ({ written, only }) => JSON.stringify([written, only !== undefined]));
  return [...alike.values()].map((same) => ({
    written: same[0].written,
    include: unique(same.flatMap(({ include }) => include)),
    exclude: unique(same.flatMap(({ exclude }) => exclude)),
    only: same[0].only && unique(same.flatMap(({ only = [] }) => only)),
  }));
}

function areSame(a: string[], b: string[]): boolean {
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
    (one) => JSON.stringify(one),
  );
  const own = resolveGlobs(written, listGlobRoots({ directories, packages }), isFolder);
  const ofJobs = uniteFilters(scopes.flatMap((scope) => scope.filters));
  const includesOther =
    written.include.length > 0 &&
    ofJobs.some((job) => !areSame(job.written.include, written.include) && !areSame(job.include, own.include));
  const filters = ofJobs.map((job): Filter => {
    const chooser: Filter = includesOther ? { written, ...own } : job;
    return {
      ...chooser,
      written: { ...chooser.written, exclude: unique([...job.written.exclude, ...written.exclude]) },
      exclude: unique([...job.exclude, ...own.exclude]),
    };
  });
  return { scope: { directories, packages, filters }, includesOther };
}
