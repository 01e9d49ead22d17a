// Keeps the history's records in the GitHub Actions cache, and finds the commits whose records a step can use.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureCommit, findMergeBase, findMergeTarget, readHeadCommit } from "../../changes/commits.ts";
import type { HistoryStore, PipelineHost } from "../../pipeline/host.ts";
import { runProcess } from "../../run/process/run-process.ts";
import { unique } from "../../support/collections.ts";
import { getBundledFile, withTemporaryFolder } from "../../support/files.ts";
import { inlineCode } from "../../support/format.ts";
import { createGit } from "../../support/git.ts";
import type { Host } from "../../support/host.ts";
import { truncate } from "../../support/text.ts";
import type { Api } from "./api/client.ts";
import type { WorkflowEvent } from "./event.ts";

/** This path is relative, because the cache identifies an entry by its key and by the path exactly as it is written. */
const HISTORY_FILE = "history.json";

/** The cache accepts at most ten keys in one request, and each commit needs a key. */
const MAX_ANCESTORS = 7;

type CacheResult = { done: boolean; cacheError?: string };

/**
 * Finds the reason for a failure in the output of @actions/cache. That library does not throw its errors, so only its
 * output shows whether the cache failed or just had no entry.
 */
function findCacheError(output: string): string | undefined {
  if (/cache[- ]mode|cache (?:read|write) denied|\(403\)/i.test(output))
    return "this job is not allowed to use it, for example because of `cache-mode` or a full cache budget";
  const message =
    /^(?:::(?:warning|error)::|Failed to save: |Attempt \d+ of \d+ failed with error: |\w*Error: )(.*)/m.exec(
      output,
    )?.[1];
  return message && inlineCode(truncate(message.replace(/\. Retrying.*|%0A.*/, ""), 200));
}

/** Runs entries/cache.ts as a child process. `done` is true if an entry was restored or saved. */
async function runCacheClient(args: string[], folder: string, cancelled: AbortSignal): Promise<CacheResult> {
  let output = "";
  const { code } = await runProcess(folder, {
    command: process.execPath,
    args: [getBundledFile("cache.js"), ...args],
    cwd: folder,
    env: { ...process.env, GITHUB_WORKSPACE: folder, RUNNER_TEMP: folder },
    cancelled,
    onOutput: (block) => {
      output += block;
    },
  });
  const timeoutError = cancelled.aborted ? "it did not answer in time" : undefined;
  return code === 0 ? { done: true } : { done: false, cacheError: findCacheError(output) ?? timeoutError };
}

/** Creates the functions that restore and save one small file in GitHub's cache. */
function createActionsCache({ temporaryDirectory }: Host): Pick<HistoryStore, "isWriteOnly" | "restore" | "save"> {
  const noServiceError =
    process.env.ACTIONS_RESULTS_URL || process.env.ACTIONS_CACHE_URL ? undefined : "this runner has no cache service";
  const runInTemporaryFolder = <T>(work: (folder: string) => Promise<T>): Promise<T> =>
    withTemporaryFolder(temporaryDirectory, "bun-test-history-", work);
  return {
    isWriteOnly: process.env.ACTIONS_CACHE_MODE?.trim().toLowerCase() === "write-only",
    restore: (keys, read, signal) =>
      runInTemporaryFolder(async (folder) => {
        const { done, cacheError } = noServiceError
          ? { done: false, cacheError: noServiceError }
          : await runCacheClient(["restore", HISTORY_FILE, ...keys], folder, signal);
        // An error from tar or zstd means that the entry is not a valid archive. The cache itself works.
        if (/\btar\b|zstd/i.test(cacheError ?? "")) throw new Error("its archive cannot be unpacked");
        return { record: done ? read(join(folder, HISTORY_FILE)) : undefined, cacheError };
      }),
    save: (key, text, signal) =>
      runInTemporaryFolder(async (folder) => {
        writeFileSync(join(folder, HISTORY_FILE), text);
        const { done, cacheError } = await runCacheClient(["save", HISTORY_FILE, key], folder, signal);
        return done ? undefined : (cacheError ?? "the service refused it");
      }),
  };
}

export async function createHistoryStore(
  event: WorkflowEvent,
  token: string | undefined,
  host: PipelineHost,
): Promise<HistoryStore> {
  const { branch, commit, stackBase, defaultBranch, isPush } = event.ancestry;
  const root = host.findRoot(host.workspace);
  const git = createGit(root, host.env);
  const loadApi = async (): Promise<Api> => (await import("./api/client.ts")).createApi(token, event, host.cancelled);

  /**
   * Finds the commit that GitHub merged the pull request into, which can be newer than the event's base. Returns the
   * event's base if the checkout is not such a merge.
   */
  async function findBaseCommit(head: string | undefined): Promise<string | undefined> {
    const tested = head && (await readHeadCommit(root, host.env));
    return (tested && (await findMergeTarget(git, tested, head).catch(() => undefined))) || commit;
  }

  /** Reads the commits from the checkout if it has them, and otherwise from the API. */
  async function listCommitsBefore(sha: string): Promise<string[]> {
    const local = await git.tryRead("rev-list", "--first-parent", "--skip=1", `--max-count=${MAX_ANCESTORS}`, sha);
    if (local) return local.split("\n");
    const query = { sha, per_page: MAX_ANCESTORS + 1 };
    const { data } = await (await loadApi()).call((octokit, scope) =>
      octokit.rest.repos.listCommits({ ...scope, ...query }),
    );
    return data.slice(1).map((ancestor) => ancestor.sha);
  }

  /** Asks git first, which may have to fetch commits. If git fails, it asks the API. */
  async function findCommonAncestor(ownCommit: string, otherCommit: string): Promise<string> {
    try {
      return await findMergeBase(git, root, await ensureCommit(git, otherCommit), await ensureCommit(git, ownCommit));
    } catch {
      const { data } = await (await loadApi()).call((octokit, scope) =>
        octokit.rest.repos.compareCommitsWithBasehead({
          ...scope,
          basehead: `${otherCommit}...${ownCommit}`,
          per_page: 1,
        }),
      );
      return data.merge_base_commit.sha;
    }
  }

  // In a stack, GitHub merges a pull request into the merge commit of the pull request below it. No push ever saves a
  // record for that merge commit, so the event's base is used instead.
  const baseCommit = (stackBase ? commit : await findBaseCommit(event.pullRequest?.head)) ?? null;
  return {
    ...createActionsCache(host),
    branch,
    otherBranches: unique([stackBase, defaultBranch].flatMap((name) => (name && name !== branch ? name : []))),
    baseCommit,
    isUpperLayer: stackBase !== undefined,
    listCommitsBefore: (start) => listCommitsBefore(start).catch(() => []),
    findCommonAncestor: (other) => findCommonAncestor(baseCommit ?? event.sha ?? "HEAD", other).catch(() => undefined),
    saveAs: isPush && branch ? { branch, runKey: `${event.runId}-${host.origin.attempt}` } : undefined,
  };
}
