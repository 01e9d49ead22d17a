// Finds the files that Bun's printed paths refer to. Bun prints paths relative to its current directory, and a test can
// change that directory with `process.chdir()`. Bun 1.5.0 still does this.

import { basename, resolve } from "node:path";
import { groupBy, sum, unique } from "../support/collections.ts";
import { isFile, isInside, listFiles } from "../support/files.ts";

export type PathFinder = {
  /** Returns the absolute path of the test file that a file header names, or undefined if there is no such file. */
  findTestFile(printed: string): string | undefined;
  /** Lists the directories of the repository from which at least one of these paths leads to a file. */
  findBaseDirectories(printed: string[]): string[];
  /**
   * Maps each path to an absolute path. All of them must have been printed from the same directory. Throws if two
   * directories fit equally well.
   */
  resolveAll(printed: string[]): Map<string, string>;
};

/** Splits a path such as `../../src/a.ts` into `../../` and `src/a.ts`. */
function splitParentSteps(printed: string): { parentSteps: string; rest: string } {
  const [, parentSteps = "", rest = ""] = /^((?:\.\.\/)*)(.*)$/s.exec(printed.replaceAll("\\", "/")) ?? [];
  return { parentSteps, rest };
}

export function createPathFinder(root: string, cwd: string): PathFinder {
  // The repository's files are listed only when a path has to be searched for.
  let filesByName: Map<string, string[]> | undefined;

  /** Lists the directories from which `rest` leads to a file of the repository. */
  function findBases(rest: string): string[] {
    filesByName ??= groupBy(listFiles(root), (path) => basename(path));
    const sameName = filesByName.get(basename(rest)) ?? [];
    return sameName
      .filter((path) => path.replaceAll("\\", "/").endsWith(`/${rest}`))
      .map((path) => path.slice(0, -rest.length));
  }

  /**
   * Finds the directory from which the largest number of `paths` lead to a file. Some paths may lead nowhere, because a
   * test can load a file and then delete it.
   */
  function findLikeliestBase(expectedBase: string, paths: string[]): string {
    const countFound = (base: string): number => sum(paths, (rest) => Number(isFile(resolve(base, rest))));
    const missing = paths.filter((rest) => !isFile(resolve(expectedBase, rest)));
    const candidates = unique(missing.slice(0, 10).flatMap(findBases)).map((base) => ({
      base,
      score: countFound(base),
    }));
    const [best, second] = candidates.sort((a, b) => b.score - a.score);
    if (!best || best.score <= paths.length - missing.length) return expectedBase;
    if (best.score > (second?.score ?? 0)) return best.base;
    throw new Error(
      "a test changed the working directory, so the paths in the report are ambiguous. Undo `process.chdir()` after the test",
    );
  }

  return {
    findTestFile(printed: string): string | undefined {
      if (isFile(resolve(cwd, printed))) return resolve(cwd, printed);
      const { rest } = splitParentSteps(printed);
      const paths = /[._](?:test|spec)\./i.test(rest) ? findBases(rest).map((base) => resolve(base, rest)) : [];
      return paths.filter((path) => isInside(cwd, path)).sort((a, b) => a.length - b.length)[0];
    },
    findBaseDirectories: (printed) =>
      unique(printed.flatMap((path) => findBases(splitParentSteps(path).rest)).map((base) => resolve(base))),
    resolveAll(printed: string[]): Map<string, string> {
      const found = new Map<string, string>();
      for (const [parentSteps, paths] of groupBy(printed, (path) => splitParentSteps(path).parentSteps)) {
        const base = findLikeliestBase(
          resolve(cwd, parentSteps),
          paths.map((path) => splitParentSteps(path).rest),
        );
        for (const path of paths) found.set(path, resolve(base, splitParentSteps(path).rest));
      }
      return found;
    },
  };
}
