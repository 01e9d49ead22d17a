// Finds the location in the repository for each failure. It uses the stack if possible, and otherwise the declaration
// of the test or the import that failed.

import { join, sep } from "node:path";
import type { Failure, Location, Run, TestCase } from "../../report/types.ts";
import { parseMissingImport, parseUnreadableFile } from "../../support/bun-errors.ts";
import { unique } from "../../support/collections.ts";
import { isFile, toRepositoryPath } from "../../support/files.ts";
import type { Host } from "../../support/host.ts";
import { READ_LIMITS } from "../../support/limits.ts";
import { createSources, type Sources } from "../../support/source/sources.ts";
import { copyString, getFirstLine, toPrintable, truncate } from "../../support/text.ts";
import { type PrintedError, parseFrameLocation } from "../error-text.ts";
import { createImportFinder, fillBlankErrors, findInvalidJsonImport } from "./load-errors.ts";
import { createSourceMapResolver } from "./source-maps.ts";
import { findUnlistedFiles } from "./unlisted-files.ts";

function findLine(lines: string[] | undefined, isWanted: (line: string) => boolean, from = 1): number | undefined {
  return (lines ?? []).findIndex((line, index) => index >= from - 1 && isWanted(line)) + 1 || undefined;
}

export function containsQuoted(text: string): (line: string) => boolean {
  return (line) => ['"', "'", "`"].some((quote) => line.includes(quote + text + quote));
}

/**
 * Returns the line of a test. Old versions report no line, so the source is then searched for the titles. The result is
 * the line of the innermost title that is found, or 0 if none is.
 */
function findTestLine({ name, line }: TestCase, source: string[] | undefined): number {
  const titles = getFirstLine(name).split(" > ");
  return line ?? titles.reduce((from, title) => findLine(source, containsQuoted(title), from) ?? from, 0);
}

/**
 * Finds where a test is declared. For a test that an imported helper file declares, Bun reports the line in the helper
 * but the name of the test file. Bun 1.5.0 still does this.
 */
