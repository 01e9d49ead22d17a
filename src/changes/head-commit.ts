import { existsSync } from "node:fs";
import { join } from "node:path";
import { readTextIfExists } from "../support/files.ts";
import { createGit } from "../support/process/git.ts";

/** What actions/checkout leaves can be read without starting git. */
function looseHead(root: string): string | undefined {
  const read = (name: string): string => readTextIfExists(join(root, ".git", name)).trim();
  const head = read("HEAD");
  return /^[0-9a-f]{40,64}$/.exec(head.startsWith("ref: refs/") ? read(head.slice(5)) : head)?.[0];
}

/** Null outside a repository. `root` itself must be one: a workspace inside someone else's clone is not. */
export async function readHeadCommit(root: string, env: NodeJS.ProcessEnv): Promise<string | null> {
  if (!existsSync(join(root, ".git"))) return null;
  return looseHead(root) ?? (await createGit(root, env).ask("rev-parse", "--verify", "--quiet", "HEAD")) ?? null;
}
