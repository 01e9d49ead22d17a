import { type Cause, groupByCause } from "../../report/causes.ts";
import type { ReportedFailure } from "../../report/failures.ts";
import { formatLocation } from "../../report/runs.ts";
import type { Command, Failure, Location, Origin, Report } from "../../report/types.ts";
import { formatNumber, pluralize } from "../../support/format.ts";
import { shortenMessage } from "../../support/text.ts";
import {
  getLanguage,
  joinParagraphs,
  renderCode,
  renderCodeBlock,
  renderDetails,
  renderList,
  renderPermalink,
  renderSentence,
  renderTable,
  type SizeBudget,
} from "../markdown.ts";
import {
  describeDiagnosis,
  filterStack,
  formatCauseTitle,
  formatExcerpt,
  formatFailureName,
  formatMessage,
  formatRerunCommand,
  getAdvice,
  getOutputTitle,
  listTags,
  summarizeMessage,
} from "../text/failures.ts";

const MOST_ATTEMPTS = 5;
const MOST_MEMBERS = 20;
/** From this many causes on, an index comes first. */
const INDEXED = 4;
const MOST_INDEXED = 10;
const LONGEST_OPEN_MESSAGE = 40;

export function renderLocationLink(origin: Origin, location: Location): string {
  const { path, line, unlisted } = location;
  if (unlisted) return renderCode(formatLocation(location));
  return renderPermalink(renderCode(formatLocation(location)), origin, path, line > 0 ? [line, line] : undefined);
}

function messageBlock(failure: Failure, budget: SizeBudget): string {
  const lines = shortenMessage(formatMessage(failure), budget.messageCharacters).split("\n");
  const language = lines.some((line) => /^[-+] /.test(line)) ? "diff" : "text";
  if (lines.length <= LONGEST_OPEN_MESSAGE * 1.5) return renderCodeBlock(lines.join("\n"), language);
  const rest = lines.splice(LONGEST_OPEN_MESSAGE);
  return joinParagraphs(
    renderCodeBlock(lines.join("\n"), language),
    renderDetails(`${pluralize(rest.length, "more line")}`, renderCodeBlock(rest.join("\n"), language)),
  );
}

function sourceBlock(failure: Failure, budget: SizeBudget): string {
  const stack = filterStack(failure).join("\n");
  const language = getLanguage(failure.location?.path ?? "");
  return joinParagraphs(
    failure.excerpt && renderCodeBlock(formatExcerpt(failure), language),
    stack && renderDetails("Stack", renderCodeBlock(shortenMessage(stack, budget.messageCharacters))),
  );
}

/** A cause on one line. */
export function renderCauseLine(cause: Cause, origin: Origin): string {
  const [{ kind, file, location }] = cause;
  const isElsewhere = cause.length === 1 && (kind === "test" || kind === "flaky") && file !== location.path;
  const isInTitle = kind === "crash" || kind === "unfinished" || (kind === "hang" && location.line === 0);
  const place = isInTitle ? "" : ` at ${renderLocationLink(origin, location)}`;
  return [
    formatCauseTitle(cause, renderCode) + place,
    ...(isElsewhere ? [`test in ${renderPermalink(renderCode(file), origin, file)}`] : []),
    ...listTags(cause).map((tag) => renderSentence(tag)),
  ].join(" · ");
}

function members(cause: Cause, origin: Origin, budget: SizeBudget): string {
  const [first] = cause;
  if (cause.length === 1) return "";
  const line = (one: ReportedFailure): string => {
    const isTest = one.kind === "test" || one.kind === "flaky";
    const isElsewhere =
      one.kind !== "unfinished" &&
      one.kind !== "hang" &&
      formatLocation(one.location) !== formatLocation(first.location);
    return `${formatFailureName(one, renderCode)}${isTest ? ` in ${renderCode(one.file)}` : ""}${isElsewhere ? `, at ${renderLocationLink(origin, one.location)}` : ""}`;
  };
  return renderDetails(
    `What it took down (${formatNumber(cause.length)})`,
    renderList(cause, Math.min(MOST_MEMBERS, budget.rows), line, "of them"),
  );
}

