import type { Command, Failure, Location, Origin, Report } from "../report/types.ts";
import { groupBy } from "../support/collections.ts";
import { clip, firstLine } from "../support/text/clip.ts";
import { plural } from "../support/text/words.ts";
import { adviceFor, excerptText, type Item, itemsOf, placeText, tagsOf, usefulStack } from "./failures.ts";
import { bullets, code, fenced, folded, paragraphs, permalink, prose, type Room, table } from "./markdown.ts";

const MOST_ATTEMPTS = 5;
const MOST_ALIKE = 20;
const LONGEST_OPEN_MESSAGE = 40;

export function placeLink(origin: Origin, location: Location): string {
  return permalink(code(placeText(location)), origin, location.path, [location.line, location.line]);
}

export function titleOf({ kind, title, file }: Item): string {
  if (kind === "load") return `${code(file)} failed to load`;
  return kind === "error" ? `Unhandled error in ${code(file)}` : code(title);
}

function messageBlock({ message }: Failure, room: Room): string {
  const lines = clip(message, room.messageCharacters).split("\n");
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
  const language = /\.[cm]?[jt]s$/.test(failure.location?.path ?? "") ? "ts" : "tsx";
  return paragraphs(
    failure.excerpt && fenced(excerptText(failure), language),
    stack && folded("Stack", fenced(clip(stack, room.messageCharacters))),
  );
}

function entry([item, ...alike]: [Item, ...Item[]], origin: Origin, room: Room): string {
  const [failure] = item.failures;
  const advice = adviceFor(item);
  const tested =
    item.kind !== "load" && item.kind !== "error" && item.file !== item.location.path
      ? [`test in ${permalink(code(item.file), origin, item.file)}`]
      : [];
  const where = [placeLink(origin, item.location), ...tested, ...tagsOf(item).map((tag) => prose(tag))];
  const attempts = item.failures
    .slice(0, MOST_ATTEMPTS)
    .map((attempt, index) => paragraphs(`Attempt ${index + 1}:`, messageBlock(attempt, room)));
  const others = bullets(
    alike,
    Math.min(MOST_ALIKE, room.rows),
    (other) => (other.kind === "test" ? `${titleOf(other)} in ${code(other.file)}` : titleOf(other)),
    "of them",
  );
  return paragraphs(
    `#### ${item.kind === "flaky" ? "⚠️" : "❌"} ${titleOf(item)} at ${where.join(" · ")}`,
    item.kind === "flaky" ? paragraphs(...attempts) : messageBlock(failure, room),
    sourceBlock(failure, room),
    advice && `💡 ${prose(advice)}`,
    folded(`${plural(alike.length, "more fails", "more fail")} the same way`, others),
  );
}

/** In full as far as there is room, then a row each. Items with the same message at the same place share an entry. */
function section(title: string, explanation: string, items: Item[], { origin }: Report, room: Room): string {
  if (items.length === 0) return "";
  const sameness = (item: Item): string =>
    [item.kind, placeText(item.location), item.failures[0].message, ...tagsOf(item)].join("\n");
  const groups = [...groupBy(items, sameness).values()];
  const rest = groups.slice(room.failures).flat();
  const rows = table(
    ["What", "Where", "Why"],
    rest,
    room.rows,
    (item) => [titleOf(item), placeLink(origin, item.location), code(firstLine(item.failures[0].message), 120)],
    "of these",
  );
  return paragraphs(
    `### ${title}`,
    explanation,
    ...groups.slice(0, room.failures).map((group) => entry(group, origin, room)),
    folded(`${plural(rest.length, "more", "more")}, in short`, rows),
  );
}

/** Open where it is all that says what went wrong. */
function commandOutput({ lastOutput, failedInTests }: Command, room: Room): string {
  const title = "The end of the command's output";
  const text = lastOutput ? fenced(lastOutput.slice(-room.messageCharacters)) : "";
  return failedInTests ? folded(title, text) : text && paragraphs(`### ${title}`, text);
}

export function failureSections(report: Report, room: Room): string {
  const lastWords = report.runs.flatMap(({ lastOutput }) => lastOutput ?? []).slice(0, Math.min(3, room.failures));
  const errors = itemsOf(report, "load", "error");
  const explanations = [
    errors.some(({ kind }) => kind === "load") &&
      "When a file fails to load, none of its tests run; Bun counts it as one failure and one error.",
    errors.some(({ kind }) => kind === "error") &&
      "An error thrown outside any test, often by a promise that nothing awaits or by a timer, fails the run even if every test passes.",
  ];
  return paragraphs(
    section("Failures", "", itemsOf(report, "test"), report, room),
    section("Unhandled errors", explanations.filter(Boolean).join(" "), errors, report, room),
    ...lastWords.map((text) => paragraphs("### Bun's last output", fenced(clip(text, room.messageCharacters)))),
    ...(report.commands ?? []).slice(0, Math.min(3, room.failures)).map((command) => commandOutput(command, room)),
    section("Flaky tests", "These failed, then passed on retry.", itemsOf(report, "flaky"), report, room),
  );
}
