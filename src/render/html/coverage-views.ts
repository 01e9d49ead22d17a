// Renders the HTML report's views of the coverage of all files and of the changed lines, and their totals.

import type { Coverage, Patch, Ratio, Report } from "../../report/types.ts";
import { formatNumber } from "../../support/format.ts";
import {
  describeUnloadedFile,
  getCoverageTitle,
  getUncoveredChangesTitle,
  listUntestedFiles,
  mapSourcesToBuilds,
} from "../text/coverage-notes.ts";
import { describePatch, formatRatio } from "../text/status.ts";
import { renderBar, renderFolderTree } from "./folder-tree.ts";
import type { Links } from "./links.ts";
import { type Content, type Html, html, renderList, renderNotes, renderSection, renderSentence } from "./markup.ts";
import { renderTreemap } from "./treemap.ts";

function renderTotal(label: Content, ratio: Ratio | null | undefined, isLowerBound = false): Content {
  if (!ratio?.total) return "";
  return html`<div class="total">
    <span>${label}</span><strong>${isLowerBound && "≥ "}${formatRatio(ratio)}</strong>${renderBar(ratio)}
    <small>${formatNumber(ratio.hit)} of ${formatNumber(ratio.total)}</small>
  </div>`;
}

function renderTotals(coverage: Coverage, patch: Patch | null): Html {
  return html`<div class="totals">
    ${renderTotal("Lines", coverage.lines)}
    ${renderTotal("Statements", coverage.statements)}
    ${renderTotal("Branches", coverage.branches)}
    ${renderTotal("Functions", coverage.functions, coverage.functionsAreLowerBound)}
    ${renderTotal(html`<a href="#changes">Changed lines</a>`, patch?.lines)}
  </div>`;
}

function renderUntestedChanges({ patch, coverage }: Report, links: Links): Content {
  const builds = mapSourcesToBuilds(coverage);
  const files = patch ? listUntestedFiles(patch) : [];
  const items = files.map(({ path, uncovered, loaded, counted }) => [
    links.toSource(html`<code>${path}</code>`, path),
    uncovered.length > 0 && [": ", links.toRanges(path, uncovered)],
    !loaded && renderSentence(describeUnloadedFile(builds.get(path), counted)),
  ]);
  return renderSection(getUncoveredChangesTitle(files.some(({ path }) => builds.has(path))), renderList(items));
}

/** Renders the part of the overview that is about coverage. */
export function renderCoverageSummary(report: Report, links: Links): Content {
  const { coverage, patch } = report;
  if (!coverage?.lines.total) return renderNotes(report, "coverage");
  const title = html`<a href="#coverage">${getCoverageTitle(report)}</a>`;
  return [renderSection(title, renderTotals(coverage, patch)), renderUntestedChanges(report, links)];
}

export function renderCoverageBody(report: Report, links: Links): Content {
  const { coverage, coverageWanted, patch } = report;
  if (!coverage?.files.length) {
    const whyUnknown =
      coverageWanted === false
        ? "Coverage is turned off."
        : "Coverage is unknown. The overview says what kept it from being measured.";
    const why = coverage ? "No source file counts for coverage." : whyUnknown;
    return [html`<p>${why}</p>`, renderNotes(report, "coverage")];
  }
  return [
    renderTotals(coverage, patch),
    renderNotes(report, "coverage"),
    renderTreemap(coverage.files),
    renderSection("Folders and files", renderFolderTree(report, coverage, links)),
  ];
}

/** The stylesheet shows the changed lines of each file below this. */
export function renderChangesBody(report: Report, links: Links): Content {
  if (!report.patch) return "";
  return [
    html`<p>${renderSentence(describePatch(report.patch))}</p>`,
    renderNotes(report, "changes"),
    renderUntestedChanges(report, links),
  ];
}
