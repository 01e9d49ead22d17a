// Reads the event that started the workflow, and finds the commits and branches that the step is compared with.

import type { Comparison } from "../../changes/comparison.ts";
import type { TriggeringRun } from "../../pipeline/host.ts";
import { isCommit } from "../../report/runs.ts";
import { readText } from "../../support/files.ts";

type Repository = { id?: number; default_branch?: string; owner?: { login?: string } };

/** These are the fields of GitHub's event payload that the action reads. */
type Payload = {
  pull_request?: {
    number?: number;
    base?: { sha?: string; ref?: string; repo?: Repository };
    stack?: { base?: { ref?: string } } | null;
    head?: { sha?: string; repo?: Repository | null };
  };
  merge_group?: { base_sha?: string; base_ref?: string };
  workflow_run?: {
    id?: number;
    run_attempt?: number;
    workflow_id?: number;
    path?: string;
    event?: string;
    conclusion?: string | null;
    head_sha?: string;
    head_branch?: string;
    head_repository?: Repository | null;
    actor?: { login?: string };
  };
  before?: string;
  repository?: Repository;
};

/** This describes the triggering run, with the details from the `workflow_run` event. */
export type TriggeringRunDetails = TriggeringRun & {
  id: number;
  attempt: number;
  /** This is the workflow's id or path. The run's `name` is not used, because `run-name` can make it vary. */
  workflow: string;
  /** This names the pull request's head branch in the form `owner:branch`. */
  headLabel: string;
  repositoryId: number | undefined;
  /** This is true if the triggering run's token was allowed to write, so that the run has published its own report. */
  couldPublish: boolean;
};

/** This describes the event that started the workflow. */
export type WorkflowEvent = {
  name: string;
  owner: string;
  repo: string;
  repositoryUrl: string | null;
  sha: string | null;
  pullRequest?: { number: number; head: string };
  /** If this is set, GitHub gives the job a read-only token, whatever permissions the workflow asks for. */
  readOnlyReason: "a fork" | "Dependabot" | undefined;
  /** This is the id of the workflow run. It is the same for all attempts of the run. */
  runId: string;
  /**
   * These are the branch and the commit that this job descends from. `stackBase` is the branch that a stack of pull
   * requests will be merged into. It is set only if the pull request is above another one in the stack.
   */
  ancestry: { branch?: string; commit?: string; stackBase?: string; defaultBranch?: string; isPush: boolean };
  triggeringRun?: TriggeringRunDetails;
  /** This says where the event's change starts. It is undefined if the event has no base. */
  changeStart?: Pick<Comparison, "base" | "defaultBranch" | "noChangeAt">;
};

function readPayload(path: string | undefined): Payload {
  try {
    return path ? (JSON.parse(readText(path, 64 * 1024 * 1024)) ?? {}) : {};
  } catch {
    // Each feature that needs the event reports for itself that the data is missing.
    return {};
  }
}

function readTriggeringRun(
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
    headLabel: `${run.head_repository?.owner?.login}:${run.head_branch}`,
    repositoryId,
    couldPublish: repositoryId === repository?.id && run.actor?.login !== "dependabot[bot]",
  };
}

/** Describes an event that has no change of its own, such as "a tag". Returns undefined for any other event. */
function describeEventWithoutChange(name: string, ref: string, defaultBranch: string | undefined): string | undefined {
  if (name === "release") return "a release";
  if (name === "schedule") return "a scheduled run";
  if (ref.startsWith("refs/tags/")) return "a tag";
  const isDispatch = name === "workflow_dispatch" || name === "repository_dispatch";
  return isDispatch && ref === `refs/heads/${defaultBranch}` ? "a dispatch on the default branch" : undefined;
}

function findChangeStart(
  name: string,
  payload: Payload,
  { GITHUB_REF: ref = "", GITHUB_SHA: commit = "" }: NodeJS.ProcessEnv,
): WorkflowEvent["changeStart"] {
  const { pull_request, merge_group, before, repository } = payload;
  const base = pull_request?.base?.sha ?? merge_group?.base_sha;
  // For this event, GITHUB_SHA is the newest commit of the default branch, whatever the pull request's base is.
  if (base && name === "pull_request_target")
    return {
      base,
      noChangeAt: { commit, why: "the checkout is the default branch, not the pull request", passes: false },
    };
  if (base) return { base };
  const defaultBranch = repository?.default_branch;
  const description = describeEventWithoutChange(name, ref, defaultBranch);
  if (description) {
    const noChangeAt = { commit, why: `${description} has no change of its own`, passes: true };
    return { base: defaultBranch ?? commit, noChangeAt };
  }
  const otherDefaultBranch = ref === `refs/heads/${defaultBranch}` ? undefined : defaultBranch;
  // For the first push of a new branch, `before` is all zeros.
  if (name === "push" && before && !/^0+$/.test(before)) return { base: before, defaultBranch: otherDefaultBranch };
  return otherDefaultBranch && (name === "push" || name === "workflow_dispatch")
    ? { base: otherDefaultBranch, defaultBranch: otherDefaultBranch }
    : undefined;
}

function readAncestry(
  name: string,
  { pull_request, merge_group, before, repository }: Payload,
  ref = "",
): WorkflowEvent["ancestry"] {
  const toBranchName = (fullRef = ""): string | undefined => /^refs\/heads\/(.+)/.exec(fullRef)?.[1];
  const isPush = name === "push";
  const stackBase = pull_request?.stack?.base?.ref;
  return {
    branch: pull_request?.base?.ref ?? toBranchName(merge_group?.base_ref ?? ref),
    commit:
      pull_request?.base?.sha ?? merge_group?.base_sha ?? (isPush && !/^0*$/.test(before ?? "") ? before : undefined),
    stackBase: stackBase === pull_request?.base?.ref ? undefined : stackBase,
    defaultBranch: repository?.default_branch,
    isPush,
  };
}

export function readEvent(env: NodeJS.ProcessEnv): WorkflowEvent {
  const payload = readPayload(env.GITHUB_EVENT_PATH);
  const [owner = "", repo = ""] = (env.GITHUB_REPOSITORY ?? "").split("/");
  const repositoryUrl = repo ? `${env.GITHUB_SERVER_URL || "https://github.com"}/${owner}/${repo}` : null;
  const name = env.GITHUB_EVENT_NAME ?? "";
  const { number, head, base } = payload.pull_request ?? {};
  const isFork = name !== "pull_request_target" && head?.repo?.id !== base?.repo?.id;
  return {
    name,
    owner,
    repo,
    repositoryUrl,
    sha: env.GITHUB_SHA || null,
    pullRequest: number && head?.sha ? { number, head: head.sha } : undefined,
    readOnlyReason: isFork ? "a fork" : env.GITHUB_ACTOR === "dependabot[bot]" ? "Dependabot" : undefined,
    runId: env.GITHUB_RUN_ID || "0",
    ancestry: readAncestry(name, payload, env.GITHUB_REF),
    triggeringRun: name === "workflow_run" ? readTriggeringRun(payload, repositoryUrl) : undefined,
    changeStart: findChangeStart(name, payload, env),
  };
}

/** Returns what to compare the tested commit with, or null if there is no base. `baseInput` overrides the event. */
export function getComparison(event: WorkflowEvent, baseInput: string | undefined): Comparison | null {
  const changeStart = baseInput ? { base: baseInput } : event.changeStart;
  const { head, number } = event.pullRequest ?? {};
  return changeStart ? { ...changeStart, fromEvent: !baseInput, head, pullRequest: number, uncommitted: false } : null;
}
