import { getExecOutput } from "@actions/exec";
import { messageOf } from "../text/words.ts";

export type ToolResult = { ok: boolean; code: number | null; stdout: string; stderr: string };

/** @actions/exec parses its first argument as a command line, so a path with spaces needs quotes. */
export function asCommand(tool: string): string {
  return `"${tool.replaceAll('"', '\\"')}"`;
}

/** Runs a helper program quietly. A program that is missing or cannot start is a result like any other. */
export async function runTool(tool: string, args: string[], cwd: string, env: NodeJS.ProcessEnv): Promise<ToolResult> {
  try {
    const { exitCode, stdout, stderr } = await getExecOutput(asCommand(tool), args, {
      cwd,
      env: env as Record<string, string>,
      silent: true,
      ignoreReturnCode: true,
    });
    return { ok: exitCode === 0, code: exitCode, stdout, stderr };
  } catch (error) {
    return { ok: false, code: null, stdout: "", stderr: messageOf(error).replace(/\. Please verify.*/s, "") };
  }
}
