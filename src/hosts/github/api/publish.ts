// Publishes the check run and the comment through GitHub's API, and explains what to do when the API refuses them.

import type { Options } from "../../../options/options.ts";
import type { Annotation } from "../../../render/annotations.ts";
import type { Report } from "../../../report/types.ts";
import { unique } from "../../../support/collections.ts";
import { getErrorMessage } from "../../../support/errors.ts";
import { inlineCode } from "../../../support/format.ts";
import type { Host } from "../../../support/host.ts";
import type { TriggeringRunDetails, WorkflowEvent } from "../event.ts";
import { type CheckRun, findMatrixValuesInName, findSiblingChecks, publishCheckRun } from "./check-run.ts";
import { type Api, createApi, describeError, getHttpStatus, getRateLimitWait, PAGE_SIZE } from "./client.ts";
import { publishComment } from "./comment.ts";

type PublishError = { what: string; permission: string; error: unknown };

/** `delivered` holds the annotations that the check run shows, so that the step does not need to repeat them. */
type ApiResult = { delivered: Set<Annotation>; warnings: string[] };

function findRemedy(
  { error }: PublishError,
  all: PublishError[],
  { readOnlyReason }: WorkflowEvent,
): string | undefined {
  const status = getHttpStatus(error);
  if (getRateLimitWait(error) !== undefined) return "The token has hit a rate limit; run the job again later.";
  if (status === 401) return "Check `token`: GitHub does not accept it.";
  if ((status ?? 500) >= 500) return "GitHub's API was down or could not be reached; run the job again.";
  if (!/not accessible by/i.test(getErrorMessage(error))) return undefined;
  if (readOnlyReason === "a fork")
    return 'On pull requests from forks the token is read-only, whatever the workflow asks for. A second workflow can publish for them: see "Forks" in this action\'s docs/pull-requests.md.';
  const permissions = all.map(({ permission }) => `\`${permission}: write\``).join(" and ");
  return `${readOnlyReason ? "Dependabot's token is read-only by default. " : ""}Give the job ${permissions} under \`permissions\`.`;
}

/** Describes all the errors in one warning. The list is empty if there are no errors. */
function describePublishErrors(errors: PublishError[], event: WorkflowEvent): string[] {
  if (errors.length === 0) return [];
  const messages = errors.map(({ what, error }) => `${what} could not be published (${describeError(error)}).`);
  const remedies = unique(errors.flatMap((publishError) => findRemedy(publishError, errors, event) ?? []));
  return [[...messages, ...remedies, "The verdict and the job summary are not affected."].join(" ")];
}

/**
 * Finds the open pull request that the triggering run tested, from the event and the API. A fork may have written the
 * report, so the number in the report is used only to choose between several matches. Returns a message for the log if
 * nothing should be published.
 */
async function findTriggeringPullRequest(
  api: Api,
  triggeringRun: TriggeringRunDetails,
  numberInReport: number | undefined,
): Promise<WorkflowEvent["pullRequest"] | string> {
  const run = await api
    .call((octokit, scope) => octokit.rest.actions.getWorkflowRun({ ...scope, run_id: triggeringRun.id }))
    .catch(() => undefined);
  if ((run?.data.run_attempt ?? 0) > triggeringRun.attempt)
    return "The workflow run that ran the tests has been started again, so nothing was published.";
  const query = { state: "open", head: triggeringRun.headLabel, per_page: PAGE_SIZE } as const;
  const { data } = await api.call((octokit, scope) => octokit.rest.pulls.list({ ...scope, ...query }));
  const matching = data.filter(
    ({ head }) => head.sha === triggeringRun.head && head.repo?.id === triggeringRun.repositoryId,
  );
  const chosen = matching.length === 1 ? matching[0] : matching.find(({ number }) => number === numberInReport);
  if (chosen) return { number: chosen.number, head: triggeringRun.head };
  return matching.length > 0
    ? "Several pull requests have this commit, and the report names none of them, so nothing was published."
    : "The pull request has a newer commit or is closed, so nothing was published.";
}

/**
 * Lists the commits to try the check run on, in order. The first is the tested commit, or the pull request's head if
 * GitHub's merge commit was tested. The fallback is the commit that the event is about.
 */
function listCheckRunCommits({ origin }: Report, { name, sha, pullRequest }: WorkflowEvent): string[] {
  if (name === "pull_request_target") return [origin.head ?? origin.commit ?? ""];
  const eventCommit = pullRequest?.head ?? sha ?? "";
  return unique([origin.head ?? (origin.commit && origin.commit !== sha ? origin.commit : eventCommit), eventCommit]);
}

/**
 * Publishes the check run on the first commit that GitHub knows. It adds to `result` while it works, so the delivered
 * annotations are known even if a later request fails.
 */
async function publishCheckRunOnKnownCommit(
  api: Api,
  run: CheckRun,
  matrix: string | undefined,
  result: ApiResult,
): Promise<void> {
  const { name, report, event } = run;
  const matrixValuesInName = findMatrixValuesInName(name, matrix);
  const commits = listCheckRunCommits(report, event);
  for (const head of commits) {
    const siblings = await findSiblingChecks(api, head, name, report, event);
    // If another matrix job may replace this check run, its annotations do not count as delivered, so the step shows
    // them too.
    const delivered = siblings.exist || matrixValuesInName !== "all" ? new Set<Annotation>() : result.delivered;
    try {
      await publishCheckRun(api, run, { head, siblingFailed: siblings.hasFailure }, delivered);
    } catch (error) {
      // GitHub does not know a commit that the job itself made, or a commit from another repository.
      if (head !== commits.at(-1) && /No commit found/i.test(getErrorMessage(error))) continue;
      throw error;
    }
    const text = `Jobs that share the \`check-name\` ${inlineCode(name)} replace each other's check run, so the annotations stay on this step too. Put the matrix values in the name, or set \`check-name\` only on a job that merges the reports.`;
    if (siblings.exist || matrixValuesInName === "none") result.warnings.push(text);
    return;
  }
}

/** Publishes the check run and the comment. A failure of either is only a warning, and cannot change the verdict. */
export async function publishWithApi(
  report: Report,
  annotations: Annotation[],
  { token, "check-name": name, comment, matrix }: Options,
  host: Host,
  workflowEvent: WorkflowEvent,
): Promise<ApiResult> {
  const result: ApiResult = { delivered: new Set(), warnings: [] };
  if (!token) return { ...result, warnings: ["The comment and the check run need `token`, which is empty."] };
  const api = createApi(token, workflowEvent, host.cancelled);
  const event = { ...workflowEvent };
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

  async function publishCommentIfWanted(): Promise<void> {
    const note = comment && event.pullRequest && (await publishComment(api, report, comment, event.pullRequest, event));
    if (note && note.level === "warning") result.warnings.push(note.text);
    else if (note) host.log.say(note.text);
  }
  const createErrorHandler =
    (what: string, permission: string) =>
    (error: unknown): PublishError => ({ what, permission, error });
  const run = name && { name: host.secrets.redact(name), report, annotations, event };
  // Both are published at the same time, so that neither uses up the time that the other needs.
  const errors = await Promise.all([
    run && publishCheckRunOnKnownCommit(api, run, matrix, result).catch(createErrorHandler("The check run", "checks")),
    publishCommentIfWanted().catch(createErrorHandler("The comment", "pull-requests")),
  ]);
  const errorWarnings = describePublishErrors(
    errors.flatMap((publishError) => publishError || []),
    event,
  );
  return { ...result, warnings: [...errorWarnings, ...result.warnings] };
}
