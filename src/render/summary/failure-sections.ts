import { type Cause, causesOf } from "../../report/failures/causes.ts";
import type { Incident } from "../../report/failures/incidents.ts";
import { placeText } from "../../report/runs/runs.ts";
import type { Command, Failure, Location, Origin, Report } from "../../report/types.ts";
import { clip } from "../../support/text/clip.ts";
import { number, plural } from "../../support/text/words.ts";
import {
  bullets,
  code,
  fenced,
  folded,
  languageOf,
  paragraphs,
  permalink,
  prose,
  type Room,
  table,
} from "../markdown.ts";
import {
  adviceFor,
  excerptText,
  gistOf,
  messageText,
  nameOf,
  outputTitle,
  tagsOf,
  titleOf,
  usefulStack,
} from "../sentences/cause-text.ts";
import { diagnosisLine, rerunCommand } from "../sentences/rerun.ts";

const MOST_ATTEMPTS = 5;
const MOST_MEMBERS = 20;
/** From this many causes on, an index comes first. */
const INDEXED = 4;
const MOST_INDEXED = 10;
const LONGEST_OPEN_MESSAGE = 40;

export function placeLink(origin: Origin, location: Location): string {
  const { path, line, unlisted } = location;
  if (unlisted) return code(placeText(location));
  return permalink(code(placeText(location)), origin, path, line > 0 ? [line, line] : undefined);
}

function messageBlock(failure: Failure, room: Room): string {
  const lines = clip(messageText(failure), room.messageCharacters).split("\n");
  const language = lines.some((line) => /^[-+] /.test(line)) ? "diff" : "text";
  if (lines.length <= LONGEST_OPEN_MESSAGE * 1.5) return fenced(lines.join("\n"), language);
  const rest = lines.splice(LONGEST_OPEN_MESSAGE);
  return paragraphs(
    fenced(lines.join("\n"), language),
    folded(`${plural(rest.length, "more line")}`, fenced(rest.join("\n"), language)),
  );
}

function sourceBlock(failure: Failure, room: Room): string {
  const stack = usefulStack(failure).join("\n");
  const language = languageOf(failure.location?.path ?? "");
  return paragraphs(
    failure.excerpt && fenced(excerptText(failure), language),
    stack && folded("Stack", fenced(clip(stack, room.messageCharacters))),
  );
}

/** A cause on one line. */
export function causeLine(cause: Cause, origin: Origin): string {
  const [{ kind, file, location }] = cause;
  const isElsewhere = cause.length === 1 && (kind === "test" || kind === "flaky") && file !== location.path;
  const isInTitle = kind === "crash" || kind === "unfinished" || (kind === "hang" && location.line === 0);
  const place = isInTitle ? "" : ` at ${placeLink(origin, location)}`;
  return [
    titleOf(cause, code) + place,
    ...(isElsewhere ? [`test in ${permalink(code(file), origin, file)}`] : []),
    ...tagsOf(cause).map((tag) => prose(tag)),
  ].join(" · ");
}

function members(cause: Cause, origin: Origin, room: Room): string {
  const [first] = cause;
  if (cause.length === 1) return "";
  const line = (one: Incident): string => {
    const isTest = one.kind === "test" || one.kind === "flaky";
    const isElsewhere =
      one.kind !== "unfinished" && one.kind !== "hang" && placeText(one.location) !== placeText(first.location);
    return `${nameOf(one, code)}${isTest ? ` in ${code(one.file)}` : ""}${isElsewhere ? `, at ${placeLink(origin, one.location)}` : ""}`;
  };
  return folded(
    `What it took down (${number(cause.length)})`,
    bullets(cause, Math.min(MOST_MEMBERS, room.rows), line, "of them"),
  );
}

function entry(cause: Cause, origin: Origin, room: Room): string {
  const [first] = cause;
  const [failure] = first.failures;
  const [advice, diagnosis, command] = [adviceFor(first), diagnosisLine(first), rerunCommand(first)];
  const attempts = first.failures
    .slice(0, MOST_ATTEMPTS)
    .map((attempt, index) => paragraphs(`Attempt ${index + 1}:`, messageBlock(attempt, room)));
  return paragraphs(
    `#### ${first.kind === "flaky" ? "⚠️" : "❌"} ${causeLine(cause, origin)}`,
    // The verdict above has a hang's message.
    first.kind === "flaky" ? paragraphs(...attempts) : first.kind !== "hang" && messageBlock(failure, room),
    first.kind !== "crash" && sourceBlock(failure, room),
    failure.output && folded(outputTitle(failure), fenced(clip(failure.output, room.messageCharacters))),
    members(cause, origin, room),
    advice && `💡 ${prose(advice)}`,
    diagnosis && `🔎 ${prose(diagnosis)}`,
    command.length <= room.messageCharacters && fenced(command, "sh"),
  );
}

function index(causes: Cause[], most: number, origin: Origin): string {
  const lines = causes.slice(0, most).map((cause) => causeLine(cause, origin));
  const rest = causes.length > most ? [`and ${number(causes.length - most)} more`] : [];
  return [...lines, ...rest].map((line) => `- ${line}`).join("\n");
}

function inShort(causes: Cause[], most: number, origin: Origin): string {
  const cells = (cause: Cause): string[] => [
    titleOf(cause, code),
    placeLink(origin, cause[0].location),
    code(gistOf(cause[0].failures[0]), 120),
  ];
  return table(["What", "Where", "Why"], causes, most, cells, "causes");
}

/** In full as far as there is room, then a row each. */
function section(title: string, explanation: string, causes: Cause[], { origin }: Report, room: Room): string {
  if (causes.length === 0) return "";
  const rest = causes.slice(room.failures);
  return paragraphs(
    `### ${title}`,
    causes.length >= INDEXED && index(causes, Math.min(MOST_INDEXED, room.failures), origin),
    explanation,
    ...causes.slice(0, room.failures).map((cause) => entry(cause, origin, room)),
    folded(`${plural(rest.length, "more", "more")}, in short`, inShort(rest, room.rows, origin)),
  );
}

/** Open where it is all that says what went wrong. */
function commandOutput({ lastOutput, failedInTests }: Command, room: Room): string {
  const title = "The end of the command's output";
  const text = lastOutput ? fenced(lastOutput.slice(-room.messageCharacters)) : "";
  return failedInTests ? folded(title, text) : text && paragraphs(`### ${title}`, text);
}

export function failureSections(report: Report, room: Room): string {
  const lastWords = report.runs
    .flatMap(({ lastOutput, hang }) => (lastOutput && !hang?.output ? [lastOutput] : []))
    .slice(0, Math.min(3, room.failures));
  const { failures, flaky } = causesOf(report);
  const errors = failures.flat();
  const explanations = [
    errors.some(({ kind }) => kind === "load") &&
      "When a file fails to load, none of its tests run; Bun counts it as one failure and one error.",
    errors.some(({ kind }) => kind === "error") &&
      "An error thrown outside any test, often by a promise that nothing awaits or by a timer, fails the run even if every test passes.",
  ];
  return paragraphs(
    section("Failures", explanations.filter(Boolean).join(" "), failures, report, room),
    ...lastWords.map((text) => paragraphs("### Bun's last output", fenced(clip(text, room.messageCharacters)))),
    ...(report.commands ?? []).slice(0, Math.min(3, room.failures)).map((command) => commandOutput(command, room)),
    section("Flaky tests", "These failed, then passed on retry.", flaky, report, room),
  );
}
