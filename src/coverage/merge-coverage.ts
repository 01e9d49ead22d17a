// Merges the coverage of several jobs into the coverage that a single job would have measured.

import { join } from "node:path";
import type { Options } from "../options/options.ts";
import { mergeExactCoverage } from "../report/exact-coverage.ts";
import { createWarning } from "../report/reasons.ts";
import type { Changes, Coverage, FileCoverage, FileVersions, Report, Run } from "../report/types.ts";
import type { PluginSupport } from "../support/bun-quirks.ts";
import { compareText, groupBy, unique, uniqueBy } from "../support/collections.ts";
import { Problem } from "../support/errors.ts";
import { isDirectory, isFile } from "../support/files.ts";
import { inlineCode } from "../support/format.ts";
import { findSources } from "./bun/unloaded-files.ts";
import { applyIgnoreComments, removeLines } from "./ignore-comments.ts";
import {
  buildCoverage,
  type CoverageResult,
  combineBunCoverage,
  listChangedPaths,
  listUnmeasuredPaths,
  measureUnloaded,
} from "./measure.ts";
import { type PathTest, readGlobInputs } from "./scope/globs.ts";
import { createScopeMatcher, getReportScope, listIncludeGlobs, mergeScopes } from "./scope/scope.ts";
import { findUnmatchedExcludes, findUnmatchedIncludes } from "./scope/unmatched-globs.ts";

/**
 * Returns Bun's own coverage of the file without the lines that any job ignored. Bun's lines can only be combined as
 * Bun reported them, so the ignore comments are applied again afterwards.
 */
function mergeByLines(
  versions: FileVersions,
  bunFile: FileCoverage,
  withoutCounters: string | undefined,
): FileCoverage {
  return {
    ...removeLines(
      bunFile,
      versions.flatMap(({ ignored = [] }) => ignored),
    ),
    withoutCounters,
  };
}

/**
 * Merges what several jobs measured for one file. `bunFile` is Bun's own coverage of the file, combined over all runs,
 * and is undefined if no run loaded the file.
 *
 * `differs` is true if the jobs had different contents of the file. The counters of different contents cannot be
 * compared, so only one version counts.
 */
export function mergeFileVersions(
  versions: FileVersions,
  bunFile: FileCoverage | undefined,
): { file: FileCoverage; differs: boolean } {
  const loaded = versions.filter((file) => file.loaded);
  const candidates = loaded.length > 0 ? loaded : versions;
  // If one job did not instrument the file, the exact counts would lack that job's hits, so Bun's lines are used.
  const uninstrumented = candidates.find(({ exact }) => !exact);
  if (uninstrumented)
    return {
      file: bunFile ? mergeByLines(versions, bunFile, uninstrumented.withoutCounters) : uninstrumented,
      differs: false,
    };
  if (bunFile && loaded.length === 0)
    return { file: mergeByLines(versions, bunFile, "the job that loads it excludes it from coverage"), differs: false };
  const [chosenGroup = versions, ...otherGroups] = [...groupBy(candidates, ({ exact }) => String(exact?.source))]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, group]) => group);
  return { file: mergeExactCoverage(chosenGroup), differs: otherGroups.length > 0 };
}

export type MeasuredReport = Report & { coverage: Coverage };

/** This holds the data that comes from the merging job itself and not from the job reports. */
type MergeContext = {
  options: Options;
  root: string;
  changes: Changes | null;
  /** This is true if no job report recorded the changes, so the merging job had to find them. */
  foundChanges: boolean;
  /** This describes the Bun version that the merged jobs used. */
  pluginSupport: PluginSupport;
};

function usesExactEngine(reports: MeasuredReport[], options: Options): boolean {
  const engines = [options["coverage-engine"] ?? [], reports.map(({ coverage }) => coverage.engine ?? "bun")].flat();
  if (unique(engines).length > 1)
    throw new Problem(
      "The coverage of the engines `bun` and `exact` cannot be merged.",
      "Give every job the same `coverage-engine`.",
    );
  return engines[0] === "exact";
}

