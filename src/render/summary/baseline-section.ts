// Renders the comparison with earlier runs, which come from the baseline and the history.

import type { Report, TestName } from "../../report/types.ts";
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
  describeTrend,
  formatCoverageChange,
  listKnownFlakyTests,
  listSlowerTests,
  listTestChanges,
  type TestFromHistory,
} from "../text/history.ts";
import { describeBaseline } from "../text/status.ts";
import { type Layout, renderSection } from "./section.ts";
import { renderNotesSection } from "./verdict-section.ts";

const MAX_TESTS_FROM_HISTORY = 10;

function renderTestName({ file, name }: TestName): string {
  return `${renderCode(name)} in ${renderCode(file)}`;
}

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
      renderDetails(`${title} (${formatNumber(tests.length)})`, renderList(tests, budget, renderTestName, "tests")),
    ),
  );
}

function renderHistory(report: Report, budget: SizeBudget): string {
  const [flaky, slower] = [listKnownFlakyTests(report), listSlowerTests(report)];
  const limit = limitRows(budget, MAX_TESTS_FROM_HISTORY);
  const renderItem = ({ label, test, detail }: TestFromHistory): string =>
    `${label}: ${renderTestName(test)} ${renderSentence(detail)}`;
  const lists = joinParagraphs(
    renderList(flaky, limit, renderItem, "flaky tests"),
    renderList(slower, limit, renderItem, "slower tests"),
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
