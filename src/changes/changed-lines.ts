// Which lines of a patch count as changed. GitHub's API cannot ignore white space as `git diff -w` can, so that is
// done here, in the same way for the patches of both.

import { diffArrays } from "diff";
import type { Hunk, Range } from "../report/types.ts";
import { toRanges } from "../support/collections.ts";
import { addedLines, type FilePatch } from "./diff.ts";

/** One side of a patch, as the text of each line by its number. */
type Side = Map<number, string>;

/** Comparing two sides takes time by the square of their differences. Past this many, every edited line counts. */
const MOST_DIFFERENCES = 2000;

function withoutWhiteSpace(side: Side): Side {
  return new Map([...side].map(([line, text]) => [line, text.replace(/\s+/g, "")]));
}

function listLines(start: number, count: number): number[] {
  return Array.from({ length: count }, (_none, index) => start + index);
}

const listOldLines = ({ oldStart, oldLines }: Hunk): number[] => listLines(oldStart, oldLines);
const listNewLines = ({ newStart, newLines }: Hunk): number[] => listLines(newStart, newLines);

function joinLines(side: Side, lines: Iterable<number>): string {
  return Array.from(lines, (line) => side.get(line)).join("");
}

/** Finds the lines of `after` that do not come from `before`. */
function findNewLines(before: Side, after: Side): number[] {
  const [oldTexts, newTexts] = [new Set(before.values()), new Set(after.values())];
  // A line that only one side has cannot be matched, and leaving it out makes the comparison quick.
  const candidates = [...after].filter(([, text]) => oldTexts.has(text));
  const parts = diffArrays(
    [...before.values()].filter((text) => newTexts.has(text)),
    candidates.map(([, text]) => text),
    { maxEditLength: MOST_DIFFERENCES },
  );
  const isKept = (parts ?? []).flatMap(({ added, removed, value }) => (removed ? [] : value.map(() => !added)));
  const kept = new Set(candidates.filter((_line, index) => isKept[index]).map(([line]) => line));
  return [...after.keys()].filter((line) => !kept.has(line));
}

/** Gives the lines in which more than white space changed, or undefined if nothing else changed in the whole file. */
export function findChangedLines({ hunks, oldLines, newLines }: FilePatch): Range[] | undefined {
  const [before, after] = [withoutWhiteSpace(oldLines), withoutWhiteSpace(newLines)];
  // Joined text is also equal where a formatter has split or joined lines.
  if (joinLines(before, before.keys()) === joinLines(after, after.keys())) return undefined;
  const edits: Hunk[] = [];
  for (const hunk of hunks) {
    if (joinLines(before, listOldLines(hunk)) !== joinLines(after, listNewLines(hunk))) edits.push(hunk);
    else {
      for (const line of listOldLines(hunk)) before.delete(line);
      for (const line of listNewLines(hunk)) after.delete(line);
    }
  }

  // An edit can also hold lines that were only indented anew, as when a block is wrapped in an `if`.
  const added = edits.flatMap(listNewLines);
  const removedTexts = new Set(edits.flatMap(listOldLines).map((line) => before.get(line)));
  const remaining = added.some((line) => removedTexts.has(after.get(line))) ? findNewLines(before, after) : added;
  return remaining.length < added.length ? toRanges(remaining) : addedLines(edits);
}
