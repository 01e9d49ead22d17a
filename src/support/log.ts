import type { Secrets } from "./secrets.ts";

/** After anything that a runner might trim or overlook: spaces, control characters, invisible characters. */
const COMMAND_START =
  /^([\x00-\x09\x0b\x0c\x0e-\x20\x7f-\xa0\xad\u1680\u180e\u2000-\u200f\u202a-\u202f\u205f-\u206f\u3000\ufeff]*:):/gm;

/** The runner reads `##[name]` anywhere in a line, so even the text of a command of ours needs this. */
export function escapeLegacyCommands(text: string): string {
  return text.replaceAll("##[", "## [");
}

/**
 * Makes text harmless in a runner's log. The runner obeys `::name::` after any leading white space,
 * also after a lone carriage return, and `##[name]` anywhere. The added space is visible on purpose:
 * a zero-width character can be ignored by the runner's string comparison.
 */
export function escapeWorkflowCommands(text: string): string {
  const withoutLegacyCommands = escapeLegacyCommands(text);
  if (!text.includes("::")) return withoutLegacyCommands;
  return withoutLegacyCommands.replace(COMMAND_START, "$1 :");
}

// Both forms may have properties after the name, which the runner ignores.
const ADD_MASK = /^(?:[^\S\r\n]|\x85)*::add-mask(?: [^\r\n]*?)?::([^\r\n]*)(?:\r?\n|\r)/gim;
const LEGACY_ADD_MASK = /##\[add-mask(?: [^\]\r\n]*)?\]([^\r\n]*)/gi;

/**
 * Takes the `::add-mask::` and `##[add-mask]` commands out of whole lines of output, and hands over their values.
 * The second form can follow other text on its line, and that text stays.
 */
export function extractMasks(block: string, onMask: (value: string, escaped: string) => void): string {
  const extract = (text: string, command: RegExp, escapes: RegExp): string =>
    text.replace(command, (_match, escaped: string) => {
      if (escaped.trim()) onMask(escaped.replace(escapes, decodeURIComponent), escaped);
      return "";
    });
  const rest = block.includes("::") ? extract(block, ADD_MASK, /%(?:0D|0A|25)/g) : block;
  return rest.includes("##[") ? extract(rest, LEGACY_ADD_MASK, /%(?:0D|0A|25|3B|5D)/g) : rest;
}

type LogFeatures = {
  /** The log is that of an action on a runner, so it can have groups and debug lines. */
  isRunner: boolean;
  /** The log's reader obeys `::add-mask::`. That is also true for the command line in a workflow's `run:` step. */
  masks: boolean;
  /** The runner's debug logging is on. */
  isDebug: boolean;
};

export type Log = {
  /** Our own words. */
  say(text: string): void;
  /** Writes a line about a decision of the action, but only if the runner's debug logging is on. */
  debug(text: string): void;
  /** A line that the next one replaces. Only a terminal shows it. */
  progress(text: string): void;
  /** Whole lines that a child process printed. */
  writeChildOutput(block: string): void;
  /** Whole lines of the user's own script, which may issue workflow commands as any `run:` step can. */
  writeScriptOutput(block: string): void;
  /** Gives lines that a test printed as they are safe for a script to print. Their masks take effect at once. */
  sanitize(block: string): string;
  startGroup(title: string): void;
  endGroup(): void;
  /** How long writing has taken in all. On Windows and in a terminal, a write waits for the log's reader. */
  writingMs(): number;
};

/** Writes a workflow command. @actions/core is not used here, because the command line would have to load it too. */
function issueCommand(command: string, text = ""): void {
  process.stdout.write(`::${command}::${text.replace(/[%\r\n]/g, encodeURIComponent)}\n`);
}

/** Every line of the log passes through here, so none shows a known secret, and no test issues a workflow command. */
export function createLog({ isRunner, masks, isDebug }: LogFeatures, secrets: Secrets): Log {
  let isInGroup = false;
  let showsProgress = false;
  let writingMs = 0;
  const writeAndMeasure = (text: string): void => {
    const started = process.uptime();
    process.stdout.write(text);
    writingMs += (process.uptime() - started) * 1000;
  };
  const clearProgress = (): void => {
    if (showsProgress) process.stdout.write("\r\x1b[K");
    showsProgress = false;
  };
  const write = (text: string): void => {
    clearProgress();
    if (text) writeAndMeasure(escapeWorkflowCommands(secrets.redact(text)));
  };
  const endGroup = (): void => {
    if (isInGroup) issueCommand("endgroup");
    isInGroup = false;
  };
  const mask = (value: string, escaped: string): void => {
    secrets.add(value);
    // The command itself can reach the report, as part of what a failed test printed.
    secrets.add(escaped);
    if (masks) issueCommand("add-mask", value);
  };
  return {
    say: (text: string): void => write(`${text}\n`),
    debug(text: string): void {
      if (isDebug && isRunner) issueCommand("debug", escapeWorkflowCommands(secrets.redact(text)));
      else if (isDebug) write(`Debug: ${text}\n`);
    },
    progress(text: string): void {
      // Some runners, such as act, give a step a terminal but keep every line.
      if (isRunner || !process.stdout.isTTY) return;
      write(text);
      showsProgress = true;
    },
    writeChildOutput: (block: string): void => write(extractMasks(block, mask)),
    writeScriptOutput: (block: string): void => writeAndMeasure(secrets.redact(extractMasks(block, mask))),
    sanitize: (block: string): string => escapeWorkflowCommands(extractMasks(block, mask)),
    startGroup(title: string): void {
      endGroup();
      if (isRunner) issueCommand("group", escapeWorkflowCommands(secrets.redact(title)));
      else write(`${title}\n`);
      isInGroup = isRunner;
    },
    endGroup,
    writingMs: () => writingMs,
  };
}
