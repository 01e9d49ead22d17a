import { isRoutineLine } from "../../results/console/lines.ts";
import type { Host } from "../../support/host.ts";
import { copyString, splitLines, stripColours, toPrintable, truncate } from "../../support/text.ts";

export type CommandLog = {
  write(block: string): void;
  /** Gives the end of the output, less what is routine. */
  end(): string;
};

const LAST_LINES = 30;
const FOLD = /^[ \t]*::(?:group::(.*)|endgroup::.*)\r?\n/gim;
/** `bun run` prints a script after `$ ` before it starts it, and npm after `> `. A task runner may add a prefix. */
const ECHOED_SCRIPT = /(?:^|: )[$>] .*/gm;
const STOP = /^[ \t]*::stop-commands::(.+?)\r?$/gim;

/**
 * Shows a command's output as a `run:` step would, its workflow commands included. What tests print has been made
 * harmless before it gets here. Groups go through the log, since the script's and ours must not nest.
 */
export function createCommandLog({ log, secrets }: Host): CommandLog {
  let tail: string[] = [];
  let stoppedBy: string | undefined;

  function show(text: string): void {
    if (!text) return;
    if (text.includes("$") || text.includes("> "))
      for (const [script] of stripColours(text).matchAll(ECHOED_SCRIPT)) secrets.addScript(script);
    log.writeScriptOutput(text);
    for (const [, token] of text.matchAll(STOP)) stoppedBy = token;
    if (stoppedBy && text.includes(`::${stoppedBy}::`)) stoppedBy = undefined;
    // Passed tests and the coverage table would push the error of a later build out of the last lines.
    const lines = splitLines(text)
      .filter((line) => line.trim() && !/^\s*::/.test(line) && !isRoutineLine(stripColours(line)))
      .slice(-LAST_LINES);
    tail = [...tail, ...lines.map((line) => copyString(truncate(line, 300)))].slice(-LAST_LINES);
  }

  return {
    write(block: string): void {
      let shown = 0;
      for (const fold of block.includes("::") ? block.matchAll(FOLD) : []) {
        show(block.slice(shown, fold.index));
        if (fold[1] === undefined) log.endGroup();
        else log.startGroup(fold[1]);
        shown = fold.index + fold[0].length;
      }
      show(block.slice(shown));
    },
    end(): string {
      // Otherwise the runner would ignore our annotations too.
      if (stoppedBy) log.writeScriptOutput(`::${stoppedBy}::\n`);
      log.endGroup();
      return toPrintable(tail.join("\n"));
    },
  };
}
