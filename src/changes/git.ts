import { existsSync } from "node:fs";
import { join } from "node:path";
import { isFile, readText } from "../support/files.ts";
import { runGit } from "../support/run-git.ts";
import type { ToolResult } from "../support/tools.ts";

/** A diff fetches the contents that a partial clone lacks, and no commits. */
const MAY_FETCH = ["fetch", "ls-remote", "diff"];

export type Git = {
  /** Throws git's complaint. */
  read(...args: string[]): Promise<string>;
  /** Trimmed, or undefined when git says no. */
  ask(...args: string[]): Promise<string | undefined>;
};

export function createGit(root: string, env: NodeJS.ProcessEnv): Git {
  // In a container job the checkout belongs to another user, and git refuses a repository like that if it has to look
  // for it. Before 2.38 it ignores `-c safe.directory`. The checkout's code is about to be run anyway.
  const named = { ...env, GIT_DIR: join(root, ".git"), GIT_WORK_TREE: root };
  // In a partial clone, merely asking after a missing commit would fetch all its history. Old git knows only the second.
  const offline = { ...named, GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "none" };
  const run = (args: string[]): Promise<ToolResult> =>
    runGit(args, root, MAY_FETCH.includes(args[0] ?? "") ? named : offline);
  return {
    async read(...args: string[]): Promise<string> {
      const { ok, stdout, stderr } = await run(args);
      if (ok) return stdout;
      const complaint = /^(?:fatal|error): (.*)/m.exec(stderr)?.[1] ?? stderr.trim().split("\n")[0];
      throw new Error(complaint?.replace(/[.:]\s*$/, "") || `git ${args[0]} failed`);
    },
    async ask(...args: string[]): Promise<string | undefined> {
      const { ok, stdout } = await run(args);
      return ok ? stdout.trim() : undefined;
    },
  };
}

/** What actions/checkout leaves can be read without starting git. */
function looseHead(root: string): string | undefined {
  const read = (name: string): string =>
    isFile(join(root, ".git", name)) ? readText(join(root, ".git", name)).trim() : "";
  const head = read("HEAD");
  return /^[0-9a-f]{40,64}$/.exec(head.startsWith("ref: refs/") ? read(head.slice(5)) : head)?.[0];
}

/** Null outside a repository. `root` itself must be one: a workspace inside someone else's clone is not. */
export async function headCommit(root: string, env: NodeJS.ProcessEnv): Promise<string | null> {
  if (!existsSync(join(root, ".git"))) return null;
  return looseHead(root) ?? (await createGit(root, env).ask("rev-parse", "--verify", "--quiet", "HEAD")) ?? null;
}
