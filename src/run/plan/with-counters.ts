// Fits the exact engine into a call of `bun test`, and keeps its counters out of what the call prints.

import { sep } from "node:path";
import type { CountedCall, ExactSession } from "../../coverage/exact/session.ts";
import { createTidier } from "../../coverage/exact/tidy-output.ts";
import { tableOf } from "../../support/tables.ts";
import { reportPaths } from "./command-line.ts";
import type { Invocation } from "./invocation.ts";
import { endOfFlags, preloadFlagsIn } from "./preloads.ts";
import { hasQuirk, servingOf } from "./quirks.ts";

/** The words with a preload of ours before each of the project's. */
function withOurPreloads(words: string[], counted: CountedCall, last: string[]): string[] {
  const found = preloadFlagsIn(words);
  const all = words.flatMap((word, index) => {
    const { flag, preload } = found[index] ?? {};
    return flag && preload ? [flag, counted.preload(preload), word] : [word];
  });
  return all.toSpliced(endOfFlags(all), 0, ...last);
}

function asOption(flag: string, path: string): string {
  const value = path.replaceAll(sep, "/");
  return /\s/.test(value) ? `${flag}="${value}"` : `${flag}=${value}`;
}

export async function withCounters(invocation: Invocation, session: ExactSession): Promise<Invocation> {
  const { bun, cwd, directory, args, config, env, requested, reporting } = invocation;
  const test = tableOf(config?.test);
  const compilesReact =
    Boolean(test.reactCompiler) || [...args.rest, env.BUN_OPTIONS].some((word) => word?.includes("--react-compiler"));
  const ignored = { cwd, patterns: requested.ignoredByCoverage };
  const counted = await session.begin(directory, servingOf(bun.version, compilesReact), ignored);
  const listed = [test.preload ?? []].flat().flatMap((preload) => [counted.preload(String(preload)), preload]);
  // Workers take the order of the preloads from bunfig.toml, unless they are told of our copy in this way.
  const forWorkers =
    listed.length > 0 && args.parallel && hasQuirk(bun.version, "workersIgnoreConfig")
      ? [asOption("--config", reportPaths(reporting.scratch).config)]
      : [];
  // BUN_OPTIONS reaches the programs that tests start, but comes before the call's own `--import`.
  const hasImport = args.rest.some((word) => /^--import(?:=|$)/.test(word));
  const last = counted.preload();
  const options = [env.BUN_OPTIONS, !hasImport && asOption("--import", last), ...forWorkers];
  return {
    ...invocation,
    env: { ...env, BUN_OPTIONS: options.filter(Boolean).join(" ") || undefined },
    config: listed.length > 0 ? { ...config, test: { ...test, preload: listed } } : config,
    reporting: { ...reporting, words: withOurPreloads(args.rest, counted, hasImport ? [`--import=${last}`] : []) },
    counted,
    tidy: createTidier(session),
  };
}
