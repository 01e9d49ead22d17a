import type { TriggeringRun } from "../../../pipeline/host.ts";
import { isCommit } from "../../../report/runs/runs.ts";
import type { Payload } from "./payload.ts";

/** The pull request's workflow run that a `workflow_run` follows, as the event has it. */
export type TriggeringRunDetails = TriggeringRun & {
  id: number;
  attempt: number;
  /** Not its `name`, which `run-name` changes from run to run. */
  workflow: string;
  /** `owner:branch` */
  label: string;
  repositoryId: number | undefined;
  /** Its token could write, so it has published for itself. */
  couldPublish: boolean;
};

export function readTriggeringRun(
  { workflow_run: run, repository }: Payload,
  repositoryUrl: string | null,
): TriggeringRunDetails | undefined {
  if (run?.event !== "pull_request" || !Number.isSafeInteger(run.id) || !isCommit(run.head_sha)) return undefined;
  const repositoryId = run.head_repository?.id;
  return {
    id: Number(run.id),
    runUrl: `${repositoryUrl}/actions/runs/${run.id}`,
    attempt: run.run_attempt ?? 1,
    workflow: String(run.workflow_id ?? run.path ?? ""),
    conclusion: run.conclusion ?? "unknown",
    head: run.head_sha,
    label: `${run.head_repository?.owner?.login}:${run.head_branch}`,
    repositoryId,
    couldPublish: repositoryId === repository?.id && run.actor?.login !== "dependabot[bot]",
  };
}
