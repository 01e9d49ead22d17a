import { CARET, SOURCE_LINE } from "./console-errors.ts";
import type { Line } from "./console-lines.ts";
import { frameLocation, isFrame } from "./error-text.ts";

const MOST_HELD_CHARACTERS = 256 * 1024;

export type QuoteGuard = { line(line: Line): void; end(): void };

/**
 * An error's message can hold anything, such as the output of another `bun test`. Bun prints it between an
 * excerpt of the source and a frame on the excerpt's last line, so what lies between the two is passed on as
 * `quoted`. If that frame never comes, the excerpt was a test's own output and the lines count as they are.
 */
export function createQuoteGuard(onLine: (line: Line, quoted: boolean) => void): QuoteGuard {
  let held: Line[] | undefined;
  let heldSize = 0;
  let awaited = 0;
  let previous = "";

  function release(lastQuoted: number): void {
    const lines = held ?? [];
    held = undefined;
    heldSize = 0;
    for (const [index, line] of lines.entries()) onLine(line, index <= lastQuoted);
  }

  return {
    line(line: Line): void {
      const { text } = line;
      const excerptLine = line.kind === "text" && CARET.test(text) && SOURCE_LINE.exec(previous)?.[1];
      previous = text;
      if (excerptLine) {
        release(-1);
        onLine(line, false);
        held = [];
        awaited = Number(excerptLine);
      } else if (!held) onLine(line, false);
      else {
        held.push(line);
        heldSize += text.length + 100;
        // A stack quoted in the message is indented less than Bun's own, which only a syntax error lacks.
        const own = isFrame(text) && (text.startsWith("      ") || held.length === 2);
        if (own && frameLocation(text.trim())?.line === awaited)
          release(held.findLastIndex((one) => !isFrame(one.text)));
        else if (heldSize > MOST_HELD_CHARACTERS) release(-1);
      }
    },
    end: (): void => release(-1),
  };
}
