// Renders the report as plain text, for a terminal and for the end of the step's log.

import { type Cause, findCausingChange, groupByCause, listCausesWithChange } from "../report/causes.ts";
import { findUncoveredRanges, formatPercent, getLineRatio, toFraction } from "../report/coverage.ts";
import { formatLocation } from "../report/runs.ts";
import type { CausingChange, Range, Report } from "../report/types.ts";
import { formatList, formatNumber, pluralize } from "../support/format.ts";
import { shortenMessage, toOneLine, toPrintable } from "../support/text.ts";
import { joinParagraphs } from "./markdown.ts";
import {
  describeHiddenHunks,
  describeHunkKind,
  formatChangeTitle,
  formatHunkDiff,
  formatHunkLocation,
  MAX_SHOWN_HUNKS,
  summarizeChange,
} from "./text/causing-change.ts";
import { explainNotLoaded, getUncoveredChangesTitle, mapSourcesToBuilds } from "./text/coverage-notes.ts";
import { describeDiagnosis, listCoverageCauses } from "./text/diagnosis.ts";
import {
  describeAffectedTests,
  filterStack,
  formatCauseTitle,
  formatExcerpt,
  formatMessage,
  getAdvice,
  getOutputTitle,
  listTags,
} from "./text/failures.ts";
import { describeTrend } from "./text/history.ts";
import { listNotes } from "./text/notes.ts";
import { formatRerunCommand } from "./text/rerun-command.ts";
import { listRunRows } from "./text/results.ts";
import {
  describeBaseline,
  describePatchCoverage,
  formatFacts,
  formatGate,
  formatHeadline,
  formatRange,
  listGatesWithoutReason,
} from "./text/status.ts";

const MAX_FAILURES = 20;
const MAX_FILES = 10;

function indent(text: string): string {
  return text.replace(/^(?=.)/gm, "   ");
}

function formatRanges(list: Range[]): string {
  return formatList(list.map(formatRange), 8);
}

function renderChange(cause: Cause, change: CausingChange): string {
  const hunks = change.hunks
    .slice(0, MAX_SHOWN_HUNKS)
    .map((hunk) =>
      `${formatHunkLocation(hunk)}${describeHunkKind(hunk)}\n${shortenMessage(formatHunkDiff(hunk), 4000)}`.trimEnd(),
    );
  const body = joinParagraphs(...hunks, describeHiddenHunks(change), describeDiagnosis(cause[0]));
  return `🔎 ${formatChangeTitle(cause, change)}\n${indent(body)}`;
}

function renderCause(cause: Cause): string {
  const [first] = cause;
  const [failure] = first.failures;
  const change = findCausingChange(first);
  const title =
    first.kind === "flaky"
      ? `⚠️  ${toOneLine(formatCauseTitle(cause))} (flaky)`
      : `❌ ${toOneLine(formatCauseTitle(cause))}`;
  const body = joinParagraphs(
    [formatLocation(first.location), ...listTags(cause)].join(" · "),
    shortenMessage(formatMessage(failure), 4000),
    formatExcerpt(failure),
    filterStack(failure).join("\n"),
    failure.output && `${getOutputTitle(failure)}:\n${indent(shortenMessage(failure.output, 2000))}`,
    describeAffectedTests(cause),
    getAdvice(first),
    !change && describeDiagnosis(first),
    `Run it: ${formatRerunCommand(first)}`,
  );
  return joinParagraphs(change && renderChange(cause, change), `${title}\n${indent(body)}`);
}

function renderLeastCoveredFiles({ coverage }: Report): string {
  const files = (coverage?.files ?? [])
    .filter(({ hits }) => hits.includes(0))
    .sort((a, b) => toFraction(getLineRatio(a)) - toFraction(getLineRatio(b)));
  const builds = mapSourcesToBuilds(coverage);
  const rows = files
    .slice(0, MAX_FILES)
    .map(
      (file) =>
        `${formatPercent(getLineRatio(file)).padStart(6)}%  ${file.path}  ${file.loaded ? formatRanges(findUncoveredRanges(file)) : `(${explainNotLoaded(builds.get(file.path), "it")})`}`,
    );
  const rest = files.length > MAX_FILES ? [`… and ${pluralize(files.length - MAX_FILES, "more file")}`] : [];
  return rows.length > 0
    ? `Least covered files, with their uncovered lines:\n${indent([...rows, ...rest].join("\n"))}`
    : "";
}

function renderUntestedChanges({ patch, coverage }: Report): string {
  const builds = mapSourcesToBuilds(coverage);
  const files = (patch?.files ?? []).filter(({ uncovered, loaded }) => uncovered.length > 0 || !loaded);
  const rows = files.map(
    ({ path, uncovered, loaded }) =>
      `${path}  ${formatRanges(uncovered)}${loaded ? "" : ` (${explainNotLoaded(builds.get(path), "it")})`}`,
  );
  const title = getUncoveredChangesTitle(files.some(({ path }) => builds.has(path)));
  return rows.length > 0 ? `${title}:\n${indent(rows.join("\n"))}` : "";
}

function listRunLines({ runs }: Report): string[] {
  const rows = listRunRows(runs).map(
    ({ label, state, counts }) =>
      `${label}: ${state === "empty" ? "no tests" : `${formatNumber(counts.passed)} passed, ${formatNumber(counts.failed)} failed`}${state === "stopped" ? ", stopped" : ""}`,
  );
  return rows.length > 1 ? rows : [];
}

/** Renders the verdict with its reasons and gates. Every log ends with this text. */
export function renderVerdict(report: Report): string {
  const [first] = report.verdict.reasons;
  const reasons = report.verdict.reasons.flatMap((reason) => {
    const isInHeadline = reason === first || (reason.kind === "tests" && first?.kind === "tests");
    const output = reason.kind === "problem" && reason.output && `The end of the output:\n${indent(reason.output)}`;
    return [isInHeadline ? "" : `❌ ${reason.text}`, reason.remedy ?? "", output || ""];
  });
  const lines = [
    ...listCoverageCauses(report),
    ...listCausesWithChange(report)
      .slice(0, MAX_FAILURES)
      .map(({ cause, change }) => `${summarizeChange(cause, change)}.`),
    ...reasons,
    formatFacts(report),
    ...listRunLines(report),
    ...listGatesWithoutReason(report).map(formatGate),
    describePatchCoverage(report),
    describeBaseline(report),
    describeTrend(report),
    ...listNotes(report).map(({ level, text }) => `${level === "warning" ? "Warning" : "Note"}: ${text}`),
  ];
  return toPrintable(`${formatHeadline(report)}\n${indent(lines.filter(Boolean).join("\n"))}`.trimEnd());
}

/** Renders the whole report. The verdict comes last, because people read the end of a terminal's output first. */
export function renderTerminal(report: Report): string {
  const { failures, flaky } = groupByCause(report);
  const causes = [...failures, ...flaky];
  const rest =
    causes.length > MAX_FAILURES
      ? `… and ${formatNumber(causes.length - MAX_FAILURES)} more. They are all in report.json.`
      : "";
  return toPrintable(
    joinParagraphs(
      ...causes.slice(0, MAX_FAILURES).map(renderCause),
      rest,
      renderLeastCoveredFiles(report),
      renderUntestedChanges(report),
      renderVerdict(report),
    ),
  );
}
