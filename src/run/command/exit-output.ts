// Keeps the parts of a command's output that can explain its exit code.

import { isRoutineLine } from "../../results/console/lines.ts";
import { copyString, stripColours, toPrintable, truncate } from "../../support/text.ts";

export type ExitOutput = {
  lastLines: string;
  /** This leaves out what any `bun test` printed, so it does not repeat the failures of tests. */
  lastLinesOutsideCalls: string;
  /** This is the number of tasks that a task runner reported as failed. It is 0 if the output does not say. */
  failedTaskCount: number;
};

export type ExitOutputReader = { add(lines: string[], linesOutsideCalls: string[]): void; end(): ExitOutput };

const MAX_LAST_LINES = 30;
/** A task runner can put the task's name before a group command. */
const WORKFLOW_COMMAND = /^\s*::|::(?:end)?group::/;
const FAILED_TURBO_TASKS = /^ *Failed: +(\S+#.+)/;
/** `bun run --filter` prints this for each package. */
const FAILED_BUN_SCRIPT = /^(.+?): Exited with code [1-9]/;

/** Passed tests and the coverage table are dropped, because they would push out the error of a later build. */
function appendLines(lastLines: string[], lines: string[]): string[] {
  const added = lines
    .filter((line) => line.trim() && !WORKFLOW_COMMAND.test(line) && !isRoutineLine(stripColours(line)))
    .slice(-MAX_LAST_LINES);
  return [...lastLines, ...added.map((line) => copyString(truncate(line, 300)))].slice(-MAX_LAST_LINES);
}

function parseFailedTasks(line: string): string[] {
  return FAILED_TURBO_TASKS.exec(line)?.[1]?.split(", ") ?? FAILED_BUN_SCRIPT.exec(line)?.slice(1) ?? [];
}

export function createExitOutputReader(): ExitOutputReader {
  let last: string[] = [];
  let lastOutsideCalls: string[] = [];
  const failedTasks = new Set<string>();
  return {
    add(lines, linesOutsideCalls): void {
      last = appendLines(last, lines);
      lastOutsideCalls = appendLines(lastOutsideCalls, linesOutsideCalls);
      for (const task of linesOutsideCalls.map(stripColours).flatMap(parseFailedTasks))
        failedTasks.add(copyString(task));
    },
    end: () => ({
      lastLines: toPrintable(last.join("\n")),
      lastLinesOutsideCalls: toPrintable(lastOutsideCalls.join("\n")),
      failedTaskCount: failedTasks.size,
    }),
  };
}
