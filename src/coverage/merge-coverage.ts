import { join } from "node:path";
import type { Options } from "../options/options.ts";
import { warning } from "../report/reasons.ts";
import type { Changes, Coverage, FileCoverage, Report, Run } from "../report/types.ts";
import { groupBy, unique, uniqueBy } from "../support/collections.ts";
import { isDirectory, isFile } from "../support/files.ts";
import { Problem } from "../support/problem.ts";
import { quoted } from "../support/text/words.ts";
import { findSources } from "./bun/unloaded.ts";
import type { Serving } from "./exact/obstacles.ts";
import { withoutIgnored } from "./ignore/ignored-lines.ts";
import { changedPaths, loadedByBun, type Measured, readUnloaded, stillToRead } from "./measure.ts";
import { type PathTest, writtenGlobs } from "./scope/globs.ts";
import { mergeScopes, scopeOfReport } from "./scope/merge-scopes.ts";
import { answersOf, includeOf } from "./scope/scope.ts";
import { findUnmatchedExcludes, idleIncludes } from "./scope/unmatched-globs.ts";
import { totalsOf } from "./totals.ts";
import { unite } from "./unite.ts";

export type MeasuredReport = Report & { coverage: Coverage };

/** What the merging job has of its own. `serving` is that of the merged jobs' Bun. */
export type Merger = {
  options: Options;
  root: string;
  changes: Changes | null;
  foundChanges: boolean;
  serving: Serving;
};

function usesCounters(reports: MeasuredReport[], options: Options): boolean {
  const engines = [options["coverage-engine"] ?? [], reports.map(({ coverage }) => coverage.engine ?? "bun")].flat();
  if (unique(engines).length > 1)
    throw new Problem(
      "The coverage of the engines `bun` and `exact` cannot be merged.",
      "Give every job the same `coverage-engine`.",
    );
  return engines[0] === "exact";
}

/** Throws unless the merge can count other files than its jobs did. */
function checkOtherInclude(reports: MeasuredReport[], runs: Run[], root: string): void {
  const hasCountersForAll = (report: Report): boolean =>
    scopeOfReport(report).filters.every(({ include, only }) => include.length === 0 && !only);
  if (reports.some((report) => report.coverage.engine && !hasCountersForAll(report)))
    throw new Problem(
      "With the exact engine, a merge cannot have another `coverage-include` than its jobs, which gave no counters to other files.",
      "Set the same one on the jobs that run the tests.",
    );
  if (!runs.some(({ files, coverage }) => [...files, ...(coverage ?? [])].some(({ path }) => isFile(join(root, path)))))
    throw new Problem(
      "`coverage-include` needs the source files, and they are not in this job's workspace.",
      "Check out the repository, or set the same `coverage-include` on the jobs that run the tests.",
    );
}

function recordedIn({ coverage: { files, uncounted, outside = [] } }: MeasuredReport): FileCoverage[] {
  return [...files, ...uncounted, ...outside];
}

/** Takes the files from the reports. Only what no job was asked to measure is read from the checkout. */
export async function mergeCoverage(reports: MeasuredReport[], merger: Merger): Promise<Measured> {
  const { options, root, changes } = merger;
  const exact = usesCounters(reports, options);
  const runs = reports.flatMap((report) => report.runs);
  const isFolder: PathTest = (path) => isDirectory(join(root, path));
  const jobScopes = reports.map(scopeOfReport);
  const { scope, includesOther } = mergeScopes(jobScopes, writtenGlobs(options), isFolder);
  if (includesOther) checkOtherInclude(reports, runs, root);
  const answers = await answersOf(scope);

  const byBun = new Map(loadedByBun(runs).map((file) => [file.path, file]));
  const recorded = groupBy(reports.flatMap(recordedIn), ({ path }) => path);
  const united = [...recorded].map(([path, versions]) => unite(versions, byBun.get(path)));
  const added =
    includesOther && !exact
      ? [...byBun.values()].filter(({ path }) => !recorded.has(path) && answers.counts(path))
      : [];
  const measured = [...united.map(({ file }) => file), ...(await withoutIgnored(added, root))];

  const included = includesOther ? await findSources(root, includeOf(scope)) : [];
  const changed = includesOther || merger.foundChanges ? changedPaths(changes) : [];
  const paths = stillToRead([...included, ...changed], measured, runs, answers);
  const index = exact && paths.length > 0 ? (await import("./exact/source-index.ts")).createIndex(root) : undefined;
  index?.look(merger.serving);
  const read = await readUnloaded(paths, root, answers, index);

  const loaded = new Set(measured.filter((file) => file.loaded).map(({ path }) => path));
  const unmeasured = [...reports.map(({ coverage }) => coverage), read]
    .flatMap((part) => part.unmeasured ?? [])
    .filter(({ path }) => !loaded.has(path));
  const files = [...measured, ...read.files].filter(({ path }) => !unmeasured.some((other) => other.path === path));
  const differing = united.filter(({ file, differs }) => differs && answers.counts(file.path));
  const builds = uniqueBy(
    reports.flatMap(({ coverage }) => coverage.builds ?? []),
    ({ path }) => path,
  );
  const excludedByJobs = jobScopes.flatMap(({ filters }) => filters.flatMap(({ written }) => written.exclude));
  const reported = [...recorded.keys(), ...unmeasured.map(({ path }) => path)];
  return {
    scope,
    coverage: {
      ...totalsOf({ files, unmeasured: exact ? unmeasured : undefined }, scope, answers),
      builds: builds.length > 0 ? builds : undefined,
    },
    notes: [
      ...differing.map(({ file }) =>
        warning(`${quoted(file.path)} differs between the merged jobs, so only one version of it counts.`),
      ),
      ...(includesOther ? await idleIncludes(scope, [...included, ...loaded], isFolder) : []),
      ...(await findUnmatchedExcludes(options, { root, scope, runs, reported }, excludedByJobs)),
    ],
  };
}
