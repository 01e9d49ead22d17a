import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { cleanEnv, fixture, project, temporaryFolder, write } from "./project.ts";

// Without the last, each commit and each fetch starts one more process.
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

/** Gives the last of them. */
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

/** A remote with `main`, a `feature` branch, and the merge commit that GitHub makes of the two. */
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

/** A `patch-` project of the fixtures: `base/` on main, and `change/` laid over it on a branch. */
export function changedProject(name) {
  const folder = fixture(`field/${name}/base`);
  git(folder, "init", "--template=", "-qb", "main");
  commit(folder, {});
  git(folder, "checkout", "-qb", "work");
  cpSync(fixture(`field/${name}/change`), folder, { recursive: true });
  commit(folder, {});
  return folder;
}

/** As actions/checkout does it: one commit at depth 1, unless `full`. */
export function checkout(remote, sha, { full = false, folder = temporaryFolder() } = {}) {
  git(folder, "init", "--template=", "-q");
  git(folder, "remote", "add", "origin", `file://${remote}`);
  git(folder, "fetch", "-q", ...(full ? ["origin"] : ["--depth=1", "origin", sha]));
  git(folder, "checkout", "-q", "--detach", sha);
  return folder;
}

/** A checkout of the merge commit, from which git can fetch nothing more. */
export function withoutAccess({ remote, merge }) {
  const folder = checkout(remote, merge);
  git(folder, "remote", "set-url", "origin", join(folder, "no-such-remote"));
  return folder;
}

/** The files of a comparison as the REST API lists them. */
export function listedFiles(remote, from, to) {
  return git(remote, "diff", "--name-only", `${from}...${to}`)
    .split("\n")
    .map((filename) => {
      const diff = git(remote, "diff", `${from}...${to}`, "--", filename);
      return { filename, status: "modified", changes: 1, patch: diff.slice(diff.indexOf("@@")) };
    });
}
