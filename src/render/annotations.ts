// Chooses the annotations that a step issues. GitHub shows only ten of each level for a step, and the action may have
// issued some of them while the tests were still running.

import { type Cause, findCausingChange, groupByCause } from "../report/causes.ts";
import type { ReportedFailure } from "../report/failures.ts";
import { formatLocation } from "../report/runs.ts";
import type { CausingChange, Changes, Hunk, Patch, Reason, Report } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { formatList, pluralize } from "../support/format.ts";
import { GITHUB_LIMITS } from "../support/limits.ts";
import { getFirstLine, shortenMessage, toOneLine, toPrintable, truncate } from "../support/text.ts";
import { formatChangeTitle, summarizeChange } from "./text/causing-change.ts";
import { explainBuilds, mapSourcesToBuilds } from "./text/coverage-notes.ts";
import { describeDiagnosis } from "./text/diagnosis.ts";
import {
  describeAffectedTests,
  filterStack,
  formatCauseTitle,
  formatFailureName,
  formatMessage,
  getAdvice,
  getOutputTitle,
  listTags,
} from "./text/failures.ts";
import { listNotes } from "./text/notes.ts";
import { formatRerunCommand } from "./text/rerun-command.ts";
import { formatRange } from "./text/status.ts";

const MAX_PER_LEVEL = GITHUB_LIMITS.annotationsPerLevel;
const MAX_FRAMES = 5;
const MAX_OUTPUT_LINES = 10;
const MAX_COMMAND_OUTPUT_LINES = 10;

type Span = { path: string; line: number; endLine?: number; column?: number };

type Level = "error" | "warning" | "notice";

/**
 * `message` is a function, so that the text is built only for annotations that are shown. `span` uses the line numbers
 * of the head commit.
 */
export type Annotation = { level: Level; title: string; message(): string; span?: Span; cause?: Cause };

/** Maps a line number on the old side of a diff to the new side. A deleted line maps to the line that replaced it. */
export function mapLine(hunks: Hunk[], line: number): number {
  const hunk = hunks.findLast(({ oldStart }) => oldStart <= line);
  if (!hunk) return line;
  const offset = line - hunk.oldStart;
  if (offset >= hunk.oldLines) return hunk.newStart + hunk.newLines + offset - hunk.oldLines;
  return Math.max(1, hunk.newStart + Math.min(offset, hunk.newLines - 1));
}

/**
 * Converts a span to the line numbers of the pull request's head commit. Tests run on the merge commit, but GitHub
 * positions annotations by the lines of the head commit.
 */
export function mapSpanToHead(changes: Changes | null, span: Span): Span {
  const fileDiff = changes?.toHead.find(({ path }) => path === span.path);
  if (!fileDiff) return span;
  const line = span.line && mapLine(fileDiff.hunks, span.line);
  return {
    ...span,
    path: fileDiff.headPath,
    line,
    endLine: span.endLine && Math.max(line, mapLine(fileDiff.hunks, span.endLine)),
  };
}

function formatTitle(text: string): string {
  return truncate(toOneLine(toPrintable(text)), GITHUB_LIMITS.titleCharacters);
}

export function createAnnotation(level: Level, title: string, text: string): Annotation {
  return {
    level,
    title: formatTitle(title),
    message: () => truncate(toPrintable(text), GITHUB_LIMITS.annotationCharacters),
  };
}

/** Returns an empty string if the command is too long for an annotation. */
function formatRerunLine(reported: ReportedFailure): string {
  const command = formatRerunCommand(reported);
  return command.length <= 400 ? `Run it: ${command}` : "";
}

function formatCauseMessage(cause: Cause): string {
  const [first] = cause;
  const [failure] = first.failures;
  const opening = [
    first.kind === "flaky" &&
      `This test is flaky. It passed on retry, after ${pluralize(first.failures.length, "failed attempt")}.`,
    first.location.unlisted && `At ${formatLocation(first.location)}`,
  ];
  const output =
    failure.output &&
    `${getOutputTitle(failure)}:\n${truncate(failure.output.split("\n").slice(-MAX_OUTPUT_LINES).join("\n"), 600)}`;
  const details = [
    filterStack(failure)
      .slice(0, MAX_FRAMES)
      .map((frame) => truncate(frame, 200))
      .join("\n"),
    output,
    truncate([getAdvice(first), describeDiagnosis(first)].filter(Boolean).join(" "), 700),
    truncate([describeAffectedTests(cause), listTags(cause).join("; ")].filter(Boolean).join(" "), 500),
    formatRerunLine(first),
  ];
  const join = (parts: unknown[]): string => parts.filter(Boolean).join("\n\n");
  const budget = GITHUB_LIMITS.annotationCharacters - join([...opening, ...details]).length - 100;
  return truncate(
    toPrintable(join([...opening, shortenMessage(formatMessage(failure), Math.max(300, budget)), ...details])),
    GITHUB_LIMITS.annotationCharacters - 100,
  );
}

