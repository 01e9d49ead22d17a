import { join } from "node:path";
import type { Options } from "../options/options.ts";
import { combineFiles } from "../report/combine-coverage.ts";
import { addRatios, lineRatio } from "../report/ratios.ts";
import type { Coverage, FileCoverage, Findings, Note } from "../report/types.ts";
import { compareText, unique, uniqueBy } from "../support/collections.ts";
import { isFile } from "../support/files.ts";
import { Problem } from "../support/problem.ts";
import { quoted } from "../support/text/words.ts";
import { anchor, isSource, matcherOf, scopeOf } from "./scope.ts";
import { asUncovered, findSources } from "./unloaded.ts";

/** Globs that a package's bunfig keeps out of coverage, by directory. */
export type IgnoredByBun = Map<string, string[]>;

type Subject = Pick<Findings, "runs" | "changes">;
type Measured = Pick<Findings, "coverage" | "notes">;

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

/** What the runs loaded, and how this step's inputs see the repository. */
type Survey = {
  loaded: FileCoverage[];
  directories: string[];
  include: string[];
  isExcluded(path: string): boolean;
  /** Neither loaded, nor a test file, nor excluded. */
  isUntouched(path: string): boolean;
  /** Changed source files within the working directories. */
  changed: string[];
};

async function survey({ runs, changes }: Subject, options: Options, root: string): Promise<Survey> {
  const loaded = combineFiles(runs.flatMap(({ coverage }) => coverage ?? []));
  const directories = unique(runs.map(({ directory }) => directory));
  const { include, exclude } = scopeOf(root, directories, options["coverage-include"], options["coverage-exclude"]);
  const isExcluded = await matcherOf(exclude);
  const known = new Set([...loaded, ...runs.flatMap(({ files }) => files)].map(({ path }) => path));
  const isTested = (path: string): boolean =>
    directories.some((directory) => directory === "." || path.startsWith(`${directory}/`));
  const changed = (changes?.files ?? []).map(({ path }) => path).filter((path) => isSource(path) && isTested(path));
  return {
    loaded,
    directories,
    include,
    isExcluded,
    isUntouched: (path) => !known.has(path) && !isExcluded(path),
    changed,
  };
}

/** All runs as one, with the checkout's files that no test loads. Null if any run's coverage is missing. */
export async function measureCoverage(
  subject: Subject,
  options: Options,
  root: string,
  ignoredByBun: IgnoredByBun,
): Promise<Measured> {
  if (subject.runs.some(({ coverage }) => coverage === null)) return { coverage: null, notes: [] };
  const { loaded, directories, include, isExcluded, isUntouched, changed } = await survey(subject, options, root);
  const isIncluded = await matcherOf(include);
  const isIgnored = await matcherOf(
    [...ignoredByBun].flatMap(([directory, globs]) => globs.flatMap((glob) => anchor(root, directory, glob))),
  );
  const found = await findSources(root, include);
  const everyPath = [...found, ...loaded.map(({ path }) => path)];
  const notes = await idleIncludes(root, directories, options["coverage-include"], everyPath);

  const unloaded = await asUncovered(
    root,
    unique([...found, ...changed]).filter((path) => isUntouched(path) && !isIgnored(path)),
  );
  const counted = loaded.filter(({ path }) => !isExcluded(path) && (include.length === 0 || isIncluded(path)));
  const coverage = summarise(
    [...counted, ...unloaded.filter(({ path }) => isIncluded(path))],
    unloaded.filter(({ path }) => !isIncluded(path)),
    include,
  );
  return { coverage, notes };
}

/** Counts the files that the merged jobs counted, unless the merge has other `coverage-include` globs of its own. */
export async function mergeCoverage(
  subject: Subject,
  options: Options,
  root: string,
  parts: Coverage[],
  changesAreRecorded: boolean,
): Promise<Measured> {
  const { loaded, include, isExcluded, isUntouched, changed } = await survey(subject, options, root);
  if (include.length > 0 && parts.some((part) => String(part.include) !== String(include))) {
    const paths = [...loaded, ...subject.runs.flatMap(({ files }) => files)].map(({ path }) => path);
    if (paths.some((path) => isFile(join(root, path)))) return measureCoverage(subject, options, root, new Map());
    throw new Problem(
      "`coverage-include` needs the source files, and they are not in this job's workspace.",
      "Check out the repository, or set the same `coverage-include` on the jobs that run the tests.",
    );
  }
  const counted = new Set(parts.flatMap(({ files }) => files.map(({ path }) => path)));
  const recorded = parts
    .flatMap(({ files, uncounted }) => [...files, ...uncounted])
    .filter(({ path }) => isUntouched(path));
  const scanned = changesAreRecorded ? [] : await asUncovered(root, changed.filter(isUntouched));
  const unloaded = uniqueBy([...recorded, ...scanned], ({ path }) => path);
  const coverage = summarise(
    [...loaded, ...unloaded].filter(({ path }) => counted.has(path) && !isExcluded(path)),
    unloaded.filter(({ path }) => !counted.has(path)),
    unique(parts.flatMap((part) => part.include)),
  );
  return { coverage, notes: [] };
}
