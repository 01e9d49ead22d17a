// Describes a failure in plain text for every destination: its title, message, excerpt and advice.

import type { Cause } from "../../report/causes.ts";
import type { ReportedFailure } from "../../report/failures.ts";
import { keepStrings } from "../../report/reasons.ts";
import { formatLocation } from "../../report/runs.ts";
import { getHookPrefix, isHook } from "../../report/tests.ts";
import type { Failure } from "../../report/types.ts";
import { ONLY_DISABLED_IN_CI } from "../../support/bun-errors.ts";
import { groupBy, sum, unique } from "../../support/collections.ts";
import { formatList, formatNumber, inlineCode, pluralize } from "../../support/format.ts";
import { getFirstLine, removeCommonIndentation, truncate } from "../../support/text.ts";

const REMEDIES: [RegExp, string][] = [
  [
    /Snapshot creation is disabled|snapshots? .*disabled in CI/i,
    "The snapshot is not committed. Run `bun test --update-snapshots` and commit what it writes.",
  ],
  [
    /^[^\n]*toMatch(?:Inline)?Snapshot/,
    "If the new value is right, run `bun test --update-snapshots` and commit the result.",
  ],
  [
    /^[^\n]*\(received\)\.to\w+\(expected\)\n(?:\nExpected: (".*")\nReceived: \1$|[\s\S]*\n- Expected +- 0\n\+ Received +\+ 0$)/,
    "The values differ only in characters that are not visible here, such as colour codes or line endings.",
  ],
  [ONLY_DISABLED_IN_CI, "Remove `.only`. It works on your own machine, but Bun refuses it in CI."],
  [/^Worker crashed\W+exit code 0\b/, "Look for a call of `process.exit()` in the code that this file runs."],
];

export const FLAKY_EXPLANATION = "These tests failed, and then passed on retry.";

/** Explains the kinds of failure that are not a failed test, if the causes have any. */
export function explainErrorKinds(causes: Cause[]): string {
  const kinds = new Set(causes.flat().map(({ kind }) => kind));
  return keepStrings([
    kinds.has("load") &&
      "When a file fails to load, none of its tests run; Bun counts it as one failure and one error.",
    kinds.has("error") &&
      "An error that is thrown outside any test fails the run, even if every test passes. Such an error often comes from a timer or from a promise that nothing awaits.",
  ]).join(" ");
}

export function getAdvice({ kind, name, failures }: ReportedFailure): string | undefined {
  // General advice, such as to update a snapshot, would distract from a cause that the diagnosis found.
  const { undo, onlyWith } = failures[0].diagnosis ?? {};
  if (undo?.outcome === "passes" || onlyWith) return failures[0].advice;
  const remedy = REMEDIES.find(([pattern]) => pattern.test(failures[0].message))?.[1];
  const general =
    remedy ??
    (kind === "test" && isHook(name) && !failures[0].timeOut
      ? "This is a `beforeAll` or `afterAll` hook, which Bun counts as a test."
      : "");
  return [general, failures[0].advice].filter(Boolean).join(" ") || undefined;
}

/** Returns the title of a single failure. `formatName` formats a test name or a path, for example as code. */
export function formatFailureName(
  { kind, name, file, run, location, failures }: ReportedFailure,
  formatName: (text: string) => string = String,
): string {
  if (kind === "hang")
    return `${formatName(name || location.path)} ${run.hang?.stallTimeout ? "was stuck" : "was still running"}`;
  if (kind === "load") return `${formatName(file)} failed to load`;
  if (kind === "error") return `Unhandled error in ${formatName(file)}`;
  if (kind === "type") return `Type error in ${formatName(file)}`;
  if (kind === "crash") return `A worker crashed in ${formatName(file)}`;
  if (kind === "unfinished") return `${formatName(file)} did not finish`;
  const hook = failures[0].timeOut?.hook;
  return formatName((hook && isHook(name) ? getHookPrefix(name) + hook : name) || "(unnamed test)");
}

/**
 * Returns the failure's own title if the cause has only one failure, and otherwise a count such as "3 tests failed".
 */
export function formatCauseTitle(cause: Cause, formatName?: (text: string) => string): string {
  const [first] = cause;
  if (cause.length === 1) return formatFailureName(first, formatName);
  if (first.kind === "crash")
    return `${formatFailureName(first, formatName)}, and ${pluralize(cause.length - 1, "file")} did not finish`;
  if (first.kind === "hang") return `${pluralize(cause.length, "file")} did not finish`;
  const describeCount = (wanted: ReportedFailure["kind"], singular: string, plural: string): string[] => {
    const amount = sum(cause, ({ kind }) => Number(kind === wanted));
    return amount > 0 ? [pluralize(amount, singular, plural)] : [];
  };
  return formatList([
    ...describeCount("test", "test failed", "tests failed"),
    ...describeCount("load", "file could not load", "files could not load"),
    ...describeCount("error", "error was unhandled", "errors were unhandled"),
    ...describeCount("type", "type error", "type errors"),
    ...describeCount("flaky", "test passed only on retry", "tests passed only on retry"),
  ]);
}

