// Fills in what Bun leaves out when a test file fails to load: which import or JSON file is wrong, or the error itself.

import { dirname, isAbsolute, join } from "node:path";
import type { Location, UnhandledError } from "../../report/types.ts";
import { type MissingExport, parseMissingExport } from "../../support/bun-errors.ts";
import { uniqueBy } from "../../support/collections.ts";
import { getErrorMessage } from "../../support/errors.ts";
import { isFile, listAncestors, listFiles, readText, toRepositoryPath } from "../../support/files.ts";
import { getModuleName, isAlwaysCommonJs, isCode, isTestFile } from "../../support/source/file-kinds.ts";
import { followImports, listImportCandidates, type Sources } from "../../support/source/sources.ts";

const MAX_SEARCHED_FILES = 20_000;

/** Aliases and packages are not resolved. They are recognised by their last path segment or by the package's name. */
function refersToModule(importer: string, specifier: string, module: string, root: string): boolean {
  if (specifier === module) return true;
  const target = isAbsolute(module) && toRepositoryPath(root, root, module);
  if (!target) return false;
  if (specifier.startsWith(".")) return listImportCandidates(importer, specifier).includes(target);
  const manifest = listAncestors(dirname(join(root, target)), root)
    .map((folder) => join(folder, "package.json"))
    .find(isFile);
  const name = manifest && /"name"\s*:\s*"([^"]+)"/.exec(readText(manifest))?.[1];
  return getModuleName(specifier) === getModuleName(target) || specifier === name || specifier.startsWith(`${name}/`);
}

function lacksDefaultExport(importer: string, specifier: string, { getLines, getText }: Sources): boolean {
  const path = listImportCandidates(importer, specifier).find(getLines);
  if (!path || !isCode(path) || isAlwaysCommonJs(path)) return false;
  return !/\bexport\s+default\b|\bdefault\s*[,}]|\bmodule\.exports\b/.test(getText(path));
}

/**
 * Returns a function that finds the import of a missing export. It searches the test file and its imports first, and
 * then the rest of the repository.
 *
 * Bun says which export is missing from which module, but not which file imports it. Bun 1.5.0 still does this.
 * https://github.com/oven-sh/bun/issues/5582
 */
export function createImportFinder(
  root: string,
  sources: Sources,
): (message: string, testFile: string) => Promise<Location | undefined> {
  const repositoryMatches = new Map<string, Location | undefined>();

  async function findFirstImport(paths: string[], { name, module }: MissingExport): Promise<Location | undefined> {
    for (const path of paths) {
      for (const { specifier, names } of await sources.getImports(path)) {
        const imported = names.find((candidate) => candidate.name === name);
        if (
          imported &&
          (module ? refersToModule(path, specifier, module, root) : lacksDefaultExport(path, specifier, sources))
        )
          return { path, line: imported.line, column: imported.column };
      }
    }
    return undefined;
  }

  return async (message, testFile) => {
    const missing = parseMissingExport(message);
    const nearby = missing && (await findFirstImport(await followImports([testFile], sources), missing));
    if (nearby || !missing) return nearby;
    const key = JSON.stringify(missing);
    if (repositoryMatches.has(key)) return repositoryMatches.get(key);
    const codeFiles = listFiles(root).filter((file) => isCode(file) && !isTestFile(file) && !/\.d\.\w+$/.test(file));
    const paths = codeFiles.slice(0, MAX_SEARCHED_FILES).flatMap((file) => toRepositoryPath(root, root, file) ?? []);
    const mayImportName = (path: string): boolean =>
      missing.name === "default" || sources.getText(path).includes(missing.name);
    return repositoryMatches.set(key, await findFirstImport(paths.filter(mayImportName), missing)).get(key);
  };
}

/** Bun allows comments in these JSON files. */
const JSON_WITH_COMMENTS = /(?:^|\/)(?:package|[tj]sconfig[^/]*)\.json$/;

/**
 * Finds the syntax error in the nearest invalid JSON file that the test file imports. Bun reports the error without
 * naming the file. Bun 1.5.0 still does this.
 * https://github.com/oven-sh/bun/issues/8524
 */
export async function findInvalidJsonImport(testFile: string, sources: Sources): Promise<Location | undefined> {
  for (const path of await followImports([testFile], sources)) {
    if (!path.endsWith(".json") || JSON_WITH_COMMENTS.test(path)) continue;
    try {
      JSON.parse(sources.getText(path));
    } catch (error) {
      return { path, line: Number(/\(line (\d+) column/.exec(getErrorMessage(error))?.[1] ?? 1) };
    }
  }
  return undefined;
}

const NO_ERROR_MESSAGE =
  "This file failed to load, and Bun printed no error for it. This happens when one of its imports has already failed for an earlier test file.";

/**
 * When several test files import a file with a syntax error, Bun prints the error only for the first test file. For the
 * later files it prints at most the number of errors. This function copies the error to those files, if it can tell
 * which error they had. Bun 1.5.0 still needs this.
 * https://github.com/oven-sh/bun/pull/39292
 */
export async function fillBlankErrors(errors: UnhandledError[], sources: Sources): Promise<void> {
  const isBlank = ({ message }: UnhandledError): boolean =>
    /^(?:\s*|(?:AggregateError|error): \d+ errors building ".*")$/.test(message);
  const shared = errors.filter((error) => !isBlank(error) && error.failedToLoad && error.location?.path !== error.file);
  const distinct = uniqueBy(shared, ({ location, message }) => `${location?.path}\n${message}`);
  for (const error of errors.filter(isBlank)) {
    const imported = distinct.length > 1 ? await followImports([error.file], sources) : undefined;
    const [original] =
      imported?.flatMap((path) => distinct.filter(({ location }) => location?.path === path)) ?? distinct;
    if (!original && error.message.trim()) continue;
    const { message = NO_ERROR_MESSAGE, stack = [], location = error.location, excerpt } = original ?? {};
    Object.assign(error, structuredClone({ message, stack, location, excerpt }));
  }
}
