// Renders the first view of the HTML report: the verdict, why the step failed, and how it compares with earlier runs.

import { groupByCause } from "../../report/causes.ts";
import { keepStrings } from "../../report/reasons.ts";
import type { Report, TestName } from "../../report/types.ts";
import { unique } from "../../support/collections.ts";
import { formatNumber, pluralize } from "../../support/format.ts";
import { listCoverageCauses } from "../text/diagnosis.ts";
import { explainErrorKinds, FLAKY_EXPLANATION } from "../text/failures.ts";
import { formatCoverageChange, listKnownFlakyTests, listSlowerTests, listTestChanges } from "../text/history.ts";
import { listLastOutputs, listProblemOutputs, listReasonLines } from "../text/reasons.ts";
import { COUNT_HEADINGS, formatCountCells, formatRunTitle, listFailedRunsFirst } from "../text/results.ts";
import {
  describeBaseline,
  describeVerdict,
  formatFacts,
  formatGate,
  isGreen,
  listGatesWithoutReason,
} from "../text/status.ts";
import type { CauseRenderer } from "./causes.ts";
import { renderExternalLink } from "./links.ts";
import {
  type Content,
  type Html,
  html,
  joinContent,
  renderDetails,
  renderList,
  renderNote,
  renderNotes,
  renderOutput,
  renderSection,
  renderSentence,
  renderTable,
} from "./markup.ts";

function renderVerdict(report: Report): Html {
  const { origin, createdAt } = report;
  const context = [
    origin.commit && html`Commit <code>${origin.commit.slice(0, 7)}</code>`,
    origin.pullRequest !== undefined && `Pull request ${origin.pullRequest}`,
    `${createdAt.slice(0, 16).replace("T", " ")} UTC`,
    renderExternalLink("Workflow run", origin.runUrl),
  ];
  return html`<div class="verdict ${isGreen(report) ? "passed" : "failed"}">
    <h1><span class="badge">${isGreen(report) ? "Passed" : "Failed"}</span> ${renderSentence(describeVerdict(report))}</h1>
    <p>${renderSentence(formatFacts(report))}</p>
    <p class="where">${joinContent(context, " · ")}</p>
  </div>`;
}

function renderGates(report: Report): Content {
  const items = listGatesWithoutReason(report).map((gate) => html`<li>${renderSentence(formatGate(gate))}</li>`);
  return items.length > 0 && html`<ul class="gates" aria-label="Gates">${items}</ul>`;
}

function renderRuns({ runs }: Report): Content {
  const rows = listFailedRunsFirst(runs).map((row) => [
    renderSentence(formatRunTitle(row)),
    ...formatCountCells(row.counts, row.ms),
  ]);
  return rows.length > 1 && renderSection("Runs", renderTable(["Run", ...COUNT_HEADINGS], rows));
}

function renderTestName({ file, name }: TestName): Html {
  return html`${name} in <code>${file}</code>`;
}

function renderComparison(report: Report): Content {
  const baseline = report.baseline?.found ? report.baseline : undefined;
  const files = baseline?.files.map((file) => [html`<code>${file.path}</code>`, ...formatCoverageChange(file)]) ?? [];
  const fromHistory = [...listKnownFlakyTests(report), ...listSlowerTests(report)];
  return renderSection("Compared with the base", [
    baseline && html`<p>${renderSentence(describeBaseline(report))}</p>`,
    renderNotes(report, "baseline"),
    renderDetails(
      `Coverage change by file (${formatNumber(files.length)})`,
      renderTable(["File", "Before", "Now", "Change"], files),
    ),
    baseline &&
      listTestChanges(baseline).map(([title, tests]) =>
        renderDetails(`${title} (${formatNumber(tests.length)})`, renderList(tests.map(renderTestName))),
      ),
    renderDetails(
      `Flaky and slower tests (${formatNumber(fromHistory.length)})`,
      renderList(
        fromHistory.map(({ label, test, detail }) => html`${label}: ${renderTestName(test)} ${renderSentence(detail)}`),
      ),
    ),
  ]);
}

/** `coverageSummary` shows the totals, and leads to the other views. */
export function renderOverview(report: Report, causes: CauseRenderer, coverageSummary: Content): Html {
  const { failures, flaky } = groupByCause(report);
  const explanation = explainErrorKinds(failures);
  // The job summary leaves this out, but another step of the command may have failed too.
  const otherOutputs = unique(
    keepStrings((report.commands ?? []).map(({ failedInTests, lastOutput }) => failedInTests && lastOutput)),
  );
  const isFlakyOpen = failures.length === 0;
  return html`<section id="overview" class="view">
    ${renderVerdict(report)}
    ${listCoverageCauses(report).map((text) => renderNote("finding", text))}
    ${listReasonLines(report, true).map(({ kind, text }) => renderNote(kind, text))}
    ${renderGates(report)}
    ${listProblemOutputs(report).map(renderOutput)}
    ${renderNotes(report, "warning")}
    ${renderNotes(report, "step")}
    ${renderSection(failures.length > 1 ? `Failures: ${pluralize(failures.length, "cause")}` : "Failures", [explanation && html`<p>${explanation}</p>`, causes.render(failures, true)])}
    ${listLastOutputs(report).map(({ title, text }) => renderSection(title, renderOutput(text)))}
    ${renderDetails("Other output of the command", otherOutputs.map(renderOutput))}
    ${flaky.length > 0 && renderSection("Flaky tests", [html`<p>${FLAKY_EXPLANATION}</p>`, causes.render(flaky, isFlakyOpen)])}
    ${coverageSummary}
    ${renderRuns(report)}
    ${renderComparison(report)}
  </section>`;
}
