import { readText } from "../files.ts";
import type { Comparison } from "../host.ts";

type Payload = {
  pull_request?: { number?: number; base?: { sha?: string }; head?: { sha?: string } };
  merge_group?: { base_sha?: string };
  before?: string;
  repository?: { default_branch?: string };
};

/** What the workflow is running for. */
export type Event = {
  name: string;
  owner: string;
  repo: string;
  sha: string | null;
  pullRequest?: { number: number; head: string };
  /** The commit or branch that this event's change starts from. */
  base?: string;
};

function readPayload(path: string | undefined): Payload {
  try {
    return path ? (JSON.parse(readText(path, 64 * 1024 * 1024)) ?? {}) : {};
  } catch {
    // Features that need the event say so themselves.
    return {};
  }
}

function baseOfPush({ before, repository }: Payload, ref: string | undefined): string | undefined {
  if (before && !/^0+$/.test(before)) return before;
  // A new branch has no `before`.
  const branch = repository?.default_branch;
  return branch && ref !== `refs/heads/${branch}` ? branch : undefined;
}

export function readEvent(env: NodeJS.ProcessEnv): Event {
  const payload = readPayload(env.GITHUB_EVENT_PATH);
  const [owner = "", repo = ""] = (env.GITHUB_REPOSITORY ?? "").split("/");
  const name = env.GITHUB_EVENT_NAME ?? "";
  const { number, head, base } = payload.pull_request ?? {};
  const baseOfPullRequest = name === "pull_request_target" ? env.GITHUB_SHA : base?.sha;
  return {
    name,
    owner,
    repo,
    sha: env.GITHUB_SHA || null,
    pullRequest: number && head?.sha ? { number, head: head.sha } : undefined,
    base:
      baseOfPullRequest ??
      payload.merge_group?.base_sha ??
      (name === "push" ? baseOfPush(payload, env.GITHUB_REF) : undefined),
  };
}

export function comparisonOf(event: Event, named: string | undefined): Comparison | null {
  const base = named ?? event.base;
  const { head, number } = event.pullRequest ?? {};
  return base ? { base, fromEvent: !named, head, pullRequest: number, uncommitted: false } : null;
}
