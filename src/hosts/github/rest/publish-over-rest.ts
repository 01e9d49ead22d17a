import type { Options } from "../../../options/options.ts";
import type { Annotation } from "../../../render/annotations.ts";
import type { Report } from "../../../report/types.ts";
import { unique } from "../../../support/collections.ts";
import type { Host } from "../../../support/host.ts";
import { getErrorMessage, inlineCode } from "../../../support/text/words.ts";
import type { WorkflowEvent } from "../event/event.ts";
import { type Api, createApi } from "./api.ts";
import { type CheckRun, publishCheckRun } from "./check-run.ts";
import { findMatrixValuesInName, findSiblingChecks } from "./check-siblings.ts";
import { publishComment } from "./comment.ts";
import { findTriggeringPullRequest } from "./followed-pull-request.ts";
import { describePublishErrors, type PublishError } from "./refusals.ts";

/** `delivered` has the annotations that the step need not repeat. */
export type ApiResult = { delivered: Set<Annotation>; warnings: string[] };

/** The commit that was tested, where GitHub's merge of a pull request stands for its head. Then where else it may go. */
function commitsFor({ origin }: Report, { name, sha, pullRequest }: WorkflowEvent): string[] {
  if (name === "pull_request_target") return [origin.head ?? origin.commit ?? ""];
  const ofEvent = pullRequest?.head ?? sha ?? "";
  return unique([origin.head ?? (origin.commit && origin.commit !== sha ? origin.commit : ofEvent), ofEvent]);
}

/** Adds to `result` as it goes, so that what arrived is known when a later request fails. */
async function checkRun(api: Api, run: CheckRun, matrix: string | undefined, result: ApiResult): Promise<void> {
  const { name, report, event } = run;
  const named = findMatrixValuesInName(name, matrix);
  const commits = commitsFor(report, event);
  for (const head of commits) {
    const siblings = await findSiblingChecks(api, head, name, report, event);
    // What a later leg may replace, the step keeps.
    const delivered = siblings.any || named !== "all" ? new Set<Annotation>() : result.delivered;
    try {
      await publishCheckRun(api, run, { head, siblingFailed: siblings.failed }, delivered);
    } catch (error) {
      // A commit made in the job, or one of another repository, is unknown to this one.
      if (head !== commits.at(-1) && /No commit found/i.test(getErrorMessage(error))) continue;
      throw error;
    }
    const text = `Jobs that share the \`check-name\` ${inlineCode(name)} replace each other's check run, so the annotations stay on this step too. Put the matrix values in the name, or set it on a merging job alone.`;
    if (siblings.any || named === "none") result.warnings.push(text);
    return;
  }
}

/** The check run and the comment. Neither can change the verdict. */
export async function publishWithApi(
  report: Report,
  annotations: Annotation[],
  { token, "check-name": name, comment, matrix }: Options,
  host: Host,
  given: WorkflowEvent,
): Promise<ApiResult> {
  const result: ApiResult = { delivered: new Set(), warnings: [] };
  if (!token) return { ...result, warnings: ["The comment and the check run need `token`, which is empty."] };
  const api = createApi(token, given, host.cancelled);
  const event = { ...given };
  try {
    const found =
      event.triggeringRun && (await findTriggeringPullRequest(api, event.triggeringRun, report.origin.pullRequest));
    if (typeof found === "string") {
      host.log.say(found);
      return result;
    }
    event.pullRequest = found ?? event.pullRequest;
  } catch (error) {
    return {
      ...result,
      warnings: describePublishErrors([{ what: "The report", permission: "pull-requests", error }], event),
    };
  }

  async function commentOnce(): Promise<void> {
    const note = comment && event.pullRequest && (await publishComment(api, report, comment, event.pullRequest, event));
    if (note && note.level === "warning") result.warnings.push(note.text);
    else if (note) host.log.say(note.text);
  }
  const missOf =
    (what: string, permission: string) =>
    (error: unknown): PublishError => ({ what, permission, error });
  const run = name && { name: host.secrets.redact(name), report, annotations, event };
  // Side by side, so that neither uses up the other's time.
  const misses = await Promise.all([
    run && checkRun(api, run, matrix, result).catch(missOf("The check run", "checks")),
    commentOnce().catch(missOf("The comment", "pull-requests")),
  ]);
  const refusals = describePublishErrors(
    misses.flatMap((miss) => miss || []),
    event,
  );
  return { ...result, warnings: [...refusals, ...result.warnings] };
}
