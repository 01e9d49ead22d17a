import { SourceMap } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import type { Location } from "../../report/types.ts";
import { readText, repositoryPath } from "../../support/files.ts";

function readMap(file: string): { map: SourceMap; folder: string } | undefined {
  try {
    const url = [...readText(file).matchAll(/^\/\/# sourceMappingURL=(\S+)/gm)].at(-1)?.[1] ?? `${basename(file)}.map`;
    const inline = /^data:[^,]*base64,(.*)/.exec(url)?.[1];
    const path = inline ? file : resolve(dirname(file), decodeURIComponent(url));
    const payload = JSON.parse(inline ? Buffer.from(inline, "base64").toString() : readText(path));
    return { map: new SourceMap(payload), folder: resolve(dirname(path), payload.sourceRoot ?? "") };
  } catch {
    return undefined;
  }
}

/** Gives a function that says where a place in a built file came from, if the file has a source map. */
export function createSourceMaps(root: string): (place: Location) => Location | undefined {
  const maps = new Map<string, ReturnType<typeof readMap>>();
  return ({ path, line, column = 1 }) => {
    if (!maps.has(path)) maps.set(path, readMap(join(root, path)));
    const { map, folder = root } = maps.get(path) ?? {};
    const entry = map?.findEntry(line - 1, column - 1);
    if (!entry || !("originalSource" in entry) || entry.generatedLine !== line - 1) return undefined;
    const source = repositoryPath(root, folder, entry.originalSource);
    return source ? { path: source, line: entry.originalLine + 1, column: entry.originalColumn + 1 } : undefined;
  };
}
