// Reads source maps, to connect built files with the source files that they were built from.

import { SourceMap, type SourceMapPayload } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import type { Coverage, Location } from "../../report/types.ts";
import { isFile, listAncestors, readText, toRepositoryPath } from "../../support/files.ts";
import { isSource } from "../../support/source/file-kinds.ts";

/**
 * Calls `convert` with the file's source map and the folder that the map's sources are relative to. Returns undefined
 * if the file has no readable map.
 */
function readSourceMap<T>(file: string, convert: (payload: SourceMapPayload, folder: string) => T): T | undefined {
  try {
    const url = [...readText(file).matchAll(/^\/\/# sourceMappingURL=(\S+)/gm)].at(-1)?.[1] ?? `${basename(file)}.map`;
    const inline = /^data:[^,]*base64,(.*)/.exec(url)?.[1];
    const path = inline ? file : resolve(dirname(file), decodeURIComponent(url));
    if (!isFile(path)) return undefined;
    const payload = JSON.parse(inline ? Buffer.from(inline, "base64").toString() : readText(path));
    return convert(payload, resolve(dirname(path), payload.sourceRoot ?? ""));
  } catch {
    return undefined;
  }
}

/**
 * Returns the repository path of a file that a source map names. Names should be relative to the map's `folder`. But
 * `Bun.build` without an `outdir` makes them relative to the working directory, which is the package's folder when
 * bunup calls it. Bun 1.5.0 still does this.
 */
function findSource(root: string, folder: string, name: string): string | undefined {
  const resolveFrom = (start: string | undefined): string | undefined => {
    const path = start && toRepositoryPath(root, start, name);
    return path && isFile(join(root, path)) ? path : undefined;
  };
  return (
    resolveFrom(folder) ??
    resolveFrom(listAncestors(folder, root).find((parent) => isFile(join(parent, "package.json"))))
  );
}

function loadSourceMap(file: string): { map: SourceMap; folder: string } | undefined {
  return readSourceMap(file, (payload, folder) => ({ map: new SourceMap(payload), folder }));
}

/** Finds the built files among `paths`. A file is built if its source map names source files of the repository. */
export function findBuilds(root: string, paths: string[]): NonNullable<Coverage["builds"]> {
  return paths.flatMap((path) => {
    const namedFiles = readSourceMap(join(root, path), ({ sources }, folder) =>
      sources.flatMap((source) => findSource(root, folder, source) ?? []),
    );
    const sources = (namedFiles ?? []).filter((source) => source !== path && isSource(source));
    return sources.length > 0 ? [{ path, sources }] : [];
  });
}

/**
 * Returns a function that maps a location in a built file to its source, if the file has a source map. Bun's stack
 * traces ignore a file's own source map. Bun 1.5.0 still does this.
 * https://github.com/oven-sh/bun/issues/2125
 */
export function createSourceMapResolver(root: string): (location: Location) => Location | undefined {
  const maps = new Map<string, ReturnType<typeof loadSourceMap>>();
  return ({ path, line, column = 1 }) => {
    if (!maps.has(path)) maps.set(path, loadSourceMap(join(root, path)));
    const { map, folder = root } = maps.get(path) ?? {};
    const entry = map?.findEntry(line - 1, column - 1);
    if (!entry || !("originalSource" in entry) || entry.generatedLine !== line - 1) return undefined;
    const source = findSource(root, folder, entry.originalSource);
    return source ? { path: source, line: entry.originalLine + 1, column: entry.originalColumn + 1 } : undefined;
  };
}
