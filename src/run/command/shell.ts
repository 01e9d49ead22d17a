// Whether a command is one `bun test` and nothing else, so that its failure can have kept nothing from running.

import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { createWarning } from "../../report/reasons.ts";
import type { Note } from "../../report/types.ts";
import { readScripts } from "../../support/config-files.ts";
import { isFile } from "../../support/files.ts";
import { listPathEntries } from "../../support/tools.ts";

type Shell = { command: string; args: string[]; notes: Note[] };

/** A line that may not be a whole command: it has a comment, a keyword or an open end, or its quotes or brackets are uneven. */
function mayBeIncomplete(line: string): boolean {
  const count = (pattern: RegExp): number => line.match(pattern)?.length ?? 0;
  const isUnbalanced = (count(/"/g) % 2) + (count(/'/g) % 2) + (count(/`/g) % 2) > 0 || count(/\(/g) !== count(/\)/g);
  return isUnbalanced || /(?:^|\s)#|^(?:if|then|elif|else|fi)\b|[|&;\\]$/.test(line);
}

/** On Windows, the bash.exe of System32 starts Linux, and Git's is not always on PATH. */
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

/** As `shell: bash` runs a script. Bun's shell has no `set -e`, so there the lines are chained where that is safe. */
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
  const text = "There is no bash here, and `bun exec` goes on after a line that fails. Join the commands with `&&`.";
  return { command: bun, args: ["exec", script], notes: [createWarning(text)] };
}

/** Variables, then `bun test` or `bun run NAME`, then arguments. */
const SINGLE_CALL = /^(?:\w+=\S* +)*bun +(?:test|run +(\w[\w:.-]*))(?: |$)/;
const SHELL_SYNTAX = /[;&|\n`(]/;

function isSingleCall(line: string, scripts: Record<string, unknown>): boolean {
  const [call, name] = (!SHELL_SYNTAX.test(line) && SINGLE_CALL.exec(line)) || [];
  if (!call || !name) return call !== undefined;
  const { [name]: script, ...otherScripts } = scripts;
  const hasHooks = `pre${name}` in scripts || `post${name}` in scripts;
  return typeof script === "string" && !hasHooks && isSingleCall(script.trim(), otherScripts);
}

/** False wherever that is not plain to see. */
export async function isSingleBunTest(command: string, directory: string): Promise<boolean> {
  return isSingleCall(command, await readScripts(directory));
}
