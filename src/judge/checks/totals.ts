// The gates on a total of lines, functions, branches or statements: of all counted files, or of those that a glob matches.

import { branchRatio, statementRatio } from "../../report/coverage/exact.ts";
import { lineRatio } from "../../report/coverage/ratios.ts";
import { type Sums, sumsOf } from "../../report/coverage/sums.ts";
import type { Coverage, FileCoverage, Ratio } from "../../report/types.ts";
import { listOf, number, quoted } from "../../support/text/words.ts";
import { atLeast, type Check, LOWER_BOUND, met, noCoverage, type Ruling, unknown } from "./rulings.ts";

export type Measure = "lines" | "functions" | "branches" | "statements";

export const LABELS: Record<Measure, string> = {
  lines: "Line coverage",
  functions: "Function coverage",
  branches: "Branch coverage",
  statements: "Statement coverage",
};

const MOST_NAMED = 3;
/** They cannot be refused beforehand, since a folder may well be named `functions`. */
const JESTS_KEYS = ["global", ...Object.keys(LABELS)];
const NOT_AS_JEST =
  "For all files, give the number alone. Lines, functions, branches and statements each have their own input.";

const OF_FILE: Record<Measure, (file: FileCoverage) => Ratio> = {
  lines: lineRatio,
  functions: ({ functions }) => functions,
  branches: branchRatio,
  statements: statementRatio,
};

/** `of` names the files, if they are not all. */
function rule(measure: Measure, sums: Sums, least: number, input: string, of = ""): Ruling {
  const ratio = sums[measure];
  if (!ratio) return unknown(input, "the merged jobs used Bun's own coverage", "Set `coverage-engine: exact` on them.");
  const needsCounters = measure === "branches" || measure === "statements";
  if (needsCounters && sums.files.every(({ withoutCounters }) => withoutCounters))
    return unknown(input, `counters reached none of the files${of}`);
  if (ratio.total === 0) return met(needsCounters ? "none to cover" : "no functions");
  const isBound = measure === "functions" && sums.functionsAreLowerBound;
  const ruling = atLeast(`${LABELS[measure]}${of}`, ratio, least, isBound ? "at least " : "");
  return ruling.status === "missed" && isBound ? { ...ruling, remedy: LOWER_BOUND } : ruling;
}

/** The summary's table has the worst of all files, which need not be these. */
function whereItIsMissing(measure: Measure, files: FileCoverage[]): string {
  const named = files
    .map((file) => ({ path: file.path, ...OF_FILE[measure](file) }))
    .filter(({ hit, total }) => hit < total)
    .sort((a, b) => b.total - b.hit - (a.total - a.hit))
    .map(({ path, hit, total }) => `${quoted(path)} (${number(total - hit)})`);
  return `Untested ${measure} by file: ${listOf(named, MOST_NAMED)}.`;
}

function matchesNothing(input: string, glob: string, { include }: Coverage): Ruling {
  const remedy =
    include.length > 0
      ? "Check the glob, and that `coverage-include` and `coverage-exclude` let its files count."
      : "Check the glob. A file that no test loads counts only if `coverage-include` matches it.";
  return unknown(
    input,
    `${quoted(glob)} matches no file that counts`,
    JESTS_KEYS.includes(glob) ? NOT_AS_JEST : remedy,
  );
}

export function total(measure: Measure): Check {
  return (findings, least, input, glob) => {
    const { coverage } = findings;
    if (!coverage?.lines.total) return noCoverage(input, findings);
    if (glob === undefined) return rule(measure, coverage, least, input);
    const paths = new Set(coverage.matches?.find((match) => match.glob === glob)?.paths);
    const files = coverage.files.filter(({ path }) => paths.has(path));
    const sums = sumsOf(files, coverage.engine !== undefined);
    if (sums.lines.total === 0) return matchesNothing(input, glob, coverage);
    const ruling = rule(measure, sums, least, input, ` of ${quoted(glob)}`);
    return ruling.status === "missed" ? { remedy: whereItIsMissing(measure, files), ...ruling } : ruling;
  };
}
