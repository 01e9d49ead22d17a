// A reader can open only the files that the repository itself holds.

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { ancestors, sizeOf } from "../../support/files.ts";
import { createGit } from "../../support/process/git.ts";

const PATHS_PER_CALL = 200;
const MOST_ASKED = 2000;
const LARGEST_LISTED_INDEX = 4 * 1024 * 1024;

const trackedByRoot = new Map<string, Promise<string | undefined>>();

/** Each between NULs, unless there are very many. Git is asked once, and can be while the tests still run. */
export async function trackedFiles(root: string, env: NodeJS.ProcessEnv): Promise<string> {
  const size = sizeOf(join(root, ".git", "index"));
  if (size > 0 && size < LARGEST_LISTED_INDEX && !trackedByRoot.has(root))
    trackedByRoot.set(root, createGit(root, env).ask("ls-files", "-z"));
  return `\0${(await trackedByRoot.get(root)) ?? ""}`;
}

/** Those of `paths` that lie in a submodule or that git ignores. */
export async function unlistedAmong(paths: string[], root: string, env: NodeJS.ProcessEnv): Promise<Set<string>> {
  if (!existsSync(join(root, ".git"))) return new Set();
  const isInSubmodule = (path: string): boolean =>
    ancestors(dirname(join(root, path)), root).some((folder) => folder !== root && existsSync(join(folder, ".git")));
  const unlisted = new Set(paths.filter(isInSubmodule));
  const listed = await trackedFiles(root, env);
  const others = paths.filter((path) => !unlisted.has(path) && !listed.includes(`\0${path}\0`)).slice(0, MOST_ASKED);
  const git = createGit(root, { ...env, GIT_LITERAL_PATHSPECS: "1" });
  for (let start = 0; start < others.length; start += PATHS_PER_CALL) {
    const some = others.slice(start, start + PATHS_PER_CALL);
    const ignored = await git.ask("ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--", ...some);
    for (const path of ignored?.split("\0") ?? []) unlisted.add(path);
  }
  return unlisted;
}
