// Finds the changed lines with GitHub's API. This is used when git cannot find them, usually because it cannot fetch
// the base.

import { join } from "node:path";
import { findChangedLines } from "../../../changes/changed-lines.ts";
import { type Comparison, findPushChanges } from "../../../changes/comparison.ts";
import { readPatch } from "../../../changes/diff.ts";
import type { ChangedFile, Changes, DeletedFile } from "../../../report/types.ts";
import { readTextIfExists } from "../../../support/files.ts";
import { GITHUB_LIMITS } from "../../../support/limits.ts";
import type { Log } from "../../../support/log.ts";
import { type Api, describeError, fetchAllPages, getHttpStatus, PAGE_SIZE } from "./client.ts";

type ListedFile = { filename: string; previous_filename?: string; status: string; changes: number; patch?: string };

/** The API lists at most this many files when it compares two commits. Further pages have no more files. */
const MAX_COMPARED_FILES = 300;

async function compareCommits(api: Api, base: string, head: string): Promise<ListedFile[]> {
  const basehead = `${base.replace(/^origin\//, "")}...${head}`;
  return (
    (await api.call((octokit, scope) => octokit.rest.repos.compareCommitsWithBasehead({ ...scope, basehead }))).data
      .files ?? []
  );
}

async function listPullRequestFiles(api: Api, pull_number: number, head: string | undefined): Promise<ListedFile[]> {
  const files = await fetchAllPages(async (page) => {
    if (page > GITHUB_LIMITS.listedFiles / PAGE_SIZE)
      throw new Error(`it lists only the first ${GITHUB_LIMITS.listedFiles} files`);
    return (
      await api.call((octokit, scope) =>
        octokit.rest.pulls.listFiles({ ...scope, pull_number, per_page: PAGE_SIZE, page }),
      )
    ).data;
  });
  const current = await api
    .call((octokit, scope) => octokit.rest.pulls.get({ ...scope, pull_number }))
    .catch(() => undefined);
  if (current && current.data.head.sha !== head) throw new Error("it lists the files of a newer commit");
  return files;
}

/**
 * Returns true if the tested file has the patch's new lines at the same line numbers. A pull request's patches use the
 * line numbers of its head commit, which can differ from those of the tested merge commit.
 */
function matchesTestedFile(root: string, path: string, newLines: Map<number, string>): boolean {
  const lines = readTextIfExists(join(root, path)).split("\n");
  return [...newLines].every(([line, text]) => lines[line - 1] === text.replace(/^\ufeff|\r$/g, ""));
}

/**
 * Returns one file with its changed lines, or an empty list if the file needs no entry. `lines` is null if they are not
 * known. If `root` is set, the line numbers are checked against the file in that checkout.
 */
function toChangedFile(
  { filename: path, status, changes, patch }: ListedFile,
  root: string | undefined,
): ChangedFile[] {
  if (status === "removed" || (status === "renamed" && changes === 0 && !patch)) return [];
  if (!patch) return [{ path, lines: null }];
  const parsed = readPatch(patch);
  const lines = findChangedLines(parsed);
  if (!lines) return [];
  return [{ path, lines: root && lines.length > 0 && !matchesTestedFile(root, path, parsed.newLines) ? null : lines }];
}

/** Returns the changed files, and adds the removed and renamed files to `deleted`. */
function readListedFiles(listed: ListedFile[], root: string | undefined, deleted: DeletedFile[]): ChangedFile[] {
  for (const { filename, previous_filename, status } of listed) {
    if (status === "removed") deleted.push({ path: filename });
    if (status === "renamed" && previous_filename) deleted.push({ path: previous_filename, renamedTo: filename });
  }
  return listed.flatMap((file) => toChangedFile(file, root));
}

/**
 * Fetches the mapping from the merge commit's line numbers to the head's, so that annotations appear on the right
 * lines.
 */
