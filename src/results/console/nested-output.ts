import { EXPECT_ERROR_START } from "../../support/bun-errors.ts";
import { isFrame, parseFrameLocation } from "../error-text.ts";
import { CARET, SOURCE_LINE } from "./errors.ts";
import type { ConsoleLine } from "./lines.ts";

const MAX_HELD_CHARACTERS = 256 * 1024;

export type NestedOutputFilter = { addLine(line: ConsoleLine): void; end(): void };

/**
 * An error's message can hold anything, such as the output of another `bun test`. Bun prints it between an
 * excerpt of the source and a frame on the excerpt's last line, so what lies between the two is passed on as
 * `quoted`. If that frame never comes, the excerpt was a test's own output and the lines count as they are.
 */
export function createNestedOutputFilter(onLine: (line: ConsoleLine, isQuoted: boolean) => void): NestedOutputFilter {
  let held: ConsoleLine[] | undefined;
  let heldSize = 0;
  /** The line of the excerpt. 0 for an assertion that Bun printed without one, and so without frames. */
  let awaitedLine = 0;
  /** The message is an assertion's, and prints an Error with an excerpt and frames of its own. */
  let printsError = false;
  let previous = "";

  function release(lastQuoted: number): void {
    const lines = held ?? [];
    [held, heldSize, printsError] = [undefined, 0, false];
    for (const [index, line] of lines.entries()) onLine(line, index <= lastQuoted);
  }

  function isAwaitedFrame({ text }: ConsoleLine): boolean {
    return isFrame(text) && parseFrameLocation(text.trim())?.line === awaitedLine;
  }

  /** The printed Error's frames can run straight into the assertion's, which begin at the last one on its line. */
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
        heldSize += text.length + 100;
        // A stack quoted in the message is indented less than Bun's own, which only a syntax error lacks.
        const isOwnFrame = text.startsWith("      ") || held.length === 2;
        if (isOwnFrame && !printsError && isAwaitedFrame(line))
          release(held.findLastIndex((heldLine) => !isFrame(heldLine.text)));
        else if (heldSize > MAX_HELD_CHARACTERS) release(-1);
      }
    },
    end: (): void => (held && printsError ? releaseWithPrintedError(held) : release(-1)),
  };
}

/** Whether the excerpt that ends `lines` begins after a label or an indent, as that of a printed value does. */
function endsWithPrintedValue(lines: ConsoleLine[]): boolean {
  const before = lines.findLast(({ text }) => !SOURCE_LINE.test(text))?.text ?? "";
  return /(?:\d+ \||[[{,:])/.test(before);
}
