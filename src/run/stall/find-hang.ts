// Finds out where a run was when it was stopped from outside. A test is named only if the progress counter and Bun's
// list of the file's tests leave no doubt.

import { getHookPrefix, isHook } from "../../report/tests.ts";
import type { Failure, Hang, Run, TestFile } from "../../report/types.ts";
import type { ConsoleResult } from "../../results/console/read-console.ts";
import { addSourceFlags } from "../../results/explain/advice.ts";
import { locateFailures } from "../../results/explain/locate-failures.ts";
import { createNameFilter } from "../../results/name-filter.ts";
import type { RawOutput } from "../../results/raw-output.ts";
import type { JunitCase } from "../../results/read-junit.ts";
import { listStoppedWorkers } from "../../results/reconcile/ending.ts";
import { normalizeTestName, parseRepetition } from "../../results/reconcile/match-tests.ts";
import { addTimeout } from "../../support/abort.ts";
import { unique } from "../../support/collections.ts";
import { createSources } from "../../support/source/sources.ts";
import { toPrintable } from "../../support/text.ts";
import type { StepContext } from "../context.ts";
import { isParallel, type RunPlan } from "../plan/run-plan.ts";
import { canOutputOverlap } from "../read-results.ts";
import { getFlagsForListing, type RerunRequest, rerunFiles } from "../rerun.ts";
import type { ProgressSnapshot } from "./progress.ts";

type ListedTest = Pick<JunitCase, "name" | "line">;

type HangDetails = Omit<Hang, "quietMs" | "stallTimeout">;

const UNKNOWN_HANG: HangDetails = { phase: "unknown", files: [], preloads: [], tests: [] };

/** The runner kills the step ten seconds after the job is cancelled. */
const LISTING_TIMEOUT_AFTER_CANCEL_MS = 3000;
const MIN_LISTING_TIMEOUT_MS = 30_000;
const MATCHES_NOTHING = "(?!)";
const FILTER_OR_ORDER_FLAG = /(?:^|\s)(?:-t|--test-name-pattern|--grep|--randomize|--seed)/;

/**
 * Tests start in the order in which they are listed, so the running tests are the first `count` tests that have no
 * result. Returns an empty list unless the results fit `listed` exactly, because `listed` comes from another process
 * and test names can contain random values.
 */
function findRunningTests(listed: ListedTest[], results: ConsoleResult[], count: number): ListedTest[] {
  const hooks = results.filter(({ label }) => isHook(label));
  // After a `beforeAll` hook fails, Bun skips the tests of its `describe` block and prints nothing for them.
  const skippedPrefixes = hooks.map(({ label }) => getHookPrefix(label));
  const names = new Set(listed.map(({ name }) => normalizeTestName(name)));
  const unmatched = new Map<string, number>();
  for (const { label } of results.filter((result) => !hooks.includes(result))) {
    const key = names.has(normalizeTestName(label))
      ? normalizeTestName(label)
      : normalizeTestName(parseRepetition(label).name);
    unmatched.set(key, (unmatched.get(key) ?? 0) + 1);
  }
  const running: ListedTest[] = [];
  for (const test of listed) {
    const key = normalizeTestName(test.name);
    const remaining = unmatched.get(key);
    if (remaining === 1) unmatched.delete(key);
    else if (remaining) unmatched.set(key, remaining - 1);
    else if (skippedPrefixes.some((prefix) => test.name.startsWith(prefix))) continue;
    else if (running.length < count) running.push(test);
    else break;
  }
  return unmatched.size === 0 && running.length === count ? running : [];
}

function createListingDeadline({ host, options }: StepContext): AbortSignal {
  if (host.cancelled.aborted) return AbortSignal.timeout(LISTING_TIMEOUT_AFTER_CANCEL_MS);
  const ms = Math.max(MIN_LISTING_TIMEOUT_MS, (options["stall-timeout"] ?? 0) * 1000);
  return addTimeout(host.cancelled, ms);
}

/**
 * Lists the tests of `file` that the original run selects, in the same order. The list is empty if they are unknown.
 *
 * Bun has no flag that lists tests (Bun 1.5.0 still has none), but it reports the tests that a name filter leaves out.
 * So this reruns the file with a filter that matches nothing. The preloads and the file load again, but no test runs.
 */
