// The types of a gate's check, and helpers that create the results which several checks share.

import { formatPercent, meetsThreshold } from "../../report/coverage.ts";
import { explainBypassedShim } from "../../report/reasons.ts";
import type { DraftReport, Gate, Ratio } from "../../report/types.ts";

/** A result with the status `missed` or `unknown` fails the step, and needs a `reason`. */
export type GateResult = Pick<Gate, "status" | "actual" | "reason" | "remedy" | "files">;

/** A requirement is one line in the list of gates. `required` is the limit as users see it, such as "80%". */
export type Requirement = { required: string; glob?: string; check(): GateResult };

/**
 * Checks the report against a gate's limit. `input` is the name of the gate's input, for use in messages. `glob`
 * selects the files that the limit applies to, and is undefined if it applies to all files.
 */
export type GateCheck = (draft: DraftReport, limit: number, input: string, glob?: string) => GateResult;

export const LOWER_BOUND_ADVICE =
  "When several runs are combined, the real function coverage may be higher than shown, because Bun's lcov report does not name functions. Set a threshold for lines instead, or check functions in a single run.";

export function reportMet(actual: string): GateResult {
  return { status: "met", actual };
}

/** Creates the result for a gate that cannot be checked, which fails the step. `why` is a clause with no full stop. */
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
      "the results of a `bun test` could only be read from the command's output, which has no coverage",
      explainBypassedShim(runs),
    );
  if (!coverage) return reportUnknown(input, "there is no complete coverage report");
  const remedy = coverage.engine
    ? undefined
    : runs.some((run) => run.coverage?.length)
      ? "`coverage-include` and `coverage-exclude` leave out every file that the tests load."
      : "The tests load no source file of the repository.";
  return reportUnknown(input, "no source file was measured", remedy);
}

/** `subject` starts the sentence of the reason, and `prefix` is put before the measured percentage. */
export function checkMinimum(subject: string, ratio: Ratio, min: number, prefix = ""): GateResult {
  const actual = `${prefix}${formatPercent(ratio)}%`;
  if (meetsThreshold(ratio, min)) return reportMet(actual);
  return { status: "missed", actual, reason: `${subject} is ${actual}, below the required ${min}%.` };
}
