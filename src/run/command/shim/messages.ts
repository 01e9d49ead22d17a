// What the stand-in `bun` and the step say to each other: one JSON value on each line of a local socket.

import { createLineBuffer, splitLines } from "../../../support/text.ts";
import type { ProcessEnd, Start, Started } from "../../process/start-process.ts";

/** `isParted` when the script has sent stdout elsewhere than stderr. */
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
  | ({ kind: "start" } & Omit<Start, "command">)
  /** The call is not for us to report: start it as it was given. */
  | { kind: "pass" }
  /** Text for the script to see. */
  | { kind: "print"; text: string; stdout: boolean }
  /** For a Bun that the step's own signals did not reach, such as another user's. */
  | { kind: "kill" }
  | { kind: "end"; code: number };

export function encodeMessage(message: MessageFromShim | MessageToShim): string {
  return `${JSON.stringify(message)}\n`;
}

/** Gives a function that takes the socket's text as it comes. */
export function createMessageDecoder<T>(handle: (message: T) => void): (text: string) => void {
  const onBlock = (block: string): void => {
    for (const line of splitLines(block)) handle(JSON.parse(line));
  };
  return createLineBuffer(onBlock, Number.POSITIVE_INFINITY).write;
}

/** These are meant for the script's Bun, and the stand-in would obey them too. So they reach it with `SET_ASIDE` in front. */
export const RUNTIME_VARIABLES = [
  "NODE_OPTIONS",
  "BUN_OPTIONS",
  "BUN_INSPECT",
  "BUN_INSPECT_CONNECT_TO",
  "BUN_INSPECT_NOTIFY",
  "BUN_INSPECT_PRELOAD",
];
export const HIDDEN_VARIABLE_PREFIX = "BUN_TEST_ACTION_KEPT_";
/** After one of these, `test` is the flag's value. */
export const FLAGS_WITH_VALUE = ["-e", "--eval", "-p", "--print", "-F", "--filter", "--cwd"];

/** What the stand-in needs of Bun or of Node. */
export type Runtime = {
  /** Gives a function that writes to the socket. Rejects if there is no one at `address`. */
  connect(address: string, onText: (text: string) => void, onClose: () => void): Promise<(text: string) => void>;
  start(start: Start): Promise<Started>;
};
