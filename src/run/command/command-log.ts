import { isRoutineLine } from "../../results/console/lines.ts";
import type { Host } from "../../support/host.ts";
import { copyString, splitLines, stripColours, toPrintable, truncate } from "../../support/text.ts";

export type CommandLog = {
  write(block: string): void;
  /** Gives the end of the output, less what is routine. */
  end(): string;
};

const MAX_LAST_LINES = 30;
const GROUP_COMMAND = /^[ \t]*::(?:group::(.*)|endgroup::.*)\r?\n/gim;
/** `bun run` prints a script after `$ ` before it starts it, and npm after `> `. A task runner may add a prefix. */
const ECHOED_SCRIPT = /(?:^|: )[$>] .*/gm;
const STOP_COMMANDS = /^[ \t]*::stop-commands::(.+?)\r?$/gim;

/**
 * Shows a command's output as a `run:` step would, its workflow commands included. What tests print has been made
 * harmless before it gets here. Groups go through the log, since the script's and ours must not nest.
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
      .filter((line) => line.trim() && !/^\s*::/.test(line) && !isRoutineLine(stripColours(line)))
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
    end(): string {
      // Otherwise the runner would ignore our annotations too.
      if (stopToken) log.writeScriptOutput(`::${stopToken}::\n`);
      log.endGroup();
      return toPrintable(lastLines.join("\n"));
    },
  };
}
