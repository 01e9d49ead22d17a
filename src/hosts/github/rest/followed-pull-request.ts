import type { Event } from "../event/event.ts";
import type { Followed } from "../event/followed-workflow.ts";
import { type Api, PAGE_SIZE } from "./api.ts";

/**
 * The open pull request that the triggering run tested, found from the event and the API. A fork wrote the report, so
 * its number only chooses among several. Gives the reason if there is none.
 */
export async function followedPullRequest(
  api: Api,
  followed: Followed,
  claimed: number | undefined,
): Promise<Event["pullRequest"] | string> {
  const run = await api
    .call((octokit, scope) => octokit.rest.actions.getWorkflowRun({ ...scope, run_id: followed.id }))
    .catch(() => undefined);
  if ((run?.data.run_attempt ?? 0) > followed.attempt)
    return "The run has been started again, so nothing was published.";
  const query = { state: "open", head: followed.label, per_page: PAGE_SIZE } as const;
  const { data } = await api.call((octokit, scope) => octokit.rest.pulls.list({ ...scope, ...query }));
  const current = data.filter(({ head }) => head.sha === followed.head && head.repo?.id === followed.repositoryId);
  const chosen = current.length === 1 ? current[0] : current.find(({ number }) => number === claimed);
  if (chosen) return { number: chosen.number, head: followed.head };
  return current.length > 0
    ? "Several pull requests have this commit, and the report names none of them, so nothing was published."
    : "The pull request has a newer commit or is closed, so nothing was published.";
}
