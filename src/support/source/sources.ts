import { realpathSync } from "node:fs";
import { join, posix } from "node:path";
import { isFile, isInside, readText } from "../files.ts";

const MOST_CACHED_FILES = 16;
const MOST_FOLLOWED_FILES = 500;
const ENDINGS = [
  "",
  ".ts",
  ".tsx",
  ".js",
  ".jsx",
  ".mts",
  ".mjs",
  ".cts",
  ".cjs",
  "/index.ts",
  "/index.tsx",
  "/index.js",
];

/** The lines of the repository's own files. Dependencies, and links that lead outside, have none. */
export type Sources = (path: string) => string[] | undefined;

export function createSources(root: string): Sources {
  const cache = new Map<string, string[] | undefined>();
  const read = (path: string): string[] | undefined => {
    const file = join(root, path);
    if (/(?:^|\/)(?:node_modules|\.git)\//.test(path) || !isFile(file)) return undefined;
    try {
      return isInside(root, realpathSync.native(file)) ? readText(file).split("\n") : undefined;
    } catch {
      return [];
    }
  };
  return (path) => {
    if (cache.size > MOST_CACHED_FILES) cache.clear();
    if (!cache.has(path)) cache.set(path, read(path));
    return cache.get(path);
  };
}

/** The files that a relative import can mean, in the order that Bun tries them. */
export function candidatesFor(importer: string, specifier: string): string[] {
  const path = posix.join(importer, "..", specifier);
  return [...ENDINGS.map((ending) => path + ending), ...["ts", "tsx"].map((ts) => path.replace(/jsx?$/, ts))];
}

/** The repository's files that `path` imports by a relative path. */
export function importsOf(path: string, sourceOf: Sources): string[] {
  const imports = (sourceOf(path) ?? []).join("\n").matchAll(/\b(?:from|import|require) *\(? *["'](\.[^"'\n]*)["']/g);
  return [...imports].flatMap(([, specifier = ""]) => candidatesFor(path, specifier).find(sourceOf) ?? []);
}

/** `paths` and what they import, nearest first, as far as is cheap to follow. */
export function* withImports(paths: string[], sourceOf: Sources): Generator<string> {
  const seen = new Set(paths);
  for (const path of seen) {
    yield path;
    if (seen.size < paths.length + MOST_FOLLOWED_FILES) for (const other of importsOf(path, sourceOf)) seen.add(other);
  }
}
