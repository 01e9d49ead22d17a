// From findings to a judged report in its folder.

import { judge } from "../judge/verdict.ts";
import { renderSummary } from "../render/summary/summary.ts";
import { problem, reasonOf } from "../report/reasons.ts";
import { redactFindings } from "../report/redact.ts";
import type { Findings, Report } from "../report/types.ts";
import { quoted } from "../support/text/words.ts";
import { withFound } from "./findings.ts";
import type { FollowedWorkflow, PipelineHost } from "./host.ts";
import { writeReportFolder } from "./report-folder.ts";

/** The report, its summary, and the folder that they were written to. */
export type Written = { report: Report; summary: string; folder: string };

/** A report is the fork's claim. It is never shown green when GitHub says that its workflow run was not. */
function withConclusion(findings: Findings, followed: FollowedWorkflow | undefined): Findings {
  const isFollowed = followed && findings.origin.runUrl === followed.runUrl;
  if (!isFollowed || followed.conclusion === "success" || judge(findings).verdict.conclusion !== "success")
    return findings;
  return withFound(findings, {
    problems: [
      problem(`The workflow run ended as ${quoted(followed.conclusion)}, although its report shows no failure.`),
    ],
  });
}

export async function conclude(gathered: Findings, host: PipelineHost, folder: string): Promise<Written> {
  const findings = withConclusion(gathered, host.followed);
  if (host.cancelled.reason instanceof Error) findings.problems.unshift(reasonOf(host.cancelled.reason));
  redactFindings(findings, host.secrets.redact);
  const report = judge(findings);

  const summary = renderSummary(report);
  const unwritten = await writeReportFolder(folder, report, summary);
  report.notes.push(...unwritten.map((note) => ({ ...note, text: host.secrets.redact(note.text) })));
  return { report, summary: unwritten.length > 0 ? renderSummary(report) : summary, folder };
}
