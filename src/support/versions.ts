// semver is loaded only for ranges: most runs name an exact version, or none.

/** A binary, and the version that it gave when asked. */
export type Bun = { path: string; version: string };

export const OLDEST_BUN = "1.2.0";
export const OLDEST_BUN_FOR_EXACT_ENGINE = "1.2.23";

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
