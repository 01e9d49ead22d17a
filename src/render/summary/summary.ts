import type { Report } from "../../report/types.ts";
import { GITHUB_LIMITS } from "../../support/limits.ts";
import { fitInto, paragraphs, type Room } from "../markdown.ts";
import { isGreen } from "../sentences/status-lines.ts";
import { baselineSection, coverageSection } from "./coverage-sections.ts";
import { failureSections } from "./failure-sections.ts";
import { historySection } from "./history-section.ts";
import { patchSection } from "./patch-section.ts";
import { resultSections, runsSection } from "./result-sections.ts";
import { gatesSection, heading, notesSection, verdictSection } from "./verdict-section.ts";

const AMPLE: Room = { failures: 50, rows: 300, messageCharacters: 8000 };

/** The job summary, in at most `bytes`. */
export function renderSummary(report: Report, bytes: number = GITHUB_LIMITS.summaryBytes): string {
  const titled = (title: string, body: string): string => (body && !isGreen(report) ? `### ${title}\n\n${body}` : body);
  const render = (room: Room): string =>
    paragraphs(
      verdictSection(report, room),
      gatesSection(report, room),
      notesSection(report, "step", room),
      runsSection(report, room),
      failureSections(report, room),
      patchSection(report, room),
      titled("Against the base", paragraphs(baselineSection(report, room), historySection(report, room))),
      coverageSection(report, room),
      resultSections(report, room),
    );
  return fitInto(bytes, AMPLE, render, `${heading(report)}\n\nThe rest was cut to fit.`);
}
