import { copyFileSync, linkSync, symlinkSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Note } from "../../report/types.ts";
import { isFile } from "../../support/files.ts";
import { tryGetBunVersion } from "../../support/process/probe.ts";
import { listPathEntries } from "../../support/process/search-path.ts";
import { runTool } from "../../support/process/tools.ts";
import type { Bun } from "../../support/versions.ts";

export type InstalledBun = { bun: Bun; notes: Note[] };

const EXTENSION = process.platform === "win32" ? ".exe" : "";
export const BUN = `bun${EXTENSION}`;
export const BUNX = `bunx${EXTENSION}`;

/** On Windows, npm and its like install a `bun.cmd` that starts the binary. */
export function findOnPath(env: NodeJS.ProcessEnv): string | undefined {
  const directories = listPathEntries(env);
  const names = process.platform === "win32" ? [BUN, "bun.cmd"] : [BUN];
  return directories.flatMap((directory) => names.map((name) => resolve(directory, name))).find(isFile);
}

/** The Bun that `bun` would start in `cwd`: a version manager's shim answers by directory. */
export async function findBunOnPath(
  cwd: string,
  neutralFolder: string,
  env: NodeJS.ProcessEnv,
): Promise<Bun | undefined> {
  const path = findOnPath(env);
  if (!path?.endsWith(".cmd")) return path ? tryGetBunVersion(path, cwd, env) : undefined;
  // Away from the project, whose bunfig.toml could preload something.
  const { ok, stdout } = await runTool(path, ["--print", "process.execPath"], neutralFolder, env);
  return ok ? tryGetBunVersion(stdout.trim(), cwd, env) : undefined;
}

export function linkOrCopy(file: string, link: string): void {
  try {
    linkSync(file, link);
  } catch {
    copyFileSync(file, link);
  }
}

/** Bun acts as `bunx` when it is started under that name. */
export function linkBinary(binary: string, link: string): void {
  if (process.platform === "win32") linkOrCopy(binary, link);
  else symlinkSync(dirname(binary) === dirname(link) ? basename(binary) : binary, link);
}

export function hasBunxBeside(binary: string): boolean {
  return isFile(join(dirname(binary), BUNX));
}
