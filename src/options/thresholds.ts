// Parses inputs such as `coverage-threshold`, which take a percentage for all files and lines of `glob: percent`.

import { formatList, inlineCode } from "../support/format.ts";
import { truncate } from "../support/text.ts";
import { parsePath, parseThreshold, splitList, stripQuotes, tryParsePercentage } from "./values.ts";

/** A threshold without a glob applies to all files. */
export type Threshold = { glob?: string; min: number };

/** The message of this error already names the invalid lines, so the input's value is not added to it. */
export class InvalidLinesError extends Error {}

/** Matches several lines that YAML has folded into one, which happens when the value is not written under `|`. */
const FOLDED_LINES = /:\s|:[\d.,]+%?[\s,;]|^[\d.,]+ ?%?[\s,;]/;

/** Removes what people add out of habit from YAML and JSON: a leading dash, a trailing comma and enclosing quotes. */
function stripListSyntax(line: string): string {
  const entry = line.replace(/^- +|,$/g, "");
  return /^(["'])(?:(?!\1).)*\1$/.test(entry) ? stripQuotes(entry).trim() : entry;
}

function parseThresholdLine(line: string): Threshold | undefined {
  const colon = line.lastIndexOf(":");
  const min = tryParsePercentage(stripQuotes(line.slice(colon + 1).trim()));
  if (min === undefined) return undefined;
  if (colon < 0) return { min };
  const written = line.slice(0, colon).trim();
  const glob = parsePath(written).replace(/^(!?)(?:\.\/)+(?=.)/, "$1");
  return glob.replace(/^!/, "") && !FOLDED_LINES.test(written) ? { glob, min } : undefined;
}

function formatLines(lines: { text: string }[]): string {
  return formatList(lines.map(({ text }) => inlineCode(truncate(text, 200))));
}

export function parseThresholds(value: string): Threshold[] {
  const lines = splitList(value)
    .map(stripListSyntax)
    .filter(Boolean)
    .map((text) => ({ text, threshold: parseThresholdLine(text) }));
  const invalid = lines.filter(({ threshold }) => !threshold);
  // For a single value without a glob, this throws the same error as the other threshold inputs do.
  if (invalid.length > 0 && !/[:\r\n]/.test(value)) parseThreshold(value);
  if (invalid.length > 0)
    throw new InvalidLinesError(
      `must have a percentage from 0 to 100, or \`glob: percent\`, on each line (in YAML, write several lines under \`|\`), but it has ${formatLines(invalid)}`,
    );
  const conflicting = lines.filter(({ threshold }) =>
    lines.some(({ threshold: other }) => other?.glob === threshold?.glob && other?.min !== threshold?.min),
  );
  if (conflicting.length > 0)
    throw new InvalidLinesError(`sets different percentages for the same files: ${formatLines(conflicting)}`);
  return lines.flatMap(({ threshold }) => threshold ?? []);
}

/** Combines the values of a repeated flag. Globs are added, and a percentage for all files replaces the earlier one. */
export function mergeRepeatedThresholds(earlier: string, later: string): string {
  const kept = earlier.split("\n").filter((line) => later.includes(":") || line.includes(":"));
  return [...kept, later].join("\n");
}
