// Bun prints paths relative to its current directory, and a test that calls process.chdir() may leave it anywhere.

import { basename, resolve } from "node:path";
import { groupBy, sum, unique } from "../support/collections.ts";
import { isFile, isInside, listFiles } from "../support/files.ts";

export type PathFinder = {
  /** The test file that a heading names, if there is one. */
  testFile(printed: string): string | undefined;
  /** The directories of the repository from which any of these paths leads to a file. */
  startsOf(printed: string[]): string[];
  /** Where each of several paths, all printed in one directory, leads. Throws if that cannot be told. */
  all(printed: string[]): Map<string, string>;
};

/** The `..` steps of a path, and the rest. */
function split(printed: string): { up: string; tail: string } {
  const [, up = "", tail = ""] = /^((?:\.\.\/)*)(.*)$/s.exec(printed.replaceAll("\\", "/")) ?? [];
  return { up, tail };
}

export function createPathFinder(root: string, cwd: string): PathFinder {
  // Listed only once a path has led nowhere.
  let byName: Map<string, string[]> | undefined;

  /** The directories from which `tail` leads to a file of the repository. */
  function startsOf(tail: string): string[] {
    byName ??= groupBy(listFiles(root), (path) => basename(path));
    const named = byName.get(basename(tail)) ?? [];
    return named
      .filter((path) => path.replaceAll("\\", "/").endsWith(`/${tail}`))
      .map((path) => path.slice(0, -tail.length));
  }

  /** The directory that explains the most of `tails`. Tests also load files that they delete, so some may be missing. */
  function likeliestStart(usual: string, tails: string[]): string {
    const score = (start: string): number => sum(tails, (tail) => Number(isFile(resolve(start, tail))));
    const lost = tails.filter((tail) => !isFile(resolve(usual, tail)));
    const rivals = unique(lost.slice(0, 10).flatMap(startsOf)).map((start) => ({ start, score: score(start) }));
    const [best, second] = rivals.sort((a, b) => b.score - a.score);
    if (!best || best.score <= tails.length - lost.length) return usual;
    if (best.score > (second?.score ?? 0)) return best.start;
    throw new Error(
      "a test left Bun in another directory, which makes its paths ambiguous; undo `process.chdir()` after the test",
    );
  }

  return {
    testFile(printed: string): string | undefined {
      if (isFile(resolve(cwd, printed))) return resolve(cwd, printed);
      const { tail } = split(printed);
      const paths = /[._](?:test|spec)\./i.test(tail) ? startsOf(tail).map((start) => resolve(start, tail)) : [];
      return paths.filter((path) => isInside(cwd, path)).sort((a, b) => a.length - b.length)[0];
    },
    startsOf: (printed) => unique(printed.flatMap((path) => startsOf(split(path).tail)).map((start) => resolve(start))),
    all(printed: string[]): Map<string, string> {
      const found = new Map<string, string>();
      for (const [up, paths] of groupBy(printed, (path) => split(path).up)) {
        const start = likeliestStart(
          resolve(cwd, up),
          paths.map((path) => split(path).tail),
        );
        for (const path of paths) found.set(path, resolve(start, split(path).tail));
      }
      return found;
    },
  };
}
