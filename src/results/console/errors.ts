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
const MAX_PENDING_ERRORS = 200;
const MAX_SOURCE_LINES = 8;
/** Of an error that may turn out to have been merely logged. */
const MAX_PRINTED_LINES = 20;

const NOTHING_COLLECTED = { errors: [], output: "" };

type ErrorBlock = {
  message: MessageShortener;
  stack: string[];
  /** It followed Bun's excerpt of the source, so all is message until its frames. */
  isCertain: boolean;
  blanksAfter: number;
  lineCount: number;
  annotatedAt?: PrintedError["annotatedAt"];
  /** A syntax error. The next one of the file follows it as a cause would. */
  isBuildError?: boolean;
  /** What came next: the end of the test, the error's cause, or output of the test's own. */
  followedBy?: "end" | "cause" | "output";
};

/** `limit` is a time-out that ran out, as "50ms". */
type CollectedErrors = { errors: PrintedError[]; output: string; timeout?: string };

export type ErrorCollector = {
  /** A line that is none of Bun's own. `startsError` when it is known to begin one. */
  addText(line: string, startsError?: boolean): void;
  /** A line known to lie between an error's excerpt and its frames. */
  addMessageLine(line: string): void;
  addAnnotation(line: string): void;
  /** A line of output that can be no part of an error. */
  addOutput(line: string): void;
  /**
   * The errors thrown since the last call, and what else was printed. `all` keeps errors that look merely logged too,
   * and `failed` says that the test, or an attempt of it, did.
   */
  take(options: { all?: boolean; failed?: boolean; output?: boolean }): CollectedErrors;
};

/** The line and column of its first frame. */
function getFirstFramePosition({ stack }: ErrorBlock): string | undefined {
  return /:\d+:\d+(?=\)?$)/.exec(stack[0] ?? "")?.[0];
}

/**
 * Picks errors out of the text between two results. `console.error(error)` prints just like a thrown error,
 * but Bun annotates only thrown ones, and leaves a blank line only after logged ones.
 */
