import type { Failure } from "../report/types.ts";
import { READ_LIMITS } from "../support/limits.ts";
import { copyString, shortenMessage, toPrintable, truncate } from "../support/text.ts";

/** An error as Bun printed it, before it has a place in the repository. */
export type PrintedError = Pick<Failure, "message" | "stack" | "cause" | "output"> & {
  /** Where Bun's own annotation points, relative to the workspace. */
  annotatedAt?: { file: string; line: number; column: number };
};

/** Decides how much of the next message is kept, so that thousands of huge ones cannot fill the memory. */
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

/** Bun indents its frames by six spaces, and the place of a syntax error by four. */
export function isFrame(line: string): boolean {
  return /^ {4}(?: {2})?at \S/.test(line) && /(?:\d|\))$/.test(line);
}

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

/** Several errors of one failure (an `afterEach` that threw too), the first one leading. */
export function joinErrors(errors: PrintedError[]): PrintedError {
  if (errors.length === 1 && errors[0]) return errors[0];
  return {
    annotatedAt: errors.find(({ stack }) => stack.length > 0)?.annotatedAt,
    cause: errors[0]?.cause,
    message: shortenMessage(errors.map(({ message }) => message).join("\n\n"), READ_LIMITS.messageCharacters),
    stack: [...new Set(errors.flatMap(({ stack }) => stack))].slice(0, READ_LIMITS.stackFrames),
  };
}

/** The messages stay in Bun's order, the wrapper's first. The frames begin where the trouble did. */
export function attachCause(wrapper: PrintedError, inner: PrintedError): PrintedError {
  const cause = inner.cause ?? { message: inner.message, frames: new Set(inner.stack).size };
  return { ...joinErrors([inner, wrapper]), cause, message: joinErrors([wrapper, inner]).message };
}

/**
 * Bun follows a DOMException's name and message with all its constants, and gives it a frame without a column, whose
 * line is one of the transpiled code.
 */
export function cleanPrintedError(error: PrintedError): PrintedError {
  const message = error.message.replace(/\nDOMException \{\n(?: {2}.*(?:\n|$)|….*\n?)*\}?/g, "");
  const stack = error.stack.filter((frame) => !/^at [^(]*[^\d]:\d+$/.test(frame) || /:\d+:\d+$/.test(frame));
  return { ...error, message, stack };
}

/** The body of a JUnit failure, where each message is followed by its frames. Frames within `stated` are part of it. */
export function splitErrorText(text: string, messageAttribute: string, budget: MessageBudget): PrintedError {
  const index = messageAttribute.includes("\n      at ") ? text.indexOf(messageAttribute) : -1;
  const leadingText = toPrintable(index < 0 ? "" : text.slice(0, index + messageAttribute.length));
  const lines = toPrintable(index < 0 ? text : text.slice(index + messageAttribute.length)).split("\n");
  // Frames indented by four belong to a stack that the message itself quotes.
  const isOwnFrame = (line: string): boolean => line.startsWith("      at ") && isFrame(line);
  const fullMessage = leadingText + lines.filter((line) => !isOwnFrame(line)).join("\n");
  const message = copyString(shortenMessage(fullMessage.trimEnd(), budget.getLimit()));
  budget.spend(message);
  return cleanPrintedError({
    message,
    stack: lines.filter(isOwnFrame).slice(0, READ_LIMITS.stackFrames).map(cleanFrame),
  });
}