async function listTests(context: StepContext, original: RunPlan, file: string): Promise<ListedTest[]> {
  const { args, call } = original;
  if (FILTER_OR_ORDER_FLAG.test(call.env.BUN_OPTIONS ?? "")) return [];
  const flags = [...getFlagsForListing(original), "-t", MATCHES_NOTHING];
  const request: RerunRequest = {
    flags,
    files: [file],
    coverageMode: "nothing",
    mayShuffle: true,
    deadline: createListingDeadline(context),
  };
  const junit = await rerunFiles(context, original, request, (_runPlan, rawOutput) => rawOutput.junit);
  const isSelected = createNameFilter(args.nameFilter ?? "", original.bun.version);
  const cases = (junit?.state === "complete" && junit.files.get(file)) || [];
  return cases.filter(({ name, status }) => status !== "failed" && isSelected(name));
}

function describeHangInFiles(files: string[]): HangDetails {
  return { ...UNKNOWN_HANG, files, location: files[0] ? { path: files[0], line: 0 } : undefined };
}

/** The hang gets a location only if the project has a single preload, and that preload was certainly running. */
function describeHangInPreloads(
  root: string,
  preloads: string[],
  { phase }: ProgressSnapshot,
  file: string,
): HangDetails {
  const [firstPreload = "", secondPreload] = preloads;
  const hasLocation = phase === "preloads" && !secondPreload && createSources(root).getLines(firstPreload);
  return {
    ...UNKNOWN_HANG,
    phase,
    files: [file],
    preloads,
    location: hasLocation ? { path: firstPreload, line: 0 } : undefined,
  };
}

/** Finds the test's location and source excerpt by treating the hang as a failure that has no stack trace. */
async function describeHangInTest(
  context: StepContext,
  { cwd }: RunPlan,
  test: ListedTest,
  file: TestFile,
  output: string | undefined,
): Promise<HangDetails> {
  const { root, host } = context;
  const failure: Failure = { message: "", stack: [], output };
  const fileWithFailure: TestFile = { path: file.path, tests: [{ ...test, status: "failed", ms: 0, failure }] };
  await locateFailures({ files: [fileWithFailure], errors: [] }, { root, cwd, host });
  addSourceFlags({ files: [fileWithFailure] }, root, false);
  const { message: _message, stack: _stack, ...failureDetails } = failure;
  return { ...UNKNOWN_HANG, phase: "test", files: [file.path], tests: [test.name], ...failureDetails };
}

async function locateHang(
  context: StepContext,
  runPlan: RunPlan,
  rawOutput: RawOutput,
  progress: ProgressSnapshot,
  run: Run,
): Promise<HangDetails> {
  const { console } = rawOutput;
  if (isParallel(runPlan))
    return describeHangInFiles(unique([...console.stillRunning, ...listStoppedWorkers(console)]).sort());
  const { phase, results, running, mayBeInPreloads } = progress;
  const file = run.files.find(({ path }) => path === progress.file);
  if (!file || phase === "after-tests") return { ...UNKNOWN_HANG, phase };
  const hasContinued =
    console.lastFile !== file.path || console.files.get(file.path)?.results.length !== results.length;
  const output = (!hasContinued && console.unfinishedOutput) || undefined;
  if (mayBeInPreloads && runPlan.preloads.length > 0)
    return { ...describeHangInPreloads(context.root, runPlan.preloads, progress, file.path), output };

  // If the tests cannot be listed for any reason, the hang is still reported with its file.
  const listed = running > 0 ? await listTests(context, runPlan, file.path).catch(() => []) : [];
  const tests = findRunningTests(listed, results, running);
  if (tests[0] && running === 1) return describeHangInTest(context, runPlan, tests[0], file, output);
  const lastResult = results.at(-1);
  const after = lastResult && toPrintable(lastResult.label);
  return { ...describeHangInFiles([file.path]), phase, tests: tests.map(({ name }) => name), after, output };
}

export async function findHang(
  context: StepContext,
  runPlan: RunPlan,
  rawOutput: RawOutput,
  progress: ProgressSnapshot,
  run: Run,
): Promise<Hang | undefined> {
  const { exit } = rawOutput;
  // There is no hang if Bun finished despite the signal, or if the command ended without waiting for Bun.
  if (!run.stopped || (run.stopped.why && run.ending !== "cancelled")) return undefined;
  const details = await locateHang(context, runPlan, rawOutput, progress, run);
  if (details.output && canOutputOverlap(runPlan, rawOutput)) details.outputIsShared = true;
  return {
    ...details,
    quietMs: Math.round(progress.quietMs),
    stallTimeout: exit.stalled ? context.options["stall-timeout"] : undefined,
  };
}