/** Names the test and its error, because the annotation is on the changed lines and not where the test failed. */
function formatChangeMessage(cause: Cause, change: CausingChange): string {
  const [first] = cause;
  const parts = [
    `${truncate(formatFailureName(first), 200)} (${truncate(formatLocation(first.location), 200)}):`,
    shortenMessage(formatMessage(first.failures[0]), 1000),
    truncate(describeAffectedTests(cause), 500),
    truncate(`${summarizeChange(cause, change)}.`, 1000),
    describeDiagnosis(first),
    formatRerunLine(first),
  ];
  return truncate(toPrintable(parts.filter(Boolean).join("\n\n")), GITHUB_LIMITS.annotationCharacters - 100);
}

/**
 * The annotation goes on the changed lines, so that the pull request's diff shows it. It stays at the failure if no such
 * lines are left, or if the search did not get far enough to say that a particular hunk matters. It has no `cause`, so
 * it is issued even if one of its failures was annotated early.
 */
function annotateChange(report: Pick<Report, "changes">, cause: Cause, change: CausingChange): Annotation {
  const hunk = change.isSmallest && change.isConfirmed ? change.hunks.find(({ lines }) => lines) : undefined;
  const { location } = cause[0];
  const span = hunk?.lines ? { path: hunk.path, line: hunk.lines[0], endLine: hunk.lines[1] } : undefined;
  return {
    level: "error",
    title: formatTitle(formatChangeTitle(cause, change)),
    message: () => formatChangeMessage(cause, change),
    span: span || !location.unlisted ? mapSpanToHead(report.changes, span ?? location) : undefined,
  };
}

function annotateCause(report: Pick<Report, "changes">, cause: Cause): Annotation {
  const [{ kind, location }] = cause;
  const change = findCausingChange(cause[0]);
  if (change) return annotateChange(report, cause, change);
  return {
    level: kind === "flaky" ? "warning" : "error",
    title: formatTitle(formatCauseTitle(cause)),
    message: () => formatCauseMessage(cause),
    span: location.unlisted ? undefined : mapSpanToHead(report.changes, location),
    cause,
  };
}

function annotateReason(report: Report, { text, remedy, output }: Reason): Annotation {
  const lastLines = output ? `\n\n${output.split("\n").slice(-MAX_COMMAND_OUTPUT_LINES).join("\n")}` : "";
  return createAnnotation("error", report.name, (remedy ? `${text} ${remedy}` : text) + lastLines);
}

function annotateUntestedFile(
  { path, uncovered, counted, misses = [] }: Patch["files"][number],
  changes: Changes | null,
  build: string | undefined,
): Annotation[] {
  const buildExplanation = build && explainBuilds([build], "this file");
  if (!counted) {
    const text = buildExplanation
      ? `\`patch-threshold\` does not count this file. ${buildExplanation}`
      : "No test loads this file, so `patch-threshold` does not count it. To count it, add a glob that matches it to `coverage-include`.";
    return [
      {
        ...createAnnotation("warning", `Changed file without ${build ? "coverage" : "a test"}`, text),
        span: mapSpanToHead(changes, { path, line: uncovered[0]?.[0] ?? 1 }),
      },
    ];
  }
  return uncovered.map(([line, endLine]) => {
    const span = mapSpanToHead(changes, { path, line, endLine });
    const lines = `${endLine > line ? "lines" : "line"} ${formatRange([span.line, span.endLine ?? span.line])}`;
    if (buildExplanation)
      return {
        ...createAnnotation(
          "warning",
          "Changed code without coverage",
          `There is no coverage for ${lines}. ${buildExplanation}`,
        ),
        span,
      };
    const parts = misses
      .filter((miss) => line <= miss.line && miss.line <= endLine)
      .map((miss) =>
        endLine > line ? `${miss.what} (line ${mapSpanToHead(changes, { path, line: miss.line }).line})` : miss.what,
      );
    const text =
      parts.length > 0
        ? `Some of the code in ${lines} did not run. No test runs ${formatList(unique(parts))}.`
        : `No test runs ${lines}.`;
    return { ...createAnnotation("warning", "Changed code without a test", text), span };
  });
}

function annotateUntestedChanges({ patch, settings, changes, coverage }: Report): Annotation[] {
  if (settings.patch === undefined) return [];
  const builds = mapSourcesToBuilds(coverage);
  return (patch?.files ?? []).flatMap((file) => annotateUntestedFile(file, changes, builds.get(file.path)));
}