/** Throws if the merge cannot use a `coverage-include` that differs from that of its jobs. */
function checkIncludeOverride(reports: MeasuredReport[], runs: Run[], root: string): void {
  const instrumentsAllFiles = (report: Report): boolean =>
    getReportScope(report).filters.every(({ include, only }) => include.length === 0 && !only);
  if (reports.some((report) => report.coverage.engine && !instrumentsAllFiles(report)))
    throw new Problem(
      "With the exact engine, the merge cannot use a different `coverage-include` from the merged jobs, because they measured only the files that their own globs match.",
      "Set the same `coverage-include` on the jobs that run the tests.",
    );
  if (!runs.some(({ files, coverage }) => [...files, ...(coverage ?? [])].some(({ path }) => isFile(join(root, path)))))
    throw new Problem(
      "`coverage-include` needs the source files, and they are not in this job's workspace.",
      "Check out the repository, or set the same `coverage-include` on the jobs that run the tests.",
    );
}

function listRecordedFiles({ coverage: { files, uncounted, outside = [] } }: MeasuredReport): FileCoverage[] {
  return [...files, ...uncounted, ...outside];
}

/** Merges the coverage of the job reports. A file is read from the checkout only if no job was asked to measure it. */
export async function mergeCoverage(reports: MeasuredReport[], context: MergeContext): Promise<CoverageResult> {
  const { options, root, changes } = context;
  const isExact = usesExactEngine(reports, options);
  const runs = reports.flatMap((report) => report.runs);
  const isFolder: PathTest = (path) => isDirectory(join(root, path));
  const jobScopes = reports.map(getReportScope);
  const { scope, overridesInclude } = mergeScopes(jobScopes, readGlobInputs(options), isFolder);
  if (overridesInclude) checkIncludeOverride(reports, runs, root);
  const matcher = await createScopeMatcher(scope);

  const bunFiles = new Map(combineBunCoverage(runs).map((file) => [file.path, file]));
  const recorded = groupBy(reports.flatMap(listRecordedFiles), ({ path }) => path);
  const merged = [...recorded].map(([path, versions]) => mergeFileVersions(versions, bunFiles.get(path)));
  const added =
    overridesInclude && !isExact
      ? [...bunFiles.values()].filter(({ path }) => !recorded.has(path) && matcher.counts(path))
      : [];
  const measured = [...merged.map(({ file }) => file), ...(await applyIgnoreComments(added, root))];

  const included = overridesInclude ? await findSources(root, listIncludeGlobs(scope)) : [];
  const changed = overridesInclude || context.foundChanges ? listChangedPaths(changes) : [];
  const paths = listUnmeasuredPaths([...included, ...changed], measured, runs, matcher);
  const index =
    isExact && paths.length > 0 ? (await import("./exact/source-index.ts")).createSourceIndex(root) : undefined;
  index?.refresh(context.pluginSupport);
  const unloaded = await measureUnloaded(paths, root, matcher, index);

  const loaded = new Set(measured.filter((file) => file.loaded).map(({ path }) => path));
  const unmeasured = [...reports.map(({ coverage }) => coverage), unloaded]
    .flatMap((result) => result.unmeasured ?? [])
    .filter(({ path }) => !loaded.has(path));
  const files = [...measured, ...unloaded.files].filter(({ path }) => !unmeasured.some((other) => other.path === path));
  const differing = merged.filter(({ file, differs }) => differs && matcher.counts(file.path));
  const builds = uniqueBy(
    reports.flatMap(({ coverage }) => coverage.builds ?? []),
    ({ path }) => path,
  );
  const excludedByJobs = jobScopes.flatMap(({ filters }) => filters.flatMap(({ written }) => written.exclude));
  const reported = [...recorded.keys(), ...unmeasured.map(({ path }) => path)];
  return {
    scope,
    coverage: {
      ...buildCoverage({ files, unmeasured: isExact ? unmeasured : undefined }, scope, matcher),
      builds: builds.length > 0 ? builds : undefined,
    },
    notes: [
      ...differing.map(({ file }) =>
        createWarning(`${inlineCode(file.path)} differs between the merged jobs, so only one version of it counts.`),
      ),
      ...(overridesInclude ? await findUnmatchedIncludes(scope, [...included, ...loaded], isFolder) : []),
      ...(await findUnmatchedExcludes(options, { root, scope, runs, reported }, excludedByJobs)),
    ],
  };
}
