// Renders the pull request comment, which says what failed and where, and links to the full report.

import { type Cause, groupByCause } from "../report/causes.ts";
import type { Report } from "../report/types.ts";
import {
  joinParagraphs,
  renderCode,
  renderLink,
  renderList,
  renderSentence,
  renderWithinSize,
  type SizeBudget,
} from "./markdown.ts";
import { renderBaselineSection } from "./summary/coverage-sections.ts";
import { renderCauseLine } from "./summary/failure-sections.ts";
import {
  renderGatesSection,
  renderHeading,
  renderNotesSection,
  renderVerdictSection,
} from "./summary/verdict-section.ts";
import { describeDiagnosis } from "./text/diagnosis.ts";
import { summarizeMessage } from "./text/failures.ts";
import { describePatchCoverage } from "./text/status.ts";

const COMMENT_BUDGET: SizeBudget = { failures: 15, rows: 15, messageCharacters: 0 };

export function renderComment(report: Report, maxBytes: number): string {
  const { origin } = report;
  const renderListItem = (cause: Cause): string => {
    const [first] = cause;
    const diagnosis = describeDiagnosis(first);
    const shortMessage = first.kind === "hang" ? "" : `: ${renderCode(summarizeMessage(first.failures[0]), 120)}`;
    return `${first.kind === "flaky" ? "⚠️ flaky:" : "❌"} ${renderCauseLine(cause, origin)}${shortMessage}${diagnosis && ` ${renderSentence(diagnosis)}`}`;
  };
  const { failures, flaky } = groupByCause(report);
  const footer = [
    origin.runUrl && renderLink("Full report", origin.runUrl),
    origin.commit && `tested at ${renderCode(origin.commit.slice(0, 7))}`,
  ];
  // The matrix values show which matrix job this comment belongs to.
  const matrix = report.runs.length === 1 || origin.sharded ? report.runs[0]?.matrix : undefined;
  const render = (budget: SizeBudget): string =>
    joinParagraphs(
      renderVerdictSection(report, budget),
      renderList([...failures, ...flaky], budget.failures, renderListItem, "causes"),
      renderGatesSection(report, budget),
      renderNotesSection(report, "step", budget),
      renderNotesSection(report, "coverage", budget),
      report.patch?.lines ? renderSentence(describePatchCoverage(report)) : "",
      renderNotesSection(report, "changes", budget),
      renderBaselineSection(report, budget),
      [...footer, matrix && renderCode(matrix)].filter(Boolean).join(" · "),
    );
  return renderWithinSize(maxBytes, COMMENT_BUDGET, render, renderHeading(report));
}
