// What a check of a gate gives, and the rulings that several share.

import { meets, percent } from "../../report/coverage/ratios.ts";
import { REACH_THE_STAND_IN } from "../../report/reasons.ts";
import type { Findings, Gate, Ratio } from "../../report/types.ts";

export type Ruling = Pick<Gate, "status" | "actual" | "reason" | "remedy">;

/** One gate as it is shown: what is required, and how the findings fare against that. */
export type Demand = { required: string; glob?: string; check(): Ruling };

/** `input` is the name by which the user knows the gate, and `glob` says on which files it is, if not on all. */
export type Check = (findings: Findings, limit: number, input: string, glob?: string) => Ruling;

export const LOWER_BOUND =
  "Function coverage of combined runs is a lower bound, because lcov does not name functions; gate on lines, or on a single run.";

export function met(actual: string): Ruling {
  return { status: "met", actual };
}

export function unknown(input: string, why: string, remedy?: string): Ruling {
  return { status: "unknown", actual: "unknown", reason: `\`${input}\` is set but cannot be checked: ${why}.`, remedy };
}

export function noCoverage(input: string, { coverage, runs }: Pick<Findings, "coverage" | "runs">): Ruling {
  if (!coverage && runs.some(({ fromOutput }) => fromOutput?.coverageWanted))
    return unknown(
      input,
      "a `bun test` is known only from the command's output, which has no coverage",
      REACH_THE_STAND_IN,
    );
  if (!coverage) return unknown(input, "there is no complete coverage report");
  const remedy = coverage.engine
    ? undefined
    : runs.some((run) => run.coverage?.length)
      ? "`coverage-include` and `coverage-exclude` leave out every file that the tests load."
      : "The tests load no source file of the repository.";
  return unknown(input, "no source file was measured", remedy);
}

export function atLeast(what: string, ratio: Ratio, least: number, prefix = ""): Ruling {
  const actual = `${prefix}${percent(ratio)}%`;
  if (meets(ratio, least)) return met(actual);
  return { status: "missed", actual, reason: `${what} is ${actual}, below the required ${least}%.` };
}
