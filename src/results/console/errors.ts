// Separates the errors that a test threw from the other text that appears between two results on the console.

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
  SECOND_STACK_HEADING,
} from "../error-text.ts";
import { createPrintedLines, type PrintedLine } from "./test-output.ts";

export const SOURCE_LINE = /^ *(\d+) \|(?: |$)/;
export const CARET = /^ *\^$/;
const ERROR_START = /^(?:(?:error|[\w$]{0,80}(?:Error|Exception))(?::|$)|E[A-Z_]{3,40}: )/;
/** Bun prints this error without an excerpt, so it can start in mid-line, after a test's own output. */
const ASSERTION_COUNT = /AssertionError: (?:expected \d+ assertion|received 0 assertions).*/;
/** Matches a failed assertion. If the test gave its own message, only "Expected" and "Received" identify it. */
const ASSERTION = /expect\(|^Expected.*\nReceived/m;
const MAX_PENDING_ERRORS = 200;
const MAX_SOURCE_LINES = 8;
/** Bun cuts a line of an excerpt at this length. Minified code has such lines. */
const CUT_SOURCE_BYTES = 1024;
/** This many lines of each error are also kept as output, in case the error was only logged and not thrown. */
const MAX_PRINTED_LINES = 20;

const NOTHING_COLLECTED = { errors: [], output: "" };

/** This is a group of lines that looks like an error. The error may have been thrown, or only logged. */
type ErrorBlock = {
  message: MessageShortener;
  stack: string[];
  /**
   * This is true if the block is known to be an error, for example because it follows a source excerpt. Every line
   * before its frames is then part of the message.
   */
  isCertain: boolean;
  blanksAfter: number;
  lineCount: number;
  annotatedAt?: PrintedError["annotatedAt"];
  /** This is true for a syntax error. Bun prints the file's next syntax error after it in the same way as a cause. */
  isSyntaxError?: boolean;
  /** This says what came next: the end of the test, the error's cause, or the test's own output. */
  followedBy?: "end" | "cause" | "output";
};

/** `timeout` is set if a test or a hook timed out. It is a text such as "50ms". */
type CollectedErrors = { errors: PrintedError[]; output: string; timeout?: string };

export type ErrorCollector = {
  /** Adds a line that is not a result, a header or the like. `startsError` is true if an error must begin there. */
  addText(line: string, startsError?: boolean): void;
  /** Adds a line that is known to lie between an error's excerpt and its frames. */
  addMessageLine(line: string): void;
  addAnnotation(line: string): void;
  /** Adds a line of output that cannot be part of an error. */
  addOutput(line: string): void;
  /**
   * Returns the errors that were thrown since the last `take`, and starts collecting again. `all` also keeps the errors
   * that seem to have been only logged. `failed` says that the test, or one of its attempts, failed. `output` asks for
   * the rest of the printed text too.
   */
  take(options: { all?: boolean; failed?: boolean; output?: boolean }): CollectedErrors;
};

/** Bun ends an excerpt with a caret, or with a blank line if it has cut the excerpt's last line. */
function endsExcerpt(line: string, lastSourceLine: string | undefined): boolean {
  if (lastSourceLine === undefined) return false;
  return CARET.test(line) || (line === "" && Buffer.byteLength(lastSourceLine) >= CUT_SOURCE_BYTES);
}

/** Returns the line and column of the first frame, as in ":12:5". */
function getFirstFramePosition({ stack }: ErrorBlock): string | undefined {
  return /:\d+:\d+(?=\)?$)/.exec(stack[0] ?? "")?.[0];
}

/**
 * `console.error(error)` prints the same text as a thrown error. The collector tells them apart in two ways: Bun
 * annotates only thrown errors, and it leaves a blank line only after logged errors.
 */
