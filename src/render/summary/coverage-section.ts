// Renders the coverage totals and the table of files.

import {
  FILE_RATIO_GETTERS,
  findUncoveredRanges,
  getLineRatio,
  isFullyCovered,
  toFraction,
} from "../../report/coverage.ts";
import { getBranchRatio, getStatementRatio, listPartlyCoveredLines } from "../../report/exact-coverage.ts";
import type { Coverage, FileCoverage, Origin, Range, Ratio, Report } from "../../report/types.ts";
import { toRanges } from "../../support/collections.ts";
import { formatNumber, pluralize } from "../../support/format.ts";
import {
  joinParagraphs,
  type RowLimit,
  renderCode,
  renderDetails,
  renderPermalink,
  renderTable,
  type SizeBudget,
} from "../markdown.ts";
import { explainNotLoaded, getCoverageTitle, mapSourcesToBuilds } from "../text/coverage-notes.ts";
import { sortRelevantFirst } from "../text/file-order.ts";
import { describeCoverageTotals, formatRange, formatRatio } from "../text/status.ts";
import { type Layout, renderSection } from "./section.ts";
import { renderNotesSection } from "./verdict-section.ts";

const BAR_CELLS = 10;
const MAX_RANGES = 3;
const MAX_VISIBLE_ROWS = 10;

function renderBar(ratio: Ratio): string {
  const full = Math.floor((ratio.hit * BAR_CELLS) / ratio.total);
  return `\`${"█".repeat(full)}${"░".repeat(BAR_CELLS - full)}\``;
}

export function renderRangeLinks(origin: Origin, path: string, ranges: Range[], maxLinks = MAX_RANGES): string {
  const links = ranges.slice(0, maxLinks).map((range) => renderPermalink(formatRange(range), origin, path, range));
  return [...links, ...(ranges.length > maxLinks ? [`${formatNumber(ranges.length - maxLinks)} more`] : [])].join(", ");
}

/** If every line ran, the lines with a branch that did not run are the ones that need a test. */
function renderUncoveredLines(file: FileCoverage, origin: Origin): string {
  const uncovered = findUncoveredRanges(file);
  if (uncovered.length > 0) return renderRangeLinks(origin, file.path, uncovered);
  const links = renderRangeLinks(origin, file.path, toRanges(listPartlyCoveredLines(file)));
  return links && `partly ${links}`;
}

function renderFileTable(files: FileCoverage[], coverage: Coverage, origin: Origin, limit: RowLimit): string {
  const builds = mapSourcesToBuilds(coverage);
  // The path of the build is left out, because it would make the table too wide. A note shows the path instead.
  const describeNotLoaded = (path: string): string =>
    builds.has(path) ? "the tests load its build" : explainNotLoaded();
  return renderTable(
    ["File", "Lines:", ...(coverage.engine ? ["Statements:", "Branches:"] : []), "Functions:", "Uncovered lines"],
    files,
    limit,
    (file) => [
      `${renderPermalink(renderCode(file.path), origin, file.path)}${file.withoutCounters ? " (measured by Bun)" : ""}`,
      `${formatRatio(getLineRatio(file))}&nbsp;${renderBar(getLineRatio(file))}`,
      ...(coverage.engine ? [formatRatio(getStatementRatio(file)), formatRatio(getBranchRatio(file))] : []),
      `${file.functionsAreLowerBound ? "≥&nbsp;" : ""}${formatRatio(file.functions)}`,
      file.loaded ? renderUncoveredLines(file, origin) : describeNotLoaded(file.path),
    ],
    "files",
  );
}

/** Sorts by the kind of coverage whose gate failed first, or else by lines. */
function sortLeastCoveredFirst(files: FileCoverage[], { gates }: Report): FileCoverage[] {
  const [, getRatio = getLineRatio] =
    Object.entries(FILE_RATIO_GETTERS).find(([metric]) => gates.some(({ id, reason }) => reason && id === metric)) ??
    [];
  return files
    .filter(({ lines }) => lines.length > 0)
    .map((file) => ({ file, ratio: getRatio(file) }))
    .sort((a, b) => toFraction(a.ratio) - toFraction(b.ratio) || b.ratio.total - a.ratio.total)
    .map(({ file }) => file);
}

export function renderCoverageSection(report: Report, budget: SizeBudget, layout: Layout): string {
  const { coverage, origin } = report;
  const [title, notes] = [getCoverageTitle(report), renderNotesSection(report, "coverage", budget)];
  if (!coverage?.lines.total) return renderSection(layout, title, notes);
  const totals = describeCoverageTotals(coverage);
  const files = sortRelevantFirst(sortLeastCoveredFirst(coverage.files, report), report);
  if (layout !== "open") {
    const table = renderFileTable(files, coverage, origin, budget);
    return layout === "passed"
      ? joinParagraphs(renderSection("folded", title, table, totals), notes)
      : renderSection(layout, title, joinParagraphs(notes, table), totals);
  }
  const visible = files.filter((file) => !isFullyCovered(file)).slice(0, Math.min(MAX_VISIBLE_ROWS, budget.rows));
  const rest = files.filter((file) => !visible.includes(file));
  const body = joinParagraphs(
    totals,
    notes,
    renderFileTable(visible, coverage, origin, budget),
    renderDetails(
      pluralize(rest.length, visible.length > 0 ? "more file" : "file"),
      renderFileTable(rest, coverage, origin, { ...budget, rows: budget.rows - visible.length }),
    ),
  );
  return renderSection(layout, title, body);
}
