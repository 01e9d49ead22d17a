import { mapSpanToHead, type Span } from "../report/coverage/to-head.ts";
import { type Cause, groupByCause } from "../report/failures/causes.ts";
import { formatLocation } from "../report/runs/runs.ts";
import type { Changes, Patch, Reason, Report } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { GITHUB_LIMITS } from "../support/limits.ts";
import { shortenMessage, toOneLine, toPrintable, truncate } from "../support/text/clip.ts";
import { formatList, pluralize } from "../support/text/words.ts";
import { explainBuilds, mapSourcesToBuilds } from "./sentences/builds.ts";
import {
  describeAffectedTests,
  filterStack,
  formatCauseTitle,
  formatMessage,
  getAdvice,
  getOutputTitle,
  listTags,
} from "./sentences/cause-text.ts";
import { listNotes } from "./sentences/notes.ts";
import { describeDiagnosis, formatRerunCommand } from "./sentences/rerun.ts";
import { formatRange } from "./sentences/status-lines.ts";

export type Level = "error" | "warning" | "notice";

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

export function annotateCause(report: Pick<Report, "changes">, cause: Cause): Annotation {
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
