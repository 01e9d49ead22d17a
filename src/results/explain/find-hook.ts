// Works out which hook failed. Bun reports neither the line nor the kind of a failed hook. It calls a `beforeAll` or an
// `afterAll` "(unnamed)", and reports any other hook under the name of its test. Bun 1.5.0 still does this.
// https://github.com/oven-sh/bun/issues/42361

import { getHookPrefix, HOOK_NAME, isHook } from "../../report/tests.ts";
import type { TestCase, TestFile } from "../../report/types.ts";
import { unique } from "../../support/collections.ts";
import { followImports, type Sources } from "../../support/source/sources.ts";
import { escapeRegExp } from "../../support/text.ts";
import type { DeclaredHook, DeclaredHooks, HookKind, Nesting } from "./parse-hooks.ts";

/** `isCertain` is true if the failed hook must be in `hooks`. */
export type HookCandidates = { kinds: HookKind[]; hooks: DeclaredHook[]; isCertain: boolean };

/** `isPossible` lets the caller rule out hooks, for example by their timeout. */
export type HookFinder = (
  test: TestCase,
  file: TestFile,
  isPossible?: (hook: DeclaredHook) => boolean,
) => Promise<HookCandidates>;

/** The empty nesting is the top level, so a file that cannot be read may add hooks to every test. */
const UNREADABLE_FILE: DeclaredHooks = { hooks: [], unreadableBlocks: [[]] };

/**
 * A `beforeEach` or an `afterEach` also applies to the tests of nested blocks. A `beforeAll` or an `afterAll` is
 * reported under the name of its own block, so that name must match exactly.
 */
function appliesToTest(nesting: Nesting, { name }: TestCase): boolean {
  if (!nesting) return true;
  const titles = nesting.filter(({ start, isComplete }) => start || !isComplete);
  const pattern = titles.map(({ start, isComplete }) => `${escapeRegExp(start)}${isComplete ? "" : ".*"} > `).join("");
  return new RegExp(`^${pattern}${isHook(name) ? `${escapeRegExp(HOOK_NAME)} > $` : ""}`, "s").test(`${name} > `);
}

/**
 * Lists groups of hook kinds, with the most likely group first. A failure that follows a result of its own block comes
 * from an `afterAll`, unless two blocks have the same title.
 */
function listPossibleKinds(test: TestCase, { tests }: TestFile, applicableHooks: DeclaredHook[]): HookKind[][] {
  const hasCleanUp = applicableHooks.some(({ kind }) => kind === "onTestFinished");
  if (!isHook(test.name))
    return [hasCleanUp ? ["beforeEach", "afterEach", "onTestFinished"] : ["beforeEach", "afterEach"]];
  const block = getHookPrefix(test.name);
  return tests[tests.indexOf(test) - 1]?.name.startsWith(block) ? [["afterAll"], ["beforeAll"]] : [["beforeAll"]];
}

/** `preloads` is undefined if they are not known. */
export function createHookFinder(sources: Sources, preloads: string[] | undefined): HookFinder {
  const cache = new Map<string, DeclaredHooks>();

  async function readHooks(path: string): Promise<DeclaredHooks> {
    const { parseHooks } = await import("./parse-hooks.ts");
    try {
      cache.set(
        path,
        cache.get(path) ?? (sources.getLines(path) ? parseHooks(path, sources.getText(path)) : UNREADABLE_FILE),
      );
    } catch {
      cache.set(path, UNREADABLE_FILE);
    }
    return cache.get(path) ?? UNREADABLE_FILE;
  }

  return async (test, file, isPossible = () => true) => {
    const entryFiles = [file.path, ...(preloads ?? [])];
    const paths = followImports(entryFiles, sources);
    const withHooks = paths.filter(
      (path) => entryFiles.includes(path) || /(?:before|after)(?:All|Each)|onTestFinished/.test(sources.getText(path)),
    );
    const declarations = [...(await Promise.all(withHooks.map(readHooks))), ...(preloads ? [] : [UNREADABLE_FILE])];
    const applicableHooks = declarations
      .flatMap(({ hooks }) => hooks)
      .filter((hook) => appliesToTest(hook.nesting, test) && isPossible(hook));
    const isCertain = !declarations.some(({ unreadableBlocks }) =>
      unreadableBlocks.some((nesting) => appliesToTest(nesting, test)),
    );
    const kindGroups = listPossibleKinds(test, file, applicableHooks);
    const filterByKinds = (kinds: HookKind[]): DeclaredHook[] =>
      applicableHooks.filter(({ kind }) => kinds.includes(kind));
    const kinds = (isCertain && kindGroups.find((group) => filterByKinds(group).length > 0)) || kindGroups[0] || [];
    const hooks = filterByKinds(kinds);
    return { hooks, isCertain, kinds: isCertain && hooks.length > 0 ? unique(hooks.map(({ kind }) => kind)) : kinds };
  };
}
