// What the stand-in `bun` and the action say to each other: one JSON value on each line of a local socket.

import type { Socket } from "node:net";
import { createLineBuffer, linesOf } from "../../../support/text/lines.ts";
import type { Start } from "../../process/start-process.ts";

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

export type Ended = { kind: "exit"; code: number; signal: string | null; ms: number; interrupted: boolean };

export type FromStandIn = Announced | Ended;

export type ToStandIn =
  | ({ kind: "start" } & Omit<Start, "command">)
  /** The call is not for us to report: start it as it was given. */
  | { kind: "pass" }
  /** Text for the script to see. */
  | { kind: "print"; text: string; stdout: boolean }
  | { kind: "end"; code: number };

export function send(socket: Socket, message: FromStandIn | ToStandIn): void {
  if (socket.writable) socket.write(`${JSON.stringify(message)}\n`);
}

export function onMessages<T>(socket: Socket, handle: (message: T) => void): void {
  const lines = createLineBuffer((block) => {
    for (const line of linesOf(block)) handle(JSON.parse(line));
  }, Number.POSITIVE_INFINITY);
  socket.setEncoding("utf8").on("data", lines.write);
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
