// Which annotations a step issues: GitHub shows ten of each level, and some may go out while the tests are running.

import { type Cause, groupByCause } from "../report/causes.ts";
import type { ReportedFailure } from "../report/failures.ts";
import { formatLocation } from "../report/runs.ts";
import type { Changes, Hunk, Patch, Reason, Report } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { formatList, pluralize } from "../support/format.ts";
import { GITHUB_LIMITS } from "../support/limits.ts";
import { getFirstLine, shortenMessage, toOneLine, toPrintable, truncate } from "../support/text.ts";
import { explainBuilds, mapSourcesToBuilds } from "./text/coverage-notes.ts";
import {
  describeAffectedTests,
  describeDiagnosis,
  filterStack,
  formatCauseTitle,
  formatMessage,
  formatRerunCommand,
  getAdvice,
  getOutputTitle,
  listTags,
} from "./text/failures.ts";
import { listNotes } from "./text/notes.ts";
import { formatRange } from "./text/status.ts";

/** Where a line of the old side is on the new side. A line that is gone maps to what took its place. */
export function mapLine(hunks: Hunk[], line: number): number {
  const hunk = hunks.findLast(({ oldStart }) => oldStart <= line);
  if (!hunk) return line;
  const offset = line - hunk.oldStart;
  if (offset >= hunk.oldLines) return hunk.newStart + hunk.newLines + offset - hunk.oldLines;
  return Math.max(1, hunk.newStart + Math.min(offset, hunk.newLines - 1));
}

type Span = { path: string; line: number; endLine?: number; column?: number };

/** Tests run on the merge commit, but GitHub places annotations by the head commit's lines. */
export function mapSpanToHead(changes: Changes | null, span: Span): Span {
  const moved = changes?.toHead.find(({ path }) => path === span.path);
  if (!moved) return span;
  const line = span.line && mapLine(moved.hunks, span.line);
  return {
    ...span,
    path: moved.headPath,
    line,
    endLine: span.endLine && Math.max(line, mapLine(moved.hunks, span.endLine)),
  };
}

type Level = "error" | "warning" | "notice";

/** The message is made only for those that are shown. `span` is in the head commit's numbering. */
export type Annotation = { level: Level; title: string; message(): string; span?: Span; cause?: Cause };

const MOST_FRAMES = 5;
const OUTPUT_LINES = 10;
const COMMAND_LINES = 10;

function titled(text: string): string {
  return truncate(toOneLine(toPrintable(text)), GITHUB_LIMITS.titleCharacters);
}

export function createAnnotation(level: Level, title: string, text: string): Annotation {
  return {
    level,
    title: titled(title),
    message: () => truncate(toPrintable(text), GITHUB_LIMITS.annotationCharacters),
  };
}

function messageOf(cause: Cause): string {
  const [first] = cause;
  const [failure] = first.failures;
  const lead = [
    first.kind === "flaky" && `Flaky: it passed on retry, after ${pluralize(first.failures.length, "failed attempt")}.`,
    first.location.unlisted && `At ${formatLocation(first.location)}`,
  ];
  const output =
    failure.output &&
    `${getOutputTitle(failure)}:\n${truncate(failure.output.split("\n").slice(-OUTPUT_LINES).join("\n"), 600)}`;
  const command = formatRerunCommand(first);
  const tail = [
    filterStack(failure)
      .slice(0, MOST_FRAMES)
      .map((frame) => truncate(frame, 200))
      .join("\n"),
    output,
    truncate([getAdvice(first), describeDiagnosis(first)].filter(Boolean).join(" "), 700),
    truncate([describeAffectedTests(cause), listTags(cause).join("; ")].filter(Boolean).join(" "), 500),
    command.length <= 400 && `Run it: ${command}`,
  ];
  const join = (parts: unknown[]): string => parts.filter(Boolean).join("\n\n");
  const budget = GITHUB_LIMITS.annotationCharacters - join([...lead, ...tail]).length - 100;
  return truncate(
    toPrintable(join([...lead, shortenMessage(formatMessage(failure), Math.max(300, budget)), ...tail])),
    GITHUB_LIMITS.annotationCharacters - 100,
  );
}

function annotateCause(report: Pick<Report, "changes">, cause: Cause): Annotation {
  const [{ kind, location }] = cause;
  return {
    level: kind === "flaky" ? "warning" : "error",
    title: titled(formatCauseTitle(cause)),
    message: () => messageOf(cause),
    span: location.unlisted ? undefined : mapSpanToHead(report.changes, location),
    cause,
  };
}

function ofReason(report: Report, { text, remedy, output }: Reason): Annotation {
  const tail = output ? `\n\n${output.split("\n").slice(-COMMAND_LINES).join("\n")}` : "";
  return createAnnotation("error", report.name, (remedy ? `${text} ${remedy}` : text) + tail);
}