async function fetchMappingToHead(api: Api, head: string, commit: string): Promise<Changes["toHead"]> {
  const files = await compareCommits(api, head, commit).catch(() => []);
  return files
    .filter(({ status }) => status !== "added" && status !== "removed")
    .map(({ filename, previous_filename, patch }) => ({
      path: filename,
      headPath: previous_filename ?? filename,
      hunks: readPatch(patch ?? "").hunks.map((hunk) => ({
        oldStart: hunk.newStart,
        oldLines: hunk.newLines,
        newStart: hunk.oldStart,
        newLines: hunk.oldLines,
      })),
    }));
}

/** Lists the files that changed between `commit` and its common ancestor with `base`. Throws if there are too many. */
async function listComparedFiles(api: Api, base: string, commit: string): Promise<ListedFile[]> {
  const listed = await compareCommits(api, base, commit);
  if (listed.length >= MAX_COMPARED_FILES) throw new Error(`it compares only the first ${MAX_COMPARED_FILES} files`);
  return listed;
}

/** Fetches the commit that GitHub merged the head into. The base in the event can be older than that commit. */
async function fetchMergeTarget(api: Api, commit: string, head: string): Promise<string> {
  const { data } = await api.call((octokit, scope) =>
    octokit.rest.repos.getCommit({ ...scope, ref: commit, per_page: 1 }),
  );
  const [base, merged] = data.parents;
  if (!base || merged?.sha !== head)
    throw new Error("the tested commit is neither the pull request's head nor its merge commit");
  return base.sha;
}

/**
 * Compares commits first, because that needs only `contents: read`. If that fails for a pull request, it uses the pull
 * request's list of files, which can be longer but needs `pull-requests: read`.
 */
async function fetchChangedFiles(
  api: Api,
  comparison: Comparison,
  root: string,
  commit: string,
  deleted: DeletedFile[],
  log: Log,
): Promise<ChangedFile[]> {
  const { base, fromEvent, head, pullRequest, defaultBranch } = comparison;
  const findChangesSince = async (start: string): Promise<ChangedFile[]> => {
    log.debug(`The base commit for changed lines is the merge base of ${start} and ${commit}, by GitHub's API.`);
    return readListedFiles(await listComparedFiles(api, start, commit), undefined, deleted);
  };
  if (defaultBranch && defaultBranch !== base)
    return findPushChanges(
      () => findChangesSince(base),
      () => findChangesSince(defaultBranch),
    );
  if (pullRequest === undefined || !head || !fromEvent) return findChangesSince(base);
  try {
    return await findChangesSince(commit === head ? base : await fetchMergeTarget(api, commit, head));
  } catch (error) {
    const listed = await listPullRequestFiles(api, pullRequest, head).catch((listError: unknown) => {
      throw getHttpStatus(listError) === 403 && !getHttpStatus(error)
        ? new Error(
            `${describeError(error)}, and listing all the files of the pull request needs \`pull-requests: read\``,
          )
        : listError;
    });
    return readListedFiles(listed, commit === head ? undefined : root, deleted);
  }
}

/** Throws an error with a short reason if the API cannot list the changed files. */
export async function findChangesWithApi(
  api: Api,
  comparison: Comparison,
  root: string,
  commit: string | null,
  log: Log,
): Promise<Changes> {
  const { head } = comparison;
  if (!commit) throw new Error("the tested commit is not known");
  try {
    const deleted: DeletedFile[] = [];
    const files = await fetchChangedFiles(api, comparison, root, commit, deleted, log);
    const whyUnknown = files.some(({ lines }) => !lines)
      ? "GitHub's API returned no patch, or a patch whose line numbers do not match the tested commit"
      : undefined;
    return {
      files,
      deleted: deleted.length > 0 ? deleted : undefined,
      whyUnknown,
      toHead: head && commit !== head ? await fetchMappingToHead(api, head, commit) : [],
    };
  } catch (error) {
    throw new Error(describeError(error));
  }
}
