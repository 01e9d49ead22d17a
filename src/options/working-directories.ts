import { readdirSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { createProblem } from "../report/reasons.ts";
import type { Reason } from "../report/types.ts";
import { uniqueBy } from "../support/collections.ts";
import { isFile } from "../support/files.ts";
import { matchPaths } from "../support/match-paths.ts";
import { inlineCode } from "../support/text/words.ts";
import type { Options } from "./options.ts";

/** A directory to run `bun test` in. One that only a glob matched may have no tests. */
export type Package = { path: string; mayBeEmpty: boolean };

/** The inputs that can only be checked against the file system. */
export async function findPackages(
  options: Options,
  workspace: string,
): Promise<{ packages: Package[]; inputErrors: Reason[] }> {
  if (options.merge.length > 0) return { packages: [], inputErrors: [] };
  const matches = await matchPaths(workspace, options["working-directory"], true);
  const inputErrors = matches
    .filter(({ paths }) => paths.length === 0)
    .map(({ pattern }) => `\`working-directory\` has ${inlineCode(pattern)}, which matches no directory.`);
  if (matches.length === 0)
    inputErrors.push("`working-directory` only leaves directories out, and names none to run in.");
  const versionFile = options["bun-version-file"];
  if (versionFile && !isFile(resolve(workspace, versionFile))) {
    inputErrors.push(`\`bun-version-file\` is ${inlineCode(versionFile)}, which is not a file.`);
  }
  const named = new Set(matches.filter(({ literal }) => literal).flatMap(({ paths }) => paths));
  const packages = matches.flatMap(({ paths }) =>
    // Bun prints real paths, and git knows a path only in its true letter case.
    paths.map((path) => ({ path: realpathSync.native(path), mayBeEmpty: !named.has(path) })),
  );
  return {
    packages: uniqueBy(packages, ({ path }) => path),
    inputErrors: inputErrors.map((text) =>
      createProblem(
        text,
        readdirSync(workspace).length === 0
          ? "The workspace is empty: check out the repository first."
          : "Paths are relative to the workspace.",
      ),
    ),
  };
}
