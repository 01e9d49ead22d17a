import { split } from "shlex";

/** One argument: as it was `written`, and its `text` once the quotes are off. */
export type ShellArgument = { text: string; written: string };

const QUOTED = String.raw`\\[^]|\$'(?:\\[^]|[^\\'])*'|'[^']*'|\$?"(?:\\[^]|[^\\"])*"`;
/** A `#` begins a comment only where a word could begin. A line that is continued with a backslash begins no word. */
const COMMENT_OR_ARGUMENT = new RegExp(String.raw`(?:\\\n)*#[^\n]*|((?:${QUOTED}|[^ \t\r\n])+)`, "g");
const QUOTED_PART = new RegExp(QUOTED, "g");

/** Leaves comments out. Throws if a quote is left open. */
export function splitArguments(script: string): ShellArgument[] {
  return [...script.matchAll(COMMENT_OR_ARGUMENT)].flatMap(([, written = ""]) =>
    split(written).map((text) => ({ text, written })),
  );
}

export function getArgumentTexts(args: ShellArgument[]): string[] {
  return args.map(({ text }) => text);
}

/** The word as a pattern in which only what stood outside quotes is special. Undefined if nothing is. */
export function toGlobPattern({ written }: ShellArgument): string | undefined {
  if (!/[*?[{]/.test(written.replace(QUOTED_PART, ""))) return undefined;
  return written.replace(QUOTED_PART, (part) => (split(part)[0] ?? "").replace(/[\\*?[\]{},]/g, "\\$&"));
}

/** Before a letter, a backslash escapes nothing: it was meant as a folder separator, or as in `\d`. */
export function losesBackslash({ written }: ShellArgument): boolean {
  return (written.match(QUOTED_PART) ?? []).some((part) => /^\\[\w.*]/.test(part));
}
