import { ensureCommit, findMergeBase, findMergeTarget } from "../../../changes/commits.ts";
import { readHeadCommit } from "../../../changes/head-commit.ts";
import type { HistoryStore, PipelineHost } from "../../../pipeline/host.ts";
import { unique } from "../../../support/collections.ts";
import { createGit } from "../../../support/process/git.ts";
import type { WorkflowEvent } from "../event/event.ts";
import type { Api } from "../rest/api.ts";
import { createActionsCache } from "./cache.ts";

/** A look-up has room for ten keys. */
const NEAR_COMMITS = 7;

export async function createHistoryStore(
  event: WorkflowEvent,
  token: string | undefined,
  host: PipelineHost,
): Promise<HistoryStore> {
  const { branch, commit, trunk, defaultBranch, isPush } = event.lineage;
  const root = host.findRoot(host.workspace);
  const git = createGit(root, host.env);
  const api = async (): Promise<Api> => (await import("../rest/api.ts")).createApi(token, event, host.cancelled);

  /** The commit that GitHub merged the pull request into can be newer than the event's base. */
  async function baseCommit(head: string | undefined): Promise<string | undefined> {
    const tested = head && (await readHeadCommit(root, host.env));
    return (tested && (await findMergeTarget(git, tested, head).catch(() => undefined))) || commit;
  }

  /** From the checkout if it has them, else from the API. */
  async function commitsBefore(sha: string): Promise<string[]> {
    const local = await git.ask("rev-list", "--first-parent", "--skip=1", `--max-count=${NEAR_COMMITS}`, sha);
    if (local) return local.split("\n");
    const query = { sha, per_page: NEAR_COMMITS + 1 };
    const { data } = await (await api()).call((octokit, scope) =>
      octokit.rest.repos.listCommits({ ...scope, ...query }),
    );
    return data.slice(1).map((one) => one.sha);
  }

  /** From git, which may have to fetch, else from the API. */
  async function sharedCommit(ours: string, theirs: string): Promise<string> {
    try {
      return await findMergeBase(git, root, await ensureCommit(git, theirs), await ensureCommit(git, ours));
    } catch {
      const { data } = await (await api()).call((octokit, scope) =>
        octokit.rest.repos.compareCommitsWithBasehead({ ...scope, basehead: `${theirs}...${ours}`, per_page: 1 }),
      );
      return data.merge_base_commit.sha;
    }
  }

  // An upper layer is merged into the merge commit of the one below, which no push ever records.
  const wanted = (trunk ? commit : await baseCommit(event.pullRequest?.head)) ?? null;
  return {
    ...createActionsCache(host),
    branch,
    otherBranches: unique([trunk, defaultBranch].flatMap((name) => (name && name !== branch ? name : []))),
    wanted,
    isUpperLayer: trunk !== undefined,
    commitsBefore: (start) => commitsBefore(start).catch(() => []),
    sharedWith: (other) => sharedCommit(wanted ?? event.sha ?? "HEAD", other).catch(() => undefined),
    saveAs: isPush && branch ? { branch, run: `${event.runId}-${host.origin.attempt}` } : undefined,
  };
}
