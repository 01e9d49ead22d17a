// Keeps an index of the repository's source files for the exact engine. Each distinct text of a file gets a number,
// called its source ID. The index also records why a file cannot be instrumented.

import { createHash } from "node:crypto";
import { lstatSync, readFileSync } from "node:fs";
import type { PluginSupport } from "../../support/bun-quirks.ts";
import { listFiles, toRepositoryPath } from "../../support/files.ts";
import { READ_LIMITS } from "../../support/limits.ts";
import { CODE_EXTENSION_PATTERN } from "../../support/source/file-kinds.ts";
import { createSources } from "../../support/source/sources.ts";
import { normalizeSource } from "./markers.ts";
import { createSkipReasonFinder, readSourceTraits, type SkipReason, type SourceTraits } from "./skip-reasons.ts";

/** This describes a file as it was at the last refresh. */
export type IndexedFile = {
  /**
   * This is the source ID of the current text. Counters belong to a text, so the same text keeps its ID even if the
   * file is touched or written again.
   */
  sourceId: number;
  /** This maps the hash of each text that the file has had to its source ID. */
  versions: Map<string, number>;
  /** This is only used to avoid reading an unchanged file again. */
  stamp: string;
  traits: SourceTraits;
  isLarge: boolean;
  /** This is the reason why the file cannot be instrumented. It is undefined if the file can be instrumented. */
  why?: SkipReason;
};

export type SourceIndex = {
  root: string;
  files: Map<string, IndexedFile>;
  /**
   * Scans the files again, because a command may have built some. `pluginSupport` defaults to the value that was last
   * passed, and nothing happens if there is none.
   */
  refresh(pluginSupport?: PluginSupport): void;
};

const COUNTABLE = new RegExp(`(?<!\\.d)${CODE_EXTENSION_PATTERN}$`);

/** Like Bun's own coverage, this also counts helper files in `__tests__`. */
export function isCountable(path: string): boolean {
  return COUNTABLE.test(path);
}

/** Returns a hash that identifies a text in every job and on every system. */
export function hashSource(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

export function createSourceIndex(root: string): SourceIndex {
  const indexedFiles = new Map<string, IndexedFile>();
  let nextSourceId = 0;
  let lastPluginSupport: PluginSupport | undefined;

  function updateSkipReasons(pluginSupport: PluginSupport): void {
    const findSkipReason = createSkipReasonFinder(indexedFiles, pluginSupport, createSources(root).getText);
    for (const [path, entry] of indexedFiles)
      entry.why = entry.isLarge ? "isLarge" : findSkipReason(path, entry.traits);
  }

  function refresh(pluginSupport = lastPluginSupport): void {
    if (!pluginSupport) return;
    lastPluginSupport = pluginSupport;
    const pluginSupportKey = JSON.stringify(pluginSupport);
    let hasChanged = false;
    for (const absolute of listFiles(root).filter(isCountable)) {
      const path = toRepositoryPath(root, root, absolute) ?? absolute;
      const stats = lstatSync(absolute, { throwIfNoEntry: false });
      // The stamp includes ctime because, unlike mtime, no program can set it back.
      const stamp = `${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs} ${pluginSupportKey}`;
      if (!stats?.isFile() || indexedFiles.get(path)?.stamp === stamp) continue;
      hasChanged = true;
      const isLarge = stats.size > READ_LIMITS.textFileBytes;
      const text = isLarge ? "" : readFileSync(absolute, "utf8");
      const hash = hashSource(normalizeSource(text));
      const versions = indexedFiles.get(path)?.versions ?? new Map<string, number>();
      const sourceId = versions.get(hash) ?? nextSourceId++;
      indexedFiles.set(path, {
        sourceId,
        versions: versions.set(hash, sourceId),
        stamp,
        traits: readSourceTraits(path, text, pluginSupport),
        isLarge,
      });
    }
    if (hasChanged) updateSkipReasons(pluginSupport);
  }

  return { root, files: indexedFiles, refresh };
}
