// Renders the coverage table and the comparison with the baseline.

import { findUncoveredRanges, formatChange, formatPercent, getLineRatio, toFraction } from "../../report/coverage.ts";
import { getBranchRatio, getStatementRatio } from "../../report/exact-coverage.ts";
import type { Origin, Range, Ratio, Report, TestName } from "../../report/types.ts";
import { formatNumber, pluralize } from "../../support/format.ts";
import {
  joinParagraphs,
  renderCode,
  renderDetails,
  renderList,
  renderPermalink,
  renderSentence,
  renderTable,
  type SizeBudget,
} from "../markdown.ts";
import { explainNotLoaded, mapSourcesToBuilds } from "../text/coverage-notes.ts";
import { describeBaseline, formatRange, isGreen } from "../text/status.ts";
import { renderNotesSection } from "./verdict-section.ts";

const BAR_CELLS = 10;
const MAX_RANGES = 8;
const MAX_VISIBLE_ROWS = 10;

function renderBar(ratio: Ratio): string {
  const full = Math.floor((ratio.hit * BAR_CELLS) / ratio.total);
  return `\`${"█".repeat(full)}${"░".repeat(BAR_CELLS - full)}\``;
}

function renderPercent(ratio: Ratio | null): string {
  return ratio?.total ? `${formatPercent(ratio)}%` : "–";
}

export function renderRangeLinks(origin: Origin, path: string, ranges: Range[], maxLinks = MAX_RANGES): string {
  const links = ranges.slice(0, maxLinks).map((range) => renderPermalink(formatRange(range), origin, path, range));
  return [...links, ...(ranges.length > maxLinks ? [`${formatNumber(ranges.length - maxLinks)} more`] : [])].join(", ");
}

export function renderBaselineSection(report: Report, budget: SizeBudget): string {
  const { baseline } = report;
  const notes = renderNotesSection(report, "baseline", budget);
  if (!baseline?.found) return notes;
  const files = renderTable(
    ["File", "Before:", "Now:", "Change:"],
    baseline.files,
    budget.rows,
    ({ path, before, after }) => [
      renderCode(path),
      renderPercent(before),
      renderPercent(after),
      before && after ? formatChange(before, after) : after ? "new" : "gone",
    ],
    "files",
  );
  const renderTestList = (title: string, list: TestName[]): string =>
    renderDetails(
      `${title} (${formatNumber(list.length)})`,
      renderList(list, budget.rows, ({ file, name }) => `${renderCode(name)} in ${renderCode(file)}`, "tests"),
    );
  return joinParagraphs(
    renderSentence(describeBaseline(report)),
    notes,
    renderDetails(`Coverage change by file (${formatNumber(baseline.files.length)})`, files),
    renderTestList("Tests added", baseline.added),
    renderTestList("Tests removed", baseline.removed),
    renderTestList("Tests newly skipped", baseline.newlySkipped),
  );
}

export function renderCoverageSection(report: Report, budget: SizeBudget): string {
  const { coverage, origin } = report;
  const notes = renderNotesSection(report, "coverage", budget);
  if (!coverage?.lines.total) return notes;
  const files = coverage.files
    .map((file) => ({ file, lines: getLineRatio(file) }))
    .filter(({ lines }) => lines.total > 0)
    .sort((a, b) => toFraction(a.lines) - toFraction(b.lines) || b.lines.total - a.lines.total);
  const builds = mapSourcesToBuilds(coverage);
  // The path of the build is left out, because it would make the table too wide. A note shows the path instead.
  const describeNotLoaded = (path: string): string =>
    builds.has(path) ? "the tests load its build" : explainNotLoaded();
  const renderFileTable = (shown: typeof files, maxRows: number): string =>
    renderTable(
      ["File", "Lines:", ...(coverage.engine ? ["Statements:", "Branches:"] : []), "Functions:", "Uncovered lines"],
      shown,
      maxRows,
      ({ file, lines }) => [
        `${renderPermalink(renderCode(file.path), origin, file.path)}${file.withoutCounters ? " (measured by Bun)" : ""}`,
        `${renderPercent(lines)}&nbsp;${renderBar(lines)}`,
        ...(coverage.engine ? [renderPercent(getStatementRatio(file)), renderPercent(getBranchRatio(file))] : []),
        `${file.functionsAreLowerBound ? "≥&nbsp;" : ""}${renderPercent(file.functions)}`,
        file.loaded ? renderRangeLinks(origin, file.path, findUncoveredRanges(file)) : describeNotLoaded(file.path),
      ],
      "files",
    );
  const describeRatio = (ratio: Ratio, pluralNoun: string): string =>
    `${renderPercent(ratio)} of ${pluralNoun} (${formatNumber(ratio.hit)} of ${formatNumber(ratio.total)})`;
  const exactTotals = Object.entries({ statements: coverage.statements, branches: coverage.branches }).flatMap(
    ([pluralNoun, ratio]) => (ratio?.total ? [describeRatio(ratio, pluralNoun)] : []),
  );
  const lowerBoundLabel = coverage.functionsAreLowerBound ? ", a lower bound" : "";
  const totals = `${[describeRatio(coverage.lines, "lines"), ...exactTotals].join(", ")}${coverage.functions.total ? `, ${lowerBoundLabel && "at least "}${describeRatio(coverage.functions, "functions")}${lowerBoundLabel}` : ""}`;
  const title = origin.sharded ? "Coverage of this shard alone" : "Coverage";
  if (isGreen(report) || origin.sharded)
    return joinParagraphs(renderDetails(`${title}: ${totals}`, renderFileTable(files, budget.rows)), notes);
  const visibleCount = Math.min(
    MAX_VISIBLE_ROWS,
    budget.rows,
    files.filter(({ lines }) => lines.hit < lines.total).length,
  );
  const rest = files.slice(visibleCount);
  return joinParagraphs(
    `### ${title}`,
    totals,
    notes,
    renderFileTable(files.slice(0, visibleCount), visibleCount),
    renderDetails(pluralize(rest.length, visibleCount > 0 ? "more file" : "file"), renderFileTable(rest, budget.rows)),
  );
}
