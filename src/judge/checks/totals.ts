// The checks for the gates on total line, function, branch or statement coverage. A total is for all files that count,
// or for the files that a glob matches.

import { type CoverageMetric, type CoverageTotals, FILE_RATIO_GETTERS, sumCoverage } from "../../report/coverage.ts";
import type { Coverage, FileCoverage } from "../../report/types.ts";
import { formatList, formatNumber, inlineCode } from "../../support/format.ts";
import {
  checkMinimum,
  type GateCheck,
  type GateResult,
  LOWER_BOUND_ADVICE,
  reportMet,
  reportNoCoverage,
  reportUnknown,
} from "./gate-result.ts";

export const METRIC_LABELS: Record<CoverageMetric, string> = {
  lines: "Line coverage",
  functions: "Function coverage",
  branches: "Branch coverage",
  statements: "Statement coverage",
};

const MAX_LISTED_FILES = 3;
/**
 * Users may write these keys of Jest's `coverageThreshold` where a glob belongs. They cannot be rejected when the input
 * is parsed, because a folder may really be named `functions`.
 */
const JEST_THRESHOLD_KEYS = ["global", ...Object.keys(METRIC_LABELS)];
const JEST_KEY_ADVICE =
  "To set a threshold for all files, write only the number. Lines, functions, branches and statements each have their own input.";

/** `globSuffix` is the word "of" and the glob, for use in messages. It is empty if the total is for all files. */
function checkTotal(
  metric: CoverageMetric,
  totals: CoverageTotals,
  min: number,
  input: string,
  globSuffix = "",
): GateResult {
  const ratio = totals[metric];
  if (!ratio)
    return reportUnknown(
      input,
      "the merged jobs used Bun's own coverage",
      "Set `coverage-engine: exact` in those jobs.",
    );
  const needsInstrumentation = metric === "branches" || metric === "statements";
  if (needsInstrumentation && totals.files.every(({ withoutCounters }) => withoutCounters))
    return reportUnknown(
      input,
      `the exact engine could not measure branches or statements in any of the files${globSuffix}`,
    );
  if (ratio.total === 0) return reportMet(needsInstrumentation ? "none to cover" : "no functions");
  const isLowerBound = metric === "functions" && totals.functionsAreLowerBound;
  const result = checkMinimum(`${METRIC_LABELS[metric]}${globSuffix}`, ratio, min, isLowerBound ? "at least " : "");
  return result.status === "missed" && isLowerBound ? { ...result, remedy: LOWER_BOUND_ADVICE } : result;
}

/** Names the files that have the most to cover, because a comment or a log has no table of files. */
function describeUncoveredFiles(metric: CoverageMetric, files: FileCoverage[]): Pick<GateResult, "remedy" | "files"> {
  const uncovered = files
    .map((file) => ({ path: file.path, ...FILE_RATIO_GETTERS[metric](file) }))
    .filter(({ hit, total }) => hit < total)
    .sort((a, b) => b.total - b.hit - (a.total - a.hit));
  const descriptions = uncovered.map(({ path, hit, total }) => `${inlineCode(path)} (${formatNumber(total - hit)})`);
  return {
    remedy: `Number of untested ${metric} by file: ${formatList(descriptions, MAX_LISTED_FILES)}.`,
    files: uncovered.map(({ path }) => path),
  };
}

function reportUnmatchedGlob(input: string, glob: string, { include }: Coverage): GateResult {
  const remedy =
    include.length > 0
      ? "Check the glob, and check that `coverage-include` and `coverage-exclude` do not leave out its files."
      : "Check the glob. A file that no test loads counts only if `coverage-include` matches it.";
  return reportUnknown(
    input,
    `${inlineCode(glob)} matches no file that counts for coverage`,
    JEST_THRESHOLD_KEYS.includes(glob) ? JEST_KEY_ADVICE : remedy,
  );
}

export function createTotalCheck(metric: CoverageMetric): GateCheck {
  return (draft, min, input, glob) => {
    const { coverage } = draft;
    if (!coverage?.lines.total) return reportNoCoverage(input, draft);
    if (glob === undefined) return checkTotal(metric, coverage, min, input);
    const paths = new Set(coverage.matches?.find((match) => match.glob === glob)?.paths);
    const files = coverage.files.filter(({ path }) => paths.has(path));
    const totals = sumCoverage(files, coverage.engine !== undefined);
    if (totals.lines.total === 0) return reportUnmatchedGlob(input, glob, coverage);
    const result = checkTotal(metric, totals, min, input, ` of ${inlineCode(glob)}`);
    return result.status === "missed" ? { ...describeUncoveredFiles(metric, files), ...result } : result;
  };
}
