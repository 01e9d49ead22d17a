// Explains a timeout: which test or hook timed out, whether Bun ignored a setting that should have allowed more time,
// and how to allow more.

import { formatLocation } from "../../report/runs.ts";
import { isHook } from "../../report/tests.ts";
import type { Failure, Location, Run, TestCase, TestFile } from "../../report/types.ts";
import { formatList, inlineCode } from "../../support/format.ts";
import { createSources, followImports, type Sources } from "../../support/source/sources.ts";
import { createHookFinder, type HookCandidates, type HookFinder } from "./find-hook.ts";
import type { DeclaredHook } from "./parse-hooks.ts";

/** Describes how the tests were run. These settings are unknown for a run that was read from a command's output. */
export type TimeoutSettings = {
  /** This is the value of `--timeout`, or else Bun's default. */
  defaultMs: number;
  /** This is `timeout` in the `[test]` table of bunfig.toml. */
  bunfigMs?: number;
  preloads: string[];
  /** This is the file that runs right after the preloads. It is undefined if the preloads run again for each file. */
  firstFile?: string;
  hooksTakeTimeout: boolean;
};

/** `ms` is NaN if the argument is computed. */
type DefaultTimeoutCall = { location: Location; ms: number };

export const BUN_DEFAULT_TIMEOUT_MS = 5000;

