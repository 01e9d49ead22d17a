// Runs git with settings that are safe for an unattended job.

import { join } from "node:path";
import { raceWithAbort } from "./abort.ts";
import { runTool, type ToolResult } from "./tools.ts";

const TIMEOUT_MS = 60_000;

/** Runs git so that it never prompts, never waits for ever, does not refresh the index and does no maintenance. */
export function runGit(args: string[], cwd: string, env: NodeJS.ProcessEnv): Promise<ToolResult> {
  const gitEnv = {
    ...env,
    GIT_TERMINAL_PROMPT: "0",
    GIT_ASKPASS: "",
    GCM_INTERACTIVE: "never",
    SSH_ASKPASS_REQUIRE: "force",
    SSH_ASKPASS: "false",
    GIT_OPTIONAL_LOCKS: "0",
    GIT_DIFF_OPTS: undefined,
    LC_ALL: "C",
  };
  const settings = [
    "gc.auto=0",
    "maintenance.auto=false",
    "core.quotePath=false",
    "diff.autoRefreshIndex=false",
    "diff.suppressBlankEmpty=false",
    "http.lowSpeedLimit=1",
    "http.lowSpeedTime=20",
  ];
  const settingArgs = settings.flatMap((setting) => ["-c", setting]);
  return raceWithAbort(AbortSignal.timeout(TIMEOUT_MS), runTool("git", [...settingArgs, ...args], cwd, gitEnv), () => ({
    ok: false,
    code: null,
    stdout: "",
    stderr: "git did not answer within a minute",
  }));
}

/** `diff` is in this list because it fetches the file contents that a partial clone lacks. It fetches no commits. */
const COMMANDS_THAT_MAY_FETCH = ["fetch", "ls-remote", "diff"];

export type Git = {
  /** Returns git's output. Throws git's error message if git fails. */
  read(...args: string[]): Promise<string>;
  /** Returns git's trimmed output, or undefined if git fails. */
  tryRead(...args: string[]): Promise<string | undefined>;
};

export function createGit(root: string, env: NodeJS.ProcessEnv): Git {
  // In a container job the checkout belongs to another user. Git refuses such a repository when it has to search for
  // it, so these variables say where it is. `-c safe.directory` is not enough, because git ignores it before 2.38.
  // Skipping the check is safe, because the action is about to run the checkout's code anyway.
  const onlineEnv = { ...env, GIT_DIR: join(root, ".git"), GIT_WORK_TREE: root };
  // In a partial clone, even asking about a missing commit would fetch all its history. Both variables prevent that,
  // but old versions of git know only GIT_ALLOW_PROTOCOL.
  const offlineEnv = { ...onlineEnv, GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "none" };
  const run = (args: string[]): Promise<ToolResult> =>
    runGit(args, root, COMMANDS_THAT_MAY_FETCH.includes(args[0] ?? "") ? onlineEnv : offlineEnv);
  return {
    async read(...args: string[]): Promise<string> {
      const { ok, stdout, stderr } = await run(args);
      if (ok) return stdout;
      const message = /^(?:fatal|error): (.*)/m.exec(stderr)?.[1] ?? stderr.trim().split("\n")[0];
      throw new Error(message?.replace(/[.:]\s*$/, "") || `git ${args[0]} failed`);
    },
    async tryRead(...args: string[]): Promise<string | undefined> {
      const { ok, stdout } = await run(args);
      return ok ? stdout.trim() : undefined;
    },
  };
}
