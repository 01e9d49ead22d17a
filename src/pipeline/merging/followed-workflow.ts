// Merging the reports of a pull request's run from a `workflow_run`. A fork may have written them.

import type { Options } from "../../options/options.ts";
import { problem } from "../../report/reasons.ts";
import { isCommit } from "../../report/runs/runs.ts";
import type { Part, Report } from "../../report/types.ts";
import type { Found } from "../findings.ts";
import type { FollowedWorkflow, PipelineHost } from "../host.ts";

/** Undefined where the reports are this workflow run's own, as in a `workflow_run` that has its own shards. */
export function followedBy(parts: Part[], { followed, origin }: PipelineHost): FollowedWorkflow | undefined {
  return parts.length > 0 && parts.every(({ report }) => report.origin.runUrl === origin.runUrl) ? undefined : followed;
}

/** A workflow run that ended so has failed, whether or not it left a report. */
const FAILED = ["failure", "timed_out", "startup_failure"];

/** How the followed workflow run ended, if it neither failed nor left a report, so that its pull request has nothing to learn. */
export async function endingWithoutNews(
  { merge, comment, "check-name": checkName }: Options,
  { followed, workspace }: PipelineHost,
): Promise<string | undefined> {
  if (!followed || FAILED.includes(followed.conclusion) || merge.length === 0 || !(comment || checkName))
    return undefined;
  const { hasReports } = await import("../../store/find.ts");
  return (await hasReports(workspace, merge)) ? undefined : followed.conclusion;
}

/** The event says which workflow run and which head this is about. Of the reports' origin, only a well-formed commit is taken. */
export function adopt(reports: Report[], { runUrl, head }: FollowedWorkflow): Found {
  const strangers = reports.filter(({ origin }) => origin.head && origin.head !== head);
  return {
    origin: {
      runUrl,
      head,
      commit: reports.map(({ origin }) => origin.commit).find(isCommit) ?? head,
      pullRequest: reports.find(({ origin }) => origin.pullRequest)?.origin.pullRequest,
    },
    problems: strangers.length > 0 ? [problem("The report is not of the commit that the triggering run tested.")] : [],
  };
}
