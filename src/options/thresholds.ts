// The thresholds of totals: a percentage for all files, and lines of `glob: percent`.

import { formatList, inlineCode } from "../support/format.ts";
import { truncate } from "../support/text.ts";
import { parsePath, parseThreshold, splitList, stripQuotes, tryParsePercentage } from "./values.ts";

/** Without a glob it is for all files. */
export type Threshold = { glob?: string; least: number };

/** Its message is the whole complaint, since it names the lines at fault and not the value. */
export class InvalidLinesError extends Error {}

/** What YAML makes of several lines under `>`, or under no `|`. */
const FOLDED_LINES = /:\s|:[\d.,]+%?[\s,;]|^[\d.,]+ ?%?[\s,;]/;

/** What is left of a line without the habits of YAML and JSON: a dash, a comma and quotes around it all. */
function stripListSyntax(line: string): string {
  const entry = line.replace(/^- +|,$/g, "");
  return /^(["'])(?:(?!\1).)*\1$/.test(entry) ? stripQuotes(entry).trim() : entry;
}

function parseThresholdLine(line: string): Threshold | undefined {
  const colon = line.lastIndexOf(":");
  const least = tryParsePercentage(stripQuotes(line.slice(colon + 1).trim()));
  if (least === undefined) return undefined;
  if (colon < 0) return { least };
  const written = line.slice(0, colon).trim();
  const glob = parsePath(written).replace(/^(!?)(?:\.\/)+(?=.)/, "$1");
  return glob.replace(/^!/, "") && !FOLDED_LINES.test(written) ? { glob, least } : undefined;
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
  // One word gets the complaint that every threshold has.
  if (invalid.length > 0 && !/[:\r\n]/.test(value)) parseThreshold(value);
  if (invalid.length > 0)
    throw new InvalidLinesError(
      `takes a percentage from 0 to 100, or \`glob: percent\`, on each line (in YAML, under \`|\`), but it has ${formatLines(invalid)}`,
    );
  const conflicting = lines.filter(({ threshold }) =>
    lines.some(({ threshold: other }) => other?.glob === threshold?.glob && other?.least !== threshold?.least),
  );
  if (conflicting.length > 0)
    throw new InvalidLinesError(`has different figures for the same files: ${formatLines(conflicting)}`);
  return lines.flatMap(({ threshold }) => threshold ?? []);
}

/** The value of a flag that is given again. Globs add up, and a figure for all files replaces the one before. */
export function mergeRepeatedThresholds(earlier: string, later: string): string {
  const kept = earlier.split("\n").filter((line) => later.includes(":") || line.includes(":"));
  return [...kept, later].join("\n");
}
