// Turns the raw output of one `bun test` (console output, JUnit report, exit code and lcov file) into results.

import { join } from "node:path";
import { fixParallelCoverage, readLcov } from "../coverage/bun/read-lcov.ts";
import { cleanInstrumentedFailure } from "../coverage/exact/markers.ts";
import { getSuiteKey, isolatesFiles, NAME_FILTERS } from "../options/test-args.ts";
import { combineFileCoverage } from "../report/combine-coverage.ts";
import { createWarning } from "../report/reasons.ts";
import { listFailures } from "../report/runs.ts";
import type { Note, Run } from "../report/types.ts";
import { addAdvice, addSourceFlags } from "../results/explain/advice.ts";
import { linkToLoadErrors } from "../results/explain/load-errors.ts";
import { locateFailures } from "../results/explain/locate-failures.ts";
import { BUN_DEFAULT_TIMEOUT_MS, explainTimeouts, type TimeoutSettings } from "../results/explain/timeouts.ts";
import { markFilteredTests } from "../results/name-filter.ts";
import type { RawOutput } from "../results/raw-output.ts";
import { type Results, reconcile } from "../results/reconcile/reconcile.ts";
import { createPathFinder } from "../results/resolve-paths.ts";
import { hasQuirk } from "../support/bun-quirks.ts";
import { asTable } from "../support/config-files.ts";
import { getErrorMessage } from "../support/errors.ts";
import { formatDirectory, isFile, listAncestors, readTextIfExists, toRepositoryPath } from "../support/files.ts";
import { isTestFile, stripQuery } from "../support/source/file-kinds.ts";
import type { StepContext } from "./context.ts";
import { getReportPaths, listRerunFlags } from "./plan/command-line.ts";
import { isParallel, type RunPlan } from "./plan/run-plan.ts";

/**
 * Lists the environment variables whose values are written in the `command` input or in a package.json. Other variables
 * are left out, because they may come from a file of secrets.
 */
function listWrittenVariables({ options, host, root }: StepContext, { env, cwd }: RunPlan): [string, string][] {
  if (!options.command) return [];
  const manifests = listAncestors(cwd, root).map((folder) => readTextIfExists(join(folder, "package.json")));
  const scripts = [options.command, ...manifests].join("\n").replace(/\\?["']/g, "");
  return Object.entries(env).flatMap(([name, value = ""]): [string, string][] =>
    value !== host.env[name] && /^\w+$/.test(name) && scripts.includes(`${name}=${value}`) ? [[name, value]] : [],
  );
}

/** Returns the variables and flags for the command that a user can paste to rerun one test. */
function getRerunSettings(context: StepContext, runPlan: RunPlan): Run["rerun"] {
  return { variables: listWrittenVariables(context, runPlan), flags: listRerunFlags(runPlan.args, NAME_FILTERS) };
}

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

/** Returns true if the output of one test can be mixed with the output of another test. */
export function canOutputOverlap({ args, config }: RunPlan, { hadSeparateStreams }: RawOutput): boolean {
  const isConcurrent = args.rest.includes("--concurrent") || asTable(config?.test).concurrentTestGlob !== undefined;
  return isConcurrent || args.parallel || hadSeparateStreams === true;
}

function getTimeoutSettings({ args, config, preloads, bun }: RunPlan, { console }: RawOutput): TimeoutSettings {
  const { timeout } = asTable(config?.test);
  const [firstFile] = console.files.keys();
  return {
    defaultMs: args.timeoutMs ?? BUN_DEFAULT_TIMEOUT_MS,
    bunfigMs: typeof timeout === "number" ? timeout : undefined,
    preloads,
    firstFile: isolatesFiles(args) && !hasQuirk(bun.version, "ignoresSharding") ? undefined : firstFile,
    hooksTakeTimeout: !hasQuirk(bun.version, "hooksTakeNoTimeout"),
  };
}

/** Builds the test results from the raw output. This writes nothing, so it also works for a run that has not ended. */
export async function readResults(context: StepContext, runPlan: RunPlan, rawOutput: RawOutput): Promise<Run> {
  const { bun, root, host } = context;
  const { cwd, args, requested, reporting } = runPlan;
  const results = reconcile(rawOutput, isParallel(runPlan));
  markFilteredTests(results, args.nameFilter, bun.version);
  if (runPlan.cleanOutput) listFailures(results).forEach(cleanInstrumentedFailure);
  await explainTimeouts(results, root, getTimeoutSettings(runPlan, rawOutput));
  await locateFailures(results, { root, cwd, host });
  await linkToLoadErrors(results, root, bun.version);
  addSourceFlags(results, root, canOutputOverlap(runPlan, rawOutput));
  const actionAddedCoverage = reporting.coverage && requested.coverage !== true;
  addAdvice(results, root);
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
    bunfigThreshold: threshold && { ...threshold, enabledByAction: actionAddedCoverage || undefined },
  };
}

/**
 * Reads the coverage that a run wrote, and makes its paths relative to the repository. `coverage` is null if the data
 * is missing or cannot be trusted.
 */
export async function readRunCoverage(
  { root, bun }: StepContext,
  runPlan: RunPlan,
  { ending, counts, exitCode }: Results,
): Promise<{ coverage: Run["coverage"]; notes: Note[] }> {
  const { cwd, reporting, requested } = runPlan;
  const path = getReportPaths(reporting.temporaryFolder).lcov;
  if (!reporting.coverage || ending === "unfinished" || ending === "cancelled") return { coverage: null, notes: [] };
  // A missing lcov file can mean that the tests loaded no source file, or that Bun could not write it. Bun also writes
  // no lcov file after `--bail` has stopped the run, and Bun 1.5.0 probably still behaves this way.
  // https://github.com/oven-sh/bun/pull/38265
  const failedForOtherReason = ending === "complete" && exitCode !== 0 && counts.failed + counts.errors === 0;
  if (!isFile(path)) return { coverage: ending === "bailed" || failedForOtherReason ? null : [], notes: [] };
  try {
    // When a plugin loads a file as `a.ts?fresh`, Bun lists it separately from `a.ts`. Bun 1.5.0 still does this.
    const files = readLcov(path).map((file) => ({ ...file, path: stripQuery(file.path) }));
    const resolvedPaths = createPathFinder(root, cwd).resolveAll(files.map((file) => file.path));
    // Files outside the repository are left out.
    const resolvedFiles = files.map((file) => ({
      ...file,
      path: toRepositoryPath(root, cwd, resolvedPaths.get(file.path) ?? file.path) ?? "",
    }));
    const skipsTests = hasQuirk(bun.version, "coversTestFiles") && !requested.coversTestFiles;
    const combined = combineFileCoverage(
      resolvedFiles.filter((file) => file.path && !(skipsTests && isTestFile(file.path))),
    );
    const isPadded = isParallel(runPlan) && hasQuirk(bun.version, "padsUnrunFunctions");
    return { coverage: isPadded ? await fixParallelCoverage(combined, root) : combined, notes: [] };
  } catch (error) {
    return {
      coverage: null,
      notes: [createWarning(`Bun's coverage report cannot be read: ${getErrorMessage(error)}.`)],
    };
  }
}
