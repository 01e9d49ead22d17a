import { cleanInstrumentedFailure } from "../coverage/exact/in-failures.ts";
import { getSuiteKey, isolatesFiles } from "../options/test-args.ts";
import { listFailures } from "../report/runs/runs.ts";
import type { Run } from "../report/types.ts";
import type { RawOutput } from "../results/evidence.ts";
import { addAdvice } from "../results/explain/advice.ts";
import { addSourceFlags } from "../results/explain/file-traits.ts";
import { locateFailures } from "../results/explain/locate.ts";
import { markFilteredTests } from "../results/name-filter.ts";
import { reconcile } from "../results/reconcile/reconcile.ts";
import { explainTimeouts } from "../results/time-outs/explain-time-outs.ts";
import { BUN_DEFAULT_TIMEOUT_MS, type TimeoutSettings } from "../results/time-outs/settings.ts";
import { formatDirectory } from "../support/files.ts";
import { asTable } from "../support/tables.ts";
import type { StepContext } from "./context.ts";
import { isParallel, type RunPlan } from "./plan/invocation.ts";
import { hasQuirk } from "./plan/quirks.ts";
import { getRerunSettings } from "./rerun.ts";

export function describeRunEnvironment(
  { bun, root, options }: StepContext,
  cwd: string,
): Pick<Run, "directory" | "mayBeEmpty" | "bunVersion" | "platform" | "matrix"> {
  return {
    directory: formatDirectory(root, cwd),
    mayBeEmpty: false,
    bunVersion: bun.version,
    platform: `${process.platform}-${process.arch}`,
    matrix: options.matrix ?? "",
  };
}

/** Whether what one test prints can come among another's. */
export function mayOverlap({ args, config }: RunPlan, { hadSeparateStreams }: RawOutput): boolean {
  const isConcurrent = args.rest.includes("--concurrent") || asTable(config?.test).concurrentTestGlob !== undefined;
  return isConcurrent || args.parallel || hadSeparateStreams === true;
}

function timeOutSettings({ args, config, preloads, bun }: RunPlan, { console }: RawOutput): TimeoutSettings {
  const { timeout } = asTable(config?.test);
  const [firstFile] = console.files.keys();
  return {
    defaultMs: args.timeoutMs ?? BUN_DEFAULT_TIMEOUT_MS,
    bunfigMs: typeof timeout === "number" ? timeout : undefined,
    preloads,
    firstFile: isolatesFiles(args) && !hasQuirk(bun.version, "ignoresSharding") ? undefined : firstFile,
    hooksTakeLimit: !hasQuirk(bun.version, "hooksTakeNoTimeOut"),
  };
}

/** What the evidence says of the tests. It writes nothing, and so serves for a run that is still going too. */
export async function readResults(context: StepContext, runPlan: RunPlan, rawOutput: RawOutput): Promise<Run> {
  const { bun, root, host } = context;
  const { cwd, args, requested, reporting } = runPlan;
  const results = reconcile(rawOutput, isParallel(runPlan));
  markFilteredTests(results, args.nameFilter, bun.version);
  if (runPlan.cleanOutput) listFailures(results).forEach(cleanInstrumentedFailure);
  await explainTimeouts(results, root, timeOutSettings(runPlan, rawOutput));
  await locateFailures(results, { root, cwd, host });
  addSourceFlags(results, root, mayOverlap(runPlan, rawOutput));
  const weAddedCoverage = reporting.coverage && requested.coverage !== true;
  addAdvice(results, root, weAddedCoverage || runPlan.cleanOutput !== undefined);
  const threshold = reporting.coverage ? requested.threshold : null;
  const { failed, errors, flaky } = results.counts;
  return {
    ...describeRunEnvironment(context, cwd),
    passWithNoTests: args.passWithNoTests,
    shard: args.shard,
    ...results,
    suite: results.shard || args.shard || results.changedFiles ? getSuiteKey(args, cwd) : undefined,
    seed: results.seed ?? args.seed,
    retriesUnknown: (results.outputLost && hasQuirk(bun.version, "junitHidesRetries")) || undefined,
    rerun: failed + errors + flaky > 0 || results.stopped ? getRerunSettings(context, runPlan) : undefined,
    coverage: null,
    bunfigThreshold: threshold && { ...threshold, enabledByAction: weAddedCoverage || undefined },
  };
}
