// From findings to a judged report in its folder.

import { judgeReport } from "../judge/verdict.ts";
import { renderSummary } from "../render/summary/summary.ts";
import { createProblem, errorToReason } from "../report/reasons.ts";
import { redactDraft } from "../report/redact.ts";
import type { DraftReport, Report } from "../report/types.ts";
import { inlineCode } from "../support/text/words.ts";
import { addStageResult } from "./findings.ts";
import type { PipelineHost, TriggeringRun } from "./host.ts";
import { writeReportFolder } from "./report-folder.ts";

/** The report, its summary, and the folder that they were written to. */
export type WrittenReport = { report: Report; summary: string; folder: string };

/** A report is the fork's claim. It is never shown green when GitHub says that its workflow run was not. */
function withConclusion(draft: DraftReport, triggeringRun: TriggeringRun | undefined): DraftReport {
  const isFollowed = triggeringRun && draft.origin.runUrl === triggeringRun.runUrl;
  if (!isFollowed || triggeringRun.conclusion === "success" || judgeReport(draft).verdict.conclusion !== "success")
    return draft;
  return addStageResult(draft, {
    problems: [
      createProblem(
        `The workflow run ended as ${inlineCode(triggeringRun.conclusion)}, although its report shows no failure.`,
      ),
    ],
  });
}

export async function finishReport(gathered: DraftReport, host: PipelineHost, folder: string): Promise<WrittenReport> {
  const draft = withConclusion(gathered, host.triggeringRun);
  if (host.cancelled.reason instanceof Error) draft.problems.unshift(errorToReason(host.cancelled.reason));
  redactDraft(draft, host.secrets.redact);
  const report = judgeReport(draft);

  const summary = renderSummary(report);
  const unwritten = await writeReportFolder(folder, report, summary);
  report.notes.push(...unwritten.map((note) => ({ ...note, text: host.secrets.redact(note.text) })));
  return { report, summary: unwritten.length > 0 ? renderSummary(report) : summary, folder };
}
