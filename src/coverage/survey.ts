import type { Options } from "../options/options.ts";
import { combineFiles } from "../report/combine-coverage.ts";
import { branchRatio, statementRatio } from "../report/exact.ts";
import { addRatios, lineRatio } from "../report/ratios.ts";
import type { Coverage, FileCoverage, Findings, Unmeasured } from "../report/types.ts";
import { compareText, unique } from "../support/collections.ts";
import { isSource, matcherOf, scopeOf } from "./scope.ts";
export type Subject = Pick<Findings, "runs" | "changes">;
export type Measured = Pick<Findings, "coverage" | "notes">;

/** `unmeasured` is given for the exact engine, and only for that. */
export function summarise(
  files: FileCoverage[],
  uncounted: FileCoverage[],
  include: string[],
  unmeasured?: Unmeasured[],
): Coverage {
  return {
    lines: addRatios(files.map(lineRatio)),
    functions: addRatios(files.map(({ functions }) => functions)),
    functionsAreLowerBound: files.some(({ functionsAreLowerBound }) => functionsAreLowerBound),
    files: files.toSorted((a, b) => compareText(a.path, b.path)),
    uncounted,
    include,
    ...(unmeasured && {
      engine: "exact",
      statements: addRatios(files.map(statementRatio)),
      branches: addRatios(files.map(branchRatio)),
      unmeasured: unmeasured.toSorted((a, b) => compareText(a.path, b.path)),
    }),
  };
}

/** How this step's inputs see the repository. */
type Survey = {
  directories: string[];
  include: string[];
  isExcluded(path: string): boolean;
  /** Neither loaded, nor a test file, nor excluded. */
  isUntouched(path: string): boolean;
  /** Changed source files within the working directories. */
  changed: string[];
};

export async function survey(
  { runs, changes }: Subject,
  loaded: FileCoverage[],
  options: Options,
  root: string,
): Promise<Survey> {
  const directories = unique(runs.map(({ directory }) => directory));
  const { include, exclude } = scopeOf(root, directories, options["coverage-include"], options["coverage-exclude"]);
  const isExcluded = await matcherOf(exclude);
  const known = new Set([...loaded, ...runs.flatMap(({ files }) => files)].map(({ path }) => path));
  const isTested = (path: string): boolean =>
    directories.some((directory) => directory === "." || path.startsWith(`${directory}/`));
  const changed = (changes?.files ?? []).map(({ path }) => path).filter((path) => isSource(path) && isTested(path));
  return {
    directories,
    include,
    isExcluded,
    isUntouched: (path) => !known.has(path) && !isExcluded(path),
    changed,
  };
}

export function loadedByBun({ runs }: Subject): FileCoverage[] {
  return combineFiles(runs.flatMap(({ coverage }) => coverage ?? []));
}
