// What one test file does that can outlast it and reach another.

import type { Location } from "../../report/types.ts";
import { candidatesFor, createSources, type Sources, withImports } from "../../support/source/sources.ts";
import { inQuotes } from "./declared-at.ts";

const MOST_READ_FILES = 2000;

/** The `mock.module` calls of a file, each with the files or the package that it can mean. */
function mocksIn(path: string, sourceOf: Sources): { line: number; targets: string[] }[] {
  const text = sourceOf(path)?.join("\n") ?? "";
  return [...text.matchAll(/\b(?:mock\.module|(?:jest|vi)\.mock)\(\s*(?:["'`]([^"'`]+))?/g)].map(
    ({ 1: specifier = "", index }) => ({
      line: text.slice(0, index).split("\n").length,
      targets: specifier.startsWith(".") ? candidatesFor(path, specifier) : [specifier],
    }),
  );
}

/** What a test file uses: the files that it imports, and their text. */
function usedBy(file: string, sourceOf: Sources): { uses(target: string): boolean; text: string } {
  const paths = [...withImports([file], sourceOf)];
  const text = paths.flatMap((path) => sourceOf(path) ?? []).join("\n");
  return { text, uses: (target) => paths.includes(target) || (target !== "" && inQuotes(target)(text)) };
}

/** The `mock.module` in `culprit` of something that `victim` uses, else its first. */
export function mockBetween(culprit: string, victim: string, root: string): Location | undefined {
  const sourceOf = createSources(root);
  const mocks = mocksIn(culprit, sourceOf);
  const { uses } = usedBy(victim, sourceOf);
  const mock = mocks.find(({ targets }) => targets.some(uses)) ?? mocks[0];
  return mock && { path: culprit, line: mock.line };
}

/** An earlier file that mocks a module, or sets a global or a variable, that the failing one uses. */
export function suspectBefore(victim: string, order: string[], root: string, mocksLeak: boolean): string | undefined {
  const sourceOf = createSources(root);
  const earlier = order.slice(0, Math.max(0, order.indexOf(victim))).slice(-MOST_READ_FILES);
  if (earlier.length === 0) return undefined;
  const { uses, text } = usedBy(victim, sourceOf);
  const own = sourceOf(victim)?.join("\n") ?? "";
  const assignedIn = (source: string): string[] =>
    [...source.matchAll(/\b(?:(?:globalThis|global)(?: as any\))?\.(\w{3,})|(process\.env\.\w+)) *=(?!=)/g)].map(
      ([, name, variable]) => name ?? variable ?? "",
    );
  const setsItself = assignedIn(own);
  return earlier.findLast((path) => {
    const source = sourceOf(path)?.join("\n") ?? "";
    if (mocksLeak && mocksIn(path, sourceOf).some(({ targets }) => targets.some(uses))) return true;
    // A file that cleans up after itself is given the benefit of the doubt.
    return (
      !/\bafter(?:All|Each)\(|\bfinally\b/.test(source) &&
      assignedIn(source).some((name) => !setsItself.includes(name) && new RegExp(`\\b${name}\\b`).test(text))
    );
  });
}