function locateTest(test: TestCase, path: string, sources: Sources): Location {
  const { getLines } = sources;
  const { line, name } = test;
  const title = getFirstLine(name).split(" > ").at(-1) ?? "";
  const testLineMatches = (file: string, matches: (text: string) => boolean): boolean =>
    matches(getLines(file)?.[(line ?? 0) - 1] ?? "");
  const isCall = (text: string): boolean => /\b(?:test|it|describe)\s*[.(]/.test(text);
  if (line && !testLineMatches(path, containsQuoted(title))) {
    const isDeclaringFile = (file: string): boolean =>
      testLineMatches(file, containsQuoted(title)) ||
      (testLineMatches(file, isCall) && line > (getLines(path)?.length ?? 0));
    const helper = sources.listImportedFiles(path).find(isDeclaringFile);
    if (helper) return { path: helper, line: findTestLine(test, getLines(helper)) };
  }
  const found = findTestLine(test, getLines(path));
  return { path, line: found > (getLines(path)?.length || found) ? 0 : found };
}

const CONTEXT_LINES = 3;
const PRINTED_MODULE = /(?<=(?:from|in module|: module) ['"])[^'"\n]+/;

/**
 * If an error was thrown at `line`, the excerpt shows the lines that lead up to it. Otherwise `line` is a declaration,
 * and the excerpt shows the lines that follow it.
 */
function createExcerpt(source: string[], line: number, thrownThere: boolean): Failure["excerpt"] {
  if (line === 0 || line > source.length) return undefined;
  let first = thrownThere ? Math.max(1, line - CONTEXT_LINES) : line;
  let last = Math.min(source.length, line + (thrownThere ? 1 : CONTEXT_LINES));
  while (first < line && !source[first - 1]?.trim()) first++;
  while (last > line && !source[last - 1]?.trim()) last--;
  return {
    firstLine: first,
    lines: source
      .slice(first - 1, last)
      .map((text) => copyString(truncate(toPrintable(text), READ_LIMITS.excerptCharacters))),
  };
}

type Checkout = { root: string; cwd: string; host: Pick<Host, "workspace" | "env"> };

/** `thrownAt` has the locations from the stack, best first. `findFallback` is used if none of them is suitable. */
type UnlocatedFailure = { failure: Failure; thrownAt: Location[]; findFallback(): Promise<Location> };

/**
 * Returns the locations of the frames that are in the repository's own files. It also changes `failure`: the paths in
 * the stack become relative, and `annotatedAt` is removed.
 */
function extractRepositoryLocations(
  failure: Failure & PrintedError,
  { root, cwd, host }: Checkout,
  { getLines }: Sources,
): Location[] {
  const locations: Location[] = [];
  failure.stack = failure.stack.map((frame) => {
    const location = parseFrameLocation(frame);
    const path = location && toRepositoryPath(root, cwd, location.file);
    if (!location || !path || !isFile(join(root, path))) return frame;
    if (location.line > 0 && getLines(path)) locations.push({ path, line: location.line, column: location.column });
    return frame.replace(location.file, () => path);
  });
  const { annotatedAt } = failure;
  delete failure.annotatedAt;
  const path = annotatedAt && toRepositoryPath(root, host.workspace, annotatedAt.file);
  return path && getLines(path)
    ? [{ path, line: annotatedAt.line, column: annotatedAt.column }, ...locations]
    : locations;
}

/** Gives each failure and error a location that the reader can open, and a few lines of source. */
export async function locateFailures(
  { files, errors, typeErrors = [] }: Pick<Run, "files" | "errors" | "typeErrors">,
  checkout: Checkout,
): Promise<void> {
  const { root, cwd, host } = checkout;
  const sources = createSources(root);
  const { getLines } = sources;
  const findImport = createImportFinder(root, sources);
  const toSourcePath = (printed: string): string | undefined => {
    const path = toRepositoryPath(root, cwd, printed);
    return path && getLines(path) ? path : undefined;
  };
  const unlocated: UnlocatedFailure[] = [];
  const add = (failure: Failure, findFallback: UnlocatedFailure["findFallback"]): void =>
    void unlocated.push({ failure, thrownAt: extractRepositoryLocations(failure, checkout, sources), findFallback });

  async function locateFailedImport(message: string, testFile: string): Promise<Location> {
    const json = message.includes("JSON Parse error") ? findInvalidJsonImport(testFile, sources) : undefined;
    const found = json ?? (await findImport(message, testFile));
    const { specifier, importer } = parseMissingImport(message) ?? {};
    const path = (importer && toSourcePath(importer)) || testFile;
    return found ?? { path, line: (specifier && findLine(getLines(path), containsQuoted(specifier))) || 0 };
  }

  for (const { path, tests } of files)
    for (const test of tests.filter(({ failure, retried }) => failure || retried))
      for (const failure of [test.failure ?? [], test.retried ?? []].flat())
        add(failure, async () => failure.location ?? locateTest(test, path, sources));
  for (const error of errors) {
    const { message, file } = error;
    add(error, () => locateFailedImport(message, file));
    error.message = message.replace(PRINTED_MODULE, (printed) => toSourcePath(printed) ?? printed);
    if (parseUnreadableFile(message)) error.message = message.replace(root + sep, "");
  }
  for (const error of typeErrors) {
    const { file = "", line = 0 } = parseFrameLocation(error.stack[0] ?? "") ?? {};
    add(error, async () => ({ path: toRepositoryPath(root, cwd, file) ?? file, line, unlisted: true }));
  }
  if (unlocated.length === 0) return;

  const candidates: Location[][] = [];
  for (const { thrownAt, findFallback } of unlocated)
    candidates.push(thrownAt.length > 0 ? thrownAt : [await findFallback()]);
  const unlisted = await findUnlistedFiles(unique(candidates.flat().map(({ path }) => path)), root, host.env);
  const findOriginalLocation = createSourceMapResolver(root);
  // A location in a built file is traced back to its source, or else dropped.
  const toListedLocation = (location: Location): Location[] => {
    const origin = unlisted.has(location.path) ? findOriginalLocation(location) : location;
    return origin && getLines(origin.path) && !unlisted.has(origin.path) ? [origin] : [];
  };
  for (const [index, { failure, thrownAt, findFallback }] of unlocated.entries()) {
    const [thrown] = thrownAt.flatMap(toListedLocation);
    const chosen = thrown ?? (thrownAt.length > 0 ? undefined : candidates[index]?.[0]) ?? (await findFallback());
    const location = toListedLocation(chosen)[0] ?? { ...chosen, unlisted: true };
    failure.location = location;
    failure.excerpt = createExcerpt(getLines(location.path) ?? [], location.line, thrown !== undefined);
    if (failure.output) failure.output = failure.output.replaceAll(root + sep, "");
    if (failure.message.includes("\n      at ")) failure.message = failure.message.replaceAll(root + sep, "");
  }
  fillBlankErrors(errors, sources);
}
