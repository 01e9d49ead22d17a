import satisfies from "semver/functions/satisfies.js";
import { BUN_VERSIONS } from "../../scripts/tools.js";

/**
 * The versions of Bun that a test runs on: one on each side of what differs, or any one if nothing does.
 * With `npm test -- --every-bun` it runs on all that are in `range`.
 */
export function buns(usual, range = "*") {
  const all = BUN_VERSIONS.filter((version) => satisfies(version, range));
  const stray = usual.find((version) => !all.includes(version));
  if (stray) throw new Error(`Bun ${stray} is not among ${all.join(", ")}`);
  return process.env.EVERY_BUN ? all : usual;
}
