// Finds the files that a preload script imports before any of its own code runs. This file runs inside Bun.

import * as nodeFs from "node:fs";
import { dirname } from "node:path";
import { getLoader } from "../../support/source/file-kinds.ts";

type ScannedImport = { kind: string; path: string };
declare const Bun: {
  resolveSync(specifier: string, from: string): string;
  Transpiler: new (options: {
    loader: string;
    trimUnusedImports: boolean;
  }) => { transformSync(text: string): string; scanImports(text: string): ScannedImport[] };
};

const { readFileSync } = nodeFs;

function tryResolve(specifier: string, from: string): string[] {
  try {
    return [Bun.resolveSync(specifier, from)];
  } catch {
    return [];
  }
}

function listStaticImports(path: string): string[] {
  const loader = getLoader(path);
  if (!loader || /[\\/]node_modules[\\/]/.test(path)) return [];
  try {
    const text = readFileSync(path, "utf8").replace(/^#!.*/, "");
    // Compiling a file that imports a macro would run the macro.
    if (/["']macro["']/.test(text)) return [];
    // TypeScript drops an import that is only used for types.
    const transpiler = new Bun.Transpiler({ loader, trimUnusedImports: loader !== "jsx" });
    const imports = transpiler.scanImports(transpiler.transformSync(text));
    return imports.flatMap(({ kind, path: name }) =>
      kind === "import-statement" ? tryResolve(name, dirname(path)) : [],
    );
  } catch {
    return [];
  }
}

export function listPreloadImports(preload: string, cwd: string): string[] {
  const paths = new Set([...tryResolve(preload, cwd), ...tryResolve(`./${preload}`, cwd)].slice(0, 1));
  for (const path of paths) for (const imported of listStaticImports(path)) paths.add(imported);
  return [...paths];
}
