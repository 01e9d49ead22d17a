import { ensureCommit, mergeBase, mergedInto } from "../../../changes/commits.ts";
import { headCommit } from "../../../changes/head-commit.ts";
import type { HistoryStore, PipelineHost } from "../../../pipeline/host.ts";
import { unique } from "../../../support/collections.ts";
import { createGit } from "../../../support/process/git.ts";
import type { Event } from "../event/event.ts";
import { actionsCache } from "./cache.ts";

/** A look-up has room for ten keys. */
const NEAR_COMMITS = 7;

/** The commit that GitHub merged the pull request into can be newer than the event's base. */
async function baseCommit(
  { pullRequest }: Event,
  commit: string | undefined,
  host: PipelineHost,
): Promise<string | undefined> {
  const root = host.rootOf(host.workspace);
  const tested = pullRequest && (await headCommit(root, host.env));
  return (
    (tested && (await mergedInto(createGit(root, host.env), tested, pullRequest.head).catch(() => undefined))) || commit
  );
}

/** From the checkout if it has them, else from the API. */
async function commitsBefore(
  commit: string,
  event: Event,
  token: string | undefined,
  host: PipelineHost,
): Promise<string[]> {
  const root = host.rootOf(host.workspace);
  const local = await createGit(root, host.env).ask(
    "rev-list",
    "--first-parent",
    "--skip=1",
    `--max-count=${NEAR_COMMITS}`,
    commit,
  );
  if (local || !token) return local?.split("\n") ?? [];
  const { connect } = await import("../rest/api.ts");
  const { data } = await connect(token, event, host.cancelled).call((octokit, scope) =>
    octokit.rest.repos.listCommits({ ...scope, sha: commit, per_page: NEAR_COMMITS + 1 }),
  );
  return data.slice(1).map(({ sha }) => sha);
}

/** From git, which may have to fetch, else from the API. */
async function sharedCommit(
  ours: string,
  theirs: string,
  event: Event,
  token: string | undefined,
  host: PipelineHost,
): Promise<string> {
  const root = host.rootOf(host.workspace);
  const git = createGit(root, host.env);
  try {
    return await mergeBase(git, root, await ensureCommit(git, theirs), await ensureCommit(git, ours));
  } catch (error) {
    if (!token) throw error;
  }
  const { connect } = await import("../rest/api.ts");
  const { data } = await connect(token, event, host.cancelled).call((octokit, scope) =>
    octokit.rest.repos.compareCommitsWithBasehead({ ...scope, basehead: `${theirs}...${ours}`, per_page: 1 }),
  );
  return data.merge_base_commit.sha;
}

export async function historyStoreOf(
  event: Event,
  token: string | undefined,
  host: PipelineHost,
): Promise<HistoryStore> {
  const { branch, commit, trunk, defaultBranch, isPush } = event.lineage;
  // An upper layer is merged into the merge commit of the one below, which no push ever records.
  const wanted = (trunk ? commit : await baseCommit(event, commit, host)) ?? null;
  return {
    ...actionsCache(host),
    branch,
    otherBranches: unique([trunk, defaultBranch].filter((name) => name !== undefined)).filter(
      (name) => name !== branch,
    ),
    wanted,
    isUpperLayer: trunk !== undefined,
    commitsBefore: (start) => commitsBefore(start, event, token, host).catch(() => []),
    sharedWith: (other) =>
      sharedCommit(wanted ?? event.sha ?? "HEAD", other, event, token, host).catch(() => undefined),
    saveAs: isPush && branch ? { branch, run: `${event.runId}-${host.origin.attempt}` } : undefined,
  };
}
