import { getFirstLine, toPrintable, truncate } from "../text/clip.ts";
import { inlineCode } from "../text/words.ts";
import type { Bun } from "../versions.ts";
import { runTool } from "./tools.ts";

/** Asks the binary itself. Throws what the system said if it does not run here or is not Bun. */
export async function getBunVersion(path: string, cwd: string, env: NodeJS.ProcessEnv): Promise<Bun> {
  const { ok, code, stdout, stderr } = await runTool(path, ["--version"], cwd, env);
  const version = stdout.trim();
  if (ok && /^\d+\.\d+\.\d+\S*$/.test(version)) return { path, version };
  const said = getFirstLine(toPrintable(stderr.trim() || version)).replaceAll(path, "bun");
  const ending = code === null ? "a signal ended it" : `it exited with code ${code}`;
  throw new Error(`the binary does not run on this machine: ${said ? inlineCode(truncate(said, 300)) : ending}`);
}

export function tryGetBunVersion(path: string, cwd: string, env: NodeJS.ProcessEnv): Promise<Bun | undefined> {
  return getBunVersion(path, cwd, env).catch(() => undefined);
}
