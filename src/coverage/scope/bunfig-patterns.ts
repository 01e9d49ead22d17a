// Asks Bun which files `coveragePathIgnorePatterns` matches. No library can answer this, because Bun's globs behave
// differently from those of the libraries, and also differ between Bun versions.

import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Scope } from "../../report/types.ts";
import { findBunError } from "../../support/bun-errors.ts";
import { groupBy, unique } from "../../support/collections.ts";
import { listFiles, toRepositoryPath, withTemporaryFolder } from "../../support/files.ts";
import type { Host } from "../../support/host.ts";
import { isSource } from "../../support/source/file-kinds.ts";
import { runTool } from "../../support/tools.ts";

/** This holds the ignore patterns of one directory. `bun` is the path of the Bun binary that applies them. */
export type IgnorePatterns = { directory: string; hasRun: boolean; patterns: string[]; bun: string };

type MatchRequest = { cwd: string; patterns: string[]; paths: string[] };

/** Like `bun test`, this script matches each path relative to the directory in which the tests run. */
const MATCH_SCRIPT = `
const { join, relative } = require("node:path");
const { root, questions } = require("./questions.json");
const answers = questions.map(({ cwd, patterns, paths }) => {
  const globs = patterns.map((pattern) => new Bun.Glob(pattern));
  return paths.filter((path) => globs.some((glob) => glob.match(relative(cwd, join(root, path)))));
});
require("node:fs").writeFileSync(join(__dirname, "answers.json"), JSON.stringify(answers));
`;

function matchWithBun(bun: string, requests: MatchRequest[], root: string, host: Host): Promise<string[][]> {
  return withTemporaryFolder(host.temporaryDirectory, "bun-test-globs-", async (folder) => {
    writeFileSync(join(folder, "questions.json"), JSON.stringify({ root, questions: requests }));
    writeFileSync(join(folder, "match.cjs"), MATCH_SCRIPT);
    const { ok, code, stderr } = await runTool(bun, ["./match.cjs"], folder, { ...host.env, BUN_OPTIONS: "" });
    if (!ok) throw new Error(findBunError(stderr) ?? `it ended with code ${code}`);
    return JSON.parse(readFileSync(join(folder, "answers.json"), "utf8"));
  });
}

/**
 * Returns each package with the source files that its patterns hide, both among its own files and among `outsidePaths`.
 * Files that the scope does not include are listed too, because a merge may include other files and has no Bun to ask.
 */
export async function findIgnoredFiles(
  packages: IgnorePatterns[],
  outsidePaths: string[],
  root: string,
  host: Host,
): Promise<Scope["packages"]> {
  const ignored = new Map<IgnorePatterns, string[] | undefined>();
  for (const [bun, group] of groupBy(
    packages.filter(({ patterns }) => patterns.length > 0),
    (entry) => entry.bun,
  )) {
    const requests = group.map(({ directory, patterns }): MatchRequest => {
      const cwd = resolve(root, directory);
      const packageFiles = listFiles(cwd).flatMap((file) => toRepositoryPath(root, cwd, file) ?? []);
      return { cwd, patterns, paths: unique([...packageFiles.filter(isSource), ...outsidePaths]).sort() };
    });
    const matches = await matchWithBun(bun, requests, root, host);
    for (const [index, entry] of group.entries()) ignored.set(entry, matches[index]);
  }
  return packages.map((entry) => ({
    directory: entry.directory,
    hasRun: entry.hasRun,
    ignored: ignored.get(entry) ?? [],
  }));
}
