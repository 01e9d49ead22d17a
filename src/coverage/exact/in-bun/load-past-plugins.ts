// Runs inside Bun: loads a file of our bundle after the project's plugins are there. `require` would hand it to them.

import * as nodeFs from "node:fs";
import { createRequire } from "node:module";
import * as nodePath from "node:path";

// Taken now, because tests mock these.
const { readFileSync } = nodeFs;
const { dirname, join } = nodePath;
const builtIn = createRequire(import.meta.url);
const loaded = new Map<string, object>();

/** The bundle's files are CommonJS that only adds to `exports`, and asks for Node's modules or for each other. */
export function loadWithoutPlugins(path: string): unknown {
  if (loaded.has(path)) return loaded.get(path);
  const exports = {};
  loaded.set(path, exports);
  const require = (name: string): unknown =>
    name.startsWith(".") ? loadWithoutPlugins(join(dirname(path), name)) : builtIn(name);
  const { compileFunction } = builtIn("node:vm") as typeof import("node:vm");
  compileFunction(readFileSync(path, "utf8"), ["exports", "require"], { filename: path })(exports, require);
  return exports;
}
