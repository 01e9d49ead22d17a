// Explains why a run stopped early, or why it exited with an error code although no test failed. It returns no
// explanation if it finds no sign of the cause.

import type { Run } from "../../report/types.ts";
import { findBunError, showsCrash } from "../../support/bun-errors.ts";
import { inlineCode } from "../../support/format.ts";
import { createSources, followImports } from "../../support/source/sources.ts";

export type StoppedRun = Pick<Run, "ending" | "exitCode" | "signal" | "stopped" | "lastOutput" | "counts" | "files">;

/** Finds the first line that `isWanted` accepts in these files or their imports, and returns it as `path:line`. */
function findCodeLine(root: string, paths: string[], isWanted: (line: string) => boolean): string | undefined {
  const sources = createSources(root);
  for (const path of followImports(paths, sources)) {
    const index = (sources.getLines(path) ?? []).findIndex(
      (line) => isWanted(line) && !/^\s*(?:\/\/|\/?\*)/.test(line),
    );
    if (index >= 0) return inlineCode(`${path}:${index + 1}`);
  }
  return undefined;
}

/**
 * Returns a function that checks whether a line has `statement` with a value that could be the exit code. The value
 * must be that number, or an expression that is not a plain number.
 */
function createExitCodeMatcher(statement: RegExp, code: number): (line: string) => boolean {
  return (line) => {
    const value = statement.exec(line)?.[1]?.trim();
    return value !== undefined && (!/^\d*$/.test(value) || Number(value) === code);
  };
}

function explainUnfinishedRun({ exitCode, stopped }: StoppedRun, root: string, cwd: string): string | undefined {
  if (!stopped?.file || stopped.why) return undefined;
  if (exitCode !== 0 && `${cwd}/${stopped.file}`.includes("?"))
    return "Bun cannot load a file with a `?` in its path, because it treats the `?` as the start of a query string. Rename the folder or the file.";
  const location = findCodeLine(root, [stopped.file], createExitCodeMatcher(/\bprocess\.exit\(([^)]*)/, exitCode));
  if (location) return `${location} calls \`process.exit()\`, which ends the whole run.`;
  // Only `process.exit()` makes Bun exit with code 0 in the middle of a file.
  return exitCode === 0 ? "Look for a call of `process.exit()` in the code that this file runs." : undefined;
}

export function explainExit(run: StoppedRun, root: string, cwd: string, killedForMemory: boolean): string | undefined {
  const { ending, exitCode, signal, counts, files, lastOutput } = run;
  if (ending === "cancelled") return undefined;
  if (killedForMemory) return "The system killed a process for lack of memory during this run.";
  if (signal || showsCrash(lastOutput)) return undefined;
  if (ending === "unfinished") return explainUnfinishedRun(run, root, cwd);
  if (ending !== "complete" || exitCode === 0 || counts.failed + counts.errors > 0 || findBunError(lastOutput))
    return undefined;
  const paths = files.map(({ path }) => path);
  const location = findCodeLine(root, paths, createExitCodeMatcher(/\bprocess\.exitCode *=(?!=)([^;})]*)/, exitCode));
  return location && `${location} sets \`process.exitCode\`, which becomes Bun's exit code.`;
}
