import { type Cause, causesOf } from "../report/failures/causes.ts";
import type { Report } from "../report/types.ts";
import { bullets, code, fitInto, link, paragraphs, prose, type Room } from "./markdown.ts";
import { gistOf } from "./sentences/cause-text.ts";
import { diagnosisLine } from "./sentences/rerun.ts";
import { patchLine } from "./sentences/status-lines.ts";
import { baselineSection } from "./summary/coverage-sections.ts";
import { causeLine } from "./summary/failure-sections.ts";
import { gatesSection, heading, notesSection, verdictSection } from "./summary/verdict-section.ts";

const SHORT: Room = { failures: 15, rows: 15, messageCharacters: 0 };

/** The pull request comment: what failed and where, and a link to the rest. */
export function renderComment(report: Report, bytes: number): string {
  const { origin } = report;
  const line = (cause: Cause): string => {
    const [first] = cause;
    const diagnosis = diagnosisLine(first);
    const gist = first.kind === "hang" ? "" : `: ${code(gistOf(first.failures[0]), 120)}`;
    return `${first.kind === "flaky" ? "⚠️ flaky:" : "❌"} ${causeLine(cause, origin)}${gist}${diagnosis && ` ${prose(diagnosis)}`}`;
  };
  const { failures, flaky } = causesOf(report);
  const footer = [
    origin.runUrl && link("Full report", origin.runUrl),
    origin.commit && `tested at ${code(origin.commit.slice(0, 7))}`,
  ];
  // Tells one leg's comment from the next.
  const matrix = report.runs.length === 1 || origin.sharded ? report.runs[0]?.matrix : undefined;
  const render = (room: Room): string =>
    paragraphs(
      verdictSection(report, room),
      bullets([...failures, ...flaky], room.failures, line, "causes"),
      gatesSection(report, room),
      notesSection(report, "step", room),
      notesSection(report, "coverage", room),
      report.patch?.lines ? prose(patchLine(report)) : "",
      notesSection(report, "changes", room),
      baselineSection(report, room),
      [...footer, matrix && code(matrix)].filter(Boolean).join(" · "),
    );
  return fitInto(bytes, SHORT, render, heading(report));
}
