import satisfies from "semver/functions/satisfies.js";
import { BUN_VERSIONS } from "../../scripts/tools.js";

/**
 * Returns the versions of Bun that a test runs on. `defaultVersions` should have one version from each side of a change
 * in Bun's behaviour, or any single version if all behave the same. With `npm test -- --every-bun`, the test runs on
 * every version in `range` instead.
 */
export function buns(defaultVersions, range = "*") {
  const versionsInRange = BUN_VERSIONS.filter((version) => satisfies(version, range));
  const unknownVersion = defaultVersions.find((version) => !versionsInRange.includes(version));
  if (unknownVersion) throw new Error(`Bun ${unknownVersion} is not among ${versionsInRange.join(", ")}`);
  return process.env.EVERY_BUN ? versionsInRange : defaultVersions;
}
