// Describes in plain text the part of a change without which some failed tests pass. It never calls that part wrong,
// because the tests may be what needs updating.

import type { Cause } from "../../report/causes.ts";
import type { ReportedFailure } from "../../report/failures.ts";
import { keepStrings } from "../../report/reasons.ts";
import type { CausingChange } from "../../report/types.ts";
import { sum, unique } from "../../support/collections.ts";
import { formatList, formatNumber, inlineCode, pluralize } from "../../support/format.ts";
import { removeCommonIndentation } from "../../support/text.ts";
import { formatRange } from "./status.ts";

export type ShownHunk = CausingChange["hunks"][number];

export const MAX_SHOWN_HUNKS = 5;

/** Returns a title such as "Undoing this change makes 18 failing tests pass". */
export function formatChangeTitle(cause: Cause, { total, isSmallest, isConfirmed }: CausingChange): string {
  const count = (wanted: ReportedFailure["kind"]): number => sum(cause, ({ kind }) => Number(kind === wanted));
  const [loads, errors] = [count("load"), count("error")];
  const tests = cause.length - loads - errors;
  const effects = keepStrings([
    tests > 0 && `makes ${pluralize(tests, "failing test")} pass`,
    loads > 0 && `lets ${pluralize(loads, "test file")} load`,
    errors > 0 && `removes ${pluralize(errors, "unhandled error")}`,
  ]);
  const doubt = isConfirmed ? (isSmallest ? "" : " (fewer may be enough)") : " (not confirmed)";
  return `Undoing ${total === 1 ? "this change" : `these ${formatNumber(total)} changes`} ${formatList(effects)}${doubt}`;
}

export function formatHunkLocation({ kind, path, lines }: ShownHunk): string {
  return kind === "edit" && lines ? `${path}:${formatRange(lines)}` : path;
}

/** Returns the hunk's diff without the indentation that all its lines of code share. */
export function formatHunkDiff({ diff = "" }: ShownHunk): string {
  const lines = diff.split("\n");
  const isCodeLine = (line: string): boolean => /^[-+ ]/.test(line);
  const code = removeCommonIndentation(lines.map((line) => (isCodeLine(line) ? line.slice(1) : "")));
  return lines.map((line, index) => (isCodeLine(line) ? line.charAt(0) + code[index] : line)).join("\n");
}

/** Returns the title together with the locations of the hunks. */
export function summarizeChange(cause: Cause, change: CausingChange): string {
  const locations = change.hunks.map((hunk) => inlineCode(formatHunkLocation(hunk)));
  return `${formatChangeTitle(cause, change)}: ${formatList(locations)}`;
}

/** Returns the words that follow the location of a hunk that is a whole file. */
export function describeHunkKind({ kind, renamedFrom = "" }: ShownHunk): string {
  const suffixes = {
    edit: "",
    add: " is new",
    delete: " is deleted",
    rename: ` is renamed from ${inlineCode(renamedFrom)}`,
  };
  return suffixes[kind];
}

/** Returns a sentence about the hunks that are not shown, or an empty string if all are. */
export function describeHiddenHunks({ hunks, total }: CausingChange): string {
  const paths = unique(hunks.slice(MAX_SHOWN_HUNKS).map(({ path }) => inlineCode(path)));
  if (total > hunks.length) paths.push("perhaps other files");
  return total > MAX_SHOWN_HUNKS
    ? `… and ${pluralize(total - MAX_SHOWN_HUNKS, "more hunk")}, in ${formatList(paths, 20)}.`
    : "";
}
