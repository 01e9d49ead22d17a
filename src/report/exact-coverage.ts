// Calculations on the exact engine's coverage: statements, functions and branches, as Istanbul defines them. A "point"
// is anything that has its own counter: a statement, a function, or one arm of a branch.

import { groupBy, sum, unique } from "../support/collections.ts";
import { inlineCode } from "../support/format.ts";
import type { ExactCoverage, FileCoverage, Ratio } from "./types.ts";

type Arms = ExactCoverage["branches"][number]["arms"];
type Point = ExactCoverage["statements"][number];

/** A miss is code that did not run. `what` describes it, for example as "this `case`". */
export type Miss = { line: number; at: Point["at"]; what: string };

export function countHits(points: { hit: boolean }[]): Ratio {
  return { hit: sum(points, ({ hit }) => Number(hit)), total: points.length };
}

function listArms({ branches }: ExactCoverage): Arms {
  return branches.flatMap(({ arms }) => arms);
}

export function getStatementRatio({ exact }: FileCoverage): Ratio {
  return countHits(exact?.statements ?? []);
}

export function getBranchRatio({ exact }: FileCoverage): Ratio {
  return countHits(exact ? listArms(exact) : []);
}

/** Lists the points in the order of their counters. */
export function listPoints(exact: ExactCoverage): Point[] {
  return [...exact.statements, ...exact.functions, ...listArms(exact)];
}

function toLineHits(
  points: Point[],
  isCovered: (group: { hit: boolean }[]) => boolean,
): Pick<FileCoverage, "lines" | "hits"> {
  const groups = [...groupBy(points, ({ at }) => String(at[0])).values()].sort((a, b) => a[0].at[0] - b[0].at[0]);
  return { lines: groups.map(([{ at }]) => at[0]), hits: groups.map((group) => Number(isCovered(group))) };
}

/** A line counts if a statement begins on it. The line is covered if any statement that begins on it ran. */
export function toFileCoverage(
  file: Pick<FileCoverage, "path" | "loaded" | "ignored">,
  exact: ExactCoverage,
): FileCoverage {
  return {
    ...file,
    ...toLineHits(exact.statements, (group) => group.some(({ hit }) => hit)),
    functions: countHits(exact.functions),
    exact,
  };
}

/**
 * Returns the stricter line coverage that is used for changed lines. A line is covered only if every point that begins
 * on it ran.
 *
 * If no point begins on a line of `changedCode`, the line gets the result of the innermost point that contains it. But
 * if the first line of that point changed too, only that first line counts.
 */
export function getStrictLineHits(exact: ExactCoverage, changedCode: number[]): Pick<FileCoverage, "lines" | "hits"> {
  const points = listPoints(exact);
  const startLines = new Set(points.map(({ at }) => at[0]));
  const changed = new Set(changedCode);
  // The arms of an `if` are left out, because they have the location of the entire statement.
  const sortedPoints = listPoints({ ...exact, branches: exact.branches.filter(({ kind }) => kind !== "if") }).sort(
    (a, b) => a.at[0] - b.at[0] || a.at[1] - b.at[1],
  );
  const continuationLines = changedCode.flatMap((line): typeof points => {
    const enclosing = startLines.has(line)
      ? undefined
      : sortedPoints.findLast(({ at }) => at[0] < line && line <= at[2]);
    return enclosing && !changed.has(enclosing.at[0]) ? [{ at: [line, 0, line, 0], hit: enclosing.hit }] : [];
  });
  return toLineHits([...points, ...continuationLines], (group) => group.every(({ hit }) => hit));
}

function describeArm(kind: ExactCoverage["branches"][number]["kind"], side: number): string {
  if (kind === "if") return side === 0 ? "the body of this `if`" : "the `else` of this `if`";
  if (kind === "cond-expr") return `the ${side === 0 ? "true" : "false"} side of this \`?:\``;
  if (kind === "binary-expr") return `operand ${side + 1} of this logical expression`;
  return kind === "switch" ? "this `case`" : "this default value";
}

/** An arm of an `if` can have the span of the entire statement, part of which did run. It gets the keyword instead. */
function locateArm({ kind, at: [line, column] }: ExactCoverage["branches"][number], arm: Arms[number]): Arms[number] {
  const isWholeIf = kind === "if" && arm.at[0] === line && arm.at[1] === column;
  return isWholeIf ? { ...arm, at: [line, column, line, column + "if".length] } : arm;
}

/**
 * Describes the code that did not run on the lines that `isWanted` accepts. If nothing on a line ran, only the
 * functions on that line are listed.
 */
export function listMisses(exact: ExactCoverage, isWanted: (line: number) => boolean): Miss[] {
  const reachedLines = new Set(exact.statements.filter(({ hit }) => hit).map(({ at }) => at[0]));
  const describeMissed = <T extends Point>(points: T[], describe: (point: T) => string): Miss[] =>
    points
      .filter(({ hit, at }) => !hit && isWanted(at[0]))
      .map((point) => ({ line: point.at[0], at: point.at, what: describe(point) }));
  const reachedBranches = exact.branches.filter(
    ({ at, arms }) => reachedLines.has(at[0]) || arms.some(({ hit }) => hit),
  );
  const namedMisses = [
    ...describeMissed(exact.functions, ({ name }) => (name ? `the function ${inlineCode(name)}` : "a function")),
    ...reachedBranches.flatMap((branch) =>
      describeMissed(
        branch.arms.map((arm) => locateArm(branch, arm)),
        ({ side }) => describeArm(branch.kind, side),
      ),
    ),
  ];
  const linesWithMiss = new Set(namedMisses.map(({ line }) => line));
  const statements = describeMissed(exact.statements, () => "a statement").filter(
    ({ line }) => reachedLines.has(line) && !linesWithMiss.has(line),
  );
  return [...namedMisses, ...statements].sort((a, b) => a.line - b.line);
}

/** Lists the branches, functions and statements that did not run, except on lines that count as uncovered anyway. */
export function listPartialMisses({ exact, lines, hits }: FileCoverage): Miss[] {
  if (!exact) return [];
  const uncovered = new Set(lines.filter((_line, index) => !hits[index]));
  return listMisses(exact, (line) => !uncovered.has(line));
}

export function listPartlyCoveredLines(file: FileCoverage): number[] {
  return unique(listPartialMisses(file).map(({ line }) => line));
}

/** Merges the coverage that several jobs measured for the same source text. A point is covered if any job ran it. */
export function mergeExactCoverage([first, ...others]: [FileCoverage, ...FileCoverage[]]): FileCoverage {
  if (!first.exact || others.length === 0) return first;
  const exact = structuredClone(first.exact);
  const points = listPoints(exact);
  for (const other of others) {
    for (const [index, { hit }] of (other.exact ? listPoints(other.exact) : []).entries()) {
      const point = points[index];
      if (hit && point) point.hit = true;
    }
  }
  return toFileCoverage(
    { path: first.path, ignored: first.ignored, loaded: [first, ...others].some(({ loaded }) => loaded) },
    exact,
  );
}
