// Runs some of the test files of an earlier `bun test` again. A rerun prints nothing, and does not change the project's
// reports or the step's files (such as GITHUB_OUTPUT).

import { writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { NAME_FILTERS } from "../options/test-args.ts";
import type { RawOutput } from "../results/raw-output.ts";
import { asTable } from "../support/config-files.ts";
import { withTemporaryFolder } from "../support/files.ts";
import type { StepContext } from "./context.ts";
import { createDirectLauncher, executePlan } from "./execute.ts";
import type { RunLog } from "./live-log.ts";
import { listRerunFlags } from "./plan/command-line.ts";
import { planRun } from "./plan/plan-run.ts";
import type { RunPlan } from "./plan/run-plan.ts";

/**
 * Returns the flags for running some of the original files in a given order. A `namePattern` that is not empty replaces
 * the project's own name filter.
 */
export function getFlagsForFiles({ args }: RunPlan, namePattern: string): string[] {
  return [
    ...listRerunFlags(args, namePattern ? NAME_FILTERS : []),
    ...(namePattern ? ["-t", namePattern] : []),
    ...(args.coverage ? ["--coverage"] : []),
    ...(args.parallel && !args.rest.includes("--no-isolate") ? ["--isolate"] : []),
  ];
}

/** Returns the flags for listing each test of a file once, in the same order as in the original run. */
export function getFlagsForListing(runPlan: RunPlan): string[] {
  const { seed } = runPlan.args;
  const flags = listRerunFlags(runPlan.args, [...NAME_FILTERS, "--rerun-each", "--check"]);
  return seed === undefined ? flags : [...flags, `--seed=${seed}`];
}

/**
 * Says what the action adds to the project's own settings. `"coverage"` is Bun's coverage, and `"counters"` is the
 * exact engine's instrumentation together with Bun's coverage.
 */
export type CoverageMode = "counters" | "coverage" | "nothing";

export function getAddedCoverage({ instrumented, reporting, requested }: RunPlan): CoverageMode {
  if (instrumented) return "counters";
  return reporting.coverage && requested.coverage !== true ? "coverage" : "nothing";
}

export type RerunRequest = {
  flags: string[];
  files: string[];
  coverageMode: CoverageMode;
  /** If this is false, `randomize` and `seed` in bunfig.toml are ignored. */
  mayShuffle: boolean;
  deadline: AbortSignal;
};

const STEP_FILE_VARIABLES = ["GITHUB_OUTPUT", "GITHUB_ENV", "GITHUB_PATH", "GITHUB_STATE", "GITHUB_STEP_SUMMARY"];
/** Windows limits a command line to 32,767 characters. */
const MAX_FILE_LIST_CHARACTERS = process.platform === "win32" ? 30_000 : 1_000_000;

/**
 * Reruns the files and returns the result of `read`. Returns undefined if the deadline has passed, or if the list of
 * files is too long for a command line.
 */
export function rerunFiles<T>(
  stepContext: StepContext,
  original: RunPlan,
  { flags, files, coverageMode, mayShuffle, deadline }: RerunRequest,
  read: (runPlan: RunPlan, rawOutput: RawOutput, context: StepContext) => T | Promise<T>,
): Promise<T | undefined> {
  const { host, root, options } = stepContext;
  const context: StepContext = {
    ...stepContext,
    bun: original.bun,
    options: { ...options, coverage: coverageMode !== "nothing" },
    host: { ...host, cancelled: deadline },
    session: coverageMode === "counters" ? stepContext.session : undefined,
    partialResults: undefined,
  };
  const runLog: RunLog = {
    // The output is discarded, but any masks for secrets in it must still take effect.
    writeChildOutput: (block) => void host.log.sanitize(block),
    startGroup: () => {},
    endGroup: () => {},
  };
  return withTemporaryFolder(host.temporaryDirectory, "bun-test-again-", async (temporaryFolder) => {
    const paths = files.map((file) => `./${relative(original.cwd, join(root, file)).replaceAll(sep, "/")}`);
    if (deadline.aborted || paths.join(" ").length > MAX_FILE_LIST_CHARACTERS) return undefined;
    const env = { ...original.call.env };
    for (const name of STEP_FILE_VARIABLES.filter((variable) => env[variable])) {
      env[name] = join(temporaryFolder, name);
      writeFileSync(join(temporaryFolder, name), "");
    }
    const planned = await planRun(context, { cwd: original.cwd, argv: [...flags, ...paths], env }, temporaryFolder);
    const { config, requested } = planned;
    const unshuffledConfig = config && {
      ...config,
      test: { ...asTable(config.test), randomize: undefined, seed: undefined },
    };
    const runPlan: RunPlan = {
      ...planned,
      config: mayShuffle ? config : unshuffledConfig,
      requested: { ...requested, junitFile: undefined, lcovDirectory: undefined },
    };
    const { rawOutput } = await executePlan(context, runPlan, createDirectLauncher(context), runLog);
    return deadline.aborted ? undefined : read(runPlan, rawOutput, context);
  });
}
