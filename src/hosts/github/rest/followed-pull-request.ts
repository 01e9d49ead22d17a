import type { WorkflowEvent } from "../event/event.ts";
import type { TriggeringRunDetails } from "../event/followed-workflow.ts";
import { type Api, PAGE_SIZE } from "./api.ts";

/**
 * The open pull request that the triggering run tested, found from the event and the API. A fork wrote the report, so
 * its number only chooses among several. Gives the reason if there is none.
 */
export async function findTriggeringPullRequest(
  api: Api,
  triggeringRun: TriggeringRunDetails,
  claimed: number | undefined,
): Promise<WorkflowEvent["pullRequest"] | string> {
  const run = await api
    .call((octokit, scope) => octokit.rest.actions.getWorkflowRun({ ...scope, run_id: triggeringRun.id }))
    .catch(() => undefined);
  if ((run?.data.run_attempt ?? 0) > triggeringRun.attempt)
    return "The run has been started again, so nothing was published.";
  const query = { state: "open", head: triggeringRun.label, per_page: PAGE_SIZE } as const;
  const { data } = await api.call((octokit, scope) => octokit.rest.pulls.list({ ...scope, ...query }));
  const current = data.filter(
    ({ head }) => head.sha === triggeringRun.head && head.repo?.id === triggeringRun.repositoryId,
  );
  const chosen = current.length === 1 ? current[0] : current.find(({ number }) => number === claimed);
  if (chosen) return { number: chosen.number, head: triggeringRun.head };
  return current.length > 0
    ? "Several pull requests have this commit, and the report names none of them, so nothing was published."
    : "The pull request has a newer commit or is closed, so nothing was published.";
}
