// Chooses the shell that runs the `command` input, and recognises a command that consists of a single `bun test`.

import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { createWarning } from "../../report/reasons.ts";
import type { Note } from "../../report/types.ts";
import { readScripts } from "../../support/config-files.ts";
import { isFile } from "../../support/files.ts";
import { listPathEntries } from "../../support/tools.ts";

type Shell = { command: string; args: string[]; notes: Note[] };

/** Matches optional variable assignments, followed by `bun test` or `bun run NAME`. Any arguments may follow. */
const SINGLE_CALL = /^(?:\w+=\S* +)*bun +(?:test|run +(\w[\w:.-]*))(?: |$)/;
const SHELL_SYNTAX = /[;&|\n`(]/;

/**
 * Returns true if the line may not be a complete command. Such a line has a comment, starts with a keyword such as
 * `if`, ends with an operator or a backslash, or has unbalanced quotes or parentheses.
 */
function mayBeIncomplete(line: string): boolean {
  const count = (pattern: RegExp): number => line.match(pattern)?.length ?? 0;
  const isUnbalanced = (count(/"/g) % 2) + (count(/'/g) % 2) + (count(/`/g) % 2) > 0 || count(/\(/g) !== count(/\)/g);
  return isUnbalanced || /(?:^|\s)#|^(?:if|then|elif|else|fi)\b|[|&;\\]$/.test(line);
}

/**
 * Finds bash on PATH. On Windows, it skips the bash.exe in System32, which starts Linux, and it also checks Git's
 * folder, which is not always on PATH.
 */
export function findBash(env: NodeJS.ProcessEnv): string | undefined {
  if (process.platform !== "win32")
    return listPathEntries(env)
      .map((entry) => resolve(entry, "bash"))
      .find(isFile);
  const entries = [...listPathEntries(env), join(process.env.ProgramFiles ?? "C:\\Program Files", "Git", "bin")];
  return entries
    .filter((entry) => !/system32|WindowsApps/i.test(entry))
    .map((entry) => resolve(entry, "bash.exe"))
    .find(isFile);
}

/**
 * Returns the program and the arguments that run the script in the same way as `shell: bash` does in a workflow.
 *
 * Without bash, `bun exec` runs the script. Bun's shell has no `set -e`, so the lines are joined with `&&` if that is
 * safe. Bun 1.5.0 still lacks `set -e`.
 * https://github.com/oven-sh/bun/issues/11805
 */
export function prepareShell(script: string, bash: string | undefined, bun: string, folder: string): Shell {
  if (bash) {
    const file = join(folder, "command.sh");
    writeFileSync(file, `${script}\n`);
    return { command: bash, args: ["--noprofile", "--norc", "-eo", "pipefail", file], notes: [] };
  }
  const lines = script
    .replaceAll("\\\n", " ")
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith("#"));
  if (lines.length < 2 || !lines.some(mayBeIncomplete))
    return { command: bun, args: ["exec", lines.join(" && (") + ")".repeat(Math.max(0, lines.length - 1))], notes: [] };
  const text =
    "Bash was not found, so the command ran with `bun exec`, which continues after a line fails. Join the commands with `&&`.";
  return { command: bun, args: ["exec", script], notes: [createWarning(text)] };
}

function isSingleCall(line: string, scripts: Record<string, unknown>): boolean {
  const [call, name] = (!SHELL_SYNTAX.test(line) && SINGLE_CALL.exec(line)) || [];
  if (!call || !name) return call !== undefined;
  const { [name]: script, ...otherScripts } = scripts;
  const hasHooks = `pre${name}` in scripts || `post${name}` in scripts;
  return typeof script === "string" && !hasHooks && isSingleCall(script.trim(), otherScripts);
}

/**
 * Returns true if the command runs one `bun test` and nothing else, directly or through package scripts. A failure of
 * such a command cannot have kept other tests from running. Returns false if there is any doubt.
 */
export async function isSingleBunTest(command: string, directory: string): Promise<boolean> {
  return isSingleCall(command, await readScripts(directory));
}
