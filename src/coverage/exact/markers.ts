// Defines the markers around instrumentation code, and removes that code from what Bun prints.

import type { Failure } from "../../report/types.ts";

/** This is the name of the global variable that holds the counters. */
export const COUNTERS = "__cov";
const [OPEN, CLOSE] = ["/*<cov*/", "/*cov>*/"];
const MARKED_CODE = /\/\*<cov\*\/.*?(?:\/\*cov>\*\/|$)/gm;
/** This matches a counter as it appears when Bun prints a function's source, where the markers are gone. */
const TRANSPILED_COUNTER = / ?\|\| ?!\(__cov\.f\d+\[\d+\] ?= ?1\)|\b__cov\.f\d+\[\d+\] ?= ?1[,;]? ?/g;

export function wrapInMarkers(code: string): string {
  return OPEN + code + CLOSE;
}

/** Removes the byte order mark and CRLF line endings, so that the same text is instrumented on every system. */
export function normalizeSource(text: string): string {
  return text.replace(/^\ufeff/, "").replaceAll("\r\n", "\n");
}

export function stripMarkedCode(code: string): string {
  return code.replace(MARKED_CODE, "");
}

export function stripInstrumentation(text: string): string {
  return text.includes("cov") ? stripMarkedCode(text).replace(TRANSPILED_COUNTER, "") : text;
}

/** Converts a column of an instrumented line to the column in the original line. Both columns start at 1. */
export function toOriginalColumn(line: string, column: number): number {
  const before = [...line.matchAll(MARKED_CODE)].filter(({ index }) => index < column - 1);
  return column - before.reduce((total, { 0: text, index }) => total + Math.min(text.length, column - 1 - index), 0);
}

const COUNTERS_NOT_DEFINED = new RegExp(`${COUNTERS} is not defined|Can't find variable: ${COUNTERS}`);

/** Removes the instrumentation from a failure's messages, and adds advice if the instrumentation caused the failure. */
export function cleanInstrumentedFailure(failure: Failure): void {
  failure.message = stripInstrumentation(failure.message);
  failure.cause &&= { ...failure.cause, message: stripInstrumentation(failure.cause.message) };
  if (COUNTERS_NOT_DEFINED.test(failure.message))
    failure.advice =
      "The exact engine added code for measuring coverage to a function that runs somewhere else, such as in a browser page or a `vm` context. Put `/* istanbul ignore next */` before that function, or set `coverage-engine: bun`.";
}
