// Splits text into arguments as a POSIX shell does, and remembers how each argument was quoted.

import { split } from "shlex";

/** `written` is the argument as the user typed it, and `text` is the argument without its quotes and escapes. */
export type ShellArgument = { text: string; written: string };

const QUOTED = String.raw`\\[^]|\$'(?:\\[^]|[^\\'])*'|'[^']*'|\$?"(?:\\[^]|[^\\"])*"`;
/**
 * A `#` starts a comment only where an argument could start. A backslash that continues a line does not start an
 * argument, so a comment can follow it.
 */
const COMMENT_OR_ARGUMENT = new RegExp(String.raw`(?:\\\n)*#[^\n]*|((?:${QUOTED}|[^ \t\r\n])+)`, "g");
const QUOTED_PART = new RegExp(QUOTED, "g");

/** Leaves out comments. Throws if a quote is not closed. */
export function splitArguments(script: string): ShellArgument[] {
  return [...script.matchAll(COMMENT_OR_ARGUMENT)].flatMap(([, written = ""]) =>
    split(written).map((text) => ({ text, written })),
  );
}

export function getArgumentTexts(args: ShellArgument[]): string[] {
  return args.map(({ text }) => text);
}

/**
 * Converts an argument to a glob in which only unquoted characters are special. Returns undefined if the argument has
 * no unquoted glob characters.
 */
export function toGlobPattern({ written }: ShellArgument): string | undefined {
  if (!/[*?[{]/.test(written.replace(QUOTED_PART, ""))) return undefined;
  return written.replace(QUOTED_PART, (part) => (split(part)[0] ?? "").replace(/[\\*?[\]{},]/g, "\\$&"));
}

/**
 * Returns true if the argument has an unquoted backslash that the user probably wanted to keep. A backslash before a
 * letter escapes nothing, so it was meant as a folder separator or as part of a pattern such as `\d`.
 */
export function losesBackslash({ written }: ShellArgument): boolean {
  return (written.match(QUOTED_PART) ?? []).some((part) => /^\\[\w.*]/.test(part));
}
