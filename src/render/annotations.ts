import { type Span, spanAtHead } from "../report/to-head.ts";
import type { Command, Reason, Report } from "../report/types.ts";
import { GITHUB_LIMITS } from "../support/limits.ts";
import { clip, cut, oneLine, printable } from "../support/text/clip.ts";
import { plural, quoted } from "../support/text/words.ts";
import { adviceFor, type Item, itemsOf, tagsOf, usefulStack } from "./failures.ts";
import { notesOf, rangeText } from "./status-lines.ts";

export type Level = "error" | "warning" | "notice";

/** The message is made only for those that are shown. `span` is in the head commit's numbering. */
export type Annotation = { level: Level; title: string; message(): string; span?: Span };

const MOST_FRAMES = 5;
const COMMAND_LINES = 10;

function titled(text: string): string {
  return cut(oneLine(printable(text)), GITHUB_LIMITS.titleCharacters);
}

export function remark(level: Level, title: string, text: string): Annotation {
  return { level, title: titled(title), message: () => cut(printable(text), GITHUB_LIMITS.annotationCharacters) };
}

function messageOf(item: Item): string {
  const [failure] = item.failures;
  const lead =
    item.kind === "flaky" ? `Flaky: it passed on retry, after ${plural(item.failures.length, "failed attempt")}.` : "";
  const stack = usefulStack(failure)
    .slice(0, MOST_FRAMES)
    .map((frame) => cut(frame, 200));
  const tail = [stack.join("\n"), adviceFor(item), cut(tagsOf(item).join("; "), 300)].filter(Boolean).join("\n\n");
  const room = GITHUB_LIMITS.annotationCharacters - lead.length - tail.length - 100;
  return printable([lead, clip(failure.message, room), tail].filter(Boolean).join("\n\n")) || "The test failed.";
}

function ofItem(report: Report, item: Item): Annotation {
  const level = item.kind === "flaky" ? "warning" : "error";
  return {
    level,
    title: titled(item.title),
    message: () => messageOf(item),
    span: spanAtHead(report.changes, item.location),
  };
}

function isExitOf({ directory, exitCode }: Command, reason: string): boolean {
  return ["The command", `The command in ${quoted(directory)}`].some((subject) =>
    reason.startsWith(`${subject} exited with code ${exitCode}`),
  );
}

function ofReason(report: Report, { text, remedy }: Reason): Annotation {
  const said = report.commands?.find((command) => isExitOf(command, text))?.lastOutput;
  const tail = said ? `\n\n${said.split("\n").slice(-COMMAND_LINES).join("\n")}` : "";
  return remark("error", report.name, (remedy ? `${text} ${remedy}` : text) + tail);
}

function ofUntestedChanges({ patch, settings, changes }: Report): Annotation[] {
  if (settings.patch === undefined) return [];
  return (patch?.files ?? [])
    .filter(({ counted }) => counted)
    .flatMap(({ path, uncovered }) =>
      uncovered.map(([line, endLine]) => {
        const span = spanAtHead(changes, { path, line, endLine });
        const lines = `${endLine > line ? "lines" : "line"} ${rangeText([span.line, span.endLine ?? span.line])}`;
        return { ...remark("warning", "Changed code without a test", `No test runs ${lines}.`), span };
      }),
    );
}

/** Most useful first. Without `places`, only what would otherwise leave a failed step unexplained. */
export function annotationsOf(report: Report, places: boolean): Annotation[] {
  const { reasons } = report.verdict;
  const warnings = notesOf(report)
    .filter(({ level }) => level === "warning")
    .map(({ text }) => remark("warning", report.name, text));
  if (!places)
    return [...reasons.filter(({ kind }) => kind === "problem").map((reason) => ofReason(report, reason)), ...warnings];
  const items = itemsOf(report, "test", "load", "error");
  const unplaced = reasons
    .filter(({ kind }) => kind !== "tests" || items.length === 0)
    .map((reason) => ofReason(report, reason));
  // A run that stopped comes first; a missed gate must not push a failure out of the ten slots.
  const stoppages = Math.min(
    3,
    [...reasons, undefined].findIndex((reason) => reason?.kind !== "problem" && reason?.kind !== "run"),
  );
  return [
    ...unplaced.slice(0, stoppages),
    ...items.map((item) => ofItem(report, item)),
    ...unplaced.slice(stoppages),
    ...warnings,
    ...itemsOf(report, "flaky").map((item) => ofItem(report, item)),
    ...ofUntestedChanges(report),
  ];
}

/** What a step can show: ten of each level, and a notice of how many more there are. */
export function withinStepLimits(annotations: Annotation[], title: string, hasCheckRun: boolean): Annotation[] {
  const most = GITHUB_LIMITS.annotationsPerLevel;
  const ofLevel = (wanted: Level): Annotation[] => annotations.filter(({ level }) => level === wanted);
  const [errors, warnings] = [ofLevel("error"), ofLevel("warning")];
  const hidden = [
    errors.length > most && plural(errors.length - most, "more error"),
    warnings.length > most && plural(warnings.length - most, "more warning"),
  ].filter(Boolean);
  const text = `Not shown here: ${hidden.join(" and ")}. GitHub shows ten of each for a step; see the job summary${hasCheckRun ? "" : ", or set `check-name`"}.`;
  return [
    ...errors.slice(0, most),
    ...warnings.slice(0, most),
    ...ofLevel("notice"),
    ...(hidden.length > 0 ? [remark("notice", title, text)] : []),
  ];
}
