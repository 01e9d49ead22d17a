// Puts the sections of the job summary together. If the step failed, only the sections that show why are open.

import type { Gate, Report } from "../../report/types.ts";
import { GITHUB_LIMITS } from "../../support/limits.ts";
import { joinParagraphs, measureWithCrlf, renderWithinSize, type SizeBudget } from "../markdown.ts";
import { isGreen } from "../text/status.ts";
import { renderBaselineSection } from "./baseline-section.ts";
import { renderChangeSections } from "./change-section.ts";
import { renderCoverageSection } from "./coverage-section.ts";
import { renderFailureSections, renderFlakySection } from "./failure-sections.ts";
import { renderPatchSection } from "./patch-section.ts";
import { renderResultSections, renderRunsSection, renderSkippedSection } from "./result-sections.ts";
import type { Layout } from "./section.ts";
import { renderGatesSection, renderHeading, renderNotesSection, renderVerdictSection } from "./verdict-section.ts";

const SUMMARY_LIMITS = { failures: 50, rows: 25, messageCharacters: 8000 };
/** The folded sections of a failed step get fewer rows if the summary would be larger than this. */
const TARGET_BYTES = 28_000;
/** They get this much even if the failures alone are larger than the target. */
const MIN_FOLDED_BYTES = 10_000;

type Section = {
  render(report: Report, budget: SizeBudget, layout: Layout): string;
  /** Returns true if the section shows why this gate failed. */
  explains?(gate: Gate): boolean;
};

/** These sections follow the failures. */
const SECTIONS: Section[] = [
  { render: renderGatesSection, explains: () => true },
  { render: renderRunsSection },
  { render: renderFlakySection, explains: ({ id }) => id === "flaky" },
  { render: renderPatchSection, explains: ({ id }) => id === "patch" },
  { render: renderBaselineSection, explains: ({ id }) => id === "drop" },
  { render: renderCoverageSection, explains: ({ id, reads }) => reads !== "results" && id !== "patch" },
  { render: renderResultSections },
  { render: renderSkippedSection, explains: ({ id }) => id === "skipped" },
];

export function renderSummary(report: Report, maxBytes: number = GITHUB_LIMITS.summaryBytes): string {
  const fullBudget = { ...SUMMARY_LIMITS, hasHtmlReport: report.hasHtmlReport ?? false };
  const failedGates = report.gates.filter(({ reason }) => reason);
  const getLayout = ({ explains }: Section): Layout =>
    isGreen(report) ? "passed" : explains && failedGates.some(explains) ? "open" : "folded";
  const renderSections = (layout: Layout, budget: SizeBudget): string =>
    joinParagraphs(
      ...SECTIONS.filter((section) => getLayout(section) === layout).map(({ render }) =>
        render(report, budget, layout),
      ),
    );
  const visible = renderWithinSize(
    maxBytes,
    fullBudget,
    (budget) =>
      joinParagraphs(
        renderVerdictSection(report, budget),
        renderNotesSection(report, "step", budget),
        renderChangeSections(report, budget),
        renderFailureSections(report, budget),
        renderSections(isGreen(report) ? "passed" : "open", budget),
      ),
    `${renderHeading(report)}\n\nThe rest of the summary was left out to stay within the size limit.`,
  );
  if (isGreen(report) || !visible) return visible;
  const usedBytes = measureWithCrlf(visible);
  const remainingBytes = Math.min(Math.max(TARGET_BYTES - usedBytes, MIN_FOLDED_BYTES), maxBytes - usedBytes);
  return (
    visible + renderWithinSize(remainingBytes, fullBudget, (budget) => `\n${renderSections("folded", budget)}`, "")
  );
}
