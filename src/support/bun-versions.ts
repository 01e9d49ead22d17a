// semver is loaded only for ranges: most runs name an exact version, or none.

import { inlineCode } from "./format.ts";
import { getFirstLine, toPrintable, truncate } from "./text.ts";
import { runTool } from "./tools.ts";

/** A binary, and the version that it gave when asked. */
export type Bun = { path: string; version: string };

export function isExactVersion(wanted: string): boolean {
  return /^\d+\.\d+\.\d+$/.test(wanted);
}

/** A canary counts as the release it leads to. */
function release(version: string): string {
  return version.replace(/[-+].*/, "");
}

export function isBefore(version: string, other: string): boolean {
  const [ours, theirs] = [version, other].map((text) => release(text).split(".").map(Number));
  return (ours?.map((part, index) => part - (theirs?.[index] ?? 0)).find(Boolean) ?? 0) < 0;
}

export async function isInRange(version: string, range: string): Promise<boolean> {
  if (isExactVersion(range)) return release(version) === range;
  const { satisfies } = await import("semver");
  return satisfies(version, range) || satisfies(release(version), range);
}

export async function isRange(wanted: string): Promise<boolean> {
  return isExactVersion(wanted) || (wanted !== "" && (await import("semver")).validRange(wanted) !== null);
}

export async function allowsOnlyBefore(range: string, version: string): Promise<boolean> {
  return isExactVersion(range) ? isBefore(range, version) : (await import("semver")).gtr(version, range);
}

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
