// Finds the files that are not part of the repository itself, and that a reader of the report therefore cannot open.

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { listAncestors } from "../../support/files.ts";
import { createGit } from "../../support/git.ts";

const PATHS_PER_CALL = 200;
const MAX_CHECKED_PATHS = 2000;

/** Returns the paths that are inside a submodule or that git ignores. */
export async function findUnlistedFiles(paths: string[], root: string, env: NodeJS.ProcessEnv): Promise<Set<string>> {
  if (!existsSync(join(root, ".git"))) return new Set();
  const isInSubmodule = (path: string): boolean =>
    listAncestors(dirname(join(root, path)), root).some(
      (folder) => folder !== root && existsSync(join(folder, ".git")),
    );
  const unlisted = new Set(paths.filter(isInSubmodule));
  const others = paths.slice(0, MAX_CHECKED_PATHS).filter((path) => !unlisted.has(path));
  const git = createGit(root, { ...env, GIT_LITERAL_PATHSPECS: "1" });
  for (let start = 0; start < others.length; start += PATHS_PER_CALL) {
    const batch = others.slice(start, start + PATHS_PER_CALL);
    const ignored = await git.tryRead("ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--", ...batch);
    for (const path of ignored?.split("\0").filter(Boolean) ?? []) unlisted.add(path);
  }
  return unlisted;
}
