// The scope of a merge: the one that a single job would have had, with the merging step's own globs.

import type { Report, Scope } from "../../report/types.ts";
import { groupBy, unique, uniqueBy } from "../../support/collections.ts";
import { type Globs, type PathTest, resolveGlobs } from "./globs.ts";
import { type Filter, listGlobRoots } from "./scope.ts";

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
