// How counters are written into a source, and taken out of what Bun prints of it.
import type { Failure } from "../../report/types.ts";

export const COUNTERS = "__cov";
const [OPEN, CLOSE] = ["/*<cov*/", "/*cov>*/"];
const MARKED_CODE = /\/\*<cov\*\/.*?(?:\/\*cov>\*\/|$)/gm;
/** As Bun prints a function's source. */
const TRANSPILED_COUNTER = / ?\|\| ?!\(__cov\.f\d+\[\d+\] ?= ?1\)|\b__cov\.f\d+\[\d+\] ?= ?1[,;]? ?/g;

export function wrapInMarkers(code: string): string {
  return OPEN + code + CLOSE;
}

/** The text that is instrumented: the same on every system. */
export function normalizeSource(text: string): string {
  return text.replace(/^\ufeff/, "").replaceAll("\r\n", "\n");
}

export function stripMarkedCode(code: string): string {
  return code.replace(MARKED_CODE, "");
}

export function stripInstrumentation(text: string): string {
  return text.includes("cov") ? stripMarkedCode(text).replace(TRANSPILED_COUNTER, "") : text;
}

/** Where a column of a line with counters is without them. Both count from 1. */
export function toOriginalColumn(line: string, column: number): number {
  const before = [...line.matchAll(MARKED_CODE)].filter(({ index }) => index < column - 1);
  return column - before.reduce((total, { 0: text, index }) => total + Math.min(text.length, column - 1 - index), 0);
}

const COUNTERS_NOT_DEFINED = new RegExp(`${COUNTERS} is not defined|Can't find variable: ${COUNTERS}`);

/** Takes the counters out of a failure's text, and owns up to one that they caused. */
export function cleanInstrumentedFailure(failure: Failure): void {
  failure.message = stripInstrumentation(failure.message);
  failure.cause &&= { ...failure.cause, message: stripInstrumentation(failure.cause.message) };
  if (COUNTERS_NOT_DEFINED.test(failure.message))
    failure.advice =
      "The exact engine has put counters into a function that is run somewhere else, such as a browser page or a `vm` context. Put `/* istanbul ignore next */` before that function, or set `coverage-engine: bun`.";
}
