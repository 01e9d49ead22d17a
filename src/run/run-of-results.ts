import { accountForCounters } from "../coverage/exact/in-failures.ts";
import { isolatesFiles, suiteOf } from "../options/test-args.ts";
import { failuresOf } from "../report/runs/runs.ts";
import type { Run } from "../report/types.ts";
import type { Evidence } from "../results/evidence.ts";
import { addAdvice } from "../results/explain/advice.ts";
import { addFileTraits } from "../results/explain/file-traits.ts";
import { locateFailures } from "../results/explain/locate.ts";
import { markFiltered } from "../results/name-filter.ts";
import { reconcile } from "../results/reconcile/reconcile.ts";
import { explainTimeOuts } from "../results/time-outs/explain-time-outs.ts";
import { BUNS_DEFAULT_MS, type TimeOutSettings } from "../results/time-outs/settings.ts";
import { shownDirectory } from "../support/files.ts";
import { tableOf } from "../support/tables.ts";
import type { StepContext } from "./context.ts";
import { type Invocation, isParallel } from "./plan/invocation.ts";
import { hasQuirk } from "./plan/quirks.ts";
import { rerunOf } from "./rerun.ts";

export function whereItRan(
  { bun, root, options }: StepContext,
  cwd: string,
): Pick<Run, "directory" | "mayBeEmpty" | "bunVersion" | "platform" | "matrix"> {
  return {
    directory: shownDirectory(root, cwd),
    mayBeEmpty: false,
    bunVersion: bun.version,
    platform: `${process.platform}-${process.arch}`,
    matrix: options.matrix ?? "",
  };
}

/** Whether what one test prints can come among another's. */
export function mayOverlap({ args, config }: Invocation, { wasParted }: Evidence): boolean {
  const isConcurrent = args.rest.includes("--concurrent") || tableOf(config?.test).concurrentTestGlob !== undefined;
  return isConcurrent || args.parallel || wasParted === true;
}

function timeOutSettings({ args, config, preloads, bun }: Invocation, { console }: Evidence): TimeOutSettings {
  const { timeout } = tableOf(config?.test);
  const [firstFile] = console.files.keys();
  return {
    defaultMs: args.timeoutMs ?? BUNS_DEFAULT_MS,
    bunfigMs: typeof timeout === "number" ? timeout : undefined,
    preloads,
    firstFile: isolatesFiles(args) && !hasQuirk(bun.version, "ignoresSharding") ? undefined : firstFile,
    hooksTakeLimit: !hasQuirk(bun.version, "hooksTakeNoTimeOut"),
  };
}

/** What the evidence says of the tests. It writes nothing, and so serves for a run that is still going too. */
export async function runOfResults(context: StepContext, invocation: Invocation, evidence: Evidence): Promise<Run> {
  const { bun, root, host } = context;
  const { cwd, args, requested, reporting } = invocation;
  const results = reconcile(evidence, isParallel(invocation));
  markFiltered(results, args.nameFilter, bun.version);
  if (invocation.tidy) failuresOf(results).forEach(accountForCounters);
  await explainTimeOuts(results, root, timeOutSettings(invocation, evidence));
  await locateFailures(results, { root, cwd, host });
  addFileTraits(results, root, mayOverlap(invocation, evidence));
  const weAddedCoverage = reporting.coverage && requested.coverage !== true;
  addAdvice(results, root, weAddedCoverage || invocation.tidy !== undefined);
  const threshold = reporting.coverage ? requested.threshold : null;
  const { failed, errors, flaky } = results.counts;
  return {
    ...whereItRan(context, cwd),
    passWithNoTests: args.passWithNoTests,
    shard: args.shard,
    ...results,
    suite: results.shard || args.shard || results.changedFiles ? suiteOf(args, cwd) : undefined,
    seed: results.seed ?? args.seed,
    retriesUnknown: (results.outputLost && hasQuirk(bun.version, "junitHidesRetries")) || undefined,
    rerun: failed + errors + flaky > 0 || results.stopped ? rerunOf(context, invocation) : undefined,
    coverage: null,
    bunfigThreshold: threshold && { ...threshold, enabledByAction: weAddedCoverage || undefined },
  };
}
