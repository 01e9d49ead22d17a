// Finds the mocks, globals and environment variables that one test file sets and that can affect a later file.

import type { Location } from "../../report/types.ts";
import { containsQuoted } from "../../results/explain/locate-failures.ts";
import { createSources, followImports, listImportCandidates, type Sources } from "../../support/source/sources.ts";

const MAX_READ_FILES = 2000;
const MOCK = /\b(?:mock\.module|(?:jest|vi)\.mock)\(\s*(?:["'`]([^"'`]+))?/g;
const ASSIGNMENT = /\b(?:(?:globalThis|global)(?: as any\))?\.(\w{3,})|(process\.env\.\w+)) *=(?!=)/g;
const CLEANS_UP = /\bafter(?:All|Each)\(|\bfinally\b/;

/** Lists the `mock.module` calls of a file, each with the files or the package that it may refer to. */
function listModuleMocks(path: string, text: string): { line: number; targets: string[] }[] {
  return [...text.matchAll(MOCK)].map(({ 1: specifier = "", index }) => ({
    line: text.slice(0, index).split("\n").length,
    targets: specifier.startsWith(".") ? listImportCandidates(path, specifier) : [specifier],
  }));
}

function listAssignedGlobals(text: string): string[] {
  return [...text.matchAll(ASSIGNMENT)].map(([, name, variable]) => name ?? variable ?? "");
}

/** Returns the text of a test file and its imports, and a function that says whether they use a file or a package. */
async function collectUsage(file: string, sources: Sources): Promise<{ uses(target: string): boolean; text: string }> {
  const paths = await followImports([file], sources);
  const text = paths.map(sources.getText).join("\n");
  return { text, uses: (target) => paths.includes(target) || (target !== "" && containsQuoted(target)(text)) };
}

/**
 * Finds a `mock.module` call in the first of `earlierFiles` that has any. It prefers a mock of something that
 * `failingFile` uses, and otherwise returns the first mock in that file.
 */
export async function findModuleMock(
  earlierFiles: string[],
  failingFile: string,
  root: string,
): Promise<Location | undefined> {
  const sources = createSources(root);
  const { uses } = await collectUsage(failingFile, sources);
  return earlierFiles.flatMap((path) => {
    const mocks = listModuleMocks(path, sources.getText(path));
    const mock = mocks.find(({ targets }) => targets.some(uses)) ?? mocks[0];
    return mock ? [{ path, line: mock.line }] : [];
  })[0];
}

/** Finds an earlier file that mocks a module, or sets a global or an environment variable, that `failingFile` uses. */
export async function findLeakSuspect(
  failingFile: string,
  order: string[],
  sources: Sources,
  mocksLeak: boolean,
): Promise<string | undefined> {
  const earlier = order.slice(0, Math.max(0, order.indexOf(failingFile))).slice(-MAX_READ_FILES);
  const ownAssignments = listAssignedGlobals(sources.getText(failingFile));
  let usage: Awaited<ReturnType<typeof collectUsage>> | undefined;
  for (const path of earlier.reverse()) {
    const source = sources.getText(path);
    const mocked = mocksLeak ? listModuleMocks(path, source).flatMap(({ targets }) => targets) : [];
    // A file that has clean-up code is assumed to undo its assignments.
    const assigned = CLEANS_UP.test(source)
      ? []
      : listAssignedGlobals(source).filter((name) => !ownAssignments.includes(name));
    if (mocked.length + assigned.length === 0) continue;
    usage ??= await collectUsage(failingFile, sources);
    const { uses, text } = usage;
    if (mocked.some(uses) || assigned.some((name) => new RegExp(`\\b${name}\\b`).test(text))) return path;
  }
  return undefined;
}
