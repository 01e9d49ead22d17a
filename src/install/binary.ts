import { copyFileSync, linkSync, symlinkSync } from "node:fs";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { isFile } from "../files.ts";
import { runTool } from "../tools.ts";

export type Bun = { path: string; version: string };

const EXTENSION = process.platform === "win32" ? ".exe" : "";
export const BUN = `bun${EXTENSION}`;
export const BUNX = `bunx${EXTENSION}`;

/** Asks the binary itself. Undefined if it does not run here or is not Bun. */
export async function probe(path: string, cwd: string, env: NodeJS.ProcessEnv): Promise<Bun | undefined> {
  const { ok, stdout } = await runTool(path, ["--version"], cwd, env);
  const version = stdout.trim();
  return ok && /^\d+\.\d+\.\d+\S*$/.test(version) ? { path, version } : undefined;
}

/** Windows spells it `Path`, and a copied environment no longer ignores case. */
export function pathVariable(env: NodeJS.ProcessEnv): string {
  return Object.keys(env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
}

export function findOnPath(env: NodeJS.ProcessEnv): string | undefined {
  const directories = (env[pathVariable(env)] ?? "").split(delimiter).filter(Boolean);
  return directories.map((directory) => resolve(directory, BUN)).find(isFile);
}

/** Bun acts as `bunx` when it is started under that name. */
export function linkBinary(binary: string, link: string): void {
  if (process.platform !== "win32") {
    symlinkSync(dirname(binary) === dirname(link) ? basename(binary) : binary, link);
    return;
  }
  try {
    linkSync(binary, link);
  } catch {
    copyFileSync(binary, link);
  }
}

export function hasBunxBeside(binary: string): boolean {
  return isFile(join(dirname(binary), BUNX));
}
