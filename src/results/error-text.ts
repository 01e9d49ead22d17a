// Splits the text of an error into a message and stack frames. The console reader and the JUnit reader share this code.

import type { Failure } from "../report/types.ts";
import { READ_LIMITS } from "../support/limits.ts";
import { copyString, shortenMessage, toPrintable, truncate } from "../support/text.ts";

/** This is an error as Bun printed it, before the action has found its location in the repository. */
export type PrintedError = Pick<Failure, "message" | "stack" | "cause" | "output"> & {
  /** This is the location in Bun's own annotation. The path is relative to the workspace. */
  annotatedAt?: { file: string; line: number; column: number };
};

/** Limits the length of the next message, so that thousands of huge messages cannot fill the memory. */
export type MessageBudget = { getLimit(): number; spend(message: string): void };

export function createMessageBudget(): MessageBudget {
  let remaining: number = READ_LIMITS.allMessagesCharacters;
  return {
    getLimit: (): number => (remaining > 0 ? READ_LIMITS.messageCharacters : READ_LIMITS.shortMessageCharacters),
    spend(message: string): void {
      remaining -= message.length;
    },
  };
}

/** Bun indents a stack frame by six spaces, and the location of a syntax error by four. */
export function isFrame(line: string): boolean {
  return /^ {4}(?: {2})?at \S/.test(line) && /(?:\d|\))$/.test(line);
}

/**
 * If an error was caught and thrown again, Bun 1.5.0 can print a second stack under this heading. Both stacks are read
 * as one.
 */
export const SECOND_STACK_HEADING = "    thrown from:";

export function cleanFrame(line: string): string {
  return copyString(truncate(toPrintable(line.trim()), READ_LIMITS.messageLineCharacters));
}

export function parseFrameLocation(frame: string): { file: string; line: number; column?: number } | undefined {
  const match = /:(\d{1,9})(?::(\d{1,9}))?(\))?$/.exec(frame);
  if (!match) return undefined;
  const start = match[3] ? frame.indexOf(" (") + 2 : /^at (?:async )?/.exec(frame)?.[0].length;
  return {
    file: frame.slice(start, match.index),
    line: Number(match[1]),
    column: match[2] ? Number(match[2]) : undefined,
  };
}

/** Joins the errors of one failure in order, for example when a test and its `afterEach` both threw. */
export function joinErrors(errors: PrintedError[]): PrintedError {
  if (errors.length === 1 && errors[0]) return errors[0];
  return {
    annotatedAt: errors.find(({ stack }) => stack.length > 0)?.annotatedAt,
    cause: errors[0]?.cause,
    message: shortenMessage(errors.map(({ message }) => message).join("\n\n"), READ_LIMITS.messageCharacters),
    stack: [...new Set(errors.flatMap(({ stack }) => stack))].slice(0, READ_LIMITS.stackFrames),
  };
}

/**
 * Combines an error with its `cause`. The messages stay in Bun's order, with the wrapper's message first. The stack
 * starts with the frames of the cause, because the failure began there.
 */
export function attachCause(wrapper: PrintedError, inner: PrintedError): PrintedError {
  const cause = inner.cause ?? { message: inner.message, frames: new Set(inner.stack).size };
  return { ...joinErrors([inner, wrapper]), cause, message: joinErrors([wrapper, inner]).message };
}

/**
 * Removes two things that Bun prints for a DOMException: the list of all its constants, which follows the message, and
 * a frame without a column, whose line number refers to the transpiled code. Bun 1.5.0 still prints the constants.
 * https://github.com/oven-sh/bun/issues/37419
 */
export function cleanPrintedError(error: PrintedError): PrintedError {
  const message = error.message.replace(/\nDOMException \{\n(?: {2}.*(?:\n|$)|….*\n?)*\}?/g, "");
  const stack = error.stack.filter((frame) => !/^at [^(]*[^\d]:\d+$/.test(frame) || /:\d+:\d+$/.test(frame));
  return { ...error, message, stack };
}

/**
 * Splits the body of a JUnit failure, in which each message is followed by its frames. Frames that also appear in the
 * `message` attribute are part of the message, so they stay there.
 */
export function splitErrorText(text: string, messageAttribute: string, budget: MessageBudget): PrintedError {
  const index = messageAttribute.includes("\n      at ") ? text.indexOf(messageAttribute) : -1;
  const leadingText = toPrintable(index < 0 ? "" : text.slice(0, index + messageAttribute.length));
  const lines = toPrintable(index < 0 ? text : text.slice(index + messageAttribute.length)).split("\n");
  // A frame that is indented by only four spaces belongs to a stack that the message quotes.
  const isOwnFrame = (line: string): boolean => line.startsWith("      at ") && isFrame(line);
  const fullMessage =
    leadingText + lines.filter((line) => !isOwnFrame(line) && line !== SECOND_STACK_HEADING).join("\n");
  const message = copyString(shortenMessage(fullMessage.trimEnd(), budget.getLimit()));
  budget.spend(message);
  return cleanPrintedError({
    message,
    stack: lines.filter(isOwnFrame).slice(0, READ_LIMITS.stackFrames).map(cleanFrame),
  });
}
