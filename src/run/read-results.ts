import { join } from "node:path";
import { fixParallelCoverage, readLcov } from "../coverage/bun/read-lcov.ts";
import { cleanInstrumentedFailure } from "../coverage/exact/markers.ts";
import { getSuiteKey, isolatesFiles, NAME_FILTERS } from "../options/test-args.ts";
import { combineFileCoverage } from "../report/combine-coverage.ts";
import { createWarning } from "../report/reasons.ts";
import { listFailures } from "../report/runs.ts";
import type { Note, Run } from "../report/types.ts";
import { addAdvice, addSourceFlags } from "../results/explain/advice.ts";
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

/** The variables that the command or a script spells out. Others may come from a file of secrets. */
function listWrittenVariables({ options, host, root }: StepContext, { env, cwd }: RunPlan): [string, string][] {
  if (!options.command) return [];
  const manifests = listAncestors(cwd, root).map((folder) => readTextIfExists(join(folder, "package.json")));
  const scripts = [options.command, ...manifests].join("\n").replace(/\\?["']/g, "");
  return Object.entries(env).flatMap(([name, value = ""]): [string, string][] =>
    value !== host.env[name] && /^\w+$/.test(name) && scripts.includes(`${name}=${value}`) ? [[name, value]] : [],
  );
}

/** For a command that a person pastes to run one test. */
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

/** Whether what one test prints can come among another's. */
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
    hooksTakeLimit: !hasQuirk(bun.version, "hooksTakeNoTimeout"),
  };
}

/** What the evidence says of the tests. It writes nothing, and so serves for a run that is still going too. */
export async function readResults(context: StepContext, runPlan: RunPlan, rawOutput: RawOutput): Promise<Run> {
  const { bun, root, host } = context;
  const { cwd, args, requested, reporting } = runPlan;
  const results = reconcile(rawOutput, isParallel(runPlan));
  markFilteredTests(results, args.nameFilter, bun.version);
  if (runPlan.cleanOutput) listFailures(results).forEach(cleanInstrumentedFailure);
  await explainTimeouts(results, root, getTimeoutSettings(runPlan, rawOutput));
  await locateFailures(results, { root, cwd, host });
  addSourceFlags(results, root, canOutputOverlap(runPlan, rawOutput));
  const actionAddedCoverage = reporting.coverage && requested.coverage !== true;
  addAdvice(results, root, actionAddedCoverage || runPlan.cleanOutput !== undefined);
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

/** The coverage that a run wrote, by repository path. Null if it is missing or cannot be trusted. */
export async function readRunCoverage(
  { root, bun }: StepContext,
  runPlan: RunPlan,
  { ending, counts, exitCode }: Results,
): Promise<{ coverage: Run["coverage"]; notes: Note[] }> {
  const { cwd, reporting, requested } = runPlan;
  const path = getReportPaths(reporting.temporaryFolder).lcov;
  if (!reporting.coverage || ending === "unfinished" || ending === "cancelled") return { coverage: null, notes: [] };
  // Bun writes no file when the tests loaded no source, nor when it could not.
  const failedForOtherReason = ending === "complete" && exitCode !== 0 && counts.failed + counts.errors === 0;
  if (!isFile(path)) return { coverage: ending === "bailed" || failedForOtherReason ? null : [], notes: [] };
  try {
    // Once any plugin is registered, Bun lists `a.ts?fresh` as a file of its own.
    const files = readLcov(path).map((file) => ({ ...file, path: stripQuery(file.path) }));
    const resolvedPaths = createPathFinder(root, cwd).all(files.map((file) => file.path));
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
