// Renders the pull request comment, which says what failed and where, and links to the full report.

import { type Cause, findCausingChange, groupByCause, listCausesWithChange } from "../report/causes.ts";
import type { Report } from "../report/types.ts";
import {
  joinParagraphs,
  limitRows,
  renderCode,
  renderLink,
  renderList,
  renderSentence,
  renderWithinSize,
  type SizeBudget,
} from "./markdown.ts";
import { renderBaseline } from "./summary/baseline-section.ts";
import { renderChange } from "./summary/change-section.ts";
import { renderCauseLine } from "./summary/failure-sections.ts";
import { renderGates, renderHeading, renderNotesSection, renderVerdictSection } from "./summary/verdict-section.ts";
import { summarizeChange } from "./text/causing-change.ts";
import { describeDiagnosis } from "./text/diagnosis.ts";
import { summarizeMessage } from "./text/failures.ts";
import { describePatchCoverage } from "./text/status.ts";

const COMMENT_LIMITS = { failures: 15, rows: 15, messageCharacters: 1500 };
const MAX_CHANGES = 3;
const MAX_TESTS_FOR_CHANGE = 5;

export function renderComment(report: Report, maxBytes: number): string {
  const { origin } = report;
  const renderFailure = (cause: Cause): string => {
    const [first] = cause;
    const shortMessage = first.kind === "hang" ? "" : `: ${renderCode(summarizeMessage(first.failures[0]), 120)}`;
    return `${first.kind === "flaky" ? "⚠️ flaky:" : "❌"} ${renderCauseLine(cause, origin)}${shortMessage}`;
  };
  const renderListItem = (cause: Cause): string => {
    const change = findCausingChange(cause[0]);
    return `${renderFailure(cause)} ${renderSentence(change ? `${summarizeChange(cause, change)}.` : describeDiagnosis(cause[0]))}`.trimEnd();
  };
  const { failures, flaky } = groupByCause(report);
  const footer = [
    origin.runUrl && renderLink("Full report", origin.runUrl),
    origin.commit && `tested at ${renderCode(origin.commit.slice(0, 7))}`,
  ];
  // The matrix values show which matrix job this comment belongs to.
  const matrix = report.runs.length === 1 || origin.sharded ? report.runs[0]?.matrix : undefined;
  const renderCauses = (budget: SizeBudget): string => {
    const withChange = listCausesWithChange(report).slice(0, Math.min(MAX_CHANGES, budget.failures));
    const others = [...failures, ...flaky].filter((cause) => !withChange.some((shown) => shown.cause === cause));
    return joinParagraphs(
      ...withChange.flatMap(({ cause, change }) => [
        renderChange(cause, change, origin, budget),
        renderList(cause, limitRows(budget, MAX_TESTS_FOR_CHANGE), (failure) => renderFailure([failure]), "of them"),
      ]),
      withChange.length > 0 && others.length > 0 && "### Other failures",
      renderList(others, { ...budget, rows: budget.failures }, renderListItem, "causes"),
    );
  };
  const render = (budget: SizeBudget): string =>
    joinParagraphs(
      renderVerdictSection(report, budget),
      renderCauses(budget),
      renderGates(report, budget),
      renderNotesSection(report, "step", budget),
      renderNotesSection(report, "coverage", budget),
      report.patch?.lines ? renderSentence(describePatchCoverage(report)) : "",
      renderNotesSection(report, "changes", budget),
      renderBaseline(report, budget),
      [...footer, matrix && renderCode(matrix)].filter(Boolean).join(" · "),
    );
  return renderWithinSize(
    maxBytes,
    { ...COMMENT_LIMITS, hasHtmlReport: report.hasHtmlReport ?? false },
    render,
    renderHeading(report),
  );
}
