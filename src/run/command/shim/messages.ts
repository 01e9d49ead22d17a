// Defines the messages between the shim and the step. Each message is one line of JSON on a local socket.

import { createLineBuffer, splitLines } from "../../../support/text.ts";
import type { ProcessEnd, StartedProcess, StartOptions } from "../../process/start-process.ts";

/** Announces a call. `hasSeparateStreams` is true if the script sends stdout and stderr to different destinations. */
export type CallMessage = {
  kind: "call";
  bun: string;
  pid: number;
  cwd: string;
  argv: string[];
  env: NodeJS.ProcessEnv;
  hasSeparateStreams: boolean;
};

export type ExitMessage = ProcessEnd & { kind: "exit"; ms: number; interrupted: boolean };

export type StartedMessage = { kind: "started"; pid: number | undefined };

export type MessageFromShim = CallMessage | StartedMessage | ExitMessage;

export type MessageToShim =
  | ({ kind: "start" } & Omit<StartOptions, "command">)
  /** The call will not be reported, so the shim must run it unchanged. */
  | { kind: "pass" }
  /** The shim must print this text, so that the script receives it. */
  | { kind: "print"; text: string; stdout: boolean }
  /** The shim must kill Bun, because the step's signals did not reach it. For example, Bun may run as another user. */
  | { kind: "kill" }
  | { kind: "end"; code: number };

export function encodeMessage(message: MessageFromShim | MessageToShim): string {
  return `${JSON.stringify(message)}\n`;
}

/** Returns a function that accepts chunks of text from the socket, and calls `handle` for each complete message. */
export function createMessageDecoder<T>(handle: (message: T) => void): (text: string) => void {
  const onBlock = (block: string): void => {
    for (const line of splitLines(block)) handle(JSON.parse(line));
  };
  return createLineBuffer(onBlock, Number.POSITIVE_INFINITY).write;
}

/**
 * These variables are meant for the Bun that runs the tests, but they would also affect the shim's own runtime. So the
 * shell script renames them with `HIDDEN_VARIABLE_PREFIX`, and the shim's program restores their names.
 */
export const RUNTIME_VARIABLES = [
  "NODE_OPTIONS",
  "BUN_OPTIONS",
  "BUN_INSPECT",
  "BUN_INSPECT_CONNECT_TO",
  "BUN_INSPECT_NOTIFY",
  "BUN_INSPECT_PRELOAD",
];
export const HIDDEN_VARIABLE_PREFIX = "BUN_TEST_ACTION_KEPT_";
/** If `test` follows one of these flags, it is the flag's value and not Bun's command. */
export const FLAGS_WITH_VALUE = ["-e", "--eval", "-p", "--print", "-F", "--filter", "--cwd"];

/** Describes the operations that the shim implements differently on Bun and on Node. */
export type Runtime = {
  /** Returns a function that writes to the socket. Rejects if nothing is listening at `address`. */
  connect(address: string, onText: (text: string) => void, onClose: () => void): Promise<(text: string) => void>;
  start(start: StartOptions): Promise<StartedProcess>;
};
