// Bun gives a failed hook no line and no kind: a `beforeAll` or `afterAll` is "(unnamed)", and the others pass for their test.

import { getHookPrefix, HOOK_NAME, isHook } from "../../report/tests.ts";
import type { TestCase, TestFile } from "../../report/types.ts";
import { unique } from "../../support/collections.ts";
import { followImports, type Sources } from "../../support/source/sources.ts";
import { escapeRegExp } from "../../support/text.ts";
import type { DeclaredHook, DeclaredHooks, HookKind, Nesting } from "./parse-hooks.ts";

/** `isSure` if no hook but those in `hooks` can have been it. */
export type HookCandidates = { kinds: HookKind[]; hooks: DeclaredHook[]; isSure: boolean };

/** `fits` rules hooks out by what else is known. */
export type HookFinder = (
  test: TestCase,
  file: TestFile,
  fits?: (hook: DeclaredHook) => boolean,
) => Promise<HookCandidates>;

const UNREAD: DeclaredHooks = { hooks: [], unseen: [[]] };

/** A `beforeEach` reaches the blocks inside its own, and a `beforeAll` is named after its own. */
function reaches(nesting: Nesting, { name }: TestCase): boolean {
  if (!nesting) return true;
  const titles = nesting.filter(({ start, isWhole }) => start || !isWhole);
  const pattern = titles.map(({ start, isWhole }) => `${escapeRegExp(start)}${isWhole ? "" : ".*"} > `).join("");
  return new RegExp(`^${pattern}${isHook(name) ? `${escapeRegExp(HOOK_NAME)} > $` : ""}`, "s").test(`${name} > `);
}

/** The likelier first. An `afterAll` follows a result of its own block, unless two blocks have one title. */
function kindsFor(test: TestCase, { tests }: TestFile, inReach: DeclaredHook[]): HookKind[][] {
  const hasCleanUp = inReach.some(({ kind }) => kind === "onTestFinished");
  if (!isHook(test.name))
    return [hasCleanUp ? ["beforeEach", "afterEach", "onTestFinished"] : ["beforeEach", "afterEach"]];
  const block = getHookPrefix(test.name);
  return tests[tests.indexOf(test) - 1]?.name.startsWith(block) ? [["afterAll"], ["beforeAll"]] : [["beforeAll"]];
}

/** `preloads` is undefined if they are not known. */
export function createHookFinder(sources: Sources, preloads: string[] | undefined): HookFinder {
  const known = new Map<string, DeclaredHooks>();

  async function read(path: string): Promise<DeclaredHooks> {
    const { parseHooks } = await import("./parse-hooks.ts");
    try {
      known.set(path, known.get(path) ?? (sources.getLines(path) ? parseHooks(path, sources.getText(path)) : UNREAD));
    } catch {
      known.set(path, UNREAD);
    }
    return known.get(path) ?? UNREAD;
  }

  return async (test, file, fits = () => true) => {
    const own = [file.path, ...(preloads ?? [])];
    const paths = await followImports(own, sources);
    const withHooks = paths.filter(
      (path) => own.includes(path) || /(?:before|after)(?:All|Each)|onTestFinished/.test(sources.getText(path)),
    );
    const all = [...(await Promise.all(withHooks.map(read))), ...(preloads ? [] : [UNREAD])];
    const inReach = all.flatMap(({ hooks }) => hooks).filter((hook) => reaches(hook.nesting, test) && fits(hook));
    const isSure = !all.some(({ unseen }) => unseen.some((nesting) => reaches(nesting, test)));
    const ways = kindsFor(test, file, inReach);
    const ofKinds = (kinds: HookKind[]): DeclaredHook[] => inReach.filter(({ kind }) => kinds.includes(kind));
    const kinds = (isSure && ways.find((way) => ofKinds(way).length > 0)) || ways[0] || [];
    const hooks = ofKinds(kinds);
    return { hooks, isSure, kinds: isSure && hooks.length > 0 ? unique(hooks.map(({ kind }) => kind)) : kinds };
  };
}
