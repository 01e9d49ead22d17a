import { sum } from "../support/collections.ts";
import { getBranchRatio, getStatementRatio } from "./exact-coverage.ts";
import type { BunfigThreshold, Coverage, FileCoverage, Range, Ratio } from "./types.ts";

export function getLineRatio({ hits }: Pick<FileCoverage, "hits">): Ratio {
  return { hit: sum(hits, Math.sign), total: hits.length };
}

export function addRatios(ratios: Ratio[]): Ratio {
  return { hit: sum(ratios, ({ hit }) => hit), total: sum(ratios, ({ total }) => total) };
}

/** Nothing to cover is all covered. */
export function toFraction({ hit, total }: Ratio): number {
  return total === 0 ? 1 : hit / total;
}

/** Rounded down, so that a missed gate never looks met. Empty when there is nothing to measure. */
export function formatPercent(ratio: Ratio | null | undefined): string {
  return ratio?.total ? (Math.floor((ratio.hit * 10_000) / ratio.total) / 100).toFixed(2) : "";
}

const SCALE = 100_000_000;

function toScaledInteger(percentage: number): bigint {
  return BigInt(Math.round(percentage * SCALE));
}

/** In whole numbers: 57 of 100 meets 57, though 0.57 * 100 does not. */
export function meetsThreshold({ hit, total }: Ratio, percentage: number): boolean {
  return BigInt(hit) * toScaledInteger(100) >= toScaledInteger(percentage) * BigInt(total);
}

/** How far `after` lies below `before`, as an exact fraction of percentage points. */
function calculateDrop(before: Ratio, after: Ratio): { numerator: bigint; denominator: bigint } {
  const numerator = 100n * (BigInt(before.hit) * BigInt(after.total) - BigInt(after.hit) * BigInt(before.total));
  return { numerator, denominator: BigInt(before.total) * BigInt(after.total) || 1n };
}

export function fellByMoreThan(before: Ratio, after: Ratio, maxDrop: number): boolean {
  const { numerator, denominator } = calculateDrop(before, after);
  return numerator * BigInt(SCALE) > toScaledInteger(maxDrop) * denominator;
}

/** "+1.25" or "-0.01", in percentage points. A fall is rounded up, a rise down. */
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

/** Runs of lines without a hit. Only a covered or an ignored line ends a run, or one that `wanted` leaves out. */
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

/** Where a file misses bunfig.toml's threshold, by the same floating-point comparison as Bun's. */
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

/** The totals of some files. Only the exact engine has statements and branches. */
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
