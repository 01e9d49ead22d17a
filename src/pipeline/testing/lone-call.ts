// Whether a command is one `bun test` and nothing else, so that its failure can have kept nothing from running.

import { readScripts } from "../../support/manifest.ts";

/** Variables, then `bun test` or `bun run NAME`, then arguments. */
const ONE_CALL = /^(?:\w+=\S* +)*bun +(?:test|run +(\w[\w:.-]*))(?: |$)/;
const SHELL_SYNTAX = /[;&|\n`(]/;

function callsOnce(line: string, scripts: Record<string, unknown>): boolean {
  const [call, name] = (!SHELL_SYNTAX.test(line) && ONE_CALL.exec(line)) || [];
  if (!call || !name) return call !== undefined;
  const { [name]: script, ...others } = scripts;
  const hasHooks = `pre${name}` in scripts || `post${name}` in scripts;
  return typeof script === "string" && !hasHooks && callsOnce(script.trim(), others);
}

/** False wherever that is not plain to see. */
export async function isSingleBunTest(command: string, directory: string): Promise<boolean> {
  return callsOnce(command, await readScripts(directory));
}
