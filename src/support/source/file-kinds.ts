// Lists the extensions of source files, and decides from a file's name what kind of file it is.

import { posix } from "node:path";

/** Bun compiles files with these extensions, and tries them in this order when it resolves an import. */
export const CODE_EXTENSIONS = ["ts", "tsx", "js", "jsx", "mts", "mjs", "cts", "cjs"];

/** This part of a regular expression matches any of the extensions, including the dot. */
export const CODE_EXTENSION_PATTERN = `\\.(?:${CODE_EXTENSIONS.join("|")})`;

const CODE = new RegExp(`${CODE_EXTENSION_PATTERN}$`, "i");
const QUERY = new RegExp(`(?<=${CODE_EXTENSION_PATTERN})\\?.*`);
const NOT_SOURCE = /\.d(?:\.\w+)?\.[cm]?ts$|(?:^|\/)(?:node_modules|__tests__|__mocks__)\//i;

export function isCode(path: string): boolean {
  return CODE.test(path);
}

export function isTestFile(path: string): boolean {
  return isCode(path) && /[._](?:test|spec)\.\w+$/i.test(path);
}

/** Returns true for code that a test could cover. That excludes tests, declaration files and dependencies. */
export function isSource(path: string): boolean {
  return isCode(path) && !NOT_SOURCE.test(path) && !isTestFile(path);
}

export function isAlwaysCommonJs(path: string): boolean {
  return /\.c[jt]s$/i.test(path);
}

/**
 * Returns the part of a path that a file shares with the imports that can refer to it. For example, it returns `a/b`
 * for `a/b.ts`, `a/b.js` and `a/b/index.ts`.
 */
export function toModulePath(path: string): string {
  return path.replace(CODE, "").replace(/\/(?:index|\.)?$/, "");
}

/**
 * Returns the last segment of `toModulePath`. An import through an alias may share nothing else with the file's path.
 */
export function getModuleName(path: string): string {
  return posix.basename(toModulePath(path));
}

/** Returns `a.ts` for `a.ts?fresh`. */
export function stripQuery(path: string): string {
  return path.replace(QUERY, "");
}

/** Returns `jsx` for every JavaScript file, because Bun allows JSX in all of them. */
export function getLoader(path: string): "ts" | "tsx" | "jsx" | undefined {
  const extension = CODE.exec(path)?.[0].toLowerCase();
  if (!extension) return undefined;
  return extension.includes("j") ? "jsx" : extension.endsWith("x") ? "tsx" : "ts";
}