const SETS_DEFAULT = /^(?!\s*(?:\/\/|\/?\*)).*?\b(?:setDefaultTimeout|jest\.setTimeout)\(([^()]*)/;

/** Finds the first call of `setDefaultTimeout` in these files or their imports. */
function findDefaultTimeoutCall(paths: string[], sources: Sources): DefaultTimeoutCall | undefined {
  for (const path of followImports(paths, sources)) {
    for (const [index, line] of (sources.getLines(path) ?? []).entries()) {
      const value = SETS_DEFAULT.exec(line)?.[1];
      if (value !== undefined)
        return { location: { path, line: index + 1 }, ms: Number(value.replaceAll("_", "") || Number.NaN) };
    }
  }
  return undefined;
}

const TEST_TIMED_OUT = /^(?:This test|error: Test ".*") timed out after (\d+)ms/;
/** Bun prints this message for `beforeAll` and `afterAll` too. */
const HOOK_TIMED_OUT = /^A beforeEach\/afterEach hook timed out(?: after (\d+)ms)?(?: for this test)?/;

type Project = { sources: Sources; settings: TimeoutSettings | undefined; findHooks: HookFinder };
type IgnoredSetting = { ignored: NonNullable<Failure["timeOut"]>["ignored"]; advice: string };

/**
 * For a test or a hook that had the default timeout, finds a setting that was meant to raise it but had no effect.
 * There are two such settings, and neither works in Bun 1.5.0:
 * - `setDefaultTimeout` in a preload applies only to the first file. https://github.com/oven-sh/bun/issues/43787
 * - `timeout` in bunfig.toml is ignored. https://github.com/oven-sh/bun/issues/7789
 */
function findIgnoredSetting({ sources, settings }: Project, path: string): IgnoredSetting | undefined {
  if (!settings || findDefaultTimeoutCall([path], sources)) return undefined;
  const { defaultMs, bunfigMs = 0, preloads, firstFile = path } = settings;
  const preloadCall = firstFile === path ? undefined : findDefaultTimeoutCall(preloads, sources);
  if (preloadCall && !(preloadCall.ms <= defaultMs)) {
    const advice = `The \`setDefaultTimeout\` at ${inlineCode(formatLocation(preloadCall.location))} applies only to the first test file, because a preload runs only once. Add \`--timeout${preloadCall.ms ? `=${preloadCall.ms}` : ""}\` to \`args\` instead.`;
    return { ignored: "preload", advice };
  }
  const advice = `Bun ignores \`timeout\` in bunfig.toml. Add \`--timeout=${bunfigMs}\` to \`args\` instead.`;
  return bunfigMs > defaultMs ? { ignored: "bunfig", advice } : undefined;
}

/** The `test()` and the hooks of `node:test` ignore a timeout that is passed as a number after the function. */
function usesNodeTest({ sources }: Project, path: string): boolean {
  return /["']node:test["']/.test(sources.getText(path));
}

function explainTestTimeout(project: Project, failure: Failure, { path }: TestFile, ms: number): void {
  const { defaultMs = Number.NaN } = project.settings ?? {};
  // The oldest versions report the elapsed time, which is a little longer than the timeout.
  const hadDefault = failure.message.startsWith("error:")
    ? defaultMs <= ms && ms < defaultMs * 1.1 + 100
    : ms === defaultMs;
  const whereToSet = usesNodeTest(project, path) ? "in its `timeout` option" : "as its third argument";
  // A timeout in the source overrides `--timeout`, so the flag is not suggested in that case.
  const flag = hadDefault || !project.settings ? ", or add `--timeout` to `args`" : "";
  const defaultAdvice = `If the test only needs more time, give \`test()\` a longer timeout ${whereToSet}${flag}.`;
  const { ignored, advice = defaultAdvice } = (hadDefault && findIgnoredSetting(project, path)) || {};
  Object.assign(failure, { advice, timeOut: { ignored } });
}

function adviseOnHookTimeout({ kinds, hooks, isCertain }: HookCandidates, takesTimeout: boolean): string {
  if (isCertain && hooks.length > 0 && hooks.every(({ timeout }) => timeout !== undefined))
    return "If the hook only needs more time, raise the timeout in its second argument.";
  const hookArgument = `give it a timeout as its second argument, as in \`${kinds[0]}(fn, 30_000)\`, or `;
  return `If the hook only needs more time, ${takesTimeout ? hookArgument : ""}add \`--timeout\` to \`args\`.`;
}

function locateAtHook(failure: Failure, { hooks, isCertain }: HookCandidates): void {
  if (isCertain && hooks.length === 1) failure.location = hooks[0]?.location;
}

async function explainHookTimeout(
  project: Project,
  failure: Failure,
  test: TestCase,
  file: TestFile,
  ms: number,
): Promise<void> {
  const { sources, settings, findHooks } = project;
  const isDefaultChanged = !settings || findDefaultTimeoutCall([file.path, ...settings.preloads], sources);
  // A hook is ruled out if its timeout differs from the timeout that expired. Either value is NaN if it is unknown.
  const isPossible = ({ timeout = isDefaultChanged ? Number.NaN : settings.defaultMs }: DeclaredHook): boolean =>
    Number.isNaN(timeout) || (Number.isNaN(ms) ? !(timeout > test.ms + 1) : timeout === ms);
  const candidates = await findHooks(test, file, isPossible);
  const { kinds, hooks, isCertain } = candidates;
  const hook = kinds.join(" or ");
  failure.message = failure.message.replace(HOOK_TIMED_OUT, `The ${hook} hook timed out${ms ? ` after ${ms}ms` : ""}`);
  locateAtHook(failure, candidates);

  const hadDefault = hooks.every(({ timeout }) => timeout === undefined) && (!ms || ms === settings?.defaultMs);
  const takesTimeout = settings?.hooksTakeTimeout !== false && !usesNodeTest(project, file.path);
  const { ignored, advice = adviseOnHookTimeout(candidates, takesTimeout) } =
    (hadDefault && findIgnoredSetting(project, file.path)) || {};
  const locations = hooks.map(({ location }) => inlineCode(formatLocation(location)));
  const candidateList = isCertain && hooks.length > 1 ? `It is one of the hooks at ${formatList(locations)}. ` : "";
  Object.assign(failure, { advice: candidateList + advice, timeOut: { hook, ignored } });
}

/**
 * Adds advice to each timeout. Call it before `locateFailures`, because it gives a failed hook the location that is
 * used when the stack has none.
 */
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
        const [testMatch, hookMatch] = [TEST_TIMED_OUT.exec(failure.message), HOOK_TIMED_OUT.exec(failure.message)];
        if (testMatch) explainTestTimeout(project, failure, file, Number(testMatch[1]));
        else if (hookMatch) await explainHookTimeout(project, failure, test, file, Number(hookMatch[1]));
        else if (isHook(test.name)) locateAtHook(failure, await project.findHooks(test, file));
      }
    }
  }
}