function entry(cause: Cause, origin: Origin, budget: SizeBudget): string {
  const [first] = cause;
  const [failure] = first.failures;
  const [advice, diagnosis, command] = [getAdvice(first), describeDiagnosis(first), formatRerunCommand(first)];
  const attempts = first.failures
    .slice(0, MOST_ATTEMPTS)
    .map((attempt, index) => joinParagraphs(`Attempt ${index + 1}:`, messageBlock(attempt, budget)));
  return joinParagraphs(
    `#### ${first.kind === "flaky" ? "⚠️" : "❌"} ${renderCauseLine(cause, origin)}`,
    // The verdict above has a hang's message.
    first.kind === "flaky" ? joinParagraphs(...attempts) : first.kind !== "hang" && messageBlock(failure, budget),
    first.kind !== "crash" && sourceBlock(failure, budget),
    failure.output &&
      renderDetails(getOutputTitle(failure), renderCodeBlock(shortenMessage(failure.output, budget.messageCharacters))),
    members(cause, origin, budget),
    advice && `💡 ${renderSentence(advice)}`,
    diagnosis && `🔎 ${renderSentence(diagnosis)}`,
    command.length <= budget.messageCharacters && renderCodeBlock(command, "sh"),
  );
}

function index(causes: Cause[], most: number, origin: Origin): string {
  const lines = causes.slice(0, most).map((cause) => renderCauseLine(cause, origin));
  const rest = causes.length > most ? [`and ${formatNumber(causes.length - most)} more`] : [];
  return [...lines, ...rest].map((line) => `- ${line}`).join("\n");
}

function inShort(causes: Cause[], most: number, origin: Origin): string {
  const cells = (cause: Cause): string[] => [
    formatCauseTitle(cause, renderCode),
    renderLocationLink(origin, cause[0].location),
    renderCode(summarizeMessage(cause[0].failures[0]), 120),
  ];
  return renderTable(["What", "Where", "Why"], causes, most, cells, "causes");
}

/** In full as far as there is room, then a row each. */
function section(title: string, explanation: string, causes: Cause[], { origin }: Report, budget: SizeBudget): string {
  if (causes.length === 0) return "";
  const rest = causes.slice(budget.failures);
  return joinParagraphs(
    `### ${title}`,
    causes.length >= INDEXED && index(causes, Math.min(MOST_INDEXED, budget.failures), origin),
    explanation,
    ...causes.slice(0, budget.failures).map((cause) => entry(cause, origin, budget)),
    renderDetails(`${pluralize(rest.length, "more", "more")}, in short`, inShort(rest, budget.rows, origin)),
  );
}

/** Open where it is all that says what went wrong. */
function commandOutput({ lastOutput, failedInTests }: Command, budget: SizeBudget): string {
  const title = "The end of the command's output";
  const text = lastOutput ? renderCodeBlock(lastOutput.slice(-budget.messageCharacters)) : "";
  return failedInTests ? renderDetails(title, text) : text && joinParagraphs(`### ${title}`, text);
}

export function renderFailureSections(report: Report, budget: SizeBudget): string {
  const lastWords = report.runs
    .flatMap(({ lastOutput, hang }) => (lastOutput && !hang?.output ? [lastOutput] : []))
    .slice(0, Math.min(3, budget.failures));
  const { failures, flaky } = groupByCause(report);
  const errors = failures.flat();
  const explanations = [
    errors.some(({ kind }) => kind === "load") &&
      "When a file fails to load, none of its tests run; Bun counts it as one failure and one error.",
    errors.some(({ kind }) => kind === "error") &&
      "An error thrown outside any test, often by a promise that nothing awaits or by a timer, fails the run even if every test passes.",
  ];
  return joinParagraphs(
    section("Failures", explanations.filter(Boolean).join(" "), failures, report, budget),
    ...lastWords.map((text) =>
      joinParagraphs("### Bun's last output", renderCodeBlock(shortenMessage(text, budget.messageCharacters))),
    ),
    ...(report.commands ?? []).slice(0, Math.min(3, budget.failures)).map((command) => commandOutput(command, budget)),
    section("Flaky tests", "These failed, then passed on retry.", flaky, report, budget),
  );
}
