// Decides how to run one `bun test`, based on its arguments, the project's bunfig.toml and the version of Bun.

import { posix, resolve } from "node:path";
import { readTestArgs, type TestArgs } from "../../options/test-args.ts";
import { createWarning, keepStrings } from "../../report/reasons.ts";
import { hasQuirk } from "../../support/bun-quirks.ts";
import { Problem } from "../../support/errors.ts";
import { formatDirectory, isFile } from "../../support/files.ts";
import { inlineCode } from "../../support/format.ts";
import type { StepContext } from "../context.ts";
import { addProgressCounter } from "../stall/progress.ts";
import { readBunfig, readRequestedReports } from "./bunfig.ts";
import { BLOCKING_OUTPUT, listPreloads, resolvePreload, writePreload } from "./preloads.ts";
import type { Call, RunPlan } from "./run-plan.ts";

export async function planRun(context: StepContext, call: Call, temporaryFolder: string): Promise<RunPlan> {
  const { options, bun, root, session } = context;
  const { cwd, env } = call;
  const directory = formatDirectory(root, cwd);
  const parsedArgs = readTestArgs(call.argv);
  const args: TestArgs = {
    ...parsedArgs,
    coverage:
      parsedArgs.coverage ||
      (!hasQuirk(bun.version, "reporterNeedsCoverageFlag") && parsedArgs.coverageReporters.length > 0),
    ...(hasQuirk(bun.version, "ignoresSharding") && { shard: null, parallel: false }),
  };
  const configName = args.config ?? "bunfig.toml";
  const configPath = resolve(cwd, configName);
  const shownAs = posix.join(directory, configName);
  if (args.config && !isFile(configPath))
    throw new Problem(`\`--config\` in \`args\` names ${inlineCode(shownAs)}, which is not a file.`);
  const config = isFile(configPath)
    ? await readBunfig(configPath, shownAs, { path: bun.path, temporaryFolder, env })
    : undefined;
  const requested = readRequestedReports(config ?? {}, args);
  // The exact engine also needs Bun's line coverage, for the files that it cannot instrument.
  const coverage = options.coverage || requested.coverage === true;
  const serial =
    args.parallel && coverage && requested.coverage === false && hasQuirk(bun.version, "workersIgnoreConfig");
  const actionPreloads = hasQuirk(bun.version, "dropsOutput")
    ? [writePreload(temporaryFolder, "blocking-output", BLOCKING_OUTPUT)]
    : [];
  // These variables tell Bun that an AI agent is running it. Bun then hides passing tests, as the quiet reporters do.
  // Bun 1.5.0 still does this.
  // https://github.com/oven-sh/bun/pull/21135
  const isAgent = env.AGENT ? env.AGENT === "1" : Boolean(env.CLAUDECODE || env.REPL_ID);
  const hasWorkers = args.parallel && !serial;
  const isQuietInConfig = readRequestedReports(config ?? {}, { ...args, quiet: null }).quiet !== null;
  const hidesProgress =
    (hasWorkers && isQuietInConfig && hasQuirk(bun.version, "workersIgnoreConfig")) ||
    readTestArgs(env.BUN_OPTIONS?.split(/\s+/) ?? []).quiet !== null;
  const warnings = [
    options["stall-timeout"] &&
      hidesProgress &&
      `\`stall-timeout\` is off, because Bun ${bun.version} does not show the tests that pass. Move \`--dots\` or \`--only-failures\` from bunfig.toml or \`BUN_OPTIONS\` to \`args\`.`,
    ...requested.warnings.map((text) => `${inlineCode(shownAs)}: ${text}`),
    parsedArgs.shard &&
      !args.shard &&
      `Bun ${bun.version} ignores \`--shard\`, so every test ran. Shards need Bun 1.3.13.`,
    serial &&
      `Files ran one at a time: with \`coverage = false\` in ${inlineCode(shownAs)}, Bun ${bun.version} collects no coverage under \`--parallel\`. Remove that line to run in parallel.`,
  ];
  const runPlan: RunPlan = {
    cwd,
    call,
    bun,
    directory,
    env: isAgent ? { ...env, AGENT: "0" } : env,
    args,
    config,
    requested,
    reporting: { temporaryFolder, junit: true, coverage, serial, preloads: actionPreloads },
    quiet: requested.quiet ?? (isAgent ? "only-failures" : null),
    preloads: listPreloads(config, args.rest).map((written) => resolvePreload(root, directory, written)),
    hidesProgress,
    notes: keepStrings(warnings).map(createWarning),
  };
  const instrumented = session
    ? await (await import("./exact-engine.ts")).addInstrumentation(runPlan, session)
    : runPlan;
  return options["stall-timeout"] && !hasWorkers && !hidesProgress ? addProgressCounter(instrumented) : instrumented;
}
