import { join } from "node:path";
import { compareText, unique, uniqueBy } from "../collections.ts";
import { isFile } from "../files.ts";
import type { Options } from "../options/options.ts";
import { Problem } from "../problem.ts";
import type { Coverage, FileCoverage, Findings, Note } from "../report/types.ts";
import type { IgnoredByBun } from "../run/packages.ts";
import { quoted } from "../text/words.ts";
import { combineFiles } from "./combine.ts";
import { addRatios, lineRatio } from "./ratios.ts";
import { anchor, isSource, matcherOf, scopeOf } from "./scope.ts";
import { asUncovered, findSources } from "./unloaded.ts";

/** Where the runs came from: this job, or the reports that are being merged. */
export type Provenance = { ignoredByBun: IgnoredByBun } | { merged: Coverage[]; changesAreRecorded: boolean };

function summarise(files: FileCoverage[], uncounted: FileCoverage[], include: string[]): Coverage {
  return {
    lines: addRatios(files.map(lineRatio)),
    functions: addRatios(files.map(({ functions }) => functions)),
    functionsAreLowerBound: files.some(({ functionsAreLowerBound }) => functionsAreLowerBound),
    files: files.toSorted((a, b) => compareText(a.path, b.path)),
    uncounted,
    include,
  };
}

/** A mistyped glob beside a good one would quietly shrink what is measured. */
async function idleIncludes(root: string, directories: string[], patterns: string[], paths: string[]): Promise<Note[]> {
  const notes: Note[] = [];
  for (const pattern of patterns) {
    const { include } = scopeOf(root, directories, [pattern], []);
    if (include.length === 0 || paths.some(await matcherOf(include))) continue;
    const text = `\`coverage-include\` has ${quoted(pattern)}, which matches no source file. Give one glob on each line, relative to the working directory.`;
    notes.push({ level: "warning", text });
  }
  return notes;
}

/** All runs as one, with the files that no test loads. Null if any run's coverage is missing. */
export async function measureCoverage(
  { runs, changes, notes }: Findings,
  options: Options,
  root: string,
  from: Provenance,
): Promise<Coverage | null> {
  if (runs.length === 0 || runs.some(({ coverage }) => coverage === null)) return null;
  const loaded = combineFiles(runs.flatMap(({ coverage }) => coverage ?? []));
  const directories = unique(runs.map(({ directory }) => directory));
  const scope = scopeOf(root, directories, options["coverage-include"], options["coverage-exclude"]);
  const earlier = "merged" in from ? from.merged : [];
  const bunIgnores =
    "merged" in from
      ? []
      : [...from.ignoredByBun].flatMap(([directory, globs]) => globs.flatMap((glob) => anchor(root, directory, glob)));
  const [included, excluded, ignored] = await Promise.all([
    matcherOf(scope.include),
    matcherOf(scope.exclude),
    matcherOf(bunIgnores),
  ]);

  // A merge counts what its jobs counted, unless it has other `coverage-include` globs of its own.
  const sameInclude = earlier.every(({ include }) => String(include) === String(scope.include));
  const inherits = "merged" in from && (scope.include.length === 0 || sameInclude);
  const countedEarlier = new Set(earlier.flatMap(({ files }) => files.map(({ path }) => path)));
  const counts = (path: string): boolean =>
    !excluded(path) && (inherits ? countedEarlier.has(path) : scope.include.length === 0 || included(path));

  const found = inherits ? [] : await findSources(root, scope.include);
  if ("merged" in from && !inherits && found.length === 0 && !loaded.some(({ path }) => isFile(join(root, path)))) {
    throw new Problem(
      "`coverage-include` needs the source files, and they are not in this job's workspace.",
      "Check out the repository, or set the same `coverage-include` on the jobs that run the tests.",
    );
  }
  if (!inherits)
    notes.push(
      ...(await idleIncludes(root, directories, options["coverage-include"], [
        ...found,
        ...loaded.map(({ path }) => path),
      ])),
    );
  const isTested = (path: string): boolean =>
    directories.some((directory) => directory === "." || path.startsWith(`${directory}/`));
  const changed =
    inherits && from.changesAreRecorded
      ? []
      : (changes?.files ?? []).map(({ path }) => path).filter((path) => isSource(path) && isTested(path));
  const known = new Set([...loaded, ...runs.flatMap(({ files }) => files)].map(({ path }) => path));
  const isUnloaded = (path: string): boolean => !known.has(path) && !excluded(path) && !ignored(path);
  const recorded = earlier
    .flatMap(({ files, uncounted }) => [...files, ...uncounted])
    .filter(({ path }) => isUnloaded(path));
  const scanned = await asUncovered(root, unique([...found, ...changed]).filter(isUnloaded));
  const unloaded = uniqueBy([...recorded, ...scanned], ({ path }) => path);
  const countsUnloaded = ({ path }: FileCoverage): boolean => counts(path) && (inherits || scope.include.length > 0);
  return summarise(
    [...loaded.filter(({ path }) => counts(path)), ...unloaded.filter(countsUnloaded)],
    unloaded.filter((file) => !countsUnloaded(file)),
    inherits ? unique(earlier.flatMap(({ include }) => include)) : scope.include,
  );
}
