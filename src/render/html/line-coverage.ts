// Decides how the HTML report marks each line of a file: as covered, partly covered, uncovered or ignored.

import { getIgnoredLines } from "../../report/coverage.ts";
import { listPartialMisses, listPoints, type Miss } from "../../report/exact-coverage.ts";
import { createLineTest, getLinesForPatch } from "../../report/patch-lines.ts";
import type { ChangedFile, ExactCoverage, FileCoverage } from "../../report/types.ts";
import { groupBy, unique } from "../../support/collections.ts";
import type { Mark } from "./highlight.ts";

export type LineState = "covered" | "partial" | "uncovered" | "ignored";

/** This says which parts of a line did not run, and where they are. */
export type MissedCode = { descriptions: string[]; marks: Mark[] };

/** Both maps have line numbers as their keys. Only the exact engine knows which parts of a line did not run. */
export type LineCoverage = { states: Map<number, LineState>; missedCode: Map<number, MissedCode> };

/** Code that continues on later lines is marked to the end of its first line. */
function toMark({ at: [firstLine, firstColumn, lastLine, lastColumn] }: Pick<Miss, "at">): Mark {
  return [firstColumn, lastLine > firstLine ? Number.POSITIVE_INFINITY : lastColumn];
}

function findMissedCode(file: FileCoverage): Map<number, MissedCode> {
  const missedStatements = groupBy(file.exact?.statements.filter(({ hit }) => !hit) ?? [], ({ at }) => String(at[0]));
  const entries = [...groupBy(listPartialMisses(file), ({ line }) => String(line))].map(
    ([line, misses]): [number, MissedCode] => [
      Number(line),
      {
        descriptions: unique(misses.map(({ what }) => what)),
        marks: [...misses, ...(missedStatements.get(line) ?? [])].map(toMark),
      },
    ],
  );
  return new Map(entries);
}

/** Lists the lines on which some code that ran begins, or on which a side of an expression that ran ends. */
function listReachedLines(exact: ExactCoverage): number[] {
  const sides = exact.branches.flatMap(({ kind, arms }) => (kind === "if" || kind === "switch" ? [] : arms));
  return [
    ...listPoints(exact).flatMap(({ at, hit }) => (hit ? at[0] : [])),
    ...sides.flatMap(({ at, hit }) => (hit ? at[2] : [])),
  ];
}

export function getLineCoverage(file: FileCoverage, changed: ChangedFile | undefined): LineCoverage {
  const { lines, hits, exact } = file;
  const states = new Map<number, LineState>(lines.map((line, index) => [line, hits[index] ? "covered" : "uncovered"]));
  const missedCode = findMissedCode(file);
  // A function or a branch can begin on a line that does not count for line coverage. Patch coverage is stricter than
  // line coverage too, and the page must show every line that made its gate fail.
  const incompleteLines = [...missedCode.keys()];
  if (changed?.lines) {
    const [strict, isChanged] = [getLinesForPatch(file, changed), createLineTest(changed.lines)];
    for (const [index, line] of strict.lines.entries())
      if (!strict.hits[index] && isChanged(line)) incompleteLines.push(line);
  }
  const reachedLines = new Set(exact && listReachedLines(exact));
  for (const line of incompleteLines)
    if (states.get(line) !== "uncovered") states.set(line, reachedLines.has(line) ? "partial" : "uncovered");
  for (const line of getIgnoredLines(file)) states.set(line, "ignored");
  return { states, missedCode };
}
