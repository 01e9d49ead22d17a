// Finds commits in a clone of any depth, fetching only what is missing.

import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { getErrorMessage, Problem } from "../support/errors.ts";
import { isFile, readText } from "../support/files.ts";
import { inlineCode } from "../support/format.ts";
import { createGit, type Git } from "../support/git.ts";

/** Returns null unless `root` is the top of a repository. A workspace inside another clone does not count. */
export async function readHeadCommit(root: string, env: NodeJS.ProcessEnv): Promise<string | null> {
  if (!existsSync(join(root, ".git"))) return null;
  return (await createGit(root, env).tryRead("rev-parse", "--verify", "--quiet", "HEAD")) ?? null;
}

const DEEPEN_STEPS = [16, 128, 1024];
const CHECK_THE_BASE = "Check that the base exists.";
const LET_GIT_FETCH = "Let git fetch the base: keep the checkout's credentials, or check out with `fetch-depth: 0`.";

async function isShallow(git: Git): Promise<boolean> {
  return (await git.tryRead("rev-parse", "--is-shallow-repository")) === "true";
}

/** `description` names what is missing from the clone, and starts the error message. */
async function fetchCommits(git: Git, depthFlags: string[], refs: string[], description: string): Promise<void> {
  try {
    // An empty refmap keeps the remote-tracking branches where they are.
    await git.read(
      "fetch",
      "--quiet",
      "--no-tags",
      "--no-recurse-submodules",
      "--refmap=",
      ...depthFlags,
      "origin",
      ...refs,
    );
  } catch (error) {
    if (!(await git.tryRead("remote", "get-url", "origin")))
      throw new Problem(`${description} is not in this clone, which has no remote \`origin\``, CHECK_THE_BASE);
    const message = getErrorMessage(error);
    throw new Problem(
      `${description} is not in this clone and cannot be fetched: ${message}`,
      /couldn't find remote ref/.test(message) ? CHECK_THE_BASE : LET_GIT_FETCH,
    );
  }
}

function resolveCommit(git: Git, ref: string): Promise<string | undefined> {
  return git.tryRead("rev-parse", "--verify", "--quiet", `${ref}^{commit}`);
}

/** Returns the commit that `ref` names, and fetches it if necessary. A full clone is never made shallow. */
export async function ensureCommit(git: Git, ref: string): Promise<string> {
  const local = (await resolveCommit(git, ref)) ?? (await resolveCommit(git, `origin/${ref}`));
  if (local) return local;
  const depthFlags = (await isShallow(git)) ? ["--depth=1"] : [];
  const [, name = ref, suffix = ""] = /^(?:origin\/)?([^~^]+)(.*)$/.exec(ref) ?? [];
  const start = name === "HEAD" ? await resolveCommit(git, name) : name;
  await fetchCommits(
    git,
    suffix && depthFlags.length > 0 ? [`--deepen=${DEEPEN_STEPS[1]}`] : depthFlags,
    [start ?? name],
    inlineCode(ref),
  );
  const fetched = await resolveCommit(git, `FETCH_HEAD${suffix}`);
  if (!fetched) throw new Problem(`${inlineCode(ref)} is not a commit`, CHECK_THE_BASE);
  return fetched;
}

/** Asks the remote first, because a runner that keeps its workspace can have an outdated copy of the branch. */
export async function findBranchTip(git: Git, branch: string): Promise<string> {
  const localTip = await resolveCommit(git, `origin/${branch}`);
  const remoteListing = localTip && (await git.read("ls-remote", "origin", `refs/heads/${branch}`).catch(() => ""));
  return ensureCommit(git, /^\w+/.exec(remoteListing ?? "")?.[0] ?? localTip ?? branch);
}

/** Reads the parents from the commit object, which names them even if a shallow clone hides them. */
async function readParents(git: Git, commit: string): Promise<string[]> {
  const [header = ""] = (await git.read("cat-file", "commit", commit)).split("\n\n");
  return header.match(/(?<=^parent )\w+/gm) ?? [];
}

/** If `commit` is the merge commit that GitHub makes for a pull request, returns its parent on the base branch. */
export async function findMergeTarget(git: Git, commit: string, head: string): Promise<string | undefined> {
  const [first, second] = commit === head ? [] : await readParents(git, commit);
  return second === head ? first : undefined;
}

/**
 * Returns true if the history between the two commits is cut off by a shallow clone. Git may then return an older
 * common commit as the merge base, and not the newest.
 */
async function reachesShallowBoundary(git: Git, root: string, base: string, head: string): Promise<boolean> {
  const shallowFile = resolve(root, (await git.read("rev-parse", "--git-path", "shallow")).trim());
  if (!isFile(shallowFile)) return false;
  const boundary = new Set(readText(shallowFile).split("\n").filter(Boolean));
  return (await git.read("rev-list", `${base}...${head}`)).split("\n").some((commit) => boundary.has(commit));
}

export async function findMergeBase(git: Git, root: string, base: string, head: string): Promise<string> {
  if ((await readParents(git, head)).includes(base)) return base;
  let found = await git.tryRead("merge-base", base, head);
  for (const commits of DEEPEN_STEPS) {
    if (!(await reachesShallowBoundary(git, root, base, head))) break;
    await fetchCommits(git, [`--deepen=${commits}`], [base, head], "the history since the base");
    found = await git.tryRead("merge-base", base, head);
  }
  if (!found)
    throw new Problem(
      "the base and this commit have no common ancestor in the history that was fetched",
      "Check out with `fetch-depth: 0`.",
    );
  return found;
}
