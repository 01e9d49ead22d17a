// Publishes the report as a pull request comment, which later runs update. The comment starts with two hidden lines: a
// marker with the job key, and a stamp that says which run wrote it. Released versions have stored both lines, so their
// text must not change.

import { NAME_EACH_CALL } from "../../../judge/merge.ts";
import { renderComment } from "../../../render/comment.ts";
import { isGreen } from "../../../render/text/status.ts";
import { createInfo, createWarning } from "../../../report/reasons.ts";
import type { Note, Report } from "../../../report/types.ts";
import { GITHUB_LIMITS } from "../../../support/limits.ts";
import type { WorkflowEvent } from "../event.ts";
import { type Api, fetchAllPages, getHttpStatus, PAGE_SIZE } from "./client.ts";

const ACTIONS_BOT = "github-actions[bot]";

const STAMP = /^<!-- run (\d+) attempt (\d+)(?: after (\d+) attempt (\d+))? (red|green)( shared)? -->$/m;
const SHARED_COMMENT_WARNING = `Another job of this run uses the same comment. If either job fails, the comment shows a failure until the next run. ${NAME_EACH_CALL}`;

type Comment = { id: number; body?: string };
type Author = { login: string; type?: string } | null;

/** `run` is the id of a workflow run. A later workflow run has a higher id. */
type WorkflowAttempt = { run: number; attempt: number };

/**
 * A stamp says which workflow run last wrote the comment. In a `workflow_run` workflow, `triggeringRun` is the run that
 * ran the tests. `shared` is true once two jobs of one workflow run have used the same comment.
 */
type Stamp = WorkflowAttempt & { triggeringRun?: WorkflowAttempt; failed: boolean; shared: boolean };

/**
 * Finds the login that the token writes comments as. `GET /user` works only for a person's token, but GraphQL also
 * works for an app's token.
 */
async function findOwnLogin(api: Api, authors: Author[]): Promise<string> {
  const ignoreRefusal = (error: unknown): undefined => {
    if ((getHttpStatus(error) ?? 500) >= 500) throw error;
    return undefined;
  };
  const user = await api
    .call((octokit, { request }) => octokit.rest.users.getAuthenticated({ request }))
    .catch(ignoreRefusal);
  if (user) return user.data.login;
  if (!authors.some((author) => author?.type === "Bot" && author.login !== ACTIONS_BOT)) return ACTIONS_BOT;
  const answer = await api
    .call((octokit, { request }) =>
      octokit.graphql<{ viewer?: { login?: string } }>("{ viewer { login } }", { request }),
    )
    .catch(() => undefined);
  return answer?.viewer?.login?.replace(/(?:\[bot\])?$/, "[bot]") ?? ACTIONS_BOT;
}

/** Finds this job's comment. Anyone can copy the marker, so the comment's author is checked too. */
async function findOwnComment(api: Api, pullRequest: number, marker: string): Promise<Comment | undefined> {
  const comments = await fetchAllPages(async (page) => {
    const query = { issue_number: pullRequest, per_page: PAGE_SIZE, page };
    return (await api.call((octokit, scope) => octokit.rest.issues.listComments({ ...scope, ...query }))).data;
  });
  const marked = comments.filter(({ body }) => body?.startsWith(marker));
  if (marked.length === 0) return undefined;
  const login = await findOwnLogin(
    api,
    marked.map(({ user }) => user),
  );
  return marked.find(({ user }) => user?.login === login);
}

function formatStamp({ run, attempt, triggeringRun, failed, shared }: Stamp): string {
  const after = triggeringRun ? ` after ${triggeringRun.run} attempt ${triggeringRun.attempt}` : "";
  return `<!-- run ${run} attempt ${attempt}${after} ${failed ? "red" : "green"}${shared ? " shared" : ""} -->`;
}

function parseStamp({ body = "" }: Comment): Stamp | undefined {
  const [, run, attempt, triggeringId, triggeringAttempt, colour, shared] =
    STAMP.exec(body.split("\n", 2)[1] ?? "") ?? [];
  if (!run) return undefined;
  const triggeringRun = triggeringId ? { run: Number(triggeringId), attempt: Number(triggeringAttempt) } : undefined;
  return {
    run: Number(run),
    attempt: Number(attempt),
    triggeringRun,
    failed: colour === "red",
    shared: shared !== undefined,
  };
}

function hasNewerTests(existing: Stamp, own: Stamp): boolean {
  const [a, b] = [existing.triggeringRun ?? existing, own.triggeringRun ?? own];
  return (a.run - b.run || a.attempt - b.attempt) > 0;
}

/**
 * Creates or updates this report's comment. Returns a note if the comment was left to a newer run, or if another job
 * uses the same comment.
 */
export async function publishComment(
  api: Api,
  report: Report,
  mode: true | "on-failure",
  pullRequest: { number: number; head: string },
  { runId, triggeringRun }: WorkflowEvent,
): Promise<Note | undefined> {
  const { job, attempt } = report.origin;
  const marker = `<!-- bun-test-action ${job} -->`;
  const existing = await findOwnComment(api, pullRequest.number, marker);
  if (!existing && mode === "on-failure" && isGreen(report)) return undefined;

  const run = Number(runId);
  const testedBy = triggeringRun && { run: triggeringRun.id, attempt: triggeringRun.attempt };
  const own: Stamp = { run, attempt, triggeringRun: testedBy, failed: !isGreen(report), shared: false };
  const stamp = existing && parseStamp(existing);
  if (stamp && hasNewerTests(stamp, own))
    return createInfo("A newer run has written the comment, so it was left as it is.");
  // A job runs only once in each attempt. So if this attempt has already written the comment, another job wrote it.
  const siblingStamp = stamp?.run === run && (stamp.shared || stamp.attempt === attempt) ? stamp : undefined;
  const header = `${marker}\n${formatStamp({ ...own, shared: siblingStamp !== undefined })}\n`;
  const body =
    siblingStamp?.failed && isGreen(report)
      ? (existing?.body ?? "").replace(STAMP, formatStamp({ ...siblingStamp, shared: true }))
      : header + renderComment(report, GITHUB_LIMITS.commentBytes - header.length - " shared".length);

  // The head commit is checked last, to make it unlikely that a newer run writes between this check and the write.
  const { data } = await api.call((octokit, scope) =>
    octokit.rest.pulls.get({ ...scope, pull_number: pullRequest.number }),
  );
  if (data.head.sha !== pullRequest.head)
    return createInfo(
      "The pull request has a newer commit, so this run left the comment for the run of that commit to write.",
    );

  await api.call(async (octokit, scope, mayHaveSucceeded) => {
    const id = (existing ?? (mayHaveSucceeded ? await findOwnComment(api, pullRequest.number, marker) : undefined))?.id;
    if (id) await octokit.rest.issues.updateComment({ ...scope, comment_id: id, body });
    else await octokit.rest.issues.createComment({ ...scope, issue_number: pullRequest.number, body });
  });
  return siblingStamp && createWarning(SHARED_COMMENT_WARNING);
}
