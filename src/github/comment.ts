import { GITHUB_LIMITS } from "../limits.ts";
import { renderComment } from "../render/comment.ts";
import { isGreen } from "../render/sentences.ts";
import type { Report } from "../report/types.ts";
import { type Api, allPages, PAGE_SIZE, statusOf } from "./api.ts";

const ACTIONS_BOT = "github-actions[bot]";

type Author = { login: string; type?: string } | null;

/** Who the token writes as. `GET /user` answers only for a person's token, GraphQL also for an app's. */
async function ownLogin(api: Api, authors: Author[]): Promise<string> {
  const unlessRefused = (error: unknown): undefined => {
    if ((statusOf(error) ?? 500) >= 500) throw error;
    return undefined;
  };
  const user = await api
    .call((octokit, { request }) => octokit.rest.users.getAuthenticated({ request }))
    .catch(unlessRefused);
  if (user) return user.data.login;
  if (!authors.some((author) => author?.type === "Bot" && author.login !== ACTIONS_BOT)) return ACTIONS_BOT;
  const answer = await api
    .call((octokit, { request }) =>
      octokit.graphql<{ viewer?: { login?: string } }>("{ viewer { login } }", { request }),
    )
    .catch(() => undefined);
  return answer?.viewer?.login?.replace(/(?:\[bot\])?$/, "[bot]") ?? ACTIONS_BOT;
}

async function findOwnComment(api: Api, pullRequest: number, marker: string): Promise<number | undefined> {
  const comments = await allPages(async (page) => {
    const query = { issue_number: pullRequest, per_page: PAGE_SIZE, page };
    return (await api.call((octokit, scope) => octokit.rest.issues.listComments({ ...scope, ...query }))).data;
  });
  const marked = comments.filter(({ body }) => body?.startsWith(marker));
  if (marked.length === 0) return undefined;
  const login = await ownLogin(
    api,
    marked.map(({ user }) => user),
  );
  return marked.find(({ user }) => user?.login === login)?.id;
}

/** Creates or updates this report's comment. Gives the reason if it chose to do nothing. */
export async function publishComment(
  api: Api,
  report: Report,
  mode: true | "on-failure",
  pullRequest: { number: number; head: string },
): Promise<string | undefined> {
  const marker = `<!-- bun-test-action ${report.origin.job} -->\n`;
  const body = marker + renderComment(report, GITHUB_LIMITS.commentBytes - marker.length);
  const existing = await findOwnComment(api, pullRequest.number, marker.trim());
  if (!existing && mode === "on-failure" && isGreen(report)) return undefined;

  // Asked last, to leave a newer run as little time as possible to come between.
  const { data } = await api.call((octokit, scope) =>
    octokit.rest.pulls.get({ ...scope, pull_number: pullRequest.number }),
  );
  if (data.head.sha !== pullRequest.head)
    return "The pull request has a newer commit, so the comment was left to that commit's run.";

  await api.call(async (octokit, scope, unsure) => {
    const id = existing ?? (unsure ? await findOwnComment(api, pullRequest.number, marker.trim()) : undefined);
    if (id) await octokit.rest.issues.updateComment({ ...scope, comment_id: id, body });
    else await octokit.rest.issues.createComment({ ...scope, issue_number: pullRequest.number, body });
  });
  return undefined;
}
