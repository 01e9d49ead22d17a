// The parsers for input values. Each parser gets a trimmed, non-empty value. If the value is invalid, the parser throws
// an error that says what it expected, such as "must be `true` or `false`".

import { isRange } from "../support/bun-versions.ts";
import { inlineCode } from "../support/format.ts";
import { toOneLine, toPrintable, truncate } from "../support/text.ts";
import { type ShellArgument, splitArguments } from "./shell-arguments.ts";

export function parseText(value: string): string {
  return value;
}

export function parseScript(value: string): string {
  return value.replace(/\r\n?/g, "\n");
}

export function parseTitle(value: string): string {
  return toOneLine(toPrintable(value));
}

function tryParseBoolean(value: string): boolean | undefined {
  return /^(?:true|false)$/i.test(value) ? value.toLowerCase() === "true" : undefined;
}

function throwExpected(expectation: string): never {
  throw new Error(`must be ${expectation}`);
}

export function parseBoolean(value: string): boolean {
  return tryParseBoolean(value) ?? throwExpected("`true` or `false`");
}

export function parseBooleanOr<Word extends string>(word: Word): (value: string) => boolean | Word {
  return (value) =>
    tryParseBoolean(value) ??
    (value.toLowerCase() === word ? word : throwExpected(`\`true\`, \`false\` or \`${word}\``));
}

export function parseChoice<Word extends string>(...words: Word[]): (value: string) => Word {
  return (value) =>
    words.find((word) => word === value.toLowerCase()) ?? throwExpected(words.map(inlineCode).join(" or "));
}

export function parseSeconds(value: string): number {
  const amount = /^(\d{1,6}(?:\.\d{1,3})?) ?s?$/i.exec(value)?.[1];
  return Number(amount ?? throwExpected("a number of seconds, such as `300`"));
}

export function parseCount(value: string): number {
  return /^\d{1,9}$/.test(value) ? Number(value) : throwExpected("a whole number, such as `0`");
}

const DIAGNOSIS_SECONDS = 120;

/** Returns "auto" or a number of seconds, which is 0 for `false`. */
export function parseDiagnose(value: string): number | "auto" {
  if (value.toLowerCase() === "auto") return "auto";
  if (/^\d{1,5}$/.test(value)) return Number(value);
  const isOn = tryParseBoolean(value) ?? throwExpected("`auto`, `true`, `false` or a number of seconds");
  return isOn ? DIAGNOSIS_SECONDS : 0;
}

function tryParseDecimal(value: string): { amount: number; hasPercentSign: boolean } | undefined {
  const match = /^(\d+(?:[.,]\d*)?|[.,]\d+)\s*(%?)$/.exec(value);
  const amount = Number(match?.[1]?.replace(",", "."));
  return amount <= 100 ? { amount, hasPercentSign: match?.[2] === "%" } : undefined;
}

/**
 * Returns undefined if the value is not a percentage. A number up to 1 without `%` is a fraction, as in bunfig.toml.
 */
export function tryParsePercentage(value: string): number | undefined {
  const { amount, hasPercentSign } = tryParseDecimal(value) ?? {};
  // The result is rounded, because 0.57 * 100 is 56.99999999999999.
  return amount === undefined || hasPercentSign || amount > 1 ? amount : Number((amount * 100).toFixed(8));
}

export function parseThreshold(value: string): number {
  return tryParsePercentage(value) ?? throwExpected("a percentage from 0 to 100, such as `80`");
}

export function parsePoints(value: string): number {
  return tryParseDecimal(value)?.amount ?? throwExpected("percentage points from 0 to 100, such as `0.5`");
}

/** YAML does not remove quotes inside a block of several lines, but people write them there out of habit. */
export function stripQuotes(value: string): string {
  return value.replace(/^(["'])(.*)\1$/, "$2");
}

export function parsePath(value: string): string {
  return stripQuotes(value).replaceAll("\\", "/");
}

/**
 * An entry may start with a quoted part, which may follow a YAML dash. Any later quote is part of a name, as in `it's`.
 */
const QUOTED_START = /^(?:- +)?(["']).*?\1/;

/** As in a shell, a comment begins at a `#` that is neither quoted nor inside a word. */
function stripComment(line: string): string {
  const start = QUOTED_START.exec(line)?.[0] ?? "";
  return (start + line.slice(start.length).replace(start ? /\s#.*/s : /(?:^|\s)#.*/s, "")).trim();
}

/** Splits a list input into its entries, one for each line. Comments and empty lines are left out. */
export function splitList(value: string): string[] {
  const lines = value.split(/[\r\n]+/).map((line) => stripComment(line.trim()));
  return lines.filter(Boolean);
}

export function parsePaths(value: string): string[] {
  return splitList(value).map(parsePath);
}

export function parseShellArguments(value: string): ShellArgument[] {
  try {
    return splitArguments(parseScript(value));
  } catch {
    return throwExpected("quoted as in a POSIX shell, with every quote closed");
  }
}

export function parseUrl(value: string): string {
  return URL.canParse(value) && /^https?:/i.test(value) ? value : throwExpected("an http or https URL");
}

export function parseGitRef(value: string): string {
  return /^-|[\s:]/.test(value) ? throwExpected("a branch, a tag or a commit") : value;
}

/** Returns `latest`, `canary`, or a semver version or range. */
export async function parseBunVersion(value: string): Promise<string> {
  const version = stripQuotes(value.toLowerCase())
    .replace(/^(?:bun[-@ ]\s*)?=?v?/, "")
    .replace(/\+[\w.-]+$/, "");
  const isValid = version === "latest" || version === "canary" || (await isRange(version));
  return isValid ? version : throwExpected("a version such as `1.3.14`, a range, `latest` or `canary`");
}

/** Converts `{"os": "macos", "shard": 2}` to `os: macos, shard: 2`. Any other text is used as the label itself. */
export function parseMatrixLabel(value: string): string {
  let label = value;
  try {
    const matrix: unknown = JSON.parse(value);
    if (typeof matrix === "object") {
      label = Object.entries(matrix ?? {})
        .map(([key, entry]) => `${key}: ${typeof entry === "string" ? entry : JSON.stringify(entry)}`)
        .join(", ");
    }
  } catch {}
  return truncate(parseTitle(label), 2000);
}
