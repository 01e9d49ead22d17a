// Renders the comparison with earlier runs, which come from the baseline and the history.

import type { Report } from "../../report/types.ts";
import { formatNumber } from "../../support/format.ts";
import {
  joinParagraphs,
  limitRows,
  renderCode,
  renderDetails,
  renderList,
  renderSentence,
  renderTable,
  type SizeBudget,
} from "../markdown.ts";
import { sortRelevantFirst } from "../text/file-order.ts";
import {
  describeKnownFlakyTests,
  describeSlowerTests,
  describeTrend,
  formatCoverageChange,
  listTestChanges,
} from "../text/history.ts";
import { describeBaseline } from "../text/status.ts";
import { type Layout, renderSection } from "./section.ts";
import { renderNotesSection } from "./verdict-section.ts";

const MAX_TESTS_FROM_HISTORY = 10;

/** `isTableOpen` applies to the table of the files whose coverage changed. */
export function renderBaseline(report: Report, budget: SizeBudget, isTableOpen = false): string {
  const { baseline } = report;
  const notes = renderNotesSection(report, "baseline", budget);
  if (!baseline?.found) return notes;
  // The files are already sorted by how far their coverage fell, which matters most when that made the step fail.
  const files = renderTable(
    ["File", "Before:", "Now:", "Change:"],
    isTableOpen ? baseline.files : sortRelevantFirst(baseline.files, report),
    budget,
    (file) => [renderCode(file.path), ...formatCoverageChange(file)],
    "files",
  );
  return joinParagraphs(
    renderSentence(describeBaseline(report)),
    notes,
    isTableOpen ? files : renderDetails(`Coverage change by file (${formatNumber(baseline.files.length)})`, files),
    ...listTestChanges(baseline).map(([title, tests]) =>
      renderDetails(
        `${title} (${formatNumber(tests.length)})`,
        renderList(tests, budget, ({ file, name }) => `${renderCode(name)} in ${renderCode(file)}`, "tests"),
      ),
    ),
  );
}

function renderHistory(report: Report, budget: SizeBudget): string {
  const [flaky, slower] = [describeKnownFlakyTests(report), describeSlowerTests(report)];
  const limit = limitRows(budget, MAX_TESTS_FROM_HISTORY);
  const lists = joinParagraphs(
    renderList(flaky, limit, renderSentence, "flaky tests"),
    renderList(slower, limit, renderSentence, "slower tests"),
  );
  return joinParagraphs(
    renderSentence(describeTrend(report)),
    renderDetails(`Flaky and slower tests (${formatNumber(flaky.length + slower.length)})`, lists),
  );
}

export function renderBaselineSection(report: Report, budget: SizeBudget, layout: Layout): string {
  const body = joinParagraphs(renderBaseline(report, budget, layout === "open"), renderHistory(report, budget));
  return renderSection(layout, "Compared with the base", body);
}