/**
 * Lists all annotations, the most useful first. If `withLocations` is false, the list has only the warnings and the
 * problems, without which a failed step would have no explanation.
 */
export function listAnnotations(report: Report, withLocations: boolean): Annotation[] {
  const { reasons } = report.verdict;
  const warnings = listNotes(report)
    .filter(({ level }) => level === "warning")
    .map(({ text }) => createAnnotation("warning", report.name, text));
  if (!withLocations)
    return [
      ...reasons.filter(({ kind }) => kind === "problem").map((reason) => annotateReason(report, reason)),
      ...warnings,
    ];
  const { failures, flaky } = groupByCause(report);
  const hangs = failures.filter(([{ kind }]) => kind === "hang");
  const reasonsWithoutLocation = reasons.filter(
    ({ kind, isPlaced }) => !isPlaced && (kind !== "tests" || failures.length === 0),
  );
  // Up to three reasons about a problem or a stopped run come before the failures. The other reasons come after them,
  // because a missed gate must not push a failure out of the ten annotations that GitHub shows.
  const urgentCount = Math.min(
    3,
    [...reasonsWithoutLocation, undefined].findIndex((reason) => reason?.kind !== "problem" && reason?.kind !== "run"),
  );
  return [
    ...hangs.map((cause) => annotateCause(report, cause)),
    ...reasonsWithoutLocation.slice(0, urgentCount).map((reason) => annotateReason(report, reason)),
    ...failures.slice(hangs.length).map((cause) => annotateCause(report, cause)),
    ...reasonsWithoutLocation.slice(urgentCount).map((reason) => annotateReason(report, reason)),
    ...warnings,
    ...flaky.map((cause) => annotateCause(report, cause)),
    ...annotateUntestedChanges(report),
  ];
}

/**
 * Returns a key that is the same whether the failure was read only from the console output or also from the JUnit
 * report, which has better messages and line numbers.
 */
function getFailureKey({ file, name, location, failures }: ReportedFailure): string {
  return [file, getFirstLine(name), failures[0].stack.length > 0 && formatLocation(location)].join("\n");
}

function removeIssued(annotations: Annotation[], issued: Annotation[]): Annotation[] {
  if (issued.length === 0) return annotations;
  const issuedKeys = new Set(issued.flatMap(({ cause = [] }) => cause.map(getFailureKey)));
  const wasIssued = (failure: ReportedFailure): boolean =>
    failure.kind !== "flaky" && failure.kind !== "hang" && issuedKeys.has(getFailureKey(failure));
  return annotations.filter(({ cause }) => !cause?.some(wasIssued));
}

/**
 * Lists annotations for the failures so far that have not been annotated yet. One of GitHub's ten errors is kept free
 * to say how the run ended.
 */
export function listEarlyAnnotations(
  reportSoFar: Pick<Report, "runs" | "changes" | "baseline">,
  issued: Annotation[],
): Annotation[] {
  const all = groupByCause(reportSoFar)
    .failures.filter(([{ kind }]) => kind !== "hang")
    .map((cause) => annotateCause(reportSoFar, cause));
  return removeIssued(all, issued).slice(0, MAX_PER_LEVEL - 1 - issued.length);
}

/**
 * Returns the annotations that still fit after the errors that were `issued` early. If some do not fit, a notice says
 * how many.
 */
export function limitAnnotations(
  annotations: Annotation[],
  issued: Annotation[],
  title: string,
  hasCheckRun: boolean,
): Annotation[] {
  const notIssued = removeIssued(annotations, issued);
  const filterByLevel = (wanted: Level): Annotation[] => notIssued.filter(({ level }) => level === wanted);
  const [errors, warnings] = [filterByLevel("error"), filterByLevel("warning")];
  const budget = MAX_PER_LEVEL - issued.length;
  const hidden = [
    errors.length > budget && pluralize(errors.length - budget, "more error"),
    warnings.length > MAX_PER_LEVEL && pluralize(warnings.length - MAX_PER_LEVEL, "more warning"),
  ].filter(Boolean);
  const text = `This step has ${hidden.join(" and ")} than GitHub can show. GitHub shows only ten errors and ten warnings for a step. To see the rest, open the job summary${hasCheckRun ? "" : ", or set `check-name`"}.`;
  return [
    ...errors.slice(0, budget),
    ...warnings.slice(0, MAX_PER_LEVEL),
    ...filterByLevel("notice"),
    ...(hidden.length > 0 ? [createAnnotation("notice", title, text)] : []),
  ];
}
