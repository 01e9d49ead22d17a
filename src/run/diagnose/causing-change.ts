// Turns the hunks that the diagnosis found into their record in the report.

import fnv1a from "@sindresorhus/fnv1a";
import type { StructuredPatchHunk } from "diff";
import type { UndoableHunk } from "../../changes/undo.ts";
import type { CausingChange, Range } from "../../report/types.ts";
import { READ_LIMITS } from "../../support/limits.ts";
import { shortenMessage, toPrintable } from "../../support/text.ts";

const MAX_STORED_HUNKS = 20;

/**
 * Returns the first and the last changed line in the new file. Lines that were only removed count as the line that now
 * follows them, or as the last line of the file. Either is a line that a pull request's diff shows.
 */
function findChangedRange({ newStart, newLines, lines }: StructuredPatchHunk): Range | undefined {
  const changed: number[] = [];
  let line = newStart;
  for (const [mark] of lines) {
    if (mark === "-") changed.push(Math.min(line, newStart + newLines - 1));
    if (mark === "+") changed.push(line);
    if (mark === "+" || mark === " ") line++;
  }
  return newLines > 0 ? [changed[0] ?? newStart, changed.at(-1) ?? newStart] : undefined;
}

function formatDiff({ oldStart, oldLines, newStart, newLines, lines }: StructuredPatchHunk): string {
  // As in git's output, an empty side has the number of the line before it.
  const formatSide = (start: number, count: number): string => `${start - Number(count === 0)},${count}`;
  const header = `@@ -${formatSide(oldStart, oldLines)} +${formatSide(newStart, newLines)} @@`;
  const text = [header, ...lines.map((line) => line.replace(/\r$/, "").replace("\ufeff", ""))].join("\n");
  return shortenMessage(toPrintable(text), READ_LIMITS.messageCharacters);
}

export function toCausingChange(undone: UndoableHunk[]): Omit<CausingChange, "isSmallest" | "isConfirmed"> {
  const identity = undone.map(({ kind, path, lines }) => `${path} ${kind} ${lines?.newStart}`).sort();
  return {
    id: fnv1a(identity.join("\n"), { size: 64 }).toString(16),
    total: undone.length,
    hunks: undone.slice(0, MAX_STORED_HUNKS).map(({ kind, path, file, lines }) => ({
      kind,
      path,
      renamedFrom: kind === "rename" ? (file.from ?? undefined) : undefined,
      lines: lines && findChangedRange(lines),
      diff: lines && formatDiff(lines),
    })),
  };
}
