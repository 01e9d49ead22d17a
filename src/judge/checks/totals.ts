// The gates on a total of lines, functions, branches or statements.

import type { Findings } from "../../report/types.ts";
import { atLeast, type Check, LOWER_BOUND, met, noCoverage, type Ruling, unknown } from "./rulings.ts";

export function lines(findings: Findings, least: number, input: string): Ruling {
  const ratio = findings.coverage?.lines;
  return ratio?.total ? atLeast("Line coverage", ratio, least) : noCoverage(input, findings);
}

export function functions(findings: Findings, least: number, input: string): Ruling {
  const { coverage } = findings;
  if (!coverage?.lines.total) return noCoverage(input, findings);
  if (coverage.functions.total === 0) return met("no functions");
  const ruling = atLeast(
    "Function coverage",
    coverage.functions,
    least,
    coverage.functionsAreLowerBound ? "at least " : "",
  );
  return ruling.status === "missed" && coverage.functionsAreLowerBound ? { ...ruling, remedy: LOWER_BOUND } : ruling;
}

export function counters(what: string, key: "branches" | "statements"): Check {
  return (findings, least, input) => {
    const { coverage } = findings;
    if (!coverage?.lines.total) return noCoverage(input, findings);
    const ratio = coverage[key];
    if (!ratio)
      return unknown(input, "the merged jobs used Bun's own coverage", "Set `coverage-engine: exact` on them.");
    if (coverage.files.every(({ withoutCounters }) => withoutCounters))
      return unknown(input, "counters reached none of the files");
    return ratio.total === 0 ? met("none to cover") : atLeast(`${what} coverage`, ratio, least);
  };
}
