// Merging the reports of a pull request's run from a `workflow_run`. A fork may have written them.

import type { Options } from "../../options/options.ts";
import { createProblem } from "../../report/reasons.ts";
import { isCommit } from "../../report/runs/runs.ts";
import type { JobReport, Report } from "../../report/types.ts";
import type { StageResult } from "../findings.ts";
import type { PipelineHost, TriggeringRun } from "../host.ts";

/** Undefined where the reports are this workflow run's own, as in a `workflow_run` that has its own shards. */
export function findTriggeringRun(
  parts: JobReport[],
  { triggeringRun, origin }: PipelineHost,
): TriggeringRun | undefined {
  return parts.length > 0 && parts.every(({ report }) => report.origin.runUrl === origin.runUrl)
    ? undefined
    : triggeringRun;
}

/** A workflow run that ended so has failed, whether or not it left a report. */
const FAILED = ["failure", "timed_out", "startup_failure"];

/** How the followed workflow run ended, if it neither failed nor left a report, so that its pull request has nothing to learn. */
export async function getConclusionWithoutReport(
  { merge, comment, "check-name": checkName }: Options,
  { triggeringRun, workspace }: PipelineHost,
): Promise<string | undefined> {
  if (!triggeringRun || FAILED.includes(triggeringRun.conclusion) || merge.length === 0 || !(comment || checkName))
    return undefined;
  const { hasReports } = await import("../../store/find.ts");
  return (await hasReports(workspace, merge)) ? undefined : triggeringRun.conclusion;
}

/** The event says which workflow run and which head this is about. Of the reports' origin, only a well-formed commit is taken. */
export function takeOriginFromEvent(reports: Report[], { runUrl, head }: TriggeringRun): StageResult {
  const strangers = reports.filter(({ origin }) => origin.head && origin.head !== head);
  return {
    origin: {
      runUrl,
      head,
      commit: reports.map(({ origin }) => origin.commit).find(isCommit) ?? head,
      pullRequest: reports.find(({ origin }) => origin.pullRequest)?.origin.pullRequest,
    },
    problems:
      strangers.length > 0 ? [createProblem("The report is not of the commit that the triggering run tested.")] : [],
  };
}
