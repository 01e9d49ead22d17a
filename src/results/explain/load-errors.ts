// Fills in what Bun leaves out when a test file fails to load: which import or JSON file is wrong, or the error itself.

import { dirname, isAbsolute, join } from "node:path";
import { listFailures } from "../../report/runs.ts";
import type { Failure, Location, Run, UnhandledError } from "../../report/types.ts";
import { parseMissingExport, parseUnreadableFile } from "../../support/bun-errors.ts";
import { hasQuirk } from "../../support/bun-quirks.ts";
import { uniqueBy } from "../../support/collections.ts";
import { getErrorMessage } from "../../support/errors.ts";
import { isFile, listAncestors, listFiles, readText, toRepositoryPath } from "../../support/files.ts";
import { getModuleName, isAlwaysCommonJs, isCode, isTestFile } from "../../support/source/file-kinds.ts";
import type { Import } from "../../support/source/parser.ts";
import { createSources, followImports, listImportCandidates, type Sources } from "../../support/source/sources.ts";
import { attachCause } from "../error-text.ts";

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

/** An alias is not resolved. It is recognised if its path after the first segment is the end of the file's path. */
function refersToFile(importer: string, specifier: string, file: string): boolean {
  const [, ...segments] = specifier.split("/");
  if (specifier.startsWith(".")) return listImportCandidates(importer, specifier).includes(file);
  const candidates = segments.length > 0 ? listImportCandidates("_", `./${segments.join("/")}`) : [];
  return candidates.some((candidate) => `/${file}`.endsWith(`/${candidate}`));
}

/** A file can only have the import if its text contains `word`. `locate` returns undefined for any other import. */
type ImportSearch = { word: string; locate(path: string, candidate: Import): Location | undefined };

function planImportSearch(message: string, root: string, sources: Sources): ImportSearch | undefined {
  const unreadable = parseUnreadableFile(message);
  const file = unreadable && toRepositoryPath(root, root, unreadable);
  if (file)
    return {
      word: getModuleName(file),
      locate: (path, { specifier, line }) => (refersToFile(path, specifier, file) ? { path, line } : undefined),
    };
  const { name, module } = parseMissingExport(message) ?? {};
  if (!name) return undefined;
  return {
    word: name === "default" ? "" : name,
    locate(path: string, { specifier, names }: Import): Location | undefined {
      const imported = names.find((candidate) => candidate.name === name);
      return imported &&
        (module ? refersToModule(path, specifier, module, root) : lacksDefaultExport(path, specifier, sources))
        ? { path, line: imported.line, column: imported.column }
        : undefined;
    },
  };
}

/**
 * Returns a function that finds the import of a missing export or of an unreadable file. It searches the test file and
 * its imports first, and then the rest of the repository.
 *
 * Bun says what is missing, but not which file imports it. Bun 1.5.0 still does this.
 * https://github.com/oven-sh/bun/issues/5582
 */
export function createImportFinder(
  root: string,
  sources: Sources,
): (message: string, testFile: string) => Promise<Location | undefined> {
  const repositoryMatches = new Map<string, Location | undefined>();

  async function findFirstImport(paths: string[], { word, locate }: ImportSearch): Promise<Location | undefined> {
    for (const path of paths) {
      if (!sources.getText(path).includes(word)) continue;
      const location = (await sources.getImports(path)).map((candidate) => locate(path, candidate)).find(Boolean);
      if (location) return location;
    }
    return undefined;
  }

  return async (message, testFile) => {
    const search = planImportSearch(message, root, sources);
    const nearby = search && (await findFirstImport(followImports([testFile], sources), search));
    if (nearby || !search) return nearby;
    if (repositoryMatches.has(message)) return repositoryMatches.get(message);
    const codeFiles = listFiles(root).filter((file) => isCode(file) && !isTestFile(file) && !/\.d\.\w+$/.test(file));
    const paths = codeFiles.slice(0, MAX_SEARCHED_FILES).flatMap((file) => toRepositoryPath(root, root, file) ?? []);
    return repositoryMatches.set(message, await findFirstImport(paths, search)).get(message);
  };
}

/** Bun allows comments in these JSON files. */
const JSON_WITH_COMMENTS = /(?:^|\/)(?:package|[tj]sconfig[^/]*)\.json$/;

