// Asks Bun which files `coveragePathIgnorePatterns` match. Its globs differ from any library's, and between its versions.

import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Scope } from "../../report/types.ts";
import { findBunError } from "../../support/bun-errors.ts";
import { groupBy, unique } from "../../support/collections.ts";
import { listFiles, toRepositoryPath, withTemporaryFolder } from "../../support/files.ts";
import type { Host } from "../../support/host.ts";
import { isSource } from "../../support/source/file-kinds.ts";
import { runTool } from "../../support/tools.ts";

/** A directory's patterns, and the Bun that applies them. */
export type IgnorePatterns = { directory: string; hasRun: boolean; patterns: string[]; bun: string };

type MatchRequest = { cwd: string; patterns: string[]; paths: string[] };

/** `bun test` matches a file's path as seen from the directory that it runs in. */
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
 * Each package with the source files that its patterns hide: its own, and those from `elsewhere`. All are listed, included
 * or not, since a merge may include others and has no Bun to ask.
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
