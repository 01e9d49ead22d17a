// Where a test is declared, for a failure whose stack does not say.

import { isHook } from "../../report/runs/test-keys.ts";
import type { Location, TestCase } from "../../report/types.ts";
import type { Sources } from "../../support/source/sources.ts";
import { getFirstLine } from "../../support/text/clip.ts";

export function findLine(lines: string[] | undefined, wanted: (line: string) => boolean, from = 1): number | undefined {
  return (lines ?? []).findIndex((line, index) => index >= from - 1 && wanted(line)) + 1 || undefined;
}

export function containsQuoted(text: string): (line: string) => boolean {
  return (line) => ['"', "'", "`"].some((quote) => line.includes(quote + text + quote));
}

/** Old versions give no line. A hook has that of its `describe`, and outside any it has none. */
function lineOfTest({ name, line }: TestCase, source: string[] | undefined): number {
  const titles = getFirstLine(name).split(" > ");
  const start = isHook(name) && titles.length === 1 ? 0 : 1;
  return line ?? titles.reduce((from, title) => findLine(source, containsQuoted(title), from) ?? from, start);
}

/** Bun gives a test's line but not its file, which can be a helper that the test file imports. */
export async function locateTest(test: TestCase, path: string, sources: Sources): Promise<Location> {
  const { getLines } = sources;
  const { line, name } = test;
  const title = getFirstLine(name).split(" > ").at(-1) ?? "";
  const declares = (file: string, sign: (text: string) => boolean): boolean =>
    sign(getLines(file)?.[(line ?? 0) - 1] ?? "");
  const isCall = (text: string): boolean => /\b(?:test|it|describe)\s*[.(]/.test(text);
  if (line && !declares(path, containsQuoted(title))) {
    const fits = (file: string): boolean =>
      declares(file, containsQuoted(title)) || (declares(file, isCall) && line > (getLines(path)?.length ?? 0));
    const helper = (await sources.listImportedFiles(path)).find(fits);
    if (helper) return { path: helper, line: lineOfTest(test, getLines(helper)) };
  }
  return { path, line: Math.min(lineOfTest(test, getLines(path)), getLines(path)?.length || Number.POSITIVE_INFINITY) };
}