export function createErrorCollector(budget: MessageBudget): ErrorCollector {
  let blocks: ErrorBlock[] = [];
  let openBlock: ErrorBlock | undefined;
  let sourceLines: string[] = [];
  let afterCaret = false;
  let previous = "";
  /** Of Bun's annotations, each of which has the first line of one error. The last is the outermost. */
  let titles: string[] = [];
  const annotatedPositions = new Set<string>();
  const printed = createPrintedLines<ErrorBlock | "excerpt">();
  let printedSource: PrintedLine<ErrorBlock | "excerpt">[] = [];

  function recordPrintedLine(line: string): void {
    if (!openBlock || ++openBlock.lineCount <= MAX_PRINTED_LINES) printed.add(line, openBlock);
  }

  /** The lines of source just printed were Bun's excerpt for an error, or else part of whatever is open. */
  function assignSourceLines(isExcerpt: boolean): void {
    for (const line of printedSource) line.owner = isExcerpt ? "excerpt" : openBlock;
    printedSource = [];
  }

  function closeBlock(followedBy: NonNullable<ErrorBlock["followedBy"]>): void {
    if (openBlock) openBlock.followedBy = followedBy;
    openBlock = undefined;
  }

  function closeBeforeError(): void {
    const gap = openBlock?.stack.length ? openBlock.blanksAfter : 2;
    closeBlock(gap === 0 ? "end" : gap === 1 ? "cause" : "output");
  }

  function startBlock(line: string, isCertain: boolean): ErrorBlock {
    closeBeforeError();
    openBlock = {
      message: createMessageShortener(budget.getLimit()),
      stack: [],
      isCertain,
      blanksAfter: 0,
      lineCount: 0,
    };
    openBlock.message.add(line);
    if (blocks.push(openBlock) > MAX_PENDING_ERRORS) blocks.splice(MAX_PENDING_ERRORS / 2, 1);
    return openBlock;
  }

  function addToMessage(line: string): void {
    if (!openBlock) return;
    if (openBlock.stack.length > 0 && line !== "") closeBlock("output");
    else {
      if (openBlock.stack.length === 0) openBlock.message.add(line);
      openBlock.blanksAfter = line === "" ? openBlock.blanksAfter + 1 : 0;
    }
  }

  function addText(line: string, startsError = false): void {
    if (SOURCE_LINE.test(line)) {
      if (sourceLines.push(line) > MAX_SOURCE_LINES) addToMessage(sourceLines.shift() ?? "");
      if (printedSource.push(printed.add(line)) > MAX_SOURCE_LINES) printedSource.shift();
      return;
    }
    const heldSource = sourceLines;
    sourceLines = [];
    if (heldSource.length > 0 && CARET.test(line)) {
      closeBeforeError();
      assignSourceLines(true);
      afterCaret = true;
      return;
    }
    // Bun leaves the caret out when it has no column.
    const afterSource = afterCaret || (heldSource.length > 0 && ERROR_START.test(line));
    if (!afterSource) heldSource.forEach(addToMessage);
    if (heldSource.length > 0) assignSourceLines(afterSource);
    const inMessage = openBlock?.isCertain && openBlock.stack.length === 0;
    if (afterSource || (!openBlock && startsError && line) || (!inMessage && ERROR_START.test(line))) {
      startBlock(line, afterSource || startsError);
    } else if (!inMessage && ASSERTION_COUNT.test(line)) {
      startBlock(line.slice(line.search(ASSERTION_COUNT)), false);
    } else if (isFrame(line) && (line.startsWith("      ") || !openBlock?.isCertain || startsError)) {
      const block = openBlock ?? startBlock(previous, false);
      if (block.stack.length < READ_LIMITS.stackFrames) block.stack.push(cleanFrame(line));
      block.blanksAfter = 0;
      block.isBuildError = !line.startsWith("      ");
    } else addToMessage(line);
    recordPrintedLine(line);
    afterCaret = false;
    previous = line;
  }

  function wasThrown(block: ErrorBlock, following: PrintedError | undefined): boolean {
    const position = getFirstFramePosition(block);
    const [firstLine, title] = [getFirstLine(block.message.text()), titles.at(-1)];
    if (position && annotatedPositions.size > 0) return annotatedPositions.has(position);
    // The only annotation has no frames, as that of a time-out, and so is not this error's.
    if (position && title && !title.includes(firstLine.slice(0, 60))) return false;
    // Old versions do not escape a `::` in a title, such as that of an IPv6 address.
    if (
      !position &&
      titles.some(
        (annotationTitle) => annotationTitle.endsWith(firstLine) || firstLine.startsWith(`${annotationTitle}::`),
      )
    )
      return true;
    // A failed assertion is nobody's cause.
    if (block.followedBy === "cause")
      return following !== undefined && !ASSERTION.test(following.message) && !ASSERTION_COUNT.test(following.message);
    return block.followedBy === "end";
  }

  return {
    addText,
    addMessageLine(line: string): void {
      if (afterCaret || !openBlock) addText(line, true);
      else {
        addToMessage(line);
        recordPrintedLine(line);
      }
    },
    addOutput: (line: string): void => void printed.add(line),
    addAnnotation(line: string): void {
      const [, file, row, column] = /^::error file=(.+?),line=(\d+),col=([1-9]\d*),/.exec(line) ?? [];
      const position = (openBlock && getFirstFramePosition(openBlock)) ?? "";
      // Old versions print the annotation first, so one after an error that has had its own is the next error's.
      if (openBlock && file && !annotatedPositions.has(position))
        openBlock.annotatedAt = { file: copyString(file), line: Number(row), column: Number(column) };
      if (openBlock && !line.includes("title=")) annotatedPositions.add(position);
      closeBlock(openBlock && openBlock.blanksAfter <= 1 ? "end" : "output");
      const title = /title=(.*?)::/.exec(line.slice(0, 4000))?.[1]?.replace(/%(?:3A|2C|25)/g, decodeURIComponent);
      titles = title ? [...titles.slice(-MAX_PENDING_ERRORS), copyString(title)] : [];
      if (annotatedPositions.size > MAX_PENDING_ERRORS * READ_LIMITS.stackFrames) annotatedPositions.clear();
      for (const [frame] of line.slice(-8192).matchAll(/:\d+:\d+(?=\)?(?:%0A|$))/g)) annotatedPositions.add(frame);
    },
    take({ all = false, failed = false, output = false }): CollectedErrors {
      const title = titles.at(-1);
      sourceLines = [];
      afterCaret = false;
      if (printedSource.length > 0) assignSourceLines(false);
      if (blocks.length === 0 && !title && !output) {
        printed.clear();
        return NOTHING_COLLECTED;
      }
      const excludedOwners = new Set<ErrorBlock | "excerpt" | undefined>(["excerpt"]);
      closeBlock(openBlock?.blanksAfter === 0 ? "end" : "output");
      const errors: PrintedError[] = [];
      let following: PrintedError | undefined;
      for (const block of blocks.reverse()) {
        const error = cleanPrintedError({
          message: toPrintable(block.message.text()),
          stack: block.stack,
          annotatedAt: block.annotatedAt,
        });
        // Without GITHUB_ACTIONS there are no annotations, and an error without frames ends in a blank line like a logged one.
        const isUnannotatedWithoutFrames = failed && !title && block.stack.length === 0;
        const isFailure =
          isUnannotatedWithoutFrames && (block === blocks[0] || error.message.startsWith(EXPECT_ERROR_START));
        const thrown: boolean = all || isFailure || wasThrown(block, following);
        if (thrown && following && block.followedBy === "cause")
          errors[0] = block.isBuildError ? joinErrors([error, following]) : attachCause(error, following);
        else if (thrown) errors.unshift(error);
        if (thrown) budget.spend(error.message);
        if (thrown) excludedOwners.add(block);
        following = thrown ? errors[0] : undefined;
      }
      const timeout = title && /(?<= timed out after )\d+ms$/.exec(title)?.[0];
      // An error with no frames and a name of its own looks like any output, but its annotation has its first line.
      if (errors.length === 0 && title && !title.includes("timed out after"))
        errors.push({ message: toPrintable(title), stack: [] });
      blocks = [];
      titles = [];
      annotatedPositions.clear();
      const printedText = output ? printed.getText(excludedOwners) : "";
      printed.clear();
      const kept = printedText && copyString(shortenMessage(printedText, budget.getLimit()));
      budget.spend(kept);
      return { errors, output: kept, timeout };
    },
  };
}
