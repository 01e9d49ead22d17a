// A reader can open only the files that the repository itself holds.

import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isFile, listAncestors } from "../../support/files.ts";
import { createGit } from "../../support/git.ts";

const PATHS_PER_CALL = 200;
const MOST_ASKED = 2000;
/** For more, git is quicker than a search of its index for each. */
const MOST_LOOKED_UP = 20;

/**
 * Gives a function that spares a start of git for most files that it tracks. Its index has each path between its
 * length and a NUL. Where it is written otherwise, git is asked.
 */
function plainlyTracked(root: string): (path: string) => boolean {
  const file = join(root, ".git", "index");
  const index = isFile(file) ? readFileSync(file) : Buffer.alloc(0);
  return (path) => index.includes(Buffer.from([0, Buffer.byteLength(path), ...Buffer.from(path), 0]));
}

/** Those of `paths` that lie in a submodule or that git ignores. */
export async function findUnlistedFiles(paths: string[], root: string, env: NodeJS.ProcessEnv): Promise<Set<string>> {
  if (!existsSync(join(root, ".git"))) return new Set();
  const isInSubmodule = (path: string): boolean =>
    listAncestors(dirname(join(root, path)), root).some(
      (folder) => folder !== root && existsSync(join(folder, ".git")),
    );
  const unlisted = new Set(paths.filter(isInSubmodule));
  const isTracked = paths.length <= MOST_LOOKED_UP ? plainlyTracked(root) : (): boolean => false;
  const others = paths.slice(0, MOST_ASKED).filter((path) => !unlisted.has(path) && !isTracked(path));
  const git = createGit(root, { ...env, GIT_LITERAL_PATHSPECS: "1" });
  for (let start = 0; start < others.length; start += PATHS_PER_CALL) {
    const some = others.slice(start, start + PATHS_PER_CALL);
    const ignored = await git.ask("ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--", ...some);
    for (const path of ignored?.split("\0").filter(Boolean) ?? []) unlisted.add(path);
  }
  return unlisted;
}
