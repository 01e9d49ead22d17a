// Compares Bun versions, and asks a binary for its version. The semver library is loaded only for ranges, because most
// workflows name an exact version or no version.

import { inlineCode } from "./format.ts";
import { getFirstLine, toPrintable, truncate } from "./text.ts";
import { runTool } from "./tools.ts";

/** This is a Bun binary, with the version that it printed for `--version`. */
export type Bun = { path: string; version: string };

export function isExactVersion(specifier: string): boolean {
  return /^\d+\.\d+\.\d+$/.test(specifier);
}

/** Removes the suffix of a version, so that a canary counts as the release that it leads to. */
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

/** Runs the binary with `--version`. Throws with the error output if the binary does not run here or is not Bun. */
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
