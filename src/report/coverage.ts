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

function scaled(percentage: number): bigint {
  return BigInt(Math.round(percentage * SCALE));
}

/** In whole numbers: 57 of 100 meets 57, though 0.57 * 100 does not. */
export function meetsThreshold({ hit, total }: Ratio, percentage: number): boolean {
  return BigInt(hit) * scaled(100) >= scaled(percentage) * BigInt(total);
}

/** How far `after` lies below `before`, as an exact fraction of percentage points. */
function fall(before: Ratio, after: Ratio): { points: bigint; per: bigint } {
  const points = 100n * (BigInt(before.hit) * BigInt(after.total) - BigInt(after.hit) * BigInt(before.total));
  return { points, per: BigInt(before.total) * BigInt(after.total) || 1n };
}

export function fellByMoreThan(before: Ratio, after: Ratio, most: number): boolean {
  const { points, per } = fall(before, after);
  return points * BigInt(SCALE) > scaled(most) * per;
}

/** "+1.25" or "-0.01", in percentage points. A fall is rounded up, a rise down. */
export function formatChange(before: Ratio, after: Ratio): string {
  const { points, per } = fall(before, after);
  if (points === 0n) return "±0.00";
  const hundredths = points > 0n ? (points * 100n + per - 1n) / per : (-points * 100n) / per;
  return `${points > 0n ? "-" : "+"}${(Number(hundredths) / 100).toFixed(2)}`;
}

export function getIgnoredLines({ ignored }: FileCoverage): Set<number> {
  return new Set(ignored?.flatMap(({ lines }) => lines));
}

/** Runs of lines without a hit. Only a covered or an ignored line ends a run, or one that `wanted` leaves out. */
export function findUncoveredRanges(file: FileCoverage, wanted: (line: number) => boolean = () => true): Range[] {
  const { lines, hits } = file;
  const ignored = [...getIgnoredLines(file)];
  const reaches = ([, last]: Range, line: number): boolean => !ignored.some((other) => last < other && other < line);
  const ranges: Range[] = [];
  let open: Range | undefined;
  for (const [index, line] of lines.entries()) {
    if (hits[index] || !wanted(line)) open = undefined;
    else if (open && reaches(open, line)) open[1] = line;
    else {
      open = [line, line];
      ranges.push(open);
    }
  }
  return ranges;
}

/** Where a file misses bunfig.toml's threshold, by the same floating-point comparison as Bun's. */
export function listMissedThresholds(file: FileCoverage, { lines, functions }: BunfigThreshold): string[] {
  const bound = file.functionsAreLowerBound ? "at least " : "";
  return [
    toFraction(getLineRatio(file)) < lines ? `lines ${formatPercent(getLineRatio(file)) || 100}%` : "",
    toFraction(file.functions) < functions ? `functions ${bound}${formatPercent(file.functions) || 100}%` : "",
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
