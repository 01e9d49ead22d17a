import satisfies from "semver/functions/satisfies.js";
import { BUN_VERSIONS } from "../../scripts/tools.js";

/**
 * The versions of Bun that a test runs on: one on each side of what differs, or any one if nothing does.
 * With `npm test -- --every-bun` it runs on all that are in `range`.
 */
export function buns(defaultVersions, range = "*") {
  const versionsInRange = BUN_VERSIONS.filter((version) => satisfies(version, range));
  const unknownVersion = defaultVersions.find((version) => !versionsInRange.includes(version));
  if (unknownVersion) throw new Error(`Bun ${unknownVersion} is not among ${versionsInRange.join(", ")}`);
  return process.env.EVERY_BUN ? versionsInRange : defaultVersions;
}
