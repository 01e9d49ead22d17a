// Which calls are ours to report, and with which Bun.

import { realpathSync } from "node:fs";
import { basename } from "node:path";
import { isFile } from "../../../support/files.ts";
import { tryGetBunVersion } from "../../../support/process/probe.ts";
import { listAncestorCommandLines } from "../../../support/process/process-tree.ts";
import { type Bun, isBefore, OLDEST_BUN, OLDEST_BUN_FOR_EXACT_ENGINE } from "../../../support/versions.ts";
import type { StepContext } from "../../context.ts";
import type { CallMessage } from "./messages.ts";

function isBunTest([program = "", ...argv]: string[]): boolean {
  return /^bun(?:\.exe)?$/.test(basename(program)) && argv.find((word) => !word.startsWith("-")) === "test";
}

/** Undefined for a call that must run untouched: one that a test has started, or one of a Bun too old for us. */
export async function findBunForCall(
  { bun, session }: StepContext,
  { bun: path, pid, cwd, env }: CallMessage,
): Promise<Bun | undefined> {
  // Tests whose own call went round the stand-in still have it on their PATH.
  if ((await listAncestorCommandLines(pid)).some(isBunTest)) return undefined;
  if ([path, bun.path].every(isFile) && realpathSync.native(path) === realpathSync.native(bun.path)) return bun;
  const own = await tryGetBunVersion(path, cwd, env);
  return own && !isBefore(own.version, session ? OLDEST_BUN_FOR_EXACT_ENGINE : OLDEST_BUN) ? own : undefined;
}
