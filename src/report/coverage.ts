// Adds, compares and formats coverage figures.

import { sum } from "../support/collections.ts";
import { getBranchRatio, getStatementRatio } from "./exact-coverage.ts";
import type { BunfigThreshold, Coverage, FileCoverage, Range, Ratio } from "./types.ts";

export function getLineRatio({ hits }: Pick<FileCoverage, "hits">): Ratio {
  return { hit: sum(hits, Math.sign), total: hits.length };
}

export type CoverageMetric = "lines" | "functions" | "branches" | "statements";

export const FILE_RATIO_GETTERS: Record<CoverageMetric, (file: FileCoverage) => Ratio> = {
  lines: getLineRatio,
  functions: ({ functions }) => functions,
  branches: getBranchRatio,
  statements: getStatementRatio,
};

export function isFullyCovered(file: FileCoverage): boolean {
  return Object.values(FILE_RATIO_GETTERS).every((getRatio) => toFraction(getRatio(file)) === 1);
}

export function countUncovered({ hit, total }: Ratio): number {
  return total - hit;
}

export function addRatios(ratios: Ratio[]): Ratio {
  return { hit: sum(ratios, ({ hit }) => hit), total: sum(ratios, ({ total }) => total) };
}

/** If there is nothing to cover, the ratio counts as fully covered. */
export function toFraction({ hit, total }: Ratio): number {
  return total === 0 ? 1 : hit / total;
}

/** Rounds down, so that a missed gate never looks met. Returns an empty string if there is nothing to measure. */
export function formatPercent(ratio: Ratio | null | undefined): string {
  return ratio?.total ? (Math.floor((ratio.hit * 10_000) / ratio.total) / 100).toFixed(2) : "";
}

const SCALE = 100_000_000;

function toScaledInteger(percentage: number): bigint {
  return BigInt(Math.round(percentage * SCALE));
}

/** Compares integers, so that 57 of 100 meets a threshold of 57. In floating point, 0.57 * 100 is less than 57. */
export function meetsThreshold({ hit, total }: Ratio, percentage: number): boolean {
  return BigInt(hit) * toScaledInteger(100) >= toScaledInteger(percentage) * BigInt(total);
}

/** Returns how many percentage points `after` is below `before`, as an exact fraction. */
function calculateDrop(before: Ratio, after: Ratio): { numerator: bigint; denominator: bigint } {
  const numerator = 100n * (BigInt(before.hit) * BigInt(after.total) - BigInt(after.hit) * BigInt(before.total));
  return { numerator, denominator: BigInt(before.total) * BigInt(after.total) || 1n };
}

export function fellByMoreThan(before: Ratio, after: Ratio, maxDrop: number): boolean {
  const { numerator, denominator } = calculateDrop(before, after);
  return numerator * BigInt(SCALE) > toScaledInteger(maxDrop) * denominator;
}

/** Returns percentage points, such as "+1.25" or "-0.01". A drop is rounded up, and a rise is rounded down. */
export function formatChange(before: Ratio, after: Ratio): string {
  const { numerator, denominator } = calculateDrop(before, after);
  if (numerator === 0n) return "±0.00";
  const hundredths =
    numerator > 0n ? (numerator * 100n + denominator - 1n) / denominator : (-numerator * 100n) / denominator;
  return `${numerator > 0n ? "-" : "+"}${(Number(hundredths) / 100).toFixed(2)}`;
}

export function getIgnoredLines({ ignored }: FileCoverage): Set<number> {
  return new Set(ignored?.flatMap(({ lines }) => lines));
}

/**
 * Finds the ranges of lines that did not run. A range continues across lines without code. It ends only at a covered
 * line, an ignored line, or a line that `isWanted` rejects.
 */
export function findUncoveredRanges(file: FileCoverage, isWanted: (line: number) => boolean = () => true): Range[] {
  const { lines, hits } = file;
  const ignored = [...getIgnoredLines(file)];
  const canExtend = ([, last]: Range, line: number): boolean =>
    !ignored.some((ignoredLine) => last < ignoredLine && ignoredLine < line);
  const ranges: Range[] = [];
  let openRange: Range | undefined;
  for (const [index, line] of lines.entries()) {
    if (hits[index] || !isWanted(line)) openRange = undefined;
    else if (openRange && canExtend(openRange, line)) openRange[1] = line;
    else {
      openRange = [line, line];
      ranges.push(openRange);
    }
  }
  return ranges;
}

/** Describes each bunfig.toml threshold that the file misses. It uses the same floating-point comparison as Bun. */
export function listMissedThresholds(file: FileCoverage, { lines, functions }: BunfigThreshold): string[] {
  const prefix = file.functionsAreLowerBound ? "at least " : "";
  return [
    toFraction(getLineRatio(file)) < lines ? `lines ${formatPercent(getLineRatio(file)) || 100}%` : "",
    toFraction(file.functions) < functions ? `functions ${prefix}${formatPercent(file.functions) || 100}%` : "",
  ].filter(Boolean);
}

export type CoverageTotals = Pick<
  Coverage,
  "files" | "lines" | "functions" | "functionsAreLowerBound" | "statements" | "branches"
>;

/** Only the exact engine has totals for statements and branches. */
export function sumCoverage(files: FileCoverage[], isExact: boolean): CoverageTotals {
  return {
    lines: addRatios(files.map(getLineRatio)),
    functions: addRatios(files.map(({ functions }) => functions)),
    functionsAreLowerBound: files.some(({ functionsAreLowerBound }) => functionsAreLowerBound),
    files,
    ...(isExact && {
      statements: addRatios(files.map(getStatementRatio)),
      branches: addRatios(files.map(getBranchRatio)),
    }),
  };
}