function ofUntestedFile(
  { path, uncovered, counted, misses = [] }: Patch["files"][number],
  changes: Changes | null,
  build: string | undefined,
): Annotation[] {
  const aboutBuild = build && explainBuilds([build], "this file");
  if (!counted) {
    const text = aboutBuild
      ? `\`patch-threshold\` does not count this file. ${aboutBuild}`
      : "No test loads this file, so `patch-threshold` does not count it. A `coverage-include` that matches it would.";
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
    if (aboutBuild)
      return {
        ...createAnnotation(
          "warning",
          "Changed code without coverage",
          `There is no coverage for ${lines}. ${aboutBuild}`,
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
        ? `Not all of ${lines} ran. No test runs ${formatList(unique(parts))}.`
        : `No test runs ${lines}.`;
    return { ...createAnnotation("warning", "Changed code without a test", text), span };
  });
}

function ofUntestedChanges({ patch, settings, changes, coverage }: Report): Annotation[] {
  if (settings.patch === undefined) return [];
  const builds = mapSourcesToBuilds(coverage);
  return (patch?.files ?? []).flatMap((file) => ofUntestedFile(file, changes, builds.get(file.path)));
}

/** Most useful first. Without `places`, only what would otherwise leave a failed step unexplained. */
export function listAnnotations(report: Report, places: boolean): Annotation[] {
  const { reasons } = report.verdict;
  const warnings = listNotes(report)
    .filter(({ level }) => level === "warning")
    .map(({ text }) => createAnnotation("warning", report.name, text));
  if (!places)
    return [...reasons.filter(({ kind }) => kind === "problem").map((reason) => ofReason(report, reason)), ...warnings];
  const { failures, flaky } = groupByCause(report);
  const hangs = failures.filter(([{ kind }]) => kind === "hang");
  const unplaced = reasons.filter(({ kind, isPlaced }) => !isPlaced && (kind !== "tests" || failures.length === 0));
  // A run that stopped comes first; a missed gate must not push a failure out of the ten slots.
  const stoppages = Math.min(
    3,
    [...unplaced, undefined].findIndex((reason) => reason?.kind !== "problem" && reason?.kind !== "run"),
  );
  return [
    ...hangs.map((cause) => annotateCause(report, cause)),
    ...unplaced.slice(0, stoppages).map((reason) => ofReason(report, reason)),
    ...failures.slice(hangs.length).map((cause) => annotateCause(report, cause)),
    ...unplaced.slice(stoppages).map((reason) => ofReason(report, reason)),
    ...warnings,
    ...flaky.map((cause) => annotateCause(report, cause)),
    ...ofUntestedChanges(report),
  ];
}

const MOST = GITHUB_LIMITS.annotationsPerLevel;

/** The same whether the console alone told of it, or the JUnit report too, which has better messages and lines. */
function identityOf({ file, name, location, failures }: ReportedFailure): string {
  return [file, getFirstLine(name), failures[0].stack.length > 0 && formatLocation(location)].join("\n");
}

function withoutIssued(annotations: Annotation[], issued: Annotation[]): Annotation[] {
  if (issued.length === 0) return annotations;
  const known = new Set(issued.flatMap(({ cause = [] }) => cause.map(identityOf)));
  const isKnown = (one: ReportedFailure): boolean =>
    one.kind !== "flaky" && one.kind !== "hang" && known.has(identityOf(one));
  return annotations.filter(({ cause }) => !cause?.some(isKnown));
}

/** The failures so far that are news. One place is kept for how the run ends. */
export function listEarlyAnnotations(
  soFar: Pick<Report, "runs" | "changes" | "baseline">,
  issued: Annotation[],
): Annotation[] {
  const all = groupByCause(soFar)
    .failures.filter(([{ kind }]) => kind !== "hang")
    .map((cause) => annotateCause(soFar, cause));
  return withoutIssued(all, issued).slice(0, MOST - 1 - issued.length);
}

/** What the step can still show after the errors `issued` early, and a notice of how many more there are. */
export function limitAnnotations(
  annotations: Annotation[],
  issued: Annotation[],
  title: string,
  hasCheckRun: boolean,
): Annotation[] {
  const news = withoutIssued(annotations, issued);
  const ofLevel = (wanted: Level): Annotation[] => news.filter(({ level }) => level === wanted);
  const [errors, warnings] = [ofLevel("error"), ofLevel("warning")];
  const budget = MOST - issued.length;
  const hidden = [
    errors.length > budget && pluralize(errors.length - budget, "more error"),
    warnings.length > MOST && pluralize(warnings.length - MOST, "more warning"),
  ].filter(Boolean);
  const text = `Not shown here: ${hidden.join(" and ")}. GitHub shows ten of each for a step; see the job summary${hasCheckRun ? "" : ", or set `check-name`"}.`;
  return [
    ...errors.slice(0, budget),
    ...warnings.slice(0, MOST),
    ...ofLevel("notice"),
    ...(hidden.length > 0 ? [createAnnotation("notice", title, text)] : []),
  ];
}
