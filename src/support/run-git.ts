import { unlessAborted } from "./lifecycle.ts";
import type { ToolResult } from "./tools.ts";
import { runTool } from "./tools.ts";

const TIME_LIMIT_MS = 60_000;

/** Git that never prompts, never waits for ever, and leaves the index and its housekeeping alone. */
export function runGit(args: string[], cwd: string, env: NodeJS.ProcessEnv): Promise<ToolResult> {
  const quiet = {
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
  const all = settings.flatMap((setting) => ["-c", setting]);
  return unlessAborted(AbortSignal.timeout(TIME_LIMIT_MS), runTool("git", [...all, ...args], cwd, quiet), () => ({
    ok: false,
    code: null,
    stdout: "",
    stderr: "git did not answer within a minute",
  }));
}
