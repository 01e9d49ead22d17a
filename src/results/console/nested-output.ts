// Keeps the text inside an error message from being read as Bun's own output. A message can contain anything, even the
// output of another `bun test`.

import { EXPECT_ERROR_START } from "../../support/bun-errors.ts";
import { isFrame, parseFrameLocation } from "../error-text.ts";
import { CARET, SOURCE_LINE } from "./errors.ts";
import type { ConsoleLine } from "./lines.ts";

const MAX_HELD_CHARACTERS = 256 * 1024;

export type NestedOutputFilter = { addLine(line: ConsoleLine): void; end(): void };

/**
 * Passes every line on to `onLine`, with `isQuoted` set for the lines of an error message.
 *
 * Bun prints a message between a source excerpt and a stack frame that points to the excerpt's last line. So the filter
 * holds lines back from the excerpt until that frame arrives:
 *
 *     3 |   throw new Error(output);       The excerpt ends on line 3, so `awaitedLine` becomes 3.
 *                     ^
 *     error: the child failed              This line is held.
 *     (fail) a test of the child           This line is held too, so it does not count as a result.
 *           at run (/repo/a.test.ts:3:13)  This frame is on line 3, so the held lines were a message.
 *
 * If the frame never arrives, a test printed the excerpt itself, and the held lines are passed on as ordinary lines.
 */
export function createNestedOutputFilter(onLine: (line: ConsoleLine, isQuoted: boolean) => void): NestedOutputFilter {
  let held: ConsoleLine[] | undefined;
  let heldSize = 0;
  /**
   * This is the number of the excerpt's last line. It is 0 for an assertion that Bun printed without an excerpt, which
   * has no frames either.
   */
  let awaitedLine = 0;
  /** This is true if the held message is a failed assertion that prints an Error, with its own excerpt and frames. */
  let printsError = false;
  let previous = "";

  /** Passes on the held lines. The lines up to the index `lastQuoted` are quoted, so -1 means that none is. */
  function release(lastQuoted: number): void {
    const lines = held ?? [];
    [held, heldSize, printsError] = [undefined, 0, false];
    for (const [index, line] of lines.entries()) onLine(line, index <= lastQuoted);
  }

  function isAwaitedFrame({ text }: ConsoleLine): boolean {
    return isFrame(text) && parseFrameLocation(text.trim())?.line === awaitedLine;
  }

  /**
   * The frames of the printed Error can be followed directly by the frames of the assertion. The assertion's frames
   * begin at the last frame that points to the awaited line.
   */
  function releaseWithPrintedError(lines: ConsoleLine[]): void {
    const first = lines.findLastIndex(isAwaitedFrame);
    release(awaitedLine === 0 ? lines.length : first < 0 ? -1 : first - 1);
  }

  return {
    addLine(line: ConsoleLine): void {
      const { text } = line;
      const excerptLine = line.kind === "text" && CARET.test(text) && SOURCE_LINE.exec(previous)?.[1];
      const isPlainText = line.kind === "text" || line.kind === "blank";
      previous = text;
      if (held && !isPlainText && (printsError || awaitedLine === 0)) {
        if (printsError) releaseWithPrintedError(held);
        else release(-1);
      }
      const isAssertion = held?.[0]?.text.startsWith(EXPECT_ERROR_START);
      if (
        held &&
        line.kind === "text" &&
        CARET.test(text) &&
        isAssertion &&
        (awaitedLine > 0 || endsWithPrintedValue(held))
      )
        printsError = true;
      if (excerptLine && !printsError) {
        release(-1);
        onLine(line, false);
        held = [];
        awaitedLine = Number(excerptLine);
      } else if (!held && text.startsWith(EXPECT_ERROR_START)) {
        held = [line];
        awaitedLine = 0;
      } else if (!held) onLine(line, false);
      else {
        held.push(line);
        // Each line is also an object in memory, so even an empty line must count towards the limit.
        heldSize += text.length + 100;
        // A stack that the message quotes is indented less than Bun's own frames. The exception is a syntax error,
        // whose location is also indented less, and comes directly after its one-line message.
        const isOwnFrame = text.startsWith("      ") || held.length === 2;
        if (isOwnFrame && !printsError && isAwaitedFrame(line))
          release(held.findLastIndex((heldLine) => !isFrame(heldLine.text)));
        else if (heldSize > MAX_HELD_CHARACTERS) release(-1);
      }
    },
    end: (): void => (held && printsError ? releaseWithPrintedError(held) : release(-1)),
  };
}

/**
 * Guesses whether the excerpt at the end of `lines` is part of a printed value. It is if the line before it contains a
 * bracket, a comma or a colon, as in `Received: [`, or if the excerpt starts in the middle of that line.
 */
function endsWithPrintedValue(lines: ConsoleLine[]): boolean {
  const before = lines.findLast(({ text }) => !SOURCE_LINE.test(text))?.text ?? "";
  return /(?:\d+ \||[[{,:])/.test(before);
}
