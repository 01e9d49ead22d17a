import { resolve } from "node:path";
import { withoutCounters } from "../coverage/exact/markers.ts";
import { suiteOf } from "../options/test-args.ts";
import { failuresOf } from "../report/runs/runs.ts";
import type { Run } from "../report/types.ts";
import type { Evidence } from "../results/evidence.ts";
import { addAdvice } from "../results/explain/advice.ts";
import { explainExit } from "../results/explain/explain-exit.ts";
import { addFileTraits } from "../results/explain/file-traits.ts";
import { locateFailures } from "../results/explain/locate.ts";
import { reconcile } from "../results/reconcile/reconcile.ts";
import { shownDirectory } from "../support/files.ts";
import { tableOf } from "../support/tables.ts";
import type { StepContext } from "./context.ts";
import { deliverOwnReports } from "./own-reports.ts";
import type { Invocation } from "./plan/invocation.ts";
import { idlePaths } from "./plan/path-arguments.ts";
import { hasQuirk } from "./plan/quirks.ts";
import type { RecordedRun } from "./record-run.ts";
import { rerunOf } from "./rerun.ts";
import { coverageOfRun } from "./run-coverage.ts";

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

/** Makes a run of the report from all that an invocation left. */
export async function readRun(
  context: StepContext,
  invocation: Invocation,
  evidence: Evidence,
  killedForMemory: boolean,
): Promise<RecordedRun> {
  const { bun, root, options, host } = context;
  const { cwd, args, requested, reporting } = invocation;
  const results = reconcile(evidence, args.parallel && !reporting.serial);
  if (invocation.tidy) for (const failure of failuresOf(results)) failure.message = withoutCounters(failure.message);
  await locateFailures(results, { root, cwd, host });
  const isConcurrent =
    args.rest.includes("--concurrent") || tableOf(invocation.config?.test).concurrentTestGlob !== undefined;
  addFileTraits(results, root, isConcurrent || args.parallel || evidence.wasParted === true);
  const { failed, errors, flaky } = results.counts;
  addAdvice(results, root, (reporting.coverage && requested.coverage !== true) || invocation.tidy !== undefined);
  const measured = await coverageOfRun(context, invocation, results);
  const run: Run = {
    ...whereItRan(context, cwd),
    passWithNoTests: args.passWithNoTests,
    shard: args.shard,
    ...results,
    suite: results.shard || args.shard || results.changedFiles ? suiteOf(args, cwd) : undefined,
    seed: results.seed ?? args.seed,
    explanation: await explainExit(results, root, cwd, killedForMemory),
    retriesUnknown: (results.outputLost && hasQuirk(bun.version, "junitHidesRetries")) || undefined,
    rerun: failed + errors + flaky > 0 ? rerunOf(context, invocation) : undefined,
    coverage: measured.coverage,
    bunfigThreshold: reporting.coverage ? requested.threshold : null,
  };
  return {
    run,
    notes: [...measured.notes, ...deliverOwnReports(invocation, run, evidence.junit !== null)],
    invocation,
    order: [...evidence.console.files.keys()],
    idlePaths: await idlePaths(
      options.args,
      cwd,
      run.files.map(({ path }) => resolve(root, path)),
    ),
  };
}
