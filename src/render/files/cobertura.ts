// Renders coverage as Cobertura XML, following coverage-04.dtd. Istanbul's writer is not used, because it needs
// statements, which Bun's coverage lacks, and it omits attributes that the DTD requires. The file has no DOCTYPE,
// because parsers with secure settings refuse a DOCTYPE.

import { posix } from "node:path";
import { type CoverageTotals, sumCoverage, toFraction } from "../../report/coverage.ts";
import { countHits } from "../../report/exact-coverage.ts";
import type { Coverage, FileCoverage, Ratio } from "../../report/types.ts";
import { groupBy } from "../../support/collections.ts";
import { escapeAttribute } from "./xml.ts";

/** In this format, a branch rate of 0 together with no valid branches means that branch coverage is unknown. */
function renderRates({ lines, branches }: CoverageTotals): string {
  const toRate = (ratio: Ratio | undefined): number => (ratio ? Number(toFraction(ratio).toFixed(6)) : 0);
  return `line-rate="${toRate(lines)}" branch-rate="${toRate(branches)}" complexity="0"`;
}

/**
 * Cobertura allows branches only on counted lines, and adding a line would change the line total. So a branch on any
 * other line moves to the first line of its statement. A default value in a function's signature has no such statement,
 * so it moves to the next counted line.
 */
function countBranchesByLine({ lines, exact }: FileCoverage): Map<number, Ratio> {
  if (!exact) return new Map();
  const counted = new Set(lines);
  const findCountedLine = (line: number): number | undefined => {
    if (counted.has(line)) return line;
    const enclosing = exact.statements.findLast(({ at }) => at[0] < line && line <= at[2] && counted.has(at[0]));
    return enclosing?.at[0] ?? lines.find((later) => later > line) ?? lines.at(-1);
  };
  const byLine = groupBy(exact.branches, ({ at }) => String(findCountedLine(at[0])));
  return new Map(
    [...byLine].map(([line, branches]) => [Number(line), countHits(branches.flatMap(({ arms }) => arms))]),
  );
}

function renderClass(file: FileCoverage, isExact: boolean): string {
  const branches = countBranchesByLine(file);
  const path = escapeAttribute(file.path);
  let xml = `        <class name="${path}" filename="${path}" ${renderRates(sumCoverage([file], isExact))}>\n          <methods/>\n          <lines>\n`;
  for (const [index, line] of file.lines.entries()) {
    const { hit = 0, total = 0 } = branches.get(line) ?? {};
    const branch = total
      ? `"true" condition-coverage="${Math.floor((100 * hit) / total)}% (${hit}/${total})"`
      : '"false"';
    xml += `            <line number="${line}" hits="${file.hits[index]}" branch=${branch}/>\n`;
  }
  return `${xml}          </lines>\n        </class>\n`;
}

/** Yields the XML in chunks, one file at a time. Each directory is a package, and each counted file is a class. */
export function* renderCobertura(coverage: Coverage, createdAt: string): Generator<string> {
  const { files, lines, branches, engine } = coverage;
  const isExact = engine !== undefined;
  const totals = `lines-covered="${lines.hit}" lines-valid="${lines.total}" branches-covered="${branches?.hit ?? 0}" branches-valid="${branches?.total ?? 0}"`;
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<coverage ${renderRates(coverage)} ${totals} version="bun-test-action" timestamp="${Date.parse(createdAt)}">\n`;
  yield "  <sources>\n    <source>.</source>\n  </sources>\n  <packages>\n";
  for (const [directory, directoryFiles] of groupBy(files, ({ path }) => posix.dirname(path))) {
    yield `    <package name="${escapeAttribute(directory)}" ${renderRates(sumCoverage(directoryFiles, isExact))}>\n      <classes>\n`;
    for (const file of directoryFiles) yield renderClass(file, isExact);
    yield "      </classes>\n    </package>\n";
  }
  yield "  </packages>\n</coverage>\n";
}
