// Puts the sections of the job summary together, within GitHub's size limit.

import type { Report } from "../../report/types.ts";
import { GITHUB_LIMITS } from "../../support/limits.ts";
import { joinParagraphs, renderWithinSize, type SizeBudget } from "../markdown.ts";
import { isGreen } from "../text/status.ts";
import { renderChangeSections } from "./change-section.ts";
import { renderBaselineSection, renderCoverageSection } from "./coverage-sections.ts";
import { renderFailureSections } from "./failure-sections.ts";
import { renderHistorySection } from "./history-section.ts";
import { renderPatchSection } from "./patch-section.ts";
import { renderResultSections, renderRunsSection } from "./result-sections.ts";
import { renderGatesSection, renderHeading, renderNotesSection, renderVerdictSection } from "./verdict-section.ts";

const SUMMARY_BUDGET: SizeBudget = { failures: 50, rows: 300, messageCharacters: 8000 };

export function renderSummary(report: Report, maxBytes: number = GITHUB_LIMITS.summaryBytes): string {
  const addTitleIfFailed = (title: string, body: string): string =>
    body && !isGreen(report) ? `### ${title}\n\n${body}` : body;
  const render = (budget: SizeBudget): string =>
    joinParagraphs(
      renderVerdictSection(report, budget),
      renderChangeSections(report, budget),
      renderGatesSection(report, budget),
      renderNotesSection(report, "step", budget),
      renderRunsSection(report, budget),
      renderFailureSections(report, budget),
      renderPatchSection(report, budget),
      addTitleIfFailed(
        "Compared with the base",
        joinParagraphs(renderBaselineSection(report, budget), renderHistorySection(report, budget)),
      ),
      renderCoverageSection(report, budget),
      renderResultSections(report, budget),
    );
  return renderWithinSize(
    maxBytes,
    SUMMARY_BUDGET,
    render,
    `${renderHeading(report)}\n\nThe rest of the summary was left out to stay within the size limit.`,
  );
}
