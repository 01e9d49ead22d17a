import type { Cause } from "../../report/failures/causes.ts";
import type { ReportedFailure } from "../../report/failures/incidents.ts";
import { formatLocation } from "../../report/runs/runs.ts";
import { isHook } from "../../report/runs/test-keys.ts";
import type { Excerpt, Failure } from "../../report/types.ts";
import { groupBy, sum, unique } from "../../support/collections.ts";
import { getFirstLine, truncate } from "../../support/text/clip.ts";
import { formatList, formatNumber, inlineCode, pluralize } from "../../support/text/words.ts";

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
    "The values differ only in characters that do not show here, such as colour codes or line endings.",
  ],
  [/\.only is disabled in CI/, "Remove `.only`: it passes on a laptop, but Bun refuses it in CI."],
  [/^Worker crashed\W+exit code 0\b/, "Look for a call of `process.exit()` in the code that this file runs."],
];

export function getAdvice({ kind, name, failures }: ReportedFailure): string | undefined {
  const remedy = REMEDIES.find(([sign]) => sign.test(failures[0].message))?.[1];
  const general =
    remedy ??
    (kind === "test" && isHook(name) && !failures[0].timeOut
      ? "This is a `beforeAll` or `afterAll` hook, which Bun counts as a test."
      : "");
  return [general, failures[0].advice].filter(Boolean).join(" ") || undefined;
}

/** What one incident is called. `mark` sets off a name or a path. */
export function formatFailureName(
  { kind, name, file, run, location, failures }: ReportedFailure,
  mark: (text: string) => string = String,
): string {
  if (kind === "hang")
    return `${mark(name || location.path)} ${run.hang?.stallTimeout ? "was stuck" : "was still running"}`;
  if (kind === "load") return `${mark(file)} failed to load`;
  if (kind === "error") return `Unhandled error in ${mark(file)}`;
  if (kind === "type") return `Type error in ${mark(file)}`;
  if (kind === "crash") return `A worker crashed in ${mark(file)}`;
  if (kind === "unfinished") return `${mark(file)} did not finish`;
  const hook = failures[0].timeOut?.hook;
  return mark((hook ? name.replace(/\(unnamed\)$/, hook) : name) || "(unnamed test)");
}

/** A lone incident by its name, and several by what they cost. */
export function formatCauseTitle(cause: Cause, mark?: (text: string) => string): string {
  const [first] = cause;
  if (cause.length === 1) return formatFailureName(first, mark);
  if (first.kind === "crash")
    return `${formatFailureName(first, mark)}, and ${pluralize(cause.length - 1, "file")} did not finish`;
  if (first.kind === "hang") return `${pluralize(cause.length, "file")} did not finish`;
  const count = (wanted: ReportedFailure["kind"], one: string, many: string): string[] => {
    const amount = sum(cause, ({ kind }) => Number(kind === wanted));
    return amount > 0 ? [pluralize(amount, one, many)] : [];
  };
  return formatList([
    ...count("test", "test failed", "tests failed"),
    ...count("load", "file could not load", "files could not load"),
    ...count("error", "error was unhandled", "errors were unhandled"),
    ...count("type", "type error", "type errors"),
    ...count("flaky", "test passed only on retry", "tests passed only on retry"),
  ]);
}

/** The tests and files of a cause of several, in a sentence. */
export function describeAffectedTests(cause: Cause): string {
  if (cause[0].kind === "hang") return "";
  const members = cause.filter(({ kind }) => kind !== "crash");
  const byName = groupBy(members, ({ kind, name, file }) => (kind === "test" || kind === "flaky" ? name : file));
  const names = [...byName].map(
    ([name, { length }]) => `${inlineCode(truncate(name, 100))}${length > 1 ? ` (${formatNumber(length)} times)` : ""}`,
  );
  const others = unique(
    cause.filter(({ kind }) => kind !== "unfinished").map(({ location }) => formatLocation(location)),
  ).slice(1);
  const elsewhere = others.length > 0 ? ` Also at ${formatList(others.map(inlineCode))}.` : "";
  return cause.length > 1
    ? `${cause[0].kind === "crash" ? "Not finished" : "Affected"}: ${formatList(names)}.${elsewhere}`
    : "";
}

export function listTags(cause: Cause): string[] {
  const isOld = cause.every(({ alreadyFailing }) => alreadyFailing);
  const age =
    cause[0].alreadyFailing === undefined ? [] : [isOld ? "already failing on the base branch" : "new failure"];
  const matrixJobs = cause.some(({ onlyOn }) => onlyOn.length === 0)
    ? []
    : unique(cause.flatMap(({ onlyOn }) => onlyOn));
  const flaky = cause.every(({ knownFlaky }) => knownFlaky)
    ? [`known to be flaky: failed in ${cause[0].knownFlaky}`]
    : undefined;
  return [...(flaky ?? age), ...(matrixJobs.length > 0 ? [`only on ${matrixJobs.slice(0, 10).join("; ")}`] : [])];
}

/** Never empty. The innermost cause leads. */
export function formatMessage({ message, cause }: Failure): string {
  if (!cause) return message.trim() ? message : "Bun gave no reason for this failure.";
  const at = message.lastIndexOf(`\n\n${cause.message}`);
  const wrappers = at < 0 ? message : message.slice(0, at) + message.slice(at + cause.message.length + 2);
  return `${cause.message}\n\nIt is the cause of:\n${wrappers}`;
}

/** The line that says most: of an assertion, the two values. */
export function summarizeMessage(failure: Failure): string {
  const values = formatMessage(failure).match(/^(?:Expected|Received)[^:\n]*: .+/gm) ?? [];
  return values.length === 2
    ? values.map((line) => truncate(line, 60)).join(", ")
    : getFirstLine(formatMessage(failure));
}

export function getOutputTitle({ outputIsShared }: Failure): string {
  return outputIsShared ? "What it printed (some of it may be a neighbour's)" : "What it printed";
}

/** The frames that say more than the place does. */
export function filterStack({ stack, location }: Failure): string[] {
  const frames = stack.filter((frame) => !/\((?:native|unknown)?:?\d+:\d+\)$/.test(frame));
  return frames.length === 1 && location && frames[0]?.includes(formatLocation(location)) ? [] : frames;
}

export function numberLines(
  { firstLine: first, lines }: Excerpt,
  markOf: (line: number) => string,
  width = String(first + lines.length - 1).length,
): string {
  return lines
    .map((text, index) => `${markOf(first + index)}${String(first + index).padStart(width)} | ${text}`.trimEnd())
    .join("\n");
}

export function formatExcerpt({ excerpt, location }: Failure): string {
  return excerpt ? numberLines(excerpt, (line) => (line === location?.line ? "> " : "  ")) : "";
}
