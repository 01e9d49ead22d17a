// Reads the repository's own files, and follows the imports between them.

import { realpathSync } from "node:fs";
import { join, posix } from "node:path";
import { isFile, isInside, readText } from "../files.ts";
import { CODE_EXTENSIONS, isCode } from "./file-kinds.ts";
import type { Import } from "./parser.ts";

const MAX_CACHED_FILES = 16;
const MAX_FOLLOWED_FILES = 500;

/** This reads only the repository's own files. It ignores dependencies, and links that lead outside the repository. */
export type Sources = {
  getLines(path: string): string[] | undefined;
  /** Returns an empty string if the file is not one of the repository's own files. */
  getText(path: string): string;
  /** The parser is large, so it is loaded only when this is first called. */
  getImports(path: string): Promise<Import[]>;
  /** Lists the repository's own files that a file imports by a relative path. */
  listImportedFiles(path: string): string[];
};

const COMMENT_LINE = /^[ \t]*(?:\/\/|\/?\*(?!.*\*\/.*\S)).*/gm;
const TYPE_IMPORT = /\b(?:import|export)\s+type\s+(?:\{[^{}]*\}|\*(?:\s*as\s+[\w$]+)?|[\w$]+)\s*from\s*["']/g;
const RELATIVE_IMPORT = /\b(?:from|import|(?:import|require)\s*\()\s*["'](\.[^"'\n]*)["']/g;

export function removeCommentLines(text: string): string {
  return text.replace(COMMENT_LINE, "");
}

/**
 * Finds the relative imports without parsing, because parsing everything that a test imports takes a third of a second
 * in a large project. This also finds an import that is quoted in a string, which only widens a search.
 */
function scanRelativeImports(text: string): string[] {
  const code = removeCommentLines(text).replace(TYPE_IMPORT, "");
  return [...code.matchAll(RELATIVE_IMPORT)].map(([, specifier = ""]) => specifier);
}

export function createSources(root: string): Sources {
  const lines = new Map<string, string[] | undefined>();
  const imports = new Map<string, Import[]>();
  const imported = new Map<string, string[]>();

  function read(path: string): string[] | undefined {
    const file = join(root, path);
    if (/(?:^|\/)(?:node_modules|\.git)\//.test(path) || !isFile(file)) return undefined;
    try {
      return isInside(root, realpathSync.native(file)) ? readText(file).split("\n") : undefined;
    } catch {
      return [];
    }
  }

  function getLines(path: string): string[] | undefined {
    if (lines.size > MAX_CACHED_FILES) lines.clear();
    if (!lines.has(path)) lines.set(path, read(path));
    return lines.get(path);
  }

  const getText = (path: string): string => getLines(path)?.join("\n") ?? "";

  async function getImports(path: string): Promise<Import[]> {
    if (isCode(path) && !imports.has(path))
      imports.set(path, (await import("./parser.ts")).parseImports(path, getText(path)));
    return imports.get(path) ?? [];
  }

  function listImportedFiles(path: string): string[] {
    const resolveImport = (specifier: string): string | [] =>
      listImportCandidates(path, specifier).find(getLines) ?? [];
    if (isCode(path) && !imported.has(path))
      imported.set(path, scanRelativeImports(getText(path)).flatMap(resolveImport));
    return imported.get(path) ?? [];
  }

  return { getLines, getText, getImports, listImportedFiles };
}

/**
 * Lists the files that an import can refer to, in the order in which Bun tries them. The list is empty if the import is
 * not relative.
 */
export function listImportCandidates(importer: string, specifier: string): string[] {
  if (!specifier.startsWith(".")) return [];
  const path = posix.join(importer, "..", specifier);
  const withExtensions = [path, `${path}/index`].flatMap((stem) =>
    CODE_EXTENSIONS.map((extension) => `${stem}.${extension}`),
  );
  return [path, ...withExtensions, ...["ts", "tsx"].map((ts) => path.replace(/jsx?$/, ts))];
}

/**
 * Returns `paths` and the files that they import, directly or indirectly, nearest first. It stops following imports
 * after about `MAX_FOLLOWED_FILES` files.
 */
export function followImports(paths: string[], sources: Sources): string[] {
  const seen = new Set(paths);
  for (const path of seen)
    if (seen.size < paths.length + MAX_FOLLOWED_FILES)
      for (const importedPath of sources.listImportedFiles(path)) seen.add(importedPath);
  return [...seen];
}
