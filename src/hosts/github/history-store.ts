import { mergedInto } from "../../changes/commits.ts";
import { headCommit } from "../../changes/head-commit.ts";
import type { HistoryStore, PipelineHost } from "../../pipeline/host.ts";
import { unique } from "../../support/collections.ts";
import { createGit } from "../../support/git.ts";
import { actionsCache } from "./cache.ts";
import type { Event } from "./event.ts";

/** With the base commit's and those of two branches, a look-up has room for these. */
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
  const { connect } = await import("./api.ts");
  const { data } = await connect(token, event, host.cancelled).call((octokit, scope) =>
    octokit.rest.repos.listCommits({ ...scope, sha: commit, per_page: NEAR_COMMITS + 1 }),
  );
  return data.slice(1).map(({ sha }) => sha);
}

export async function historyStoreOf(
  event: Event,
  token: string | undefined,
  host: PipelineHost,
): Promise<HistoryStore> {
  const { branch, commit, defaultBranch, isPush } = event.lineage;
  return {
    ...actionsCache(host),
    branches: unique([branch, defaultBranch].filter((name) => name !== undefined)),
    wanted: (await baseCommit(event, commit, host)) ?? null,
    commitsBefore: (wanted) => commitsBefore(wanted, event, token, host).catch(() => []),
    saveAs: isPush && branch ? { branch, run: `${event.runId}-${host.origin.attempt}` } : undefined,
  };
}
