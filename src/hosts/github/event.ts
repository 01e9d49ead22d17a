import type { Comparison } from "../../changes/comparison.ts";
import type { TriggeringRun } from "../../pipeline/host.ts";
import { isCommit } from "../../report/runs.ts";
import { readText } from "../../support/files.ts";

type Repository = { id?: number; default_branch?: string; owner?: { login?: string } };

/** The parts of an event that we read. */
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

function readPayload(path: string | undefined): Payload {
  try {
    return path ? (JSON.parse(readText(path, 64 * 1024 * 1024)) ?? {}) : {};
  } catch {
    // Features that need the event say so themselves.
    return {};
  }
}

/** The pull request's workflow run that a `workflow_run` follows, as the event has it. */
export type TriggeringRunDetails = TriggeringRun & {
  id: number;
  attempt: number;
  /** Not its `name`, which `run-name` changes from run to run. */
  workflow: string;
  /** `owner:branch` */
  headLabel: string;
  repositoryId: number | undefined;
  /** Its token could write, so it has published for itself. */
  couldPublish: boolean;
};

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

/** What the workflow is running for. */
export type WorkflowEvent = {
  name: string;
  owner: string;
  repo: string;
  repositoryUrl: string | null;
  sha: string | null;
  pullRequest?: { number: number; head: string };
  /** GitHub gives such a job a read-only token, whatever the workflow asks for. */
  readOnlyReason: "a fork" | "Dependabot" | undefined;
  /** The number of the workflow run, which its attempts share. */
  runId: string;
  /** The branch and the commit that this job descends from. A layer of a stack that lies on another has a `trunk`. */
  ancestry: { branch?: string; commit?: string; stackBase?: string; defaultBranch?: string; isPush: boolean };
  triggeringRun?: TriggeringRunDetails;
  /** Where this event's change starts. */
  changeStart?: Pick<Comparison, "base" | "defaultBranch" | "noChangeAt">;
};

/** What an event is for, if it brings no change of its own. */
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
  // Here GITHUB_SHA is the default branch's tip, whatever the pull request's base.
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
  // A new branch has no `before`.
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

export function getComparison(event: WorkflowEvent, baseInput: string | undefined): Comparison | null {
  const changeStart = baseInput ? { base: baseInput } : event.changeStart;
  const { head, number } = event.pullRequest ?? {};
  return changeStart ? { ...changeStart, fromEvent: !baseInput, head, pullRequest: number, uncommitted: false } : null;
}
