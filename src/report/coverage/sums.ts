import type { Coverage, FileCoverage } from "../types.ts";
import { branchRatio, statementRatio } from "./exact.ts";
import { addRatios, lineRatio } from "./ratios.ts";

export type Sums = Pick<
  Coverage,
  "files" | "lines" | "functions" | "functionsAreLowerBound" | "statements" | "branches"
>;

/** The totals of some files. Only the exact engine has statements and branches. */
export function sumsOf(files: FileCoverage[], isExact: boolean): Sums {
  return {
    lines: addRatios(files.map(lineRatio)),
    functions: addRatios(files.map(({ functions }) => functions)),
    functionsAreLowerBound: files.some(({ functionsAreLowerBound }) => functionsAreLowerBound),
    files,
    ...(isExact && { statements: addRatios(files.map(statementRatio)), branches: addRatios(files.map(branchRatio)) }),
  };
}
