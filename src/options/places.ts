import { readdirSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { compareText, uniqueBy } from "../collections.ts";
import { isDirectory, isFile } from "../files.ts";
import { problem } from "../problem.ts";
import type { Reason } from "../report/types.ts";
import { quoted } from "../text/words.ts";
import type { Options } from "./options.ts";

/** A directory to run `bun test` in. One that only a glob matched may have no tests. */
export type Package = { path: string; mayBeEmpty: boolean };

export type Matches = { pattern: string; paths: string[]; literal: boolean };

/** What each pattern matches, less what the `!` patterns match. A path that exists is never read as a glob. */
export async function matchPaths(base: string, patterns: string[], onlyDirectories: boolean): Promise<Matches[]> {
  const match = async (pattern: string): Promise<Matches> => {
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

/** The inputs that can only be checked against the file system. */
export async function findPackages(
  options: Options,
  workspace: string,
): Promise<{ packages: Package[]; mistakes: Reason[] }> {
  if (options.merge.length > 0) return { packages: [], mistakes: [] };
  const matches = await matchPaths(workspace, options["working-directory"], true);
  const mistakes = matches
    .filter(({ paths }) => paths.length === 0)
    .map(({ pattern }) => `\`working-directory\` has ${quoted(pattern)}, which matches no directory.`);
  if (matches.length === 0) mistakes.push("`working-directory` only leaves directories out, and names none to run in.");
  const versionFile = options["bun-version-file"];
  if (versionFile && !isFile(resolve(workspace, versionFile))) {
    mistakes.push(`\`bun-version-file\` is ${quoted(versionFile)}, which is not a file.`);
  }
  const named = new Set(matches.filter(({ literal }) => literal).flatMap(({ paths }) => paths));
  const packages = matches.flatMap(({ paths }) =>
    // Bun prints real paths, and git knows a path only in its true letter case.
    paths.map((path) => ({ path: realpathSync.native(path), mayBeEmpty: !named.has(path) })),
  );
  return {
    packages: uniqueBy(packages, ({ path }) => path),
    mistakes: mistakes.map((text) =>
      problem(
        text,
        readdirSync(workspace).length === 0
          ? "The workspace is empty: check out the repository first."
          : "Paths are relative to the workspace.",
      ),
    ),
  };
}
