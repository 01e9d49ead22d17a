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
const MOST_RANGES = 8;
const OPEN_ROWS = 10;

function bar(ratio: Ratio): string {
  const full = Math.floor((ratio.hit * BAR_CELLS) / ratio.total);
  return `\`${"█".repeat(full)}${"░".repeat(BAR_CELLS - full)}\``;
}

function figure(ratio: Ratio | null): string {
  return ratio?.total ? `${formatPercent(ratio)}%` : "–";
}

export function renderRangeLinks(origin: Origin, path: string, ranges: Range[], most = MOST_RANGES): string {
  const links = ranges.slice(0, most).map((range) => renderPermalink(formatRange(range), origin, path, range));
  return [...links, ...(ranges.length > most ? [`${formatNumber(ranges.length - most)} more`] : [])].join(", ");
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
      figure(before),
      figure(after),
      before && after ? formatChange(before, after) : after ? "new" : "gone",
    ],
    "files",
  );
  const tests = (what: string, list: TestName[]): string =>
    renderDetails(
      `${what} (${formatNumber(list.length)})`,
      renderList(list, budget.rows, ({ file, name }) => `${renderCode(name)} in ${renderCode(file)}`, "tests"),
    );
  return joinParagraphs(
    renderSentence(describeBaseline(report)),
    notes,
    renderDetails(`Coverage change by file (${formatNumber(baseline.files.length)})`, files),
    tests("Tests added", baseline.added),
    tests("Tests removed", baseline.removed),
    tests("Tests newly skipped", baseline.newlySkipped),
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
  // The build's path would make the table too wide, and a note gives it.
  const whyNotLoaded = (path: string): string => (builds.has(path) ? "the tests load its build" : explainNotLoaded());
  const rows = (shown: typeof files, most: number): string =>
    renderTable(
      ["File", "Lines:", ...(coverage.engine ? ["Statements:", "Branches:"] : []), "Functions:", "Uncovered lines"],
      shown,
      most,
      ({ file, lines }) => [
        `${renderPermalink(renderCode(file.path), origin, file.path)}${file.withoutCounters ? " (Bun's lines)" : ""}`,
        `${figure(lines)}&nbsp;${bar(lines)}`,
        ...(coverage.engine ? [figure(getStatementRatio(file)), figure(getBranchRatio(file))] : []),
        `${file.functionsAreLowerBound ? "≥&nbsp;" : ""}${figure(file.functions)}`,
        file.loaded ? renderRangeLinks(origin, file.path, findUncoveredRanges(file)) : whyNotLoaded(file.path),
      ],
      "files",
    );
  const share = (ratio: Ratio, what: string): string =>
    `${figure(ratio)} of ${what} (${formatNumber(ratio.hit)} of ${formatNumber(ratio.total)})`;
  const exactShares = Object.entries({ statements: coverage.statements, branches: coverage.branches }).flatMap(
    ([what, ratio]) => (ratio?.total ? [share(ratio, what)] : []),
  );
  const bound = coverage.functionsAreLowerBound ? ", a lower bound" : "";
  const totals = `${[share(coverage.lines, "lines"), ...exactShares].join(", ")}${coverage.functions.total ? `, ${bound && "at least "}${share(coverage.functions, "functions")}${bound}` : ""}`;
  const title = origin.sharded ? "Coverage of this shard alone" : "Coverage";
  if (isGreen(report) || origin.sharded)
    return joinParagraphs(renderDetails(`${title}: ${totals}`, rows(files, budget.rows)), notes);
  const open = Math.min(OPEN_ROWS, budget.rows, files.filter(({ lines }) => lines.hit < lines.total).length);
  const rest = files.slice(open);
  return joinParagraphs(
    `### ${title}`,
    totals,
    notes,
    rows(files.slice(0, open), open),
    renderDetails(pluralize(rest.length, open > 0 ? "more file" : "file"), rows(rest, budget.rows)),
  );
}
