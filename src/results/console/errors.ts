import { EXPECT_ERROR_START } from "../../support/bun-errors.ts";
import { READ_LIMITS } from "../../support/limits.ts";
import {
  copyString,
  createMessageShortener,
  getFirstLine,
  type MessageShortener,
  shortenMessage,
  toPrintable,
} from "../../support/text.ts";
import {
  attachCause,
  cleanFrame,
  cleanPrintedError,
  isFrame,
  joinErrors,
  type MessageBudget,
  type PrintedError,
} from "../error-text.ts";
import { createPrintedLines, type PrintedLine } from "./test-output.ts";

export const SOURCE_LINE = /^ *(\d+) \|(?: |$)/;
export const CARET = /^ *\^$/;
const ERROR_START = /^(?:(?:error|[\w$]{0,80}(?:Error|Exception))(?::|$)|E[A-Z_]{3,40}: )/;
/** Bun prints this one with no excerpt, so it can follow output that did not end its line. */
const ASSERTION_COUNT = /AssertionError: (?:expected \d+ assertion|received 0 assertions).*/;
/** With a message of the test's own, only the values show it. */
const ASSERTION = /expect\(|^Expected.*\nReceived/m;
const MOST_WAITING = 200;
const MOST_SOURCE_LINES = 8;
/** Of an error that may turn out to have been merely logged. */
const MOST_PRINTED_LINES = 20;

const NOTHING = { errors: [], output: "" };

type Block = {
  message: MessageShortener;
  stack: string[];
  /** It followed Bun's excerpt of the source, so all is message until its frames. */
  certain: boolean;
  blanksAfter: number;
  lines: number;
  annotated?: PrintedError["annotated"];
  /** A syntax error. The next one of the file follows it as a cause would. */
  isBuildError?: boolean;
  /** What came next: the end of the test, the error's cause, or output of the test's own. */
  next?: "end" | "cause" | "output";
};

/** `limit` is a time-out that ran out, as "50ms". */
type SinceResult = { errors: PrintedError[]; output: string; limit?: string };

export type ErrorCollector = {
  /** A line that is none of Bun's own. `startsError` when it is known to begin one. */
  text(line: string, startsError?: boolean): void;
  /** A line known to lie between an error's excerpt and its frames. */
  messageLine(line: string): void;
  annotation(line: string): void;
  /** A line of output that can be no part of an error. */
  output(line: string): void;
  /**
   * The errors thrown since the last call, and what else was printed. `all` keeps errors that look merely logged too,
   * and `failed` says that the test, or an attempt of it, did.
   */
  take(wanted: { all?: boolean; failed?: boolean; output?: boolean }): SinceResult;
};

/** The line and column of its first frame. */
function placeOf({ stack }: Block): string | undefined {
  return /:\d+:\d+(?=\)?$)/.exec(stack[0] ?? "")?.[0];
}

/**
 * Picks errors out of the text between two results. `console.error(error)` prints just like a thrown error,
 * but Bun annotates only thrown ones, and leaves a blank line only after logged ones.
 */
