import { pluralize } from "./format.ts";
import { READ_LIMITS } from "./limits.ts";

export const TRUNCATION_MARK = "…[cut]";

/** At most `most` UTF-16 units, never half a character. */
export function truncate(text: string, most: number): string {
  if (text.length <= most) return text;
  return text.slice(0, Math.max(0, most - TRUNCATION_MARK.length)).replace(/[\ud800-\udbff]$/, "") + TRUNCATION_MARK;
}

/** A copy that does not keep alive the large chunk of log that `text` was sliced from. */
export function copyString(text: string): string {
  return ` ${text}`.slice(1);
}

export function stripColours(text: string): string {
  return text.includes("\x1b") ? text.replace(/\x1b\[[0-9;?]*[A-Za-z]/g, "") : text;
}

/** Text that is safe in XML and on a terminal: tabs and line feeds are the only control characters left. */
export function toPrintable(text: string): string {
  if (!/[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]/.test(text)) return text;
  return stripColours(text)
    .replace(/\r\n?/g, "\n")
    .replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]/g, "");
}

export function toOneLine(text: string): string {
  return text.replace(/[\r\n\u2028\u2029]+/g, " ");
}

export function getFirstLine(text: string): string {
  const end = text.indexOf("\n");
  return end < 0 ? text : text.slice(0, end);
}

export type MessageShortener = { add(line: string): void; text(): string };

const SAYS_MOST = /^(?:[-+] |Expected|Received| +code: )/;
const EARLIER_CUT = /^… ([\d,]+) lines? cut$/;
const ROOM_FOR_CUT_NOTE = 28;

/**
 * Takes a message line by line and keeps at most `most` characters: its opening, then only the lines
 * of a diff that differ, and an error's `code`. Memory stays bounded however much is added.
 */
export function createMessageShortener(most: number): MessageShortener {
  const kept: string[] = [];
  const lineLimit = Math.min(READ_LIMITS.messageLineCharacters, Math.floor(most / 4));
  let size = 0;
  let dropped = 0;
  const cutNote = (): string[] => (dropped ? [`… ${pluralize(dropped, "line")} cut`] : []);
  return {
    add(line: string): void {
      const earlier = line.startsWith("…") && EARLIER_CUT.exec(line);
      const short = truncate(line, lineLimit);
      const cost = short.length + 1 + (dropped ? ROOM_FOR_CUT_NOTE : 0);
      const wanted = size < most * 0.6 || SAYS_MOST.test(line);
      if (earlier) dropped += Number(earlier[1]?.replaceAll(",", ""));
      else if (!wanted || size + cost > most - ROOM_FOR_CUT_NOTE) dropped++;
      else {
        kept.push(...cutNote(), copyString(short));
        size += cost;
        dropped = 0;
      }
    },
    text: (): string => [...kept, ...cutNote()].join("\n").trimEnd(),
  };
}

export function shortenMessage(text: string, most: number): string {
  if (text.length <= Math.min(most, READ_LIMITS.messageLineCharacters)) return text;
  const result = createMessageShortener(most);
  for (const line of text.split("\n")) result.add(line);
  return result.text();
}

type LineBuffer = { write(chunk: string): void; end(): void };

/**
 * Regroups a stream into blocks of whole lines, each block ending in a line feed.
 * An endless line is broken at fixed offsets, so the lines never depend on how the stream was chunked.
 */
export function createLineBuffer(
  onBlock: (block: string) => void,
  longest: number = READ_LIMITS.logLineCharacters,
): LineBuffer {
  let rest = "";
  return {
    write(chunk: string): void {
      let text = chunk;
      if (rest.length + text.length > longest) [rest, text] = ["", rest + text];
      while (text.length > longest) {
        const end = text.lastIndexOf("\n", longest) + 1;
        const splitsCharacter = /[\udc00-\udfff]/.test(text.charAt(longest));
        const taken = end || longest - Number(splitsCharacter);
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

/** For a regular expression that matches just this text. Node 20 has no `RegExp.escape`, and its result is hard to read. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
