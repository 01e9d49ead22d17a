// Writes the log. It masks secrets, and stops the runner from reading test output as workflow commands.

import type { Secrets } from "./secrets.ts";

/**
 * Matches `::` at the start of a line, also after characters that a runner might trim or ignore: spaces, control
 * characters and invisible characters.
 */
const COMMAND_START =
  /^([\x00-\x09\x0b\x0c\x0e-\x20\x7f-\xa0\xad\u1680\u180e\u2000-\u200f\u202a-\u202f\u205f-\u206f\u3000\ufeff]*:):/gm;

/** The runner obeys `##[name]` anywhere in a line, so even the text in the action's own commands must be escaped. */
export function escapeLegacyCommands(text: string): string {
  return text.replaceAll("##[", "## [");
}

/**
 * Makes text harmless in a runner's log. The runner obeys `::name::` after any leading white space, also after a single
 * carriage return, and it obeys `##[name]` anywhere. The added space is visible on purpose, because the runner's string
 * comparison can ignore a zero-width character.
 */
export function escapeWorkflowCommands(text: string): string {
  const withoutLegacyCommands = escapeLegacyCommands(text);
  if (!text.includes("::")) return withoutLegacyCommands;
  return withoutLegacyCommands.replace(COMMAND_START, "$1 :");
}

// Both forms of the `add-mask` command may have properties after the name, which the runner ignores.
const ADD_MASK = /^(?:[^\S\r\n]|\x85)*::add-mask(?: [^\r\n]*?)?::([^\r\n]*)(?:\r?\n|\r)/gim;
const LEGACY_ADD_MASK = /##\[add-mask(?: [^\]\r\n]*)?\]([^\r\n]*)/gi;

/** The value on such a line is a secret, so the line must not be kept as a part of some output. */
export function isAddMaskLine(line: string): boolean {
  return /^\s*::add-mask::/i.test(line);
}

/**
 * Removes the `::add-mask::` and `##[add-mask]` commands from whole lines of output, and passes their values to
 * `onMask`. The second form can follow other text on its line, and that text stays.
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
  /** This is true when the action runs on a runner, where the log can have groups and debug lines. */
  isRunner: boolean;
  /**
   * This is true if the log's reader obeys `::add-mask::`, as it also does for the command line tool in a `run:` step.
   */
  masks: boolean;
  /** This is true if the runner's debug logging is on. */
  isDebug: boolean;
};

export type Log = {
  /** Writes one of the action's own messages, followed by a line feed. */
  say(text: string): void;
  /** Writes a line about a decision of the action, but only if the runner's debug logging is on. */
  debug(text: string): void;
  /** Writes a line that the next output replaces. Only a terminal shows it. */
  progress(text: string): void;
  /** Writes whole lines that a child process printed. Workflow commands in them are escaped, but masks take effect. */
  writeChildOutput(block: string): void;
  /**
   * Writes whole lines that the user's own script printed. The script may issue workflow commands, like a `run:` step.
   */
  writeScriptOutput(block: string): void;
  /** Escapes lines that a test printed, so that a script can safely print them. Masks in them take effect at once. */
  sanitize(block: string): string;
  startGroup(title: string): void;
  endGroup(): void;
  /** Returns the total time spent on writing. On Windows and in a terminal, a write waits for the log's reader. */
  getWritingMs(): number;
};

/** Writes a workflow command. @actions/core is not used, because the command line tool would have to load it too. */
function issueCommand(command: string, text = ""): void {
  process.stdout.write(`::${command}::${text.replace(/[%\r\n]/g, encodeURIComponent)}\n`);
}

/** Every line passes through this log, so no line shows a known secret, and no test can issue a workflow command. */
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
  const makeSafe = (text: string): string => escapeWorkflowCommands(secrets.redact(text));
  const write = (text: string): void => {
    clearProgress();
    if (text) writeAndMeasure(makeSafe(text));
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
      if (isDebug && isRunner) issueCommand("debug", makeSafe(text));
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
      if (isRunner) issueCommand("group", makeSafe(title));
      else write(`${title}\n`);
      isInGroup = isRunner;
    },
    endGroup,
    getWritingMs: () => writingMs,
  };
}
