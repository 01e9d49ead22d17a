// Bun says which export is missing from which module, but not who asked for it.

import { dirname, isAbsolute, join, posix } from "node:path";
import type { Location } from "../../report/types.ts";
import { ancestors, filesUnder, isFile, readText, repositoryPath } from "../../support/files.ts";
import { candidatesFor, type Sources, withImports } from "../../support/source/sources.ts";
import { isNode, parseProgram, type SyntaxNode } from "../../support/source/syntax.ts";

/** `module` is the path or the specifier that Bun printed, if it did. */
export type MissingExport = { name: string; module?: string };

const MOST_SEARCHED_FILES = 20_000;

function stemOf(path: string): string {
  return posix.basename(path.replace(/\.[cm]?[jt]sx?$/, "").replace(/\/index$/, ""));
}

/** Aliases and packages are not resolved, but recognised by their last step or the package's name. */
function leadsTo(importer: string, specifier: string, module: string, target: string | null, root: string): boolean {
  if (specifier === module) return true;
  if (!target) return false;
  if (specifier.startsWith(".")) return candidatesFor(importer, specifier).includes(target);
  const manifest = ancestors(dirname(join(root, target)), root)
    .map((folder) => join(folder, "package.json"))
    .find(isFile);
  const name = manifest && /"name"\s*:\s*"([^"]+)"/.exec(readText(manifest))?.[1];
  return stemOf(specifier) === stemOf(target) || specifier === name || specifier.startsWith(`${name}/`);
}

function lacksDefault(importer: string, specifier: string, sourceOf: Sources): boolean {
  const path = specifier.startsWith(".") ? candidatesFor(importer, specifier).find(sourceOf) : undefined;
  const text = path && /\.m?[jt]sx?$/.test(path) ? sourceOf(path)?.join("\n") : undefined;
  return text !== undefined && !/\bexport\s+default\b|\bdefault\s*[,}]|\bmodule\.exports\b/.test(text);
}

function namesTaken({ type, imported, local }: SyntaxNode): unknown {
  if (type === "ImportDefaultSpecifier") return "default";
  const taken = type === "ExportSpecifier" ? local : imported;
  return isNode(taken) ? (taken.name ?? taken.value) : undefined;
}

/** Gives a function that finds the import of a missing export: nearest to the test file, else anywhere. */
export function createImportFinder(
  root: string,
  sourceOf: Sources,
): (missing: MissingExport, testFile: string) => Location | undefined {
  const found = new Map<string, Location | undefined>();
  let everyFile: string[] | undefined;

  function importIn(path: string, { name, module }: MissingExport): Location | undefined {
    const text = sourceOf(path)?.join("\n") ?? "";
    if (name !== "default" && !text.includes(name)) return undefined;
    const target = module && isAbsolute(module) ? repositoryPath(root, root, module) : null;
    try {
      for (const { source, specifiers, importKind, exportKind } of parseProgram(path, text).body as SyntaxNode[]) {
        if (!isNode(source) || importKind === "type" || exportKind === "type") continue;
        const taking = ((specifiers ?? []) as SyntaxNode[]).find((one) => namesTaken(one) === name);
        const specifier = String(source.value);
        if (
          taking &&
          (module ? leadsTo(path, specifier, module, target, root) : lacksDefault(path, specifier, sourceOf))
        )
          return { path, line: taking.loc.start.line, column: taking.loc.start.column + 1 };
      }
    } catch {
      // What does not parse has an error of its own.
    }
    return undefined;
  }

  function firstIn(paths: Iterable<string>, missing: MissingExport): Location | undefined {
    for (const path of paths) {
      const key = [path, missing.name, missing.module].join("\n");
      if (!found.has(key)) found.set(key, importIn(path, missing));
      if (found.get(key)) return found.get(key);
    }
    return undefined;
  }

  return (missing, testFile) => {
    const near = firstIn(withImports([testFile], sourceOf), missing);
    if (near) return near;
    everyFile ??= filesUnder(root)
      .flatMap((file) => repositoryPath(root, root, file) ?? [])
      .filter((path) => /(?<!\.test|\.spec|\.d)\.[cm]?[jt]sx?$/.test(path));
    return firstIn(everyFile.slice(0, MOST_SEARCHED_FILES), missing);
  };
}
