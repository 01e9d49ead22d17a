// Renders the sections of the job summary that show failures and flaky tests.

import { type Cause, findCausingChange, groupByCause, listCausesWithChange } from "../../report/causes.ts";
import type { ReportedFailure } from "../../report/failures.ts";
import { formatLocation } from "../../report/runs.ts";
import type { Failure, Location, Origin, Report } from "../../report/types.ts";
import { formatNumber, pluralize } from "../../support/format.ts";
import { shortenMessage } from "../../support/text.ts";
import {
  getLanguage,
  joinParagraphs,
  limitRows,
  type RowLimit,
  renderCode,
  renderCodeBlock,
  renderDetails,
  renderList,
  renderPermalink,
  renderSentence,
  renderTable,
  type SizeBudget,
} from "../markdown.ts";
import { describeDiagnosis } from "../text/diagnosis.ts";
import {
  explainErrorKinds,
  FLAKY_EXPLANATION,
  filterStack,
  formatCauseTitle,
  formatExcerpt,
  formatFailureName,
  formatMessage,
  getAdvice,
  getOutputTitle,
  hasOwnLocation,
  listTags,
  summarizeMessage,
} from "../text/failures.ts";
import { listLastOutputs } from "../text/reasons.ts";
import { formatRerunCommand } from "../text/rerun-command.ts";
import { type Layout, renderSection } from "./section.ts";

const MAX_ATTEMPTS = 5;
const MAX_AFFECTED = 20;
/** A section with at least this many causes starts with an index. */
const MIN_CAUSES_FOR_INDEX = 4;
const MAX_INDEX_ITEMS = 10;
const VISIBLE_MESSAGE_LINES = 40;

function renderLocationLink(origin: Origin, location: Location): string {
  const { path, line, unlisted } = location;
  if (unlisted) return renderCode(formatLocation(location));
  return renderPermalink(renderCode(formatLocation(location)), origin, path, line > 0 ? [line, line] : undefined);
}

/** Renders a code block. If it is long, only its start is open. */
export function renderFoldedBlock(text: string, language: string): string {
  const lines = text.split("\n");
  if (lines.length <= VISIBLE_MESSAGE_LINES * 1.5) return renderCodeBlock(lines.join("\n"), language);
  const rest = lines.splice(VISIBLE_MESSAGE_LINES);
  return joinParagraphs(
    renderCodeBlock(lines.join("\n"), language),
    renderDetails(`${pluralize(rest.length, "more line")}`, renderCodeBlock(rest.join("\n"), language)),
  );
}

function renderMessage(failure: Failure, budget: SizeBudget): string {
  const text = shortenMessage(formatMessage(failure), budget.messageCharacters);
  return renderFoldedBlock(text, /^[-+] /m.test(text) ? "diff" : "text");
}

function renderExcerptAndStack(failure: Failure, budget: SizeBudget): string {
  const stack = filterStack(failure).join("\n");
  const language = getLanguage(failure.location?.path ?? "");
  return joinParagraphs(
    failure.excerpt && renderCodeBlock(formatExcerpt(failure), language),
    stack && renderDetails("Stack", renderCodeBlock(shortenMessage(stack, budget.messageCharacters))),
  );
}

/** Renders the title, the location and the tags of a cause on one line. */
export function renderCauseLine(cause: Cause, origin: Origin): string {
  const [{ kind, file, location }] = cause;
  const isElsewhere = cause.length === 1 && (kind === "test" || kind === "flaky") && file !== location.path;
  const isInTitle =
    kind === "hang" ? location.line === 0 : kind !== "test" && kind !== "flaky" && !hasOwnLocation(cause[0]);
  const locationText = isInTitle ? "" : ` at ${renderLocationLink(origin, location)}`;
  return [
    formatCauseTitle(cause, renderCode) + locationText,
    ...(isElsewhere ? [`test in ${renderPermalink(renderCode(file), origin, file)}`] : []),
    ...listTags(cause).map((tag) => renderSentence(tag)),
  ].join(" · ");
}

function renderAffected(cause: Cause, origin: Origin, budget: SizeBudget): string {
  const [first] = cause;
  if (cause.length === 1) return "";
  const renderItem = (failure: ReportedFailure): string => {
    const isTest = failure.kind === "test" || failure.kind === "flaky";
    const isElsewhere =
      hasOwnLocation(failure) &&
      failure.kind !== "hang" &&
      formatLocation(failure.location) !== formatLocation(first.location);
    return `${formatFailureName(failure, renderCode)}${isTest ? ` in ${renderCode(failure.file)}` : ""}${isElsewhere ? `, at ${renderLocationLink(origin, failure.location)}` : ""}`;
  };
  return renderDetails(
    `Affected tests and files (${formatNumber(cause.length)})`,
    renderList(cause, limitRows(budget, MAX_AFFECTED), renderItem, "of them"),
  );
}

