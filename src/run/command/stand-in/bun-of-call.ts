// Which calls are ours to report, and with which Bun.

import { realpathSync } from "node:fs";
import { basename } from "node:path";
import { isFile } from "../../../support/files.ts";
import { probe } from "../../../support/process/probe.ts";
import { commandLinesAbove } from "../../../support/process/process-tree.ts";
import { type Bun, isBefore, OLDEST_BUN, OLDEST_FOR_COUNTERS } from "../../../support/versions.ts";
import type { StepContext } from "../../context.ts";
import type { Announced } from "./messages.ts";

function isBunTest([program = "", ...words]: string[]): boolean {
  return /^bun(?:\.exe)?$/.test(basename(program)) && words.find((word) => !word.startsWith("-")) === "test";
}

/** Undefined for a call that must run untouched: one that a test has started, or one of a Bun too old for us. */
export async function bunOfCall(
  { bun, session }: StepContext,
  { bun: path, pid, cwd, env }: Announced,
): Promise<Bun | undefined> {
  // Tests whose own call went round the stand-in still have it on their PATH.
  if ((await commandLinesAbove(pid)).some(isBunTest)) return undefined;
  if ([path, bun.path].every(isFile) && realpathSync.native(path) === realpathSync.native(bun.path)) return bun;
  const own = await probe(path, cwd, env);
  return own && !isBefore(own.version, session ? OLDEST_FOR_COUNTERS : OLDEST_BUN) ? own : undefined;
}
