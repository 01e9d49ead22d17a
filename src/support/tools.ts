// Runs external programs such as git, and edits PATH. A program that runs tests, or that the action must be able to
// stop, needs run/process/run-process.ts instead.
import { delimiter } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { getExecOutput } from "@actions/exec";
import { getErrorMessage } from "./errors.ts";
import { createLineBuffer } from "./text.ts";

/** Windows spells the variable `Path`, and names are case-sensitive in a copy of the environment. */
function findPathVariable(env: NodeJS.ProcessEnv): string {
  return Object.keys(env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
}

export function listPathEntries(env: NodeJS.ProcessEnv): string[] {
  return (env[findPathVariable(env)] ?? "").split(delimiter).filter(Boolean);
}

export function prependToPath(env: NodeJS.ProcessEnv, directory: string): NodeJS.ProcessEnv {
  const variable = findPathVariable(env);
  return { ...env, [variable]: [directory, env[variable]].filter(Boolean).join(delimiter) };
}

export function removeFromPath(env: NodeJS.ProcessEnv, directory: string): NodeJS.ProcessEnv {
  const variable = findPathVariable(env);
  const others = env[variable]?.split(delimiter).filter((entry) => entry.toLowerCase() !== directory.toLowerCase());
  return { ...env, [variable]: others?.join(delimiter) };
}

export type ToolResult = { ok: boolean; code: number | null; stdout: string; stderr: string };

/** A process that an install script left running may keep the output pipes open for this long. */
const PIPE_GRACE_MS = 1000;

function createOutputListener(onOutput: (block: string) => void): { write(bytes: Buffer): void; end(): void } {
  const [decoder, lines] = [new StringDecoder(), createLineBuffer(onOutput)];
  return { write: (bytes) => lines.write(decoder.write(bytes)), end: lines.end };
}

/**
 * Runs a program to its end. If the program is missing or cannot start, this returns a failed result and does not
 * throw. `onOutput` gets whole lines as they arrive.
 */
export async function runTool(
  tool: string,
  args: string[],
  cwd: string | undefined,
  env: NodeJS.ProcessEnv,
  onOutput?: (block: string) => void,
): Promise<ToolResult> {
  const [stdoutListener, stderrListener] = onOutput
    ? [createOutputListener(onOutput), createOutputListener(onOutput)]
    : [];
  try {
    // The library parses its first argument as a command line, so a path with spaces needs quotes.
    const { exitCode, stdout, stderr } = await getExecOutput(`"${tool.replaceAll('"', '\\"')}"`, args, {
      cwd,
      env: env as Record<string, string>,
      silent: true,
      ignoreReturnCode: true,
      delay: onOutput && PIPE_GRACE_MS,
      listeners: { stdout: stdoutListener?.write, stderr: stderrListener?.write },
    });
    return { ok: exitCode === 0, code: exitCode, stdout, stderr };
  } catch (error) {
    return { ok: false, code: null, stdout: "", stderr: getErrorMessage(error).replace(/\. Please verify.*/s, "") };
  } finally {
    stdoutListener?.end();
    stderrListener?.end();
  }
}
