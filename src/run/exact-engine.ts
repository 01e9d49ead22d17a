import type { Counting } from "../coverage/exact/session.ts";
import { matcherOf, scopeOf } from "../coverage/scope.ts";
import { repositoryPath } from "../support/files.ts";
import { Problem } from "../support/problem.ts";
import { isBefore } from "../support/versions.ts";
import type { TestContext } from "./invocation.ts";

export const OLDEST_FOR_COUNTERS = "1.2.23";

/** Readies the counters for every call of a step. */
export async function startExactEngine(
  { options, host, bun, root }: TestContext,
  directories: string[],
): Promise<Counting> {
  if (isBefore(bun.version, OLDEST_FOR_COUNTERS))
    throw new Problem(
      `The exact engine needs Bun ${OLDEST_FOR_COUNTERS} or later, and this is ${bun.version}.`,
      "Raise `bun-version`.",
    );
  const named = directories.map((directory) => repositoryPath(root, directory, ".") ?? ".");
  const { include, exclude } = scopeOf(root, named, options["coverage-include"], options["coverage-exclude"]);
  const [isIncluded, isExcluded] = [await matcherOf(include), await matcherOf(exclude)];
  const isWanted = (path: string): boolean => (include.length === 0 || isIncluded(path)) && !isExcluded(path);
  const { startSession } = await import("../coverage/exact/session.ts");
  return startSession(host.temporaryDirectory, root, isWanted);
}
