// The repository's code as the exact engine knows it: a number for each text of a file, and what keeps counters out of it.

import { createHash } from "node:crypto";
import { lstatSync, readFileSync } from "node:fs";
import type { PluginSupport } from "../../support/bun-quirks.ts";
import { listFiles, toRepositoryPath } from "../../support/files.ts";
import { READ_LIMITS } from "../../support/limits.ts";
import { CODE_EXTENSION_PATTERN } from "../../support/source/file-kinds.ts";
import { createSources } from "../../support/source/sources.ts";
import { normalizeSource } from "./markers.ts";
import { createSkipReasonFinder, readSourceTraits, type SkipReason, type SourceTraits } from "./skip-reasons.ts";

/** A file as it was when it was last looked at. `why` it can have no counters, if it cannot. */
export type IndexedFile = {
  /** Counters belong to a text, so the same text keeps its number however often it is touched or written again. */
  file: number;
  /** The number of each text that the file has had, by its hash. */
  versions: Map<string, number>;
  /** Only spares reading it again. */
  stamp: string;
  traits: SourceTraits;
  isLarge: boolean;
  why?: SkipReason;
};

export type SourceIndex = {
  root: string;
  known: Map<string, IndexedFile>;
  /** Looks at the files again, since a command may have built some. Without `serving`, as for the last call. */
  refresh(pluginSupport?: PluginSupport): void;
};

const COUNTABLE = new RegExp(`(?<!\\.d)${CODE_EXTENSION_PATTERN}$`);

/** As Bun's own coverage does, this counts helpers in `__tests__` too. */
export function isCountable(path: string): boolean {
  return COUNTABLE.test(path);
}

/** Tells one text of a file from another, in every job and on every system. */
export function hashSource(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

export function createSourceIndex(root: string): SourceIndex {
  const known = new Map<string, IndexedFile>();
  let nextSourceId = 0;
  let lastPluginSupport: PluginSupport | undefined;

  function updateSkipReasons(pluginSupport: PluginSupport): void {
    const findSkipReason = createSkipReasonFinder(known, pluginSupport, createSources(root).getText);
    for (const [path, entry] of known) entry.why = entry.isLarge ? "isLarge" : findSkipReason(path, entry.traits);
  }

  function refresh(pluginSupport = lastPluginSupport): void {
    if (!pluginSupport) return;
    lastPluginSupport = pluginSupport;
    const pluginSupportKey = JSON.stringify(pluginSupport);
    let hasChanged = false;
    for (const absolute of listFiles(root).filter(isCountable)) {
      const path = toRepositoryPath(root, root, absolute) ?? absolute;
      const stats = lstatSync(absolute, { throwIfNoEntry: false });
      // Unlike the time of modification, no program can set the time of change back.
      const stamp = `${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs} ${pluginSupportKey}`;
      if (!stats?.isFile() || known.get(path)?.stamp === stamp) continue;
      hasChanged = true;
      const isLarge = stats.size > READ_LIMITS.textFileBytes;
      const text = isLarge ? "" : readFileSync(absolute, "utf8");
      const hash = hashSource(normalizeSource(text));
      const versions = known.get(path)?.versions ?? new Map<string, number>();
      const sourceId = versions.get(hash) ?? nextSourceId++;
      known.set(path, {
        file: sourceId,
        versions: versions.set(hash, sourceId),
        stamp,
        traits: readSourceTraits(path, text, pluginSupport),
        isLarge,
      });
    }
    if (hasChanged) updateSkipReasons(pluginSupport);
  }

  return { root, known, refresh };
}
