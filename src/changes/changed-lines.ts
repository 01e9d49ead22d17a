// Decides which lines of a patch count as changed. Changes in white space do not count. GitHub's API cannot ignore them
// as `git diff -w` can, so this file does it, in the same way for patches from git and from the API.

import { diffArrays } from "diff";
import type { Hunk, Range } from "../report/types.ts";
import { toRanges } from "../support/collections.ts";
import type { FilePatch } from "./diff.ts";

/** This is the old or the new side of a patch. It maps each line number to the text of the line. */
type Side = Map<number, string>;

/**
 * The time to compare two sides grows with the square of the number of differences. Above this limit, every edited line
 * counts as changed.
 */
const MAX_DIFFERENCES = 2000;

function removeWhiteSpace(side: Side): Side {
  return new Map([...side].map(([line, text]) => [line, text.replace(/\s+/g, "")]));
}

function listLines(start: number, count: number): number[] {
  return Array.from({ length: count }, (_none, index) => start + index);
}

function readLines(side: Side, lines: number[]): string[] {
  return lines.map((line) => side.get(line) ?? "");
}

/** Counts how many lines at the start of each list have the same text once they are joined by `append`. */
function countEqualLines(a: string[], b: string[], append: (text: string, line: string) => string): [number, number] {
  let equal: [number, number] = [0, 0];
  let [textA, textB, countA, countB] = ["", "", 0, 0];
  while (countA < a.length || countB < b.length) {
    if (countA < a.length && (textA.length <= textB.length || countB === b.length))
      textA = append(textA, a[countA++] ?? "");
    else textB = append(textB, b[countB++] ?? "");
    if (textA.length !== textB.length) continue;
    if (textA !== textB) break;
    [equal, textA, textB] = [[countA, countB], "", ""];
  }
  return equal;
}

/**
 * Removes `atStart` lines from the start and `atEnd` lines from the end, and returns the rest. The removed lines are
 * also deleted from `side`.
 */
function dropEnds(side: Side, lines: number[], atStart: number, atEnd: number): number[] {
  const end = lines.length - atEnd;
  for (const line of [...lines.slice(0, atStart), ...lines.slice(end)]) side.delete(line);
  return lines.slice(atStart, end);
}

/** Removes the lines that were only reformatted, split or joined from both ends of a hunk. */
function trimHunk(hunk: Hunk, before: Side, after: Side): { removed: number[]; added: number[] } {
  const [removed, added] = [listLines(hunk.oldStart, hunk.oldLines), listLines(hunk.newStart, hunk.newLines)];
  const [oldTexts, newTexts] = [readLines(before, removed), readLines(after, added)];
  const [oldAtStart, newAtStart] = countEqualLines(oldTexts, newTexts, (text, line) => text + line);
  const [oldAtEnd, newAtEnd] = countEqualLines(
    oldTexts.slice(oldAtStart).reverse(),
    newTexts.slice(newAtStart).reverse(),
    (text, line) => line + text,
  );
  return {
    removed: dropEnds(before, removed, oldAtStart, oldAtEnd),
    added: dropEnds(after, added, newAtStart, newAtEnd),
  };
}

/** Finds the lines of `after` that do not come from `before`. */
function findNewLines(before: Side, after: Side): number[] {
  const [oldTexts, newTexts] = [new Set(before.values()), new Set(after.values())];
  // A line that only one side has cannot be matched, and leaving it out makes the comparison faster.
  const candidates = [...after].filter(([, text]) => oldTexts.has(text));
  const parts = diffArrays(
    [...before.values()].filter((text) => newTexts.has(text)),
    candidates.map(([, text]) => text),
    { maxEditLength: MAX_DIFFERENCES },
  );
  const isKept = (parts ?? []).flatMap(({ added, removed, value }) => (removed ? [] : value.map(() => !added)));
  const kept = new Set(candidates.filter((_line, index) => isKept[index]).map(([line]) => line));
  return [...after.keys()].filter((line) => !kept.has(line));
}

/** Returns the lines in which more than white space changed, or undefined if only white space changed in the file. */
export function findChangedLines({ hunks, oldLines, newLines }: FilePatch): Range[] | undefined {
  const [before, after] = [removeWhiteSpace(oldLines), removeWhiteSpace(newLines)];
  // The lines are joined, so that the two sides are also equal if a formatter has split or joined lines.
  if ([...before.values()].join("") === [...after.values()].join("")) return undefined;
  const edits = hunks.map((hunk) => trimHunk(hunk, before, after));

  // An edit can also contain lines whose indentation is all that changed, for example when a block is wrapped in an
  // `if`.
  const added = edits.flatMap((edit) => edit.added);
  const removedTexts = new Set(edits.flatMap(({ removed }) => readLines(before, removed)));
  const remaining = readLines(after, added).some((text) => removedTexts.has(text))
    ? findNewLines(before, after)
    : added;
  return toRanges(remaining.length < added.length ? remaining : added);
}
