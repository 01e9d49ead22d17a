// Writes a command's output to the log.

import type { Host } from "../../support/host.ts";
import { stripColours } from "../../support/text.ts";

export type CommandLog = { write(block: string): void; end(): void };

const GROUP_COMMAND = /^[ \t]*::(?:group::(.*)|endgroup::.*)\r?\n/gim;
/** Before they start a script, `bun run` prints it after `$ ` and npm after `> `. A task runner may add a prefix. */
const ECHOED_SCRIPT = /(?:^|: )[$>] .*/gm;
const STOP_COMMANDS = /^[ \t]*::stop-commands::(.+?)\r?$/gim;

/**
 * Shows a command's output as a `run:` step would, including its workflow commands. Workflow commands that tests print
 * have already been escaped at this point. Groups are opened and closed through `log`, because the script's groups and
 * the action's groups must not be nested.
 */
export function createCommandLog({ log, secrets }: Host): CommandLog {
  let stopToken: string | undefined;

  function show(text: string): void {
    if (!text) return;
    if (text.includes("$") || text.includes("> "))
      for (const [script] of stripColours(text).matchAll(ECHOED_SCRIPT)) secrets.addScript(script);
    log.writeScriptOutput(text);
    for (const [, token] of text.matchAll(STOP_COMMANDS)) stopToken = token;
    if (stopToken && text.includes(`::${stopToken}::`)) stopToken = undefined;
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
    end(): void {
      // If the script turned workflow commands off, turn them on again, or the runner would ignore the action's
      // annotations.
      if (stopToken) log.writeScriptOutput(`::${stopToken}::\n`);
      log.endGroup();
    },
  };
}
