// semver is loaded only for ranges: most runs name an exact version, or none.

import { inlineCode } from "./format.ts";
import { getFirstLine, toPrintable, truncate } from "./text.ts";
import { runTool } from "./tools.ts";

/** A binary, and the version that it gave when asked. */
export type Bun = { path: string; version: string };

export function isExactVersion(specifier: string): boolean {
  return /^\d+\.\d+\.\d+$/.test(specifier);
}

/** A canary counts as the release it leads to. */
function toReleaseVersion(version: string): string {
  return version.replace(/[-+].*/, "");
}

export function isBefore(version: string, other: string): boolean {
  const [parts, otherParts] = [version, other].map((text) => toReleaseVersion(text).split(".").map(Number));
  return (parts?.map((part, index) => part - (otherParts?.[index] ?? 0)).find(Boolean) ?? 0) < 0;
}

export async function isInRange(version: string, range: string): Promise<boolean> {
  if (isExactVersion(range)) return toReleaseVersion(version) === range;
  const { satisfies } = await import("semver");
  return satisfies(version, range) || satisfies(toReleaseVersion(version), range);
}

export async function isRange(specifier: string): Promise<boolean> {
  return isExactVersion(specifier) || (specifier !== "" && (await import("semver")).validRange(specifier) !== null);
}

export async function allowsOnlyBefore(range: string, version: string): Promise<boolean> {
  return isExactVersion(range) ? isBefore(range, version) : (await import("semver")).gtr(version, range);
}

/** Asks the binary itself. Throws what the system said if it does not run here or is not Bun. */
export async function getBunVersion(path: string, cwd: string, env: NodeJS.ProcessEnv): Promise<Bun> {
  const { ok, code, stdout, stderr } = await runTool(path, ["--version"], cwd, env);
  const version = stdout.trim();
  if (ok && /^\d+\.\d+\.\d+\S*$/.test(version)) return { path, version };
  const output = getFirstLine(toPrintable(stderr.trim() || version)).replaceAll(path, "bun");
  const exitDescription = code === null ? "a signal ended it" : `it exited with code ${code}`;
  throw new Error(
    `the binary does not run on this machine: ${output ? inlineCode(truncate(output, 300)) : exitDescription}`,
  );
}

export function tryGetBunVersion(path: string, cwd: string, env: NodeJS.ProcessEnv): Promise<Bun | undefined> {
  return getBunVersion(path, cwd, env).catch(() => undefined);
}
