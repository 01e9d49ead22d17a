// The repository's code as the exact engine knows it: a number for each text of a file, and what keeps counters out of it.

import { createHash } from "node:crypto";
import { lstatSync, readFileSync } from "node:fs";
import { filesUnder, repositoryPath } from "../../support/files.ts";
import { READ_LIMITS } from "../../support/limits.ts";
import { CODE_ENDING } from "../../support/source/file-kinds.ts";
import { createSources } from "../../support/source/sources.ts";
import { sourceText } from "./markers.ts";
import { type Obstacle, obstaclesOf, type Serving, type Signs, signsOf } from "./obstacles.ts";

/** A file as it was when it was last looked at. `why` it can have no counters, if it cannot. */
export type Known = {
  /** Counters belong to a text, so the same text keeps its number however often it is touched or written again. */
  file: number;
  /** The number of each text that the file has had, by its hash. */
  versions: Map<string, number>;
  /** Only spares reading it again. */
  stamp: string;
  signs: Signs;
  isLarge: boolean;
  why?: Obstacle;
};

export type SourceIndex = {
  root: string;
  known: Map<string, Known>;
  /** Looks at the files again, since a command may have built some. Without `serving`, as for the last call. */
  look(serving?: Serving): void;
};

const COUNTABLE = new RegExp(`(?<!\\.d)${CODE_ENDING}$`);

/** As Bun's own coverage does, this counts helpers in `__tests__` too. */
export function isCountable(path: string): boolean {
  return COUNTABLE.test(path);
}

/** Tells one text of a file from another, in every job and on every system. */
export function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

export function createIndex(root: string): SourceIndex {
  const known = new Map<string, Known>();
  let numbers = 0;
  let last: Serving | undefined;

  function findObstacles(serving: Serving): void {
    const obstacleOf = obstaclesOf(known, serving, createSources(root).textOf);
    for (const [path, entry] of known) entry.why = entry.isLarge ? "isLarge" : obstacleOf(path, entry.signs);
  }

  function look(serving = last): void {
    if (!serving) return;
    last = serving;
    const servingKey = JSON.stringify(serving);
    let hasChanged = false;
    for (const absolute of filesUnder(root).filter(isCountable)) {
      const path = repositoryPath(root, root, absolute) ?? absolute;
      const stats = lstatSync(absolute, { throwIfNoEntry: false });
      // Unlike the time of modification, no program can set the time of change back.
      const stamp = `${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs} ${servingKey}`;
      if (!stats?.isFile() || known.get(path)?.stamp === stamp) continue;
      hasChanged = true;
      const isLarge = stats.size > READ_LIMITS.textFileBytes;
      const text = isLarge ? "" : readFileSync(absolute, "utf8");
      const hash = hashOf(sourceText(text));
      const versions = known.get(path)?.versions ?? new Map<string, number>();
      const file = versions.get(hash) ?? numbers++;
      known.set(path, {
        file,
        versions: versions.set(hash, file),
        stamp,
        signs: signsOf(path, text, serving),
        isLarge,
      });
    }
    if (hasChanged) findObstacles(serving);
  }

  return { root, known, look };
}
