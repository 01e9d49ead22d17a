import type { Report } from "../report/types.ts";
import { baselineSection } from "./coverage-sections.ts";
import { placeLink, titleOf } from "./failure-sections.ts";
import { type Item, itemsOf, tagsOf } from "./failures.ts";
import { bullets, code, fitInto, link, paragraphs, prose, type Room } from "./markdown.ts";
import { patchLine } from "./status-lines.ts";
import { gatesSection, heading, verdictSection } from "./verdict-section.ts";

const SHORT: Room = { failures: 15, rows: 15, messageCharacters: 0 };

/** The pull request comment: what failed and where, and a link to the rest. */
export function renderComment(report: Report, bytes: number): string {
  const { origin } = report;
  const line = (item: Item): string =>
    [
      `${item.kind === "flaky" ? "⚠️ flaky:" : "❌"} ${titleOf(item)} at ${placeLink(origin, item.location)}`,
      ...tagsOf(item).map((tag) => prose(tag)),
    ].join(" · ");
  const items = [...itemsOf(report, "test", "load", "error"), ...itemsOf(report, "flaky")];
  const footer = [
    origin.runUrl && link("Full report", origin.runUrl),
    origin.commit && `tested at ${code(origin.commit.slice(0, 7))}`,
  ];
  // Tells one leg's comment from the next.
  const matrix = report.runs.length === 1 || origin.sharded ? report.runs[0]?.matrix : undefined;
  const render = (room: Room): string =>
    paragraphs(
      verdictSection(report, room),
      bullets(items, room.failures, line, "of these"),
      gatesSection(report, room),
      report.patch?.lines ? prose(patchLine(report)) : "",
      baselineSection(report, room),
      [...footer, matrix && code(matrix)].filter(Boolean).join(" · "),
    );
  return fitInto(bytes, SHORT, render, heading(report));
}
