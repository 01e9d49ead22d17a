// The gates on a total of lines, functions, branches or statements: of all counted files, or of those that a glob matches.

import { type CoverageTotals, getLineRatio, sumCoverage } from "../../report/coverage.ts";
import { getBranchRatio, getStatementRatio } from "../../report/exact-coverage.ts";
import type { Coverage, FileCoverage, Ratio } from "../../report/types.ts";
import { formatList, formatNumber, inlineCode } from "../../support/format.ts";
import {
  checkMinimum,
  type GateCheck,
  type GateResult,
  LOWER_BOUND,
  reportMet,
  reportNoCoverage,
  reportUnknown,
} from "./gate-result.ts";

export type CoverageMetric = "lines" | "functions" | "branches" | "statements";

export const METRIC_LABELS: Record<CoverageMetric, string> = {
  lines: "Line coverage",
  functions: "Function coverage",
  branches: "Branch coverage",
  statements: "Statement coverage",
};

const MOST_NAMED = 3;
/** They cannot be refused beforehand, since a folder may well be named `functions`. */
const JESTS_KEYS = ["global", ...Object.keys(METRIC_LABELS)];
const NOT_AS_JEST =
  "For all files, give the number alone. Lines, functions, branches and statements each have their own input.";

const OF_FILE: Record<CoverageMetric, (file: FileCoverage) => Ratio> = {
  lines: getLineRatio,
  functions: ({ functions }) => functions,
  branches: getBranchRatio,
  statements: getStatementRatio,
};

/** `of` names the files, if they are not all. */
function rule(measure: CoverageMetric, sums: CoverageTotals, least: number, input: string, of = ""): GateResult {
  const ratio = sums[measure];
  if (!ratio)
    return reportUnknown(input, "the merged jobs used Bun's own coverage", "Set `coverage-engine: exact` on them.");
  const needsCounters = measure === "branches" || measure === "statements";
  if (needsCounters && sums.files.every(({ withoutCounters }) => withoutCounters))
    return reportUnknown(input, `counters reached none of the files${of}`);
  if (ratio.total === 0) return reportMet(needsCounters ? "none to cover" : "no functions");
  const isBound = measure === "functions" && sums.functionsAreLowerBound;
  const result = checkMinimum(`${METRIC_LABELS[measure]}${of}`, ratio, least, isBound ? "at least " : "");
  return result.status === "missed" && isBound ? { ...result, remedy: LOWER_BOUND } : result;
}

/** The summary's table has the worst of all files, which need not be these. */
function whereItIsMissing(measure: CoverageMetric, files: FileCoverage[]): string {
  const named = files
    .map((file) => ({ path: file.path, ...OF_FILE[measure](file) }))
    .filter(({ hit, total }) => hit < total)
    .sort((a, b) => b.total - b.hit - (a.total - a.hit))
    .map(({ path, hit, total }) => `${inlineCode(path)} (${formatNumber(total - hit)})`);
  return `Untested ${measure} by file: ${formatList(named, MOST_NAMED)}.`;
}

function matchesNothing(input: string, glob: string, { include }: Coverage): GateResult {
  const remedy =
    include.length > 0
      ? "Check the glob, and that `coverage-include` and `coverage-exclude` let its files count."
      : "Check the glob. A file that no test loads counts only if `coverage-include` matches it.";
  return reportUnknown(
    input,
    `${inlineCode(glob)} matches no file that counts`,
    JESTS_KEYS.includes(glob) ? NOT_AS_JEST : remedy,
  );
}

export function createTotalCheck(measure: CoverageMetric): GateCheck {
  return (draft, least, input, glob) => {
    const { coverage } = draft;
    if (!coverage?.lines.total) return reportNoCoverage(input, draft);
    if (glob === undefined) return rule(measure, coverage, least, input);
    const paths = new Set(coverage.matches?.find((match) => match.glob === glob)?.paths);
    const files = coverage.files.filter(({ path }) => paths.has(path));
    const sums = sumCoverage(files, coverage.engine !== undefined);
    if (sums.lines.total === 0) return matchesNothing(input, glob, coverage);
    const result = rule(measure, sums, least, input, ` of ${inlineCode(glob)}`);
    return result.status === "missed" ? { remedy: whereItIsMissing(measure, files), ...result } : result;
  };
}
