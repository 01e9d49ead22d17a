// Gathers what a job's scope is made of: its inputs, the directories that it ran in, and their bunfig.toml files.

import { basename, dirname, join, resolve } from "node:path";
import { findSources } from "../../coverage/bun/unloaded.ts";
import { type Patterns, withIgnored } from "../../coverage/scope/bunfig-patterns.ts";
import { writtenGlobs } from "../../coverage/scope/globs.ts";
import { anchorsOf, holds, includeOf, type ScopePlan, scopeOf } from "../../coverage/scope/scope.ts";
import type { Options } from "../../options/options.ts";
import { warning } from "../../report/reasons.ts";
import type { Note, Scope } from "../../report/types.ts";
import type { StepContext } from "../../run/context.ts";
import { ignorePatternsOf } from "../../run/plan/requested-reports.ts";
import type { RecordedRun } from "../../run/record-run.ts";
import { uniqueBy } from "../../support/collections.ts";
import {
  filesUnder,
  inScratchFolder,
  isDirectory,
  isFile,
  isInside,
  repositoryPath,
  shownDirectory,
} from "../../support/files.ts";
import { messageOf } from "../../support/text/words.ts";

export function planOf(options: Options, root: string, directories: string[]): ScopePlan {
  return {
    written: writtenGlobs(options),
    directories: directories.map((directory) => shownDirectory(root, directory)),
    hasCommand: options.command !== undefined,
    isFolder: (path) => isDirectory(join(root, path)),
  };
}

/** The packages in which a command started no test, with the patterns that a run there would have had. */
async function untestedPackages(
  { root, bun, host }: StepContext,
  plan: ScopePlan,
  tested: Patterns[],
): Promise<Patterns[]> {
  const isUntested = (path: string): boolean =>
    !tested.some(({ directory }) => isInside(resolve(root, directory), path));
  const configs = plan.directories
    .map((directory) => resolve(root, directory))
    .filter(isUntested)
    .flatMap(filesUnder)
    .filter((path) => basename(path) === "bunfig.toml" && isUntested(path));
  const packages: Patterns[] = [];
  for (const path of configs) {
    const { readBunfig } = await import("../../run/plan/bunfig.ts");
    // Bun never read this file, so a mistake in it is no reason to fail.
    const config = await inScratchFolder(host.temporaryDirectory, "bun-test-run-", (scratch) =>
      readBunfig(path, path, { path: bun.path, scratch, env: host.env }),
    ).catch(() => ({}));
    const directory = repositoryPath(root, root, dirname(path)) ?? dirname(path);
    packages.push({ directory, hasRun: false, patterns: ignorePatternsOf(config), bun: bun.path });
  }
  return packages;
}

export async function decideScope(
  context: StepContext,
  plan: ScopePlan,
  recorded: RecordedRun[],
): Promise<{ scope: Scope; notes: Note[] }> {
  const { root, host } = context;
  const calls = recorded.map(
    ({ invocation: { directory, requested, bun } }): Patterns => ({
      directory,
      hasRun: true,
      patterns: requested.ignoredByCoverage,
      // The command may have removed its own Bun since.
      bun: isFile(bun.path) ? bun.path : context.bun.path,
    }),
  );
  const tested = uniqueBy(calls, (call) => JSON.stringify(call));
  const packages = [...tested, ...(await untestedPackages(context, plan, tested))];
  const scope = scopeOf(
    plan,
    packages.map(({ directory, hasRun }) => ({ directory, hasRun, ignored: [] })),
  );
  if (packages.every(({ patterns }) => patterns.length === 0)) return { scope, notes: [] };
  const anchors = anchorsOf(scope);
  const included = anchors.includes(".") ? [] : await findSources(root, includeOf(scope));
  const elsewhere = included.filter((path) => !anchors.some((directory) => holds(directory, path)));
  try {
    return { scope: { ...scope, packages: await withIgnored(packages, elsewhere, root, host) }, notes: [] };
  } catch (error) {
    // More files then count, which passes no gate that should fail.
    const text = `Bun could not be asked about \`coveragePathIgnorePatterns\` (${messageOf(error)}), so they hide no file that the tests do not load.`;
    return { scope, notes: [warning(text)] };
  }
}