/** Returns false if the location is only the failure's own file, which its title or its entry in a list names. */
export function hasOwnLocation({ kind, file, location }: ReportedFailure): boolean {
  return kind !== "crash" && kind !== "unfinished" && (location.line > 0 || location.path !== file);
}

/** Names the tests and files that a cause affects. Returns an empty string for a hang or a single failure. */
export function describeAffectedTests(cause: Cause): string {
  if (cause[0].kind === "hang") return "";
  const affected = cause[0].kind === "crash" ? cause.slice(1) : cause;
  const byName = groupBy(affected, ({ kind, name, file }) => (kind === "test" || kind === "flaky" ? name : file));
  const names = [...byName].map(
    ([name, { length }]) => `${inlineCode(truncate(name, 100))}${length > 1 ? ` (${formatNumber(length)} times)` : ""}`,
  );
  const otherLocations = unique(
    [cause[0], ...cause.filter(hasOwnLocation)].map(({ location }) => formatLocation(location)),
  ).slice(1);
  const elsewhere = otherLocations.length > 0 ? ` Also at ${formatList(otherLocations.map(inlineCode))}.` : "";
  return cause.length > 1
    ? `${cause[0].kind === "crash" ? "Not finished" : "Affected"}: ${formatList(names)}.${elsewhere}`
    : "";
}

export function listTags(cause: Cause): string[] {
  const wasAlreadyFailing = cause.every(({ alreadyFailing }) => alreadyFailing);
  const baselineTags =
    cause[0].alreadyFailing === undefined
      ? []
      : [wasAlreadyFailing ? "already failing on the base branch" : "new failure"];
  const matrixJobs = cause.some(({ onlyOn }) => onlyOn.length === 0)
    ? []
    : unique(cause.flatMap(({ onlyOn }) => onlyOn));
  const flaky = cause.every(({ knownFlaky }) => knownFlaky)
    ? [`known to be flaky: failed in ${cause[0].knownFlaky}`]
    : undefined;
  return [
    ...(flaky ?? baselineTags),
    ...(matrixJobs.length > 0 ? [`only on ${matrixJobs.slice(0, 10).join("; ")}`] : []),
  ];
}

/** Returns the failure's message, which is never empty. If the error wraps other errors, the innermost comes first. */
export function formatMessage({ message, cause }: Failure): string {
  if (!cause) return message.trim() ? message : "Bun gave no reason for this failure.";
  const causeIndex = message.lastIndexOf(`\n\n${cause.message}`);
  const wrappers =
    causeIndex < 0 ? message : message.slice(0, causeIndex) + message.slice(causeIndex + cause.message.length + 2);
  return `${cause.message}\n\nIt is the cause of:\n${wrappers}`;
}

/** Returns the expected and the received value of an assertion, or else the first line of the message. */
export function summarizeMessage(failure: Failure): string {
  const values = formatMessage(failure).match(/^(?:Expected|Received)[^:\n]*: .+/gm) ?? [];
  return values.length === 2
    ? values.map((line) => truncate(line, 60)).join(", ")
    : getFirstLine(formatMessage(failure));
}

export function getOutputTitle({ outputIsShared }: Failure): string {
  return outputIsShared ? "What it printed (some of it may come from another test)" : "What it printed";
}

/** Removes the stack frames that name no file. Returns no frames if the only one left repeats the location. */
export function filterStack({ stack, location }: Failure): string[] {
  const frames = stack.filter((frame) => !/(?:\(|^at )(?:native|unknown)?:?\d+:\d+\)?$/.test(frame));
  return frames.length === 1 && location && frames[0]?.includes(formatLocation(location)) ? [] : frames;
}

export function numberLine(line: number, text: string, width: number): string {
  return `${String(line).padStart(width)} | ${text}`.trimEnd();
}

export function formatExcerpt({ excerpt, location }: Failure): string {
  if (!excerpt) return "";
  const { firstLine, lines } = excerpt;
  const width = String(firstLine + lines.length - 1).length;
  return removeCommonIndentation(lines)
    .map(
      (text, index) =>
        (firstLine + index === location?.line ? "> " : "  ") + numberLine(firstLine + index, text, width),
    )
    .join("\n");
}
