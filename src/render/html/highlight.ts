// Adds syntax colours to source code, and marks parts of its lines.

import { SugarHigh, type TokenType, tokenize } from "sugar-high/core";
import * as typescript from "sugar-high/lang/typescript";
import { getLoader } from "../../support/source/file-kinds.ts";
import { escapeCode, type Html } from "./markup.ts";

/** A mark holds its first column and the column after its end. Columns start at 0. */
export type Mark = [number, number];

/** A segment is a part of a line that has one colour. It has no colour if its `tag` is empty. */
type Segment = { tag: string; text: string };

/**
 * Elements with short names take far fewer bytes than classes. The stylesheet gives them their colours. Names and
 * numbers have no colour, because the time that a browser needs for a large page grows with the number of elements.
 */
const TAGS: Partial<Record<TokenType, string>> = { keyword: "b", comment: "i", string: "u", entity: "b" };
/** The highlighter can need seconds for a very long line. Such a line is generated code, which nobody reads. */
const MAX_COLOURED_LINE_LENGTH = 5000;

function splitIntoSegments(lines: string[], path: string): Segment[][] {
  const loader = getLoader(path);
  const withoutColours = (): Segment[][] => lines.map((text) => [{ tag: "", text }]);
  if (!loader || lines.some(({ length }) => length > MAX_COLOURED_LINE_LENGTH)) return withoutColours();
  const source = lines.join("\n");
  let segments: Segment[] = [];
  const segmentsByLine = [segments];
  let length = 0;
  const add = (tag: string, text: string): void => {
    const last = segments.at(-1);
    if (last && (last.tag === tag || (text === " " && last.tag === TAGS.keyword))) last.text += text;
    else if (text) segments.push({ tag, text });
  };
  for (const [type, text] of tokenize(source, { ...typescript, jsx: loader !== "ts" })) {
    const tag = TAGS[SugarHigh.TokenTypes[type] as TokenType] ?? "";
    length += text.length;
    let start = 0;
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", start)) {
      add(tag, text.slice(start, end));
      segments = [];
      segmentsByLine.push(segments);
      start = end + 1;
    }
    add(tag, text.slice(start));
  }
  // Coverage would be shown on the wrong lines if the highlighter ever lost or added text.
  return length === source.length && segmentsByLine.length === lines.length ? segmentsByLine : withoutColours();
}

function renderSegments(segments: Segment[]): string {
  let markup = "";
  for (const { tag, text } of segments) markup += tag ? `<${tag}>${escapeCode(text)}</${tag}>` : escapeCode(text);
  return markup;
}

function sliceSegments(segments: Segment[], from: number, to: number): Segment[] {
  let column = 0;
  return segments.flatMap(({ tag, text }) => {
    const part = text.slice(Math.max(0, from - column), Math.max(0, to - column));
    column += text.length;
    return part ? { tag, text: part } : [];
  });
}

function renderMarkedSegments(segments: Segment[], marks: Mark[]): string {
  let markup = "";
  let column = 0;
  for (const [from, to] of marks.toSorted(([a], [b]) => a - b)) {
    const start = Math.max(from, column);
    const marked = renderSegments(sliceSegments(segments, start, to));
    if (!marked) continue;
    markup += `${renderSegments(sliceSegments(segments, column, start))}<mark>${marked}</mark>`;
    column = to;
  }
  return markup + renderSegments(sliceSegments(segments, column, Number.POSITIVE_INFINITY));
}

/** Renders each of the lines, which must be printable. `getMarks` receives the index of a line. */
export function highlightLines(
  lines: string[],
  path: string,
  getMarks?: (index: number) => Mark[] | undefined,
): Html[] {
  return splitIntoSegments(lines, path).map((segments, index) => {
    const marks = getMarks?.(index);
    return { markup: marks ? renderMarkedSegments(segments, marks) : renderSegments(segments) };
  });
}
