// Where a project has set Bun's time-out, and whether that reached a test.
// What timed out, why its limit was what it was, and how to allow more.

import { formatLocation } from "../../report/runs.ts";
import { isHook } from "../../report/tests.ts";
import type { Failure, Location, Run, TestCase, TestFile } from "../../report/types.ts";
import { formatList, inlineCode } from "../../support/format.ts";
import { createSources, followImports, type Sources } from "../../support/source/sources.ts";
import { createHookFinder, type HookCandidates, type HookFinder } from "./find-hook.ts";
import type { DeclaredHook } from "./parse-hooks.ts";

/** How the tests were run. Unknown for a call that only a command's output shows. */
export type TimeoutSettings = {
  /** `--timeout`, or else Bun's own. */
  defaultMs: number;
  /** `timeout` in the `[test]` table. */
  bunfigMs?: number;
  preloads: string[];
  /** The one file that follows the preloads. Undefined where each has its own. */
  firstFile?: string;
  hooksTakeLimit: boolean;
};

/** `ms` is NaN if it is computed. */
type DefaultTimeoutCall = { location: Location; ms: number };

export const BUN_DEFAULT_TIMEOUT_MS = 5000;

const SETS_DEFAULT = /^(?!\s*(?:\/\/|\/?\*)).*?\b(?:setDefaultTimeout|jest\.setTimeout)\(([^()]*)/;

/** The first call of `setDefaultTimeout` in these files, or in what they import. */
async function findDefaultTimeoutCall(paths: string[], sources: Sources): Promise<DefaultTimeoutCall | undefined> {
  for (const path of await followImports(paths, sources)) {
    for (const [index, line] of (sources.getLines(path) ?? []).entries()) {
      const value = SETS_DEFAULT.exec(line)?.[1];
      if (value !== undefined)
        return { location: { path, line: index + 1 }, ms: Number(value.replaceAll("_", "") || Number.NaN) };
    }
  }
  return undefined;
}

const OF_TEST = /^(?:This test|error: Test ".*") timed out after (\d+)ms/;
/** Bun says this of `beforeAll` and `afterAll` too. */
const OF_HOOK = /^A beforeEach\/afterEach hook timed out(?: after (\d+)ms)?(?: for this test)?/;

type Project = { sources: Sources; settings: TimeoutSettings | undefined; findHooks: HookFinder };
type IgnoredSetting = { ignored: NonNullable<Failure["timeOut"]>["ignored"]; advice: string };

/** For something that had the default limit: a setting that the project meant to raise it with. */
async function ignoredSetting({ sources, settings }: Project, path: string): Promise<IgnoredSetting | undefined> {
  if (!settings || (await findDefaultTimeoutCall([path], sources))) return undefined;
  const { defaultMs, bunfigMs = 0, preloads, firstFile = path } = settings;
  const set = firstFile === path ? undefined : await findDefaultTimeoutCall(preloads, sources);
  if (set && !(set.ms <= defaultMs)) {
    const advice = `The \`setDefaultTimeout\` at ${inlineCode(formatLocation(set.location))} reaches only the first test file, because a preload runs once. Add \`--timeout${set.ms ? `=${set.ms}` : ""}\` to \`args\` instead.`;
    return { ignored: "preload", advice };
  }
  const advice = `Bun ignores \`timeout\` in bunfig.toml. Add \`--timeout=${bunfigMs}\` to \`args\` instead.`;
  return bunfigMs > defaultMs ? { ignored: "bunfig", advice } : undefined;
}

/** Its `test()` and its hooks ignore a number after the function. */
function usesNodeTest({ sources }: Project, path: string): boolean {
  return /["']node:test["']/.test(sources.getText(path));
}

async function explainTest(project: Project, failure: Failure, { path }: TestFile, ms: number): Promise<void> {
  const { defaultMs = Number.NaN } = project.settings ?? {};
  // The oldest versions give the time that had passed, which is a little more than the limit.
  const hadDefault = failure.message.startsWith("error:")
    ? defaultMs <= ms && ms < defaultMs * 1.1 + 100
    : ms === defaultMs;
  const own = usesNodeTest(project, path) ? "in its `timeout` option" : "as its third argument";
  // A limit that the source sets wins over the flag.
  const flag = hadDefault || !project.settings ? ", or add `--timeout` to `args`" : "";
  const usual = `If it only needs longer, give \`test()\` a longer time-out ${own}${flag}.`;
  const { ignored, advice = usual } = (hadDefault && (await ignoredSetting(project, path))) || {};
  Object.assign(failure, { advice, timeOut: { ignored } });
}

function howToAllowMore({ kinds, hooks, isSure }: HookCandidates, takesLimit: boolean): string {
  if (isSure && hooks.length > 0 && hooks.every(({ limit }) => limit !== undefined))
    return "If it only needs longer, raise the time-out in its second argument.";
  const own = `give it a time-out as its second argument, as in \`${kinds[0]}(fn, 30_000)\`, or `;
  return `If it only needs longer, ${takesLimit ? own : ""}add \`--timeout\` to \`args\`.`;
}

function placeOn(failure: Failure, { hooks, isSure }: HookCandidates): void {
  if (isSure && hooks.length === 1) failure.location = hooks[0]?.location;
}

async function explainHook(
  project: Project,
  failure: Failure,
  test: TestCase,
  file: TestFile,
  ms: number,
): Promise<void> {
  const { sources, settings, findHooks } = project;
  const isDefaultMoved = !settings || (await findDefaultTimeoutCall([file.path, ...settings.preloads], sources));
  // A hook whose limit is another than the one that ran out is innocent. Either is NaN where it is not known.
  const fits = ({ limit = isDefaultMoved ? Number.NaN : settings.defaultMs }: DeclaredHook): boolean =>
    Number.isNaN(limit) || (Number.isNaN(ms) ? !(limit > test.ms + 1) : limit === ms);
  const suspects = await findHooks(test, file, fits);
  const { kinds, hooks, isSure } = suspects;
  const hook = kinds.join(" or ");
  failure.message = failure.message.replace(OF_HOOK, `The ${hook} hook timed out${ms ? ` after ${ms}ms` : ""}`);
  placeOn(failure, suspects);

  const hadDefault = hooks.every(({ limit }) => limit === undefined) && (!ms || ms === settings?.defaultMs);
  const takesLimit = settings?.hooksTakeLimit !== false && !usesNodeTest(project, file.path);
  const { ignored, advice = howToAllowMore(suspects, takesLimit) } =
    (hadDefault && (await ignoredSetting(project, file.path))) || {};
  const places = hooks.map(({ location }) => inlineCode(formatLocation(location)));
  const which = isSure && hooks.length > 1 ? `It is one of those at ${formatList(places)}. ` : "";
  Object.assign(failure, { advice: which + advice, timeOut: { hook, ignored } });
}

/** Comes before the failures are located, and gives a hook's the place to fall back on. */
export async function explainTimeouts(
  { files }: Pick<Run, "files">,
  root: string,
  settings?: TimeoutSettings,
): Promise<void> {
  const sources = createSources(root);
  const project = { sources, settings, findHooks: createHookFinder(sources, settings?.preloads) };
  for (const file of files) {
    for (const test of file.tests.filter(({ failure, retried }) => failure || retried)) {
      for (const failure of [test.failure ?? [], test.retried ?? []].flat()) {
        const [ofTest, ofHook] = [OF_TEST.exec(failure.message), OF_HOOK.exec(failure.message)];
        if (ofTest) await explainTest(project, failure, file, Number(ofTest[1]));
        else if (ofHook) await explainHook(project, failure, test, file, Number(ofHook[1]));
        else if (isHook(test.name)) placeOn(failure, await project.findHooks(test, file));
      }
    }
  }
}
