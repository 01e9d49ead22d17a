// Where a test is declared, for a failure whose stack does not say.

import { isHook } from "../../report/runs/test-keys.ts";
import type { Location, TestCase } from "../../report/types.ts";
import type { Sources } from "../../support/source/sources.ts";
import { firstLine } from "../../support/text/clip.ts";

export function lineWith(lines: string[] | undefined, wanted: (line: string) => boolean, from = 1): number | undefined {
  return (lines ?? []).findIndex((line, index) => index >= from - 1 && wanted(line)) + 1 || undefined;
}

export function inQuotes(text: string): (line: string) => boolean {
  return (line) => ['"', "'", "`"].some((quote) => line.includes(quote + text + quote));
}

/** Old versions give no line. A hook has that of its `describe`, and outside any it has none. */
function lineOfTest({ name, line }: TestCase, source: string[] | undefined): number {
  const titles = firstLine(name).split(" > ");
  const start = isHook(name) && titles.length === 1 ? 0 : 1;
  return line ?? titles.reduce((from, title) => lineWith(source, inQuotes(title), from) ?? from, start);
}

/** Bun gives a test's line but not its file, which can be a helper that the test file imports. */
export async function locationOfTest(test: TestCase, path: string, sources: Sources): Promise<Location> {
  const { linesOf } = sources;
  const { line, name } = test;
  const title = firstLine(name).split(" > ").at(-1) ?? "";
  const declares = (file: string, sign: (text: string) => boolean): boolean =>
    sign(linesOf(file)?.[(line ?? 0) - 1] ?? "");
  const isCall = (text: string): boolean => /\b(?:test|it|describe)\s*[.(]/.test(text);
  if (line && !declares(path, inQuotes(title))) {
    const fits = (file: string): boolean =>
      declares(file, inQuotes(title)) || (declares(file, isCall) && line > (linesOf(path)?.length ?? 0));
    const helper = (await sources.importedBy(path)).find(fits);
    if (helper) return { path: helper, line: lineOfTest(test, linesOf(helper)) };
  }
  return { path, line: Math.min(lineOfTest(test, linesOf(path)), linesOf(path)?.length || Number.POSITIVE_INFINITY) };
}
