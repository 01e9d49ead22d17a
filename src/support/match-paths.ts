import { resolve } from "node:path";
import { compareText } from "./collections.ts";
import { isDirectory, isFile } from "./files.ts";

export type PathMatches = { pattern: string; paths: string[]; literal: boolean };

/** What each pattern matches, less what the `!` patterns match. A path that exists is never read as a glob. */
export async function matchPaths(base: string, patterns: string[], onlyDirectories: boolean): Promise<PathMatches[]> {
  const match = async (pattern: string): Promise<PathMatches> => {
    const path = resolve(base, pattern);
    if (isDirectory(path) || (!onlyDirectories && isFile(path))) return { pattern, paths: [path], literal: true };
    const { glob } = await import("tinyglobby");
    const found = await glob(pattern.replace(/\/+$/, ""), {
      cwd: base,
      onlyFiles: false,
      expandDirectories: false,
      ignore: ["**/node_modules/**"],
    });
    const paths = found.map((entry) => resolve(base, entry)).filter((entry) => !onlyDirectories || isDirectory(entry));
    return { pattern, paths: paths.sort(compareText), literal: false };
  };
  const negated = patterns.filter((pattern) => pattern.startsWith("!"));
  const unwanted = await Promise.all(negated.map((pattern) => match(pattern.slice(1))));
  const wanted = await Promise.all(patterns.filter((pattern) => !pattern.startsWith("!")).map(match));
  const leftOut = new Set(unwanted.flatMap(({ paths }) => paths));
  return wanted.map((matches) => ({ ...matches, paths: matches.paths.filter((path) => !leftOut.has(path)) }));
}
