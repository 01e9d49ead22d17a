// Helpers that clean, shorten and split text.

import { pluralize } from "./format.ts";
import { READ_LIMITS } from "./limits.ts";

export const TRUNCATION_MARK = "…[cut]";

/** Shortens text to at most `maxLength` UTF-16 code units, and never cuts a character in half. */
export function truncate(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  return (
    text.slice(0, Math.max(0, maxLength - TRUNCATION_MARK.length)).replace(/[\ud800-\udbff]$/, "") + TRUNCATION_MARK
  );
}

/** Returns a copy of `text`, so that the large chunk of output that it was sliced from can be garbage collected. */
export function copyString(text: string): string {
  return ` ${text}`.slice(1);
}

export function stripColours(text: string): string {
  return text.includes("\x1b") ? text.replace(/\x1b\[[0-9;?]*[A-Za-z]/g, "") : text;
}

/** Makes text safe for XML and for a terminal. Tabs and line feeds are the only control characters that remain. */
export function toPrintable(text: string): string {
  if (!/[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]/.test(text)) return text;
  return stripColours(text)
    .replace(/\r\n?/g, "\n")
    .replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]/g, "");
}

export function toOneLine(text: string): string {
  return text.replace(/[\r\n\u2028\u2029]+/g, " ");
}

/** Removes the spaces and tabs that all the lines start with. Blank lines do not count. */
export function removeCommonIndentation(lines: string[]): string[] {
  const [first = "", ...others] = lines.flatMap((line) => /^[ \t]*(?=[^ \t])/.exec(line)?.[0] ?? []);
  let common = first;
  for (const indentation of others) while (!indentation.startsWith(common)) common = common.slice(0, -1);
  return lines.map((line) => line.slice(common.length));
}

export function getFirstLine(text: string): string {
  const end = text.indexOf("\n");
  return end < 0 ? text : text.slice(0, end);
}

export type MessageShortener = { add(line: string): void; getText(): string };

const IMPORTANT_LINE = /^(?:[-+] |Expected|Received| +code: )/;
const CUT_NOTE = /^… ([\d,]+) lines? cut$/;
const CUT_NOTE_LENGTH = 28;

/**
 * Takes a message line by line, and keeps at most `maxLength` characters. It keeps the start of the message, and after
 * that only the important lines: the changed lines of a diff, the expected and received values, and an error's `code`.
 * Its memory use is limited however many lines are added.
 */
export function createMessageShortener(maxLength: number): MessageShortener {
  const kept: string[] = [];
  const lineLimit = Math.min(READ_LIMITS.messageLineCharacters, Math.floor(maxLength / 4));
  let size = 0;
  let dropped = 0;
  const createCutNote = (): string[] => (dropped ? [`… ${pluralize(dropped, "line")} cut`] : []);
  return {
    add(line: string): void {
      const existingNote = line.startsWith("…") && CUT_NOTE.exec(line);
      const short = truncate(line, lineLimit);
      const cost = short.length + 1 + (dropped ? CUT_NOTE_LENGTH : 0);
      const isWanted = size < maxLength * 0.6 || IMPORTANT_LINE.test(line);
      if (existingNote) dropped += Number(existingNote[1]?.replaceAll(",", ""));
      else if (!isWanted || size + cost > maxLength - CUT_NOTE_LENGTH) dropped++;
      else {
        kept.push(...createCutNote(), copyString(short));
        size += cost;
        dropped = 0;
      }
    },
    getText: (): string => [...kept, ...createCutNote()].join("\n").trimEnd(),
  };
}

export function shortenMessage(text: string, maxLength: number): string {
  if (text.length <= Math.min(maxLength, READ_LIMITS.messageLineCharacters)) return text;
  const shortener = createMessageShortener(maxLength);
  for (const line of text.split("\n")) shortener.add(line);
  return shortener.getText();
}

type LineBuffer = { write(chunk: string): void; end(): void };

/**
 * Regroups a stream into blocks of whole lines. Each block ends in a line feed. A line that is too long is broken at
 * fixed offsets, so the lines never depend on how the stream was split into chunks.
 */
export function createLineBuffer(
  onBlock: (block: string) => void,
  maxLineLength: number = READ_LIMITS.logLineCharacters,
): LineBuffer {
  let rest = "";
  return {
    write(chunk: string): void {
      let text = chunk;
      if (rest.length + text.length > maxLineLength) [rest, text] = ["", rest + text];
      while (text.length > maxLineLength) {
        const end = text.lastIndexOf("\n", maxLineLength) + 1;
        const splitsCharacter = /[\udc00-\udfff]/.test(text.charAt(maxLineLength));
        const taken = end || maxLineLength - Number(splitsCharacter);
        onBlock(text.slice(0, taken) + (end ? "" : "\n"));
        text = text.slice(taken);
      }
      const end = text.lastIndexOf("\n") + 1;
      if (end > 0) onBlock(rest + text.slice(0, end));
      rest = end > 0 ? text.slice(end) : rest + text;
    },
    end(): void {
      if (rest) onBlock(`${rest}\n`);
      rest = "";
    },
  };
}

export function splitLines(block: string): string[] {
  return block.slice(0, -1).split("\n");
}

/**
 * Escapes text so that a regular expression matches it literally. `RegExp.escape` is not used, because Node 20 lacks it
 * and its result is hard to read.
 */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** Guesses from its first characters whether a line of source code holds no code. */
export function isBlankOrComment(line: string): boolean {
  return /^\s*(?:$|\/[/*]|\*)/.test(line);
}
