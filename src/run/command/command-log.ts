// Writes a command's output to the log, and keeps the last lines so that they can explain a failure.

import { hasSummaryLine, isRoutineLine } from "../../results/console/lines.ts";
import type { Host } from "../../support/host.ts";
import { copyString, splitLines, stripColours, toPrintable, truncate } from "../../support/text.ts";

export type CommandLog = {
  write(block: string): void;
  end(): LastOutput;
};

/**
 * `all` is the last lines of the output, without routine lines such as passed tests. `afterTests` is the part of them
 * that follows the last summary of a `bun test`.
 */
export type LastOutput = { all: string; afterTests: string };

const MAX_LAST_LINES = 30;
const GROUP_COMMAND = /^[ \t]*::(?:group::(.*)|endgroup::.*)\r?\n/gim;
/** Before they start a script, `bun run` prints it after `$ ` and npm after `> `. A task runner may add a prefix. */
const ECHOED_SCRIPT = /(?:^|: )[$>] .*/gm;
/** A task runner can put the task's name before a group command. */
const WORKFLOW_COMMAND = /^\s*::|::(?:end)?group::/;
const STOP_COMMANDS = /^[ \t]*::stop-commands::(.+?)\r?$/gim;

/**
 * Shows a command's output as a `run:` step would, including its workflow commands. Workflow commands that tests print
 * have already been escaped at this point. Groups are opened and closed through `log`, because the script's groups and
 * the action's groups must not be nested.
 */
export function createCommandLog({ log, secrets }: Host): CommandLog {
  let lastLines: string[] = [];
  let stopToken: string | undefined;

  function show(text: string): void {
    if (!text) return;
    if (text.includes("$") || text.includes("> "))
      for (const [script] of stripColours(text).matchAll(ECHOED_SCRIPT)) secrets.addScript(script);
    log.writeScriptOutput(text);
    for (const [, token] of text.matchAll(STOP_COMMANDS)) stopToken = token;
    if (stopToken && text.includes(`::${stopToken}::`)) stopToken = undefined;
    // Passed tests and the coverage table would push the error of a later build out of the last lines.
    const lines = splitLines(text)
      .filter((line) => line.trim() && !WORKFLOW_COMMAND.test(line) && !isRoutineLine(stripColours(line)))
      .slice(-MAX_LAST_LINES);
    lastLines = [...lastLines, ...lines.map((line) => copyString(truncate(line, 300)))].slice(-MAX_LAST_LINES);
  }

  return {
    write(block: string): void {
      let shownUpTo = 0;
      for (const match of block.includes("::") ? block.matchAll(GROUP_COMMAND) : []) {
        show(block.slice(shownUpTo, match.index));
        if (match[1] === undefined) log.endGroup();
        else log.startGroup(match[1]);
        shownUpTo = match.index + match[0].length;
      }
      show(block.slice(shownUpTo));
    },
    end(): LastOutput {
      // If the script turned workflow commands off, turn them on again, or the runner would ignore the action's
      // annotations.
      if (stopToken) log.writeScriptOutput(`::${stopToken}::\n`);
      log.endGroup();
      const lines = lastLines.map(toPrintable);
      return { all: lines.join("\n"), afterTests: lines.slice(lines.findLastIndex(hasSummaryLine) + 1).join("\n") };
    },
  };
}
