// Where a run was when it was stopped from outside. No test is named unless the probe and Bun's listing leave no doubt.

import type { Failure, Hang, Run, TestFile } from "../../report/types.ts";
import type { RawOutput } from "../../results/evidence.ts";
import { addSourceFlags } from "../../results/explain/file-traits.ts";
import { locateFailures } from "../../results/explain/locate.ts";
import { listStoppedWorkers } from "../../results/reconcile/interruption.ts";
import { unique } from "../../support/collections.ts";
import { createSources } from "../../support/source/sources.ts";
import { toPrintable } from "../../support/text/clip.ts";
import type { StepContext } from "../context.ts";
import { isParallel, type RunPlan } from "../plan/invocation.ts";
import { mayOverlap } from "../run-of-results.ts";
import { listTests } from "./list-tests.ts";
import type { ProgressSnapshot } from "./moment.ts";
import { findRunningTests, type ListedTest } from "./running-tests.ts";

type Whereabouts = Omit<Hang, "quietMs" | "stallTimeout">;

const NOWHERE: Whereabouts = { phase: "unknown", files: [], preloads: [], tests: [] };

function inFiles(files: string[]): Whereabouts {
  return { ...NOWHERE, files, location: files[0] ? { path: files[0], line: 0 } : undefined };
}

/** It has a place only if there is one preload, and that was running for certain. */
function inPreloads(root: string, preloads: string[], { phase }: ProgressSnapshot, file: string): Whereabouts {
  const [only = "", another] = preloads;
  const isPlaced = phase === "preloads" && !another && createSources(root).getLines(only);
  return { ...NOWHERE, phase, files: [file], preloads, location: isPlaced ? { path: only, line: 0 } : undefined };
}

/** Its place and its source are found as for a failure of that test without a stack. */
async function inTest(
  context: StepContext,
  { cwd }: RunPlan,
  test: ListedTest,
  file: TestFile,
  output: string | undefined,
): Promise<Whereabouts> {
  const { root, host } = context;
  const failure: Failure = { message: "", stack: [], output };
  const asFailed: TestFile = { path: file.path, tests: [{ ...test, status: "failed", ms: 0, failure }] };
  await locateFailures({ files: [asFailed], errors: [] }, { root, cwd, host });
  addSourceFlags({ files: [asFailed] }, root, false);
  file.oddTitles ??= asFailed.oddTitles;
  const { message: _message, stack: _stack, ...shown } = failure;
  return { ...NOWHERE, phase: "test", files: [file.path], tests: [test.name], ...shown };
}

async function whereabouts(
  context: StepContext,
  runPlan: RunPlan,
  rawOutput: RawOutput,
  progress: ProgressSnapshot,
  run: Run,
): Promise<Whereabouts> {
  const { console } = rawOutput;
  if (isParallel(runPlan)) return inFiles(unique([...console.stillRunning, ...listStoppedWorkers(console)]).sort());
  const { phase, results, running, mayBeInPreloads } = progress;
  const file = run.files.find(({ path }) => path === progress.file);
  if (!file || phase === "after-tests") return { ...NOWHERE, phase };
  const hasGoneOn = console.lastFile !== file.path || console.files.get(file.path)?.results.length !== results.length;
  const output = (!hasGoneOn && console.unfinishedOutput) || undefined;
  if (mayBeInPreloads && runPlan.preloads.length > 0)
    return { ...inPreloads(context.root, runPlan.preloads, progress, file.path), output };

  // Whatever goes wrong with the listing, the file is still known.
  const listed = running > 0 ? await listTests(context, runPlan, file.path).catch(() => []) : [];
  const tests = findRunningTests(listed, results, running);
  if (tests[0] && running === 1) return inTest(context, runPlan, tests[0], file, output);
  const last = results.at(-1);
  const after = last && toPrintable(last.label);
  return { ...inFiles([file.path]), phase, tests: tests.map(({ name }) => name), after, output };
}

export async function findHang(
  context: StepContext,
  runPlan: RunPlan,
  rawOutput: RawOutput,
  progress: ProgressSnapshot,
  run: Run,
): Promise<Hang | undefined> {
  const { exit } = rawOutput;
  // Bun finished in spite of the signal, or the command left it behind.
  if (!run.stopped || (run.stopped.why && run.ending !== "cancelled")) return undefined;
  const where = await whereabouts(context, runPlan, rawOutput, progress, run);
  if (where.output && mayOverlap(runPlan, rawOutput)) where.outputIsShared = true;
  return {
    ...where,
    quietMs: Math.round(progress.quietMs),
    stallTimeout: exit.stalled ? context.options["stall-timeout"] : undefined,
  };
}