export function createErrorCollector(budget: MessageBudget): ErrorCollector {
  let blocks: Block[] = [];
  let open: Block | undefined;
  let source: string[] = [];
  let afterCaret = false;
  let previous = "";
  /** Of Bun's annotations, each of which has the first line of one error. The last is the outermost. */
  let titles: string[] = [];
  const annotated = new Set<string>();
  const printed = createPrintedLines<Block | "excerpt">();
  let printedSource: PrintedLine<Block | "excerpt">[] = [];

  function keep(line: string): void {
    if (!open || ++open.lines <= MOST_PRINTED_LINES) printed.add(line, open);
  }

  /** The lines of source just printed were Bun's excerpt for an error, or else part of whatever is open. */
  function settleSource(isExcerpt: boolean): void {
    for (const line of printedSource) line.owner = isExcerpt ? "excerpt" : open;
    printedSource = [];
  }

  function close(next: NonNullable<Block["next"]>): void {
    if (open) open.next = next;
    open = undefined;
  }

  function closeBeforeError(): void {
    const gap = open?.stack.length ? open.blanksAfter : 2;
    close(gap === 0 ? "end" : gap === 1 ? "cause" : "output");
  }

  function start(line: string, certain: boolean): Block {
    closeBeforeError();
    open = { message: createMessageShortener(budget.next()), stack: [], certain, blanksAfter: 0, lines: 0 };
    open.message.add(line);
    if (blocks.push(open) > MOST_WAITING) blocks.splice(MOST_WAITING / 2, 1);
    return open;
  }

  function addToMessage(line: string): void {
    if (!open) return;
    if (open.stack.length > 0 && line !== "") close("output");
    else {
      if (open.stack.length === 0) open.message.add(line);
      open.blanksAfter = line === "" ? open.blanksAfter + 1 : 0;
    }
  }

  function text(line: string, startsError = false): void {
    if (SOURCE_LINE.test(line)) {
      if (source.push(line) > MOST_SOURCE_LINES) addToMessage(source.shift() ?? "");
      if (printedSource.push(printed.add(line)) > MOST_SOURCE_LINES) printedSource.shift();
      return;
    }
    const held = source;
    source = [];
    if (held.length > 0 && CARET.test(line)) {
      closeBeforeError();
      settleSource(true);
      afterCaret = true;
      return;
    }
    // Bun leaves the caret out when it has no column.
    const afterSource = afterCaret || (held.length > 0 && ERROR_START.test(line));
    if (!afterSource) held.forEach(addToMessage);
    if (held.length > 0) settleSource(afterSource);
    const inMessage = open?.certain && open.stack.length === 0;
    if (afterSource || (!open && startsError && line) || (!inMessage && ERROR_START.test(line))) {
      start(line, afterSource || startsError);
    } else if (!inMessage && ASSERTION_COUNT.test(line)) {
      start(line.slice(line.search(ASSERTION_COUNT)), false);
    } else if (isFrame(line) && (line.startsWith("      ") || !open?.certain || startsError)) {
      const block = open ?? start(previous, false);
      if (block.stack.length < READ_LIMITS.stackFrames) block.stack.push(cleanFrame(line));
      block.blanksAfter = 0;
      block.isBuildError = !line.startsWith("      ");
    } else addToMessage(line);
    keep(line);
    afterCaret = false;
    previous = line;
  }

  function wasThrown(block: Block, following: PrintedError | undefined): boolean {
    const place = placeOf(block);
    const [opening, title] = [getFirstLine(block.message.text()), titles.at(-1)];
    if (place && annotated.size > 0) return annotated.has(place);
    // The only annotation has no frames, as that of a time-out, and so is not this error's.
    if (place && title && !title.includes(opening.slice(0, 60))) return false;
    // Old versions do not escape a `::` in a title, such as that of an IPv6 address.
    if (!place && titles.some((one) => one.endsWith(opening) || opening.startsWith(`${one}::`))) return true;
    // A failed assertion is nobody's cause.
    if (block.next === "cause")
      return following !== undefined && !ASSERTION.test(following.message) && !ASSERTION_COUNT.test(following.message);
    return block.next === "end";
  }

  return {
    text,
    messageLine(line: string): void {
      if (afterCaret || !open) text(line, true);
      else {
        addToMessage(line);
        keep(line);
      }
    },
    output: (line: string): void => void printed.add(line),
    annotation(line: string): void {
      const [, file, row, column] = /^::error file=(.+?),line=(\d+),col=([1-9]\d*),/.exec(line) ?? [];
      const place = (open && placeOf(open)) ?? "";
      // Old versions print the annotation first, so one after an error that has had its own is the next error's.
      if (open && file && !annotated.has(place))
        open.annotated = { file: copyString(file), line: Number(row), column: Number(column) };
      if (open && !line.includes("title=")) annotated.add(place);
      close(open && open.blanksAfter <= 1 ? "end" : "output");
      const title = /title=(.*?)::/.exec(line.slice(0, 4000))?.[1]?.replace(/%(?:3A|2C|25)/g, decodeURIComponent);
      titles = title ? [...titles.slice(-MOST_WAITING), copyString(title)] : [];
      if (annotated.size > MOST_WAITING * READ_LIMITS.stackFrames) annotated.clear();
      for (const [frame] of line.slice(-8192).matchAll(/:\d+:\d+(?=\)?(?:%0A|$))/g)) annotated.add(frame);
    },
    take({ all = false, failed = false, output = false }): SinceResult {
      const title = titles.at(-1);
      source = [];
      afterCaret = false;
      if (printedSource.length > 0) settleSource(false);
      if (blocks.length === 0 && !title && !output) {
        printed.clear();
        return NOTHING;
      }
      const notPrinted = new Set<Block | "excerpt" | undefined>(["excerpt"]);
      close(open?.blanksAfter === 0 ? "end" : "output");
      const errors: PrintedError[] = [];
      let following: PrintedError | undefined;
      for (const block of blocks.reverse()) {
        const error = cleanPrintedError({
          message: toPrintable(block.message.text()),
          stack: block.stack,
          annotated: block.annotated,
        });
        // Without GITHUB_ACTIONS there are no annotations, and an error without frames ends in a blank line like a logged one.
        const isBare = failed && !title && block.stack.length === 0;
        const isFailure = isBare && (block === blocks[0] || error.message.startsWith(EXPECT_ERROR_START));
        const thrown: boolean = all || isFailure || wasThrown(block, following);
        if (thrown && following && block.next === "cause")
          errors[0] = block.isBuildError ? joinErrors([error, following]) : attachCause(error, following);
        else if (thrown) errors.unshift(error);
        if (thrown) budget.spend(error.message);
        if (thrown) notPrinted.add(block);
        following = thrown ? errors[0] : undefined;
      }
      const limit = title && /(?<= timed out after )\d+ms$/.exec(title)?.[0];
      // An error with no frames and a name of its own looks like any output, but its annotation has its first line.
      if (errors.length === 0 && title && !title.includes("timed out after"))
        errors.push({ message: toPrintable(title), stack: [] });
      blocks = [];
      titles = [];
      annotated.clear();
      const said = output ? printed.text(notPrinted) : "";
      printed.clear();
      const kept = said && copyString(shortenMessage(said, budget.next()));
      budget.spend(kept);
      return { errors, output: kept, limit };
    },
  };
}