export function createErrorCollector(budget: MessageBudget): ErrorCollector {
  let blocks: ErrorBlock[] = [];
  let openBlock: ErrorBlock | undefined;
  let sourceLines: string[] = [];
  let afterCaret = false;
  /** Old versions print their annotation in the middle of a long excerpt. The cut line continues after it. */
  let isSourceLineCut = false;
  let previous = "";
  /** Each title comes from an annotation and has the first line of an error. The outermost error is last. */
  let titles: string[] = [];
  const annotatedPositions = new Set<string>();
  const printed = createPrintedLines<ErrorBlock | "excerpt">();
  let printedBeforeSource: PrintedLine<ErrorBlock | "excerpt"> | undefined;
  let printedSource: PrintedLine<ErrorBlock | "excerpt">[] = [];

  function recordPrintedLine(line: string): void {
    if (!openBlock || ++openBlock.lineCount <= MAX_PRINTED_LINES) printedBeforeSource = printed.add(line, openBlock);
  }

  /** Assigns the source lines that were just printed either to Bun's excerpt or to the open block. */
  function assignSourceLines(isExcerpt: boolean): void {
    // If a test printed text without a line break, the excerpt's first line is at the end of that text.
    const firstNumber = isExcerpt && Number(SOURCE_LINE.exec(printedSource[0]?.text ?? "")?.[1]) - 1;
    if (firstNumber && printedBeforeSource)
      printedBeforeSource.text = printedBeforeSource.text.replace(new RegExp(` ?${firstNumber} \\|(?: .*)?$`), "");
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
    const continuesSource = isSourceLineCut && sourceLines.length > 0 && !SOURCE_LINE.test(line) && !CARET.test(line);
    isSourceLineCut = false;
    if (continuesSource) {
      sourceLines.push(`${sourceLines.pop()}${line}`);
      return;
    }
    if (SOURCE_LINE.test(line)) {
      if (sourceLines.push(line) > MAX_SOURCE_LINES) addToMessage(sourceLines.shift() ?? "");
      if (printedSource.push(printed.add(line)) > MAX_SOURCE_LINES) printedSource.shift();
      return;
    }
    const heldSource = sourceLines;
    sourceLines = [];
    if (endsExcerpt(line, heldSource.at(-1))) {
      closeBeforeError();
      assignSourceLines(true);
      afterCaret = true;
      return;
    }
    // Bun prints no caret under an excerpt when it does not know the column.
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
      block.isSyntaxError = !line.startsWith("      ");
    } else if (line !== SECOND_STACK_HEADING) addToMessage(line);
    recordPrintedLine(line);
    afterCaret = false;
    previous = line;
  }

  function wasThrown(block: ErrorBlock, following: PrintedError | undefined): boolean {
    const position = getFirstFramePosition(block);
    const [firstLine, title] = [getFirstLine(block.message.getText()), titles.at(-1)];
    if (position && annotatedPositions.size > 0) return annotatedPositions.has(position);
    // The only annotation has no frames, as for a timeout. It belongs to this error only if the title matches.
    if (position && title && !title.includes(firstLine.slice(0, 60))) return false;
    // Old versions do not escape `::` in a title, so a title with an IPv6 address, for example, is cut short.
    if (
      !position &&
      titles.some(
        (annotationTitle) => annotationTitle.endsWith(firstLine) || firstLine.startsWith(`${annotationTitle}::`),
      )
    )
      return true;
    // A failed assertion is never the cause of another error.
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
      isSourceLineCut = sourceLines.length > 0;
      const [, file, row, column] = /^::error file=(.+?),line=(\d+),col=([1-9]\d*),/.exec(line) ?? [];
      const position = (openBlock && getFirstFramePosition(openBlock)) ?? "";
      // Old versions print the annotation before the error. So if the open error already has an annotation, this
      // annotation belongs to the next error.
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
      // The blocks are read backwards, because whether an error was thrown can depend on the error that follows it.
      // After this, `blocks[0]` is the block that was printed last.
      for (const block of blocks.reverse()) {
        const error = cleanPrintedError({
          message: toPrintable(block.message.getText()),
          stack: block.stack,
          annotatedAt: block.annotatedAt,
        });
        // Without GITHUB_ACTIONS, Bun prints no annotations. A thrown error without frames then looks like a logged
        // error, because both end in a blank line.
        const isUnannotatedWithoutFrames = failed && !title && block.stack.length === 0;
        const isFailure =
          isUnannotatedWithoutFrames && (block === blocks[0] || error.message.startsWith(EXPECT_ERROR_START));
        const thrown: boolean = all || isFailure || wasThrown(block, following);
        if (thrown && following && block.followedBy === "cause")
          errors[0] = block.isSyntaxError ? joinErrors([error, following]) : attachCause(error, following);
        else if (thrown) errors.unshift(error);
        if (thrown) budget.spend(error.message);
        if (thrown) excludedOwners.add(block);
        following = thrown ? errors[0] : undefined;
      }
      const timeout = title && /(?<= timed out after )\d+ms$/.exec(title)?.[0];
      // An error with a custom name and no frames looks like ordinary output. The title of its annotation still has the
      // error's first line.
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