export function renderCause(cause: Cause, origin: Origin, budget: SizeBudget): string {
  const [first] = cause;
  const [failure] = first.failures;
  const [advice, diagnosis, command] = [getAdvice(first), describeDiagnosis(first), formatRerunCommand(first)];
  const attempts = first.failures
    .slice(0, MAX_ATTEMPTS)
    .map((attempt, position) => joinParagraphs(`Attempt ${position + 1}:`, renderMessage(attempt, budget)));
  return joinParagraphs(
    `#### ${first.kind === "flaky" ? "⚠️" : "❌"} ${renderCauseLine(cause, origin)}`,
    // The message of a hang is left out, because the verdict above already shows it.
    first.kind === "flaky" ? joinParagraphs(...attempts) : first.kind !== "hang" && renderMessage(failure, budget),
    first.kind !== "crash" && renderExcerptAndStack(failure, budget),
    failure.output &&
      renderDetails(getOutputTitle(failure), renderCodeBlock(shortenMessage(failure.output, budget.messageCharacters))),
    renderAffected(cause, origin, budget),
    advice && `💡 ${renderSentence(advice)}`,
    // If the diagnosis found a part of the change, its result is shown there.
    diagnosis && !findCausingChange(first) && `🔎 ${renderSentence(diagnosis)}`,
    command.length <= budget.messageCharacters && renderCodeBlock(command, "sh"),
  );
}

function renderIndex(causes: Cause[], maxCauses: number, origin: Origin): string {
  const lines = causes.slice(0, maxCauses).map((cause) => renderCauseLine(cause, origin));
  const rest = causes.length > maxCauses ? [`and ${formatNumber(causes.length - maxCauses)} more`] : [];
  return [...lines, ...rest].map((line) => `- ${line}`).join("\n");
}

export function renderCauseTable(causes: Cause[], limit: RowLimit, origin: Origin, pluralNoun: string): string {
  const getCells = (cause: Cause): string[] => [
    formatCauseTitle(cause, renderCode),
    renderLocationLink(origin, cause[0].location),
    renderCode(summarizeMessage(cause[0].failures[0]), 120),
  ];
  return renderTable(["What", "Where", "Why"], causes, limit, getCells, pluralNoun);
}

/** Shows as many causes in full as the size budget allows. The remaining causes get one table row each. */
function renderCauses(explanation: string, causes: Cause[], { origin }: Report, budget: SizeBudget): string {
  if (causes.length === 0) return "";
  const rest = causes.slice(budget.failures);
  return joinParagraphs(
    causes.length >= MIN_CAUSES_FOR_INDEX && renderIndex(causes, Math.min(MAX_INDEX_ITEMS, budget.failures), origin),
    explanation,
    ...causes.slice(0, budget.failures).map((cause) => renderCause(cause, origin, budget)),
    renderDetails(pluralize(rest.length, "more cause"), renderCauseTable(rest, budget, origin, "causes")),
  );
}

export function renderFailureSections(report: Report, budget: SizeBudget): string {
  // These causes have sections of their own (see change-section.ts).
  const shownAbove = new Set(
    listCausesWithChange(report)
      .slice(0, budget.failures)
      .map(({ cause }) => cause),
  );
  const failures = groupByCause(report).failures.filter((cause) => !shownAbove.has(cause));
  const title = shownAbove.size > 0 ? "Other failures" : "Failures";
  return joinParagraphs(
    renderSection("open", title, renderCauses(explainErrorKinds(failures), failures, report, budget)),
    ...listLastOutputs(report)
      .slice(0, budget.failures)
      .map(({ title, text }) => renderSection("open", title, renderCodeBlock(text.slice(-budget.messageCharacters)))),
  );
}

export function renderFlakySection(report: Report, budget: SizeBudget, layout: Layout): string {
  const { flaky } = groupByCause(report);
  const body = renderCauses(FLAKY_EXPLANATION, flaky, report, budget);
  return renderSection(layout === "passed" ? "open" : layout, "Flaky tests", body, formatNumber(flaky.flat().length));
}
