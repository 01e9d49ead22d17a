import { join } from "node:path";
import type { Failure, Location, Run, TestCase } from "../report/types.ts";
import { isFile, repositoryPath } from "../support/files.ts";
import { cut, detach, firstLine, printable } from "../support/text/clip.ts";
import { frameLocation } from "./error-text.ts";
import { createSources, importsOf, type Sources } from "./sources.ts";

const CONTEXT_LINES = 3;
const EXCERPT_WIDTH = 200;

function lineWith(lines: string[] | undefined, wanted: (line: string) => boolean, from = 1): number | undefined {
  return (lines ?? []).findIndex((line, index) => index >= from - 1 && wanted(line)) + 1 || undefined;
}

function inQuotes(text: string): (line: string) => boolean {
  return (line) => ['"', "'", "`"].some((quote) => line.includes(quote + text + quote));
}

/** Old versions give no line, and no version gives one for a hook. */
function lineOfTest({ name, line }: TestCase, source: string[] | undefined): number {
  const titles = firstLine(name).split(" > ");
  const declared = line ?? titles.reduce((from, title) => lineWith(source, inQuotes(title), from) ?? from, 1);
  if (titles.at(-1) !== "(unnamed)") return declared;
  return lineWith(source, (text) => /\b(?:before|after)All\s*\(/.test(text), declared) ?? declared;
}

/** Bun gives a test's line but not its file, which can be a helper that the test file imports. */
function placeOfTest(test: TestCase, path: string, sourceOf: Sources): Location {
  const { line, name } = test;
  const title = firstLine(name).split(" > ").at(-1) ?? "";
  const declares = (file: string, sign: (text: string) => boolean): boolean =>
    sign(sourceOf(file)?.[(line ?? 0) - 1] ?? "");
  const isCall = (text: string): boolean => /\b(?:test|it|describe)\s*[.(]/.test(text);
  if (line && !declares(path, inQuotes(title))) {
    const fits = (file: string): boolean =>
      declares(file, inQuotes(title)) || (declares(file, isCall) && line > (sourceOf(path)?.length ?? 0));
    const helper = importsOf(path, sourceOf).find(fits);
    if (helper) return { path: helper, line: lineOfTest(test, sourceOf(helper)) };
  }
  return { path, line: Math.min(lineOfTest(test, sourceOf(path)), sourceOf(path)?.length || Number.POSITIVE_INFINITY) };
}

/** Where something was thrown, the lines that led up to it; of a test, the lines that follow its name. */
function excerptOf(source: string[], line: number, thrownThere: boolean): Failure["excerpt"] {
  if (line > source.length) return undefined;
  let first = thrownThere ? Math.max(1, line - CONTEXT_LINES) : line;
  let last = Math.min(source.length, line + (thrownThere ? 1 : CONTEXT_LINES));
  while (first < line && !source[first - 1]?.trim()) first++;
  while (last > line && !source[last - 1]?.trim()) last--;
  return {
    firstLine: first,
    lines: source.slice(first - 1, last).map((text) => detach(cut(printable(text), EXCERPT_WIDTH))),
  };
}

/** Gives each failure and error its place and a few lines of source, and makes its paths relative. */
export function locateFailures({ files, errors }: Pick<Run, "files" | "errors">, root: string, cwd: string): void {
  const sourceOf = createSources(root);
  const ownFile = (printed: string): string | undefined => {
    const path = repositoryPath(root, cwd, printed);
    return path && sourceOf(path) ? path : undefined;
  };

  function failedImport({ message }: Failure, testFile: string): Location {
    const [, specifier, importer] =
      /Cannot find (?:module|package) ['"](.+?)['"] from ['"](.+)['"]/.exec(message) ?? [];
    const missingExport = /(?:Export named|export) ['"](.+?)['"] not found/.exec(message)?.[1];
    const path = (importer && ownFile(importer)) || testFile;
    const mentions = specifier
      ? inQuotes(specifier)
      : (line: string): boolean => line.split(/[^\w$]+/).includes(missingExport ?? " ");
    return { path, line: lineWith(sourceOf(path), mentions) ?? 1 };
  }

  function locate(failure: Failure, otherwise: () => Location): void {
    let location: Location | undefined;
    failure.stack = failure.stack.map((frame) => {
      const place = frameLocation(frame);
      const path = place && repositoryPath(root, cwd, place.file);
      if (!place || !path || !isFile(join(root, path))) return frame;
      if (!location && place.line > 0 && ownFile(place.file))
        location = { path, line: place.line, column: place.column };
      return frame.replace(place.file, () => path);
    });
    failure.location = location ?? otherwise();
    failure.excerpt = excerptOf(sourceOf(failure.location.path) ?? [], failure.location.line, location !== undefined);
  }

  for (const { path, tests } of files) {
    for (const test of tests) {
      if (!test.failure && !test.retried) continue;
      const atTheTest = (): Location => placeOfTest(test, path, sourceOf);
      for (const failure of [test.failure ?? [], test.retried ?? []].flat()) locate(failure, atTheTest);
    }
  }
  for (const error of errors) {
    locate(error, () => failedImport(error, error.file));
    error.message = error.message.replace(
      /(?<=(?:from|in module) ['"])[^'"\n]+/,
      (printed) => ownFile(printed) ?? printed,
    );
  }
}
