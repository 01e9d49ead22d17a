// Creates real git repositories, pull requests and checkouts.
import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { cleanEnv, fixture, project, temporaryFolder, write } from "./project.ts";

// Without `maintenance.auto=false`, each commit and each fetch starts an extra process.
const SETTINGS = ["user.name=Test", "user.email=test@example.invalid", "maintenance.auto=false"].flatMap((setting) => [
  "-c",
  setting,
]);

export function git(cwd, ...args) {
  return execFileSync("git", [...SETTINGS, ...args], { cwd, env: cleanEnv(), encoding: "utf8", stdio: "pipe" }).trim();
}

export function commit(folder, files) {
  write(folder, files);
  git(folder, "add", "-A");
  git(folder, "commit", "-qm", "change", "--allow-empty");
  return git(folder, "rev-parse", "HEAD");
}

/** Returns the SHA of the last commit. */
export function emptyCommits(folder, count) {
  for (let index = 0; index < count; index++) git(folder, "commit", "-qm", "change", "--allow-empty");
  return git(folder, "rev-parse", "HEAD");
}

export function repository(files) {
  const folder = project({});
  git(folder, "init", "--template=", "-qb", "main");
  git(folder, "config", "uploadpack.allowAnySHA1InWant", "true");
  commit(folder, files);
  return folder;
}

/** Creates a remote with `main`, a `feature` branch, and the merge commit that GitHub would make from them. */
export function pullRequest({ start, onFeature, onMain = {} }) {
  const remote = repository(start);
  const fork = git(remote, "rev-parse", "HEAD");
  git(remote, "checkout", "-qb", "feature");
  const head = commit(remote, typeof onFeature === "function" ? onFeature(remote) : onFeature);
  git(remote, "checkout", "-q", "main");
  const base = commit(remote, onMain);
  git(remote, "checkout", "-qb", "merge");
  git(remote, "merge", "-q", "--no-ff", "-m", "merge", "feature");
  const merge = git(remote, "rev-parse", "HEAD");
  git(remote, "checkout", "-q", "main");
  const payload = { pull_request: { number: 7, base: { sha: base, ref: "main" }, head: { sha: head } } };
  return { remote, fork, base, head, merge, event: { name: "pull_request", sha: merge, payload } };
}

/**
 * Creates a repository from a `patch-` fixture. `main` has the files of `base/`, and a branch adds those of `change/`.
 */
export function changedProject(name) {
  const folder = fixture(`field/${name}/base`);
  git(folder, "init", "--template=", "-qb", "main");
  commit(folder, {});
  git(folder, "checkout", "-qb", "work");
  cpSync(fixture(`field/${name}/change`), folder, { recursive: true });
  commit(folder, {});
  return folder;
}

/** Checks out a commit as actions/checkout does. It fetches only that commit, unless `full` is true. */
export function checkout(remote, sha, { full = false, folder = temporaryFolder() } = {}) {
  git(folder, "init", "--template=", "-q");
  git(folder, "remote", "add", "origin", `file://${remote}`);
  git(folder, "fetch", "-q", ...(full ? ["origin"] : ["--depth=1", "origin", sha]));
  git(folder, "checkout", "-q", "--detach", sha);
  return folder;
}

/** Returns a checkout of the merge commit in which git cannot fetch anything more. */
export function checkoutWithoutRemote({ remote, merge }) {
  const folder = checkout(remote, merge);
  git(folder, "remote", "set-url", "origin", join(folder, "no-such-remote"));
  return folder;
}

/** Returns the files of a comparison in the form that the REST API uses. */
export function listFilesAsApi(remote, from, to) {
  return git(remote, "diff", "--name-only", `${from}...${to}`)
    .split("\n")
    .map((filename) => {
      const diff = git(remote, "diff", `${from}...${to}`, "--", filename);
      return { filename, status: "modified", changes: 1, patch: diff.slice(diff.indexOf("@@")) };
    });
}
