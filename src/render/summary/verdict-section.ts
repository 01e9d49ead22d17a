import type { Note, Reason, Report } from "../../report/types.ts";
import { more, paragraphs, prose, type Room, table } from "../markdown.ts";
import { notesOf } from "../sentences/notes.ts";
import { factsLine, gateLine, gateTitle, headline, unsaidGates } from "../sentences/status-lines.ts";

const HEADLINE_CHARACTERS = 200;
const MOST_LINES = 50;

export function heading(report: Report): string {
  return `## ${prose(headline(report), HEADLINE_CHARACTERS)}`;
}

/** Each line begins with its own mark, so it needs no bullet. */
function markedLines(lines: string[], room: Room, what: string): string {
  const most = Math.min(MOST_LINES, room.rows + 1);
  return paragraphs(lines.slice(0, most).join("\\\n"), more(lines.length - most, what));
}

/** Reasons that the heading has not said in full, and every remedy. */
function reasons(report: Report, room: Room): string {
  const [first] = report.verdict.reasons;
  const isSaid = (reason: Reason): boolean =>
    first?.kind === "tests"
      ? reason.kind === "tests"
      : reason === first && headline(report).length <= HEADLINE_CHARACTERS;
  const remedies = new Set<string | undefined>();
  const lines = report.verdict.reasons.flatMap((reason) => {
    const remedy = remedies.has(reason.remedy) ? undefined : reason.remedy;
    remedies.add(remedy);
    if (isSaid(reason)) return remedy ? [`💡 ${prose(remedy)}`] : [];
    return [`❌ ${prose(reason.text)}${remedy ? ` ${prose(remedy)}` : ""}`];
  });
  return markedLines(lines, room, "reasons");
}

/** Warnings stand with the verdict. Any other note goes with what it is about, and `step` is for the rest. */
export function notesSection(
  report: Report,
  topic: "warning" | "step" | NonNullable<Note["about"]>,
  room: Room,
): string {
  const notes = notesOf(report).filter(({ level, about = "step" }) => (level === "warning" ? level : about) === topic);
  return markedLines(
    notes.map(({ text }) => `${topic === "warning" ? "⚠️" : "ℹ️"} ${prose(text)}`),
    room,
    "notes",
  );
}

export function verdictSection(report: Report, room: Room): string {
  return paragraphs(
    heading(report),
    prose(factsLine(report)),
    reasons(report, room),
    notesSection(report, "warning", room),
  );
}

/** One gate is a line, unless it failed and is a reason. Several are a table, the failed ones first. */
export function gatesSection(report: Report, room: Room): string {
  const { gates } = report;
  if (gates.length < 2) return prose(unsaidGates(report).map(gateLine).join(""));
  return table(
    ["Gate", "Actual:", "Required:"],
    gates.toSorted((a, b) => Number(!a.reason) - Number(!b.reason)),
    Math.min(MOST_LINES, room.rows),
    (gate) => [gateTitle(gate), gate.actual, gate.required].map((cell) => prose(cell)),
    "gates",
  );
}
