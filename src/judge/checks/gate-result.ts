// What a check of a gate gives, and the rulings that several share.

import { formatPercent, meetsThreshold } from "../../report/coverage.ts";
import { HOW_TO_REACH_SHIM } from "../../report/reasons.ts";
import type { DraftReport, Gate, Ratio } from "../../report/types.ts";

export type GateResult = Pick<Gate, "status" | "actual" | "reason" | "remedy">;

/** One gate as it is shown: what is required, and how the findings fare against that. */
export type Requirement = { required: string; glob?: string; check(): GateResult };

/** `input` is the name by which the user knows the gate, and `glob` says on which files it is, if not on all. */
export type GateCheck = (draft: DraftReport, limit: number, input: string, glob?: string) => GateResult;

export const LOWER_BOUND_ADVICE =
  "Function coverage of combined runs is a lower bound, because lcov does not name functions; gate on lines, or on a single run.";

export function reportMet(actual: string): GateResult {
  return { status: "met", actual };
}

export function reportUnknown(input: string, why: string, remedy?: string): GateResult {
  return { status: "unknown", actual: "unknown", reason: `\`${input}\` is set but cannot be checked: ${why}.`, remedy };
}

export function reportNoCoverage(
  input: string,
  { coverage, runs }: Pick<DraftReport, "coverage" | "runs">,
): GateResult {
  if (!coverage && runs.some(({ fromOutput }) => fromOutput?.coverageWanted))
    return reportUnknown(
      input,
      "a `bun test` is known only from the command's output, which has no coverage",
      HOW_TO_REACH_SHIM,
    );
  if (!coverage) return reportUnknown(input, "there is no complete coverage report");
  const remedy = coverage.engine
    ? undefined
    : runs.some((run) => run.coverage?.length)
      ? "`coverage-include` and `coverage-exclude` leave out every file that the tests load."
      : "The tests load no source file of the repository.";
  return reportUnknown(input, "no source file was measured", remedy);
}

export function checkMinimum(subject: string, ratio: Ratio, min: number, prefix = ""): GateResult {
  const actual = `${prefix}${formatPercent(ratio)}%`;
  if (meetsThreshold(ratio, min)) return reportMet(actual);
  return { status: "missed", actual, reason: `${subject} is ${actual}, below the required ${min}%.` };
}
