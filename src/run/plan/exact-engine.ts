// Adds the exact coverage engine to the plan for a `bun test`, and keeps the instrumentation out of Bun's output.

import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { getCopyPath } from "../../coverage/exact/folder.ts";
import { instrument } from "../../coverage/exact/instrument.ts";
import { normalizeSource } from "../../coverage/exact/markers.ts";
import { createOutputCleaner, type ExactSession, type InstrumentedCall } from "../../coverage/exact/session.ts";
import { containsPath } from "../../coverage/scope/scope.ts";
import { arePositional } from "../../options/test-args.ts";
import { getPluginSupport, hasQuirk } from "../../support/bun-quirks.ts";
import { asTable } from "../../support/config-files.ts";
import { isFile } from "../../support/files.ts";
import { isTestFile } from "../../support/source/file-kinds.ts";
import { collectImports, parseProgram } from "../../support/source/parser.ts";
import { listImportCandidates } from "../../support/source/sources.ts";
import { getReportPaths } from "./command-line.ts";
import { findEndOfFlags, findPreloadFlags } from "./preloads.ts";
import type { RunPlan } from "./run-plan.ts";

/**
 * Inserts a preload for the engine's plugin before each of the project's preload flags, and adds `finalFlags` after the
 * last flag.
 */
function insertPluginPreloads(argv: string[], instrumented: InstrumentedCall, finalFlags: string[]): string[] {
  const preloadFlags = findPreloadFlags(argv);
  const extended = argv.flatMap((argument, index) => {
    const { flag, preload } = preloadFlags[index] ?? {};
    return flag && preload ? [flag, instrumented.writePreload(preload), argument] : [argument];
  });
  return extended.toSpliced(findEndOfFlags(extended), 0, ...finalFlags);
}

function formatPathFlag(flag: string, path: string): string {
  const value = path.replaceAll(sep, "/");
  return /\s/.test(value) ? `${flag}="${value}"` : `${flag}=${value}`;
}

export async function addInstrumentation(runPlan: RunPlan, session: ExactSession): Promise<RunPlan> {
  const { bun, cwd, directory, args, config, env, requested, reporting } = runPlan;
  const test = asTable(config?.test);
  const compilesReact =
    Boolean(test.reactCompiler) ||
    [...args.rest, env.BUN_OPTIONS].some((argument) => argument?.includes("--react-compiler"));
  const ignored = { cwd, patterns: requested.ignoredByCoverage };
  const instrumented = await session.begin(directory, getPluginSupport(bun.version, compilesReact), ignored);
  const configPreloads = [test.preload ?? []]
    .flat()
    .flatMap((preload) => [instrumented.writePreload(String(preload)), preload]);
  // The workers of `--parallel` take their preloads from the project's bunfig.toml, unless BUN_OPTIONS points them to
  // the action's copy.
  const workerFlags =
    configPreloads.length > 0 && args.parallel && hasQuirk(bun.version, "workersIgnoreConfig")
      ? [formatPathFlag("--config", getReportPaths(reporting.temporaryFolder).config)]
      : [];
  // The final preload normally goes in BUN_OPTIONS, which also reaches the programs that tests start. But it would then
  // load before an `--import` on the command line, so in that case it goes on the command line instead.
  const hasImport = args.rest.some((argument) => /^--import(?:=|$)/.test(argument));
  const finalPreload = instrumented.writePreload();
  const options = [env.BUN_OPTIONS, !hasImport && formatPathFlag("--import", finalPreload), ...workerFlags];
  return {
    ...runPlan,
    env: { ...env, BUN_OPTIONS: options.filter(Boolean).join(" ") || undefined },
    config: configPreloads.length > 0 ? { ...config, test: { ...test, preload: configPreloads } } : config,
    reporting: {
      ...reporting,
      argv: insertPluginPreloads(args.rest, instrumented, hasImport ? [`--import=${finalPreload}`] : []),
    },
    instrumented,
    cleanOutput: createOutputCleaner(session),
  };
}

/**
 * While Bun is running, instruments the files that the tests import, so that this work happens on another processor. If
 * Bun needs a file first, the plugin inside Bun instruments it. This does nothing in a filtered or sharded run, where
 * most of the files would never be needed.
 */
export async function instrumentAhead(
  { folder, index: { root, files: indexedFiles } }: ExactSession,
  { directory, args, instrumented }: RunPlan,
  hasEnded: () => boolean,
): Promise<void> {
  const isFiltered =
    arePositional(args.rest).includes(true) || args.rest.some((argument) => /^--(?:changed|files-from)/.test(argument));
  if (args.shard || isFiltered) return;
  const pending = [...indexedFiles.keys()].filter((path) => isTestFile(path) && containsPath(directory, path));
  const seen = new Set(pending);
  // Start at the end of the list, so that this process and Bun meet in the middle and do not parse the same files at
  // the same time.
  for (let path = pending.pop(); path; path = pending.pop()) {
    // Yield to the event loop, so that Bun's output is still read during this work.
    await nextTurn();
    const entry = indexedFiles.get(path);
    if (hasEnded()) return;
    if (!entry || entry.why) continue;
    try {
      const text = normalizeSource(readFileSync(join(root, path), "utf8"));
      const program = parseProgram(path, text);
      for (const { specifier } of collectImports(program)) {
        const imported = listImportCandidates(path, specifier).find((candidate) => indexedFiles.has(candidate));
        if (!imported || seen.has(imported)) continue;
        seen.add(imported);
        pending.push(imported);
      }
      const target = getCopyPath(folder, entry.sourceId);
      if (!instrumented?.isWanted(path) || isFile(target)) continue;
      writeFileSync(`${target}.ahead`, JSON.stringify(instrument(path, text, entry.sourceId, program)));
      renameSync(`${target}.ahead`, target);
    } catch {
      // If Bun needs this file, the plugin will run into the same error.
    }
  }
}
