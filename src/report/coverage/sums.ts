import type { Coverage, FileCoverage } from "../types.ts";
import { getBranchRatio, getStatementRatio } from "./exact.ts";
import { addRatios, getLineRatio } from "./ratios.ts";

export type CoverageTotals = Pick<
  Coverage,
  "files" | "lines" | "functions" | "functionsAreLowerBound" | "statements" | "branches"
>;

/** The totals of some files. Only the exact engine has statements and branches. */
export function sumCoverage(files: FileCoverage[], isExact: boolean): CoverageTotals {
  return {
    lines: addRatios(files.map(getLineRatio)),
    functions: addRatios(files.map(({ functions }) => functions)),
    functionsAreLowerBound: files.some(({ functionsAreLowerBound }) => functionsAreLowerBound),
    files,
    ...(isExact && {
      statements: addRatios(files.map(getStatementRatio)),
      branches: addRatios(files.map(getBranchRatio)),
    }),
  };
}
