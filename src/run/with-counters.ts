// Fits the exact engine into a call of `bun test`, and keeps its counters out of what the call prints.

import { sep } from "node:path";
import type { Counting } from "../coverage/exact/session.ts";
import { createTidier } from "../coverage/exact/tidy-output.ts";
import { candidatesFor, createSources, importsOf } from "../results/sources.ts";
import { repositoryPath } from "../support/files.ts";
import { tableOf } from "../support/tables.ts";
import { reportPaths } from "./command-line.ts";
import type { Invocation, TestContext } from "./invocation.ts";
import { quirksOf } from "./quirks.ts";

const PRELOAD_FLAGS = ["--preload", "-r", "--require", "--import"];

function flagPreloads(words: string[]): string[] {
  return words.flatMap((word, index) => {
    const [flag = "", attached] = word.split(/=(.*)/s);
    return PRELOAD_FLAGS.includes(flag) ? (attached ?? words[index + 1] ?? []) : [];
  });
}

/** A package's preload may hold anything, but imports none of the project's files, so it loses nothing by going first. */
function mayRegisterPlugin(preload: string, cwd: string, root: string): boolean {
  const sourceOf = createSources(root);
  const path = candidatesFor("package.json", repositoryPath(root, cwd, preload) ?? "").find(sourceOf);
  if (!path) return true;
  const own = [path, ...importsOf(path, sourceOf)];
  return own.some((file) =>
    sourceOf(file)?.some((line) => /\bplugin\s*\(|^import\s+["'][^."'][^"']*(?:plugin|preload)/.test(line)),
  );
}

function asOption(flag: string, path: string): string {
  const value = path.replaceAll(sep, "/");
  return /\s/.test(value) ? `${flag}="${value}"` : `${flag}=${value}`;
}

/** Of two plugins for one file the first wins, so ours goes before the project's preloads, but after any that has a plugin. */
export function withCounters(invocation: Invocation, counting: Counting, { bun, root }: TestContext): Invocation {
  const { cwd, args, config, env, reporting } = invocation;
  const test = tableOf(config?.test);
  const listed = [test.preload ?? []].flat().map(String);
  const hasPlugin = (preload: string): boolean => mayRegisterPlugin(preload, cwd, root);
  const isLast = flagPreloads(args.rest).some(hasPlugin);
  const at = listed.findLastIndex(hasPlugin) + 1;
  const ours = counting.preload(isLast || at > 0);
  const isListed = config && listed.length > 0 && !isLast;
  // Workers take the order of the preloads from bunfig.toml, unless they are told of our copy in this way.
  const forWorkers =
    isListed && args.parallel && quirksOf(bun.version).workersIgnoreConfig
      ? [asOption("--config", reportPaths(reporting.scratch).config)]
      : [];
  // BUN_OPTIONS comes before the call's own flags, and reaches the programs that tests start.
  const options = isLast ? [] : [asOption("--preload", ours), ...forWorkers];
  return {
    ...invocation,
    env: { ...env, BUN_OPTIONS: [env.BUN_OPTIONS, ...options].filter(Boolean).join(" ") || undefined },
    config: isListed ? { ...config, test: { ...test, preload: listed.toSpliced(at, 0, ours) } } : config,
    reporting: { ...reporting, lastPreload: isLast ? ours : undefined },
    tidy: createTidier(counting),
  };
}
