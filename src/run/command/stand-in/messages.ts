// What the stand-in `bun` and the step say to each other: one JSON value on each line of a local socket.

import { createLineBuffer, linesOf } from "../../../support/text/lines.ts";
import type { ProcessEnd, Start } from "../../process/start-process.ts";

/** `isParted` when the script has sent stdout elsewhere than stderr. */
export type Announced = {
  kind: "call";
  bun: string;
  pid: number;
  cwd: string;
  words: string[];
  env: NodeJS.ProcessEnv;
  isParted: boolean;
};

export type Ended = ProcessEnd & { kind: "exit"; ms: number; interrupted: boolean };

export type Begun = { kind: "started"; pid: number | undefined };

export type FromStandIn = Announced | Begun | Ended;

export type ToStandIn =
  | ({ kind: "start" } & Omit<Start, "command">)
  /** The call is not for us to report: start it as it was given. */
  | { kind: "pass" }
  /** Text for the script to see. */
  | { kind: "print"; text: string; stdout: boolean }
  /** For a Bun that the step's own signals did not reach, such as another user's. */
  | { kind: "kill" }
  | { kind: "end"; code: number };

export function encode(message: FromStandIn | ToStandIn): string {
  return `${JSON.stringify(message)}\n`;
}

/** Gives a function that takes the socket's text as it comes. */
export function decoder<T>(handle: (message: T) => void): (text: string) => void {
  const onBlock = (block: string): void => {
    for (const line of linesOf(block)) handle(JSON.parse(line));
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
export const SET_ASIDE = "BUN_TEST_ACTION_KEPT_";
/** After one of these, `test` is the flag's value. */
export const TAKE_A_VALUE = ["-e", "--eval", "-p", "--print", "-F", "--filter", "--cwd"];
