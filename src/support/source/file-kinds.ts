// The one list of the endings of source files, and what a file's name says of it.

import { posix } from "node:path";

/** What Bun compiles, in the order in which it tries them for an import. */
export const CODE_EXTENSIONS = ["ts", "tsx", "js", "jsx", "mts", "mjs", "cts", "cjs"];

/** Any of them with its dot, to build a regular expression from. */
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

/** Code that a test could cover: not a test, a declaration file or a dependency. */
export function isSource(path: string): boolean {
  return isCode(path) && !NOT_SOURCE.test(path) && !isTestFile(path);
}

export function isAlwaysCommonJs(path: string): boolean {
  return /\.c[jt]s$/i.test(path);
}

/** What a file and the imports that can mean it have in common: `a/b` for `a/b.ts`, `a/b.js` and `a/b/index.ts`. */
export function toModulePath(path: string): string {
  return path.replace(CODE, "").replace(/\/(?:index|\.)?$/, "");
}

/** The last step of `moduleOf`, which is all that an alias is sure to share with its file. */
export function getModuleName(path: string): string {
  return posix.basename(toModulePath(path));
}

/** `a.ts` for `a.ts?fresh`. */
export function stripQuery(path: string): string {
  return path.replace(QUERY, "");
}

/** Bun allows JSX in all JavaScript. */
export function getLoader(path: string): "ts" | "tsx" | "jsx" | undefined {
  const extension = CODE.exec(path)?.[0].toLowerCase();
  if (!extension) return undefined;
  return extension.includes("j") ? "jsx" : extension.endsWith("x") ? "tsx" : "ts";
}