/**
 * Finds the syntax error in the nearest invalid JSON file that the test file imports. Bun reports the error without
 * naming the file. Bun 1.5.0 still does this.
 * https://github.com/oven-sh/bun/issues/8524
 */
export function findInvalidJsonImport(testFile: string, sources: Sources): Location | undefined {
  for (const path of followImports([testFile], sources)) {
    if (!path.endsWith(".json") || JSON_WITH_COMMENTS.test(path)) continue;
    try {
      JSON.parse(sources.getText(path));
    } catch (error) {
      return { path, line: Number(/\(line (\d+) column/.exec(getErrorMessage(error))?.[1] ?? 0) };
    }
  }
  return undefined;
}

const NO_ERROR_MESSAGE =
  "This file failed to load, and Bun printed no error for it. This happens when one of its imports has already failed for an earlier test file.";

/**
 * When several test files import a file that Bun cannot parse or read, Bun prints the error only for the first test
 * file. For the later files it prints at most the number of errors. This function copies the error to those files, if
 * it can tell which error they had. Bun 1.5.0 still needs this.
 * https://github.com/oven-sh/bun/pull/39292
 */
export function fillBlankErrors(errors: UnhandledError[], sources: Sources): void {
  const isBlank = ({ message }: UnhandledError): boolean =>
    /^(?:\s*|(?:AggregateError|error): \d+ errors building ".*")$/.test(message);
  const isInAnotherFile = ({ location, file, message }: UnhandledError): boolean =>
    location?.path !== file || parseUnreadableFile(message) !== undefined;
  const shared = errors.filter((error) => !isBlank(error) && error.failedToLoad && isInAnotherFile(error));
  const distinct = uniqueBy(shared, ({ location, message }) => `${location?.path}\n${message}`);
  for (const error of errors.filter(isBlank)) {
    const imported = distinct.length > 1 ? followImports([error.file], sources) : undefined;
    const [original] =
      imported?.flatMap((path) => distinct.filter(({ location }) => location?.path === path)) ?? distinct;
    if (!original && error.message.trim()) continue;
    const { message = NO_ERROR_MESSAGE, stack = [], location = error.location, excerpt } = original ?? {};
    Object.assign(error, structuredClone({ message, stack, location, excerpt }));
  }
}

const UNINITIALISED = /^ReferenceError: Cannot access '(.+)' before initialization/;

/** Returns the repository's own file from which the failing code imports the name that was not initialised. */
async function findUninitialisedModule({ message, location }: Failure, sources: Sources): Promise<string | undefined> {
  const name = UNINITIALISED.exec(message)?.[1];
  if (!name || !location) return undefined;
  const imports = await sources.getImports(location.path);
  const found = imports.find(({ names }) => names.some((imported) => imported.name === name));
  return found && listImportCandidates(location.path, found.specifier).find(sources.getLines);
}

/**
 * Old versions report the error of a shared module only for the first test file. Later files get that module with its
 * exports uninitialised, and fail wherever they use one. This function makes the load error the `cause` of those
 * failures, if only one load error can be meant. Call it after `locateFailures`.
 */
export async function linkToLoadErrors(
  run: Pick<Run, "files" | "errors">,
  root: string,
  bunVersion: string,
): Promise<void> {
  // An error at a line of the test file itself did not come from a shared module.
  const loadErrors = run.errors.filter(
    ({ failedToLoad, message, location, file }) =>
      failedToLoad && !UNINITIALISED.test(message) && !(location?.path === file && location.line > 0),
  );
  if (loadErrors.length === 0 || !hasQuirk(bunVersion, "forgetsLoadErrors")) return;
  const sources = createSources(root);
  for (const failure of listFailures(run)) {
    const module = await findUninitialisedModule(failure, sources);
    if (!module) continue;
    const candidates: UnhandledError[] = [];
    for (const error of loadErrors) if (followImports([error.file], sources).includes(module)) candidates.push(error);
    const [original, another] = uniqueBy(candidates, ({ message }) => message);
    if (!original || another) continue;
    const { message, stack, cause } = attachCause(failure, original);
    const { location, excerpt } = original.location?.line ? original : failure;
    Object.assign(failure, structuredClone({ message, stack, cause, location, excerpt }));
  }
}
