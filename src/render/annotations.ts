import { type Span, spanAtHead } from "../report/coverage/to-head.ts";
import { type Cause, causesOf } from "../report/failures/causes.ts";
import { placeText } from "../report/runs/runs.ts";
import type { Changes, Patch, Reason, Report } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { GITHUB_LIMITS } from "../support/limits.ts";
import { clip, cut, oneLine, printable } from "../support/text/clip.ts";
import { listOf, plural } from "../support/text/words.ts";
import { explainBuilds, mapSourcesToBuilds } from "./sentences/builds.ts";
import {
  adviceFor,
  membersLine,
  messageText,
  outputTitle,
  tagsOf,
  titleOf,
  usefulStack,
} from "./sentences/cause-text.ts";
import { notesOf } from "./sentences/notes.ts";
import { diagnosisLine, rerunCommand } from "./sentences/rerun.ts";
import { rangeText } from "./sentences/status-lines.ts";

export type Level = "error" | "warning" | "notice";

/** The message is made only for those that are shown. `span` is in the head commit's numbering. */
export type Annotation = { level: Level; title: string; message(): string; span?: Span; cause?: Cause };

const MOST_FRAMES = 5;
const OUTPUT_LINES = 10;
const COMMAND_LINES = 10;

function titled(text: string): string {
  return cut(oneLine(printable(text)), GITHUB_LIMITS.titleCharacters);
}

export function remark(level: Level, title: string, text: string): Annotation {
  return { level, title: titled(title), message: () => cut(printable(text), GITHUB_LIMITS.annotationCharacters) };
}

function messageOf(cause: Cause): string {
  const [first] = cause;
  const [failure] = first.failures;
  const lead = [
    first.kind === "flaky" && `Flaky: it passed on retry, after ${plural(first.failures.length, "failed attempt")}.`,
    first.location.unlisted && `At ${placeText(first.location)}`,
  ];
  const output =
    failure.output &&
    `${outputTitle(failure)}:\n${cut(failure.output.split("\n").slice(-OUTPUT_LINES).join("\n"), 600)}`;
  const command = rerunCommand(first);
  const tail = [
    usefulStack(failure)
      .slice(0, MOST_FRAMES)
      .map((frame) => cut(frame, 200))
      .join("\n"),
    output,
    cut([adviceFor(first), diagnosisLine(first)].filter(Boolean).join(" "), 700),
    cut([membersLine(cause), tagsOf(cause).join("; ")].filter(Boolean).join(" "), 500),
    command.length <= 400 && `Run it: ${command}`,
  ];
  const join = (parts: unknown[]): string => parts.filter(Boolean).join("\n\n");
  const room = GITHUB_LIMITS.annotationCharacters - join([...lead, ...tail]).length - 100;
  return cut(
    printable(join([...lead, clip(messageText(failure), Math.max(300, room)), ...tail])),
    GITHUB_LIMITS.annotationCharacters - 100,
  );
}

export function ofCause(report: Pick<Report, "changes">, cause: Cause): Annotation {
  const [{ kind, location }] = cause;
  return {
    level: kind === "flaky" ? "warning" : "error",
    title: titled(titleOf(cause)),
    message: () => messageOf(cause),
    span: location.unlisted ? undefined : spanAtHead(report.changes, location),
    cause,
  };
}

function ofReason(report: Report, { text, remedy, output }: Reason): Annotation {
  const tail = output ? `\n\n${output.split("\n").slice(-COMMAND_LINES).join("\n")}` : "";
  return remark("error", report.name, (remedy ? `${text} ${remedy}` : text) + tail);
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
        ...remark("warning", `Changed file without ${build ? "coverage" : "a test"}`, text),
        span: spanAtHead(changes, { path, line: uncovered[0]?.[0] ?? 1 }),
      },
    ];
  }
  return uncovered.map(([line, endLine]) => {
    const span = spanAtHead(changes, { path, line, endLine });
    const lines = `${endLine > line ? "lines" : "line"} ${rangeText([span.line, span.endLine ?? span.line])}`;
    if (aboutBuild)
      return {
        ...remark("warning", "Changed code without coverage", `There is no coverage for ${lines}. ${aboutBuild}`),
        span,
      };
    const parts = misses
      .filter((miss) => line <= miss.line && miss.line <= endLine)
      .map((miss) =>
        endLine > line ? `${miss.what} (line ${spanAtHead(changes, { path, line: miss.line }).line})` : miss.what,
      );
    const text =
      parts.length > 0 ? `Not all of ${lines} ran. No test runs ${listOf(unique(parts))}.` : `No test runs ${lines}.`;
    return { ...remark("warning", "Changed code without a test", text), span };
  });
}

function ofUntestedChanges({ patch, settings, changes, coverage }: Report): Annotation[] {
  if (settings.patch === undefined) return [];
  const builds = mapSourcesToBuilds(coverage);
  return (patch?.files ?? []).flatMap((file) => ofUntestedFile(file, changes, builds.get(file.path)));
}

/** Most useful first. Without `places`, only what would otherwise leave a failed step unexplained. */
export function annotationsOf(report: Report, places: boolean): Annotation[] {
  const { reasons } = report.verdict;
  const warnings = notesOf(report)
    .filter(({ level }) => level === "warning")
    .map(({ text }) => remark("warning", report.name, text));
  if (!places)
    return [...reasons.filter(({ kind }) => kind === "problem").map((reason) => ofReason(report, reason)), ...warnings];
  const { failures, flaky } = causesOf(report);
  const hangs = failures.filter(([{ kind }]) => kind === "hang");
  const unplaced = reasons.filter(({ kind, isPlaced }) => !isPlaced && (kind !== "tests" || failures.length === 0));
  // A run that stopped comes first; a missed gate must not push a failure out of the ten slots.
  const stoppages = Math.min(
    3,
    [...unplaced, undefined].findIndex((reason) => reason?.kind !== "problem" && reason?.kind !== "run"),
  );
  return [
    ...hangs.map((cause) => ofCause(report, cause)),
    ...unplaced.slice(0, stoppages).map((reason) => ofReason(report, reason)),
    ...failures.slice(hangs.length).map((cause) => ofCause(report, cause)),
    ...unplaced.slice(stoppages).map((reason) => ofReason(report, reason)),
    ...warnings,
    ...flaky.map((cause) => ofCause(report, cause)),
    ...ofUntestedChanges(report),
  ];
}
