// Fits the exact engine into a call of `bun test`, and keeps its counters out of what the call prints.

import { sep } from "node:path";
import type { ExactSession, InstrumentedCall } from "../../coverage/exact/session.ts";
import { createOutputCleaner } from "../../coverage/exact/tidy-output.ts";
import { asTable } from "../../support/tables.ts";
import { getReportPaths } from "./command-line.ts";
import type { RunPlan } from "./invocation.ts";
import { findEndOfFlags, findPreloadFlags } from "./preloads.ts";
import { getPluginSupport, hasQuirk } from "./quirks.ts";

/** The words with a preload of ours before each of the project's. */
function withOurPreloads(argv: string[], instrumented: InstrumentedCall, last: string[]): string[] {
  const found = findPreloadFlags(argv);
  const all = argv.flatMap((word, index) => {
    const { flag, preload } = found[index] ?? {};
    return flag && preload ? [flag, instrumented.preload(preload), word] : [word];
  });
  return all.toSpliced(findEndOfFlags(all), 0, ...last);
}

function asOption(flag: string, path: string): string {
  const value = path.replaceAll(sep, "/");
  return /\s/.test(value) ? `${flag}="${value}"` : `${flag}=${value}`;
}

export async function addInstrumentation(runPlan: RunPlan, session: ExactSession): Promise<RunPlan> {
  const { bun, cwd, directory, args, config, env, requested, reporting } = runPlan;
  const test = asTable(config?.test);
  const compilesReact =
    Boolean(test.reactCompiler) || [...args.rest, env.BUN_OPTIONS].some((word) => word?.includes("--react-compiler"));
  const ignored = { cwd, patterns: requested.ignoredByCoverage };
  const instrumented = await session.begin(directory, getPluginSupport(bun.version, compilesReact), ignored);
  const listed = [test.preload ?? []].flat().flatMap((preload) => [instrumented.preload(String(preload)), preload]);
  // Workers take the order of the preloads from bunfig.toml, unless they are told of our copy in this way.
  const forWorkers =
    listed.length > 0 && args.parallel && hasQuirk(bun.version, "workersIgnoreConfig")
      ? [asOption("--config", getReportPaths(reporting.temporaryFolder).config)]
      : [];
  // BUN_OPTIONS reaches the programs that tests start, but comes before the call's own `--import`.
  const hasImport = args.rest.some((word) => /^--import(?:=|$)/.test(word));
  const last = instrumented.preload();
  const options = [env.BUN_OPTIONS, !hasImport && asOption("--import", last), ...forWorkers];
  return {
    ...runPlan,
    env: { ...env, BUN_OPTIONS: options.filter(Boolean).join(" ") || undefined },
    config: listed.length > 0 ? { ...config, test: { ...test, preload: listed } } : config,
    reporting: { ...reporting, argv: withOurPreloads(args.rest, instrumented, hasImport ? [`--import=${last}`] : []) },
    instrumented,
    cleanOutput: createOutputCleaner(session),
  };
}
