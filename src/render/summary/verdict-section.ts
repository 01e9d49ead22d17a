// Renders the heading, the reasons, the gates and the notes. The job summary and the pull request comment share them.

import type { Report } from "../../report/types.ts";
import {
  joinParagraphs,
  renderCodeBlock,
  renderOmitted,
  renderSentence,
  renderTable,
  type SizeBudget,
} from "../markdown.ts";
import { listCoverageCauses } from "../text/diagnosis.ts";
import { listNotesAbout, type NoteTopic } from "../text/notes.ts";
import { listProblemOutputs, listReasonLines } from "../text/reasons.ts";
import { formatFacts, formatGate, formatGateTitle, formatHeadline, listGatesWithoutReason } from "../text/status.ts";
import { type Layout, renderSection } from "./section.ts";

const MAX_HEADLINE_CHARACTERS = 200;
const MAX_REASON_CHARACTERS = 3000;

export function renderHeading(report: Report): string {
  return `## ${renderSentence(formatHeadline(report), MAX_HEADLINE_CHARACTERS)}`;
}

/** Joins the lines without bullets, because each line already starts with an emoji. */
function renderMarkedLines(lines: string[], budget: SizeBudget, pluralNoun: string): string {
  const limit = { ...budget, rows: budget.rows + 1 };
  return joinParagraphs(lines.slice(0, limit.rows).join("\\\n"), renderOmitted(lines.length, limit, pluralNoun));
}

function renderReasons(report: Report, budget: SizeBudget): string {
  const lines = listReasonLines(report, formatHeadline(report).length <= MAX_HEADLINE_CHARACTERS).map(
    ({ kind, text }) => `${kind === "advice" ? "💡" : "❌"} ${renderSentence(text, MAX_REASON_CHARACTERS)}`,
  );
  return renderMarkedLines(lines, budget, "reasons");
}

export function renderNotesSection(report: Report, topic: NoteTopic, budget: SizeBudget): string {
  return renderMarkedLines(
    listNotesAbout(report, topic).map(({ text }) => `${topic === "warning" ? "⚠️" : "ℹ️"} ${renderSentence(text)}`),
    budget,
    "notes",
  );
}

export function renderVerdictSection(report: Report, budget: SizeBudget): string {
  return joinParagraphs(
    renderHeading(report),
    ...listCoverageCauses(report).map((text) => `🔎 ${renderSentence(text)}`),
    renderSentence(formatFacts(report)),
    renderReasons(report, budget),
    ...listProblemOutputs(report).map((output) =>
      joinParagraphs("The end of the output:", renderCodeBlock(output.slice(-budget.messageCharacters))),
    ),
    renderNotesSection(report, "warning", budget),
  );
}

/**
 * Renders several gates as a table, with the failed gates first. A single gate is one line, or nothing if it failed,
 * because the reasons already show it.
 */
export function renderGates(report: Report, budget: SizeBudget): string {
  const { gates } = report;
  if (gates.length < 2) return renderSentence(listGatesWithoutReason(report).map(formatGate).join(""));
  return renderTable(
    ["Gate", "Actual:", "Required:"],
    gates.toSorted((a, b) => Number(!a.reason) - Number(!b.reason)),
    budget,
    (gate) => [formatGateTitle(gate), gate.actual, gate.required].map((cell) => renderSentence(cell)),
    "gates",
  );
}

export function renderGatesSection(report: Report, budget: SizeBudget, layout: Layout): string {
  return renderSection(layout, "Gates", renderGates(report, budget), "none failed");
}
