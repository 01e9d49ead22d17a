// Gathers what a job's scope is made of: its inputs, the directories that it ran in, and their bunfig.toml files.

import { basename, dirname, join, resolve } from "node:path";
import { findSources } from "../../coverage/bun/unloaded.ts";
import { findIgnoredFiles, type IgnorePatterns } from "../../coverage/scope/bunfig-patterns.ts";
import { readGlobInputs } from "../../coverage/scope/globs.ts";
import {
  containsPath,
  createScope,
  listGlobRoots,
  listIncludeGlobs,
  type ScopePlan,
} from "../../coverage/scope/scope.ts";
import type { Options } from "../../options/options.ts";
import { createWarning } from "../../report/reasons.ts";
import type { Note, Scope } from "../../report/types.ts";
import type { StepContext } from "../../run/context.ts";
import { readIgnorePatterns } from "../../run/plan/requested-reports.ts";
import type { RecordedRun } from "../../run/record-run.ts";
import { uniqueBy } from "../../support/collections.ts";
import {
  formatDirectory,
  isDirectory,
  isFile,
  isInside,
  listFiles,
  toRepositoryPath,
  withTemporaryFolder,
} from "../../support/files.ts";
import { getErrorMessage } from "../../support/text/words.ts";

export function planScope(options: Options, root: string, directories: string[]): ScopePlan {
  return {
    written: readGlobInputs(options),
    directories: directories.map((directory) => formatDirectory(root, directory)),
    hasCommand: options.command !== undefined,
    isFolder: (path) => isDirectory(join(root, path)),
  };
}

/** The packages in which a command started no test, with the patterns that a run there would have had. */
async function untestedPackages(
  { root, bun, host }: StepContext,
  plan: ScopePlan,
  tested: IgnorePatterns[],
): Promise<IgnorePatterns[]> {
  const isUntested = (path: string): boolean =>
    !tested.some(({ directory }) => isInside(resolve(root, directory), path));
  const configs = plan.directories
    .map((directory) => resolve(root, directory))
    .filter(isUntested)
    .flatMap(listFiles)
    .filter((path) => basename(path) === "bunfig.toml" && isUntested(path));
  const packages: IgnorePatterns[] = [];
  for (const path of configs) {
    const { readBunfig } = await import("../../run/plan/bunfig.ts");
    // Bun never read this file, so a mistake in it is no reason to fail.
    const config = await withTemporaryFolder(host.temporaryDirectory, "bun-test-run-", (temporaryFolder) =>
      readBunfig(path, path, { path: bun.path, temporaryFolder, env: host.env }),
    ).catch(() => ({}));
    const directory = toRepositoryPath(root, root, dirname(path)) ?? dirname(path);
    packages.push({ directory, hasRun: false, patterns: readIgnorePatterns(config), bun: bun.path });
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
    ({ runPlan: { directory, requested, bun } }): IgnorePatterns => ({
      directory,
      hasRun: true,
      patterns: requested.ignoredByCoverage,
      // The command may have removed its own Bun since.
      bun: isFile(bun.path) ? bun.path : context.bun.path,
    }),
  );
  const tested = uniqueBy(calls, (call) => JSON.stringify(call));
  const packages = [...tested, ...(await untestedPackages(context, plan, tested))];
  const scope = createScope(
    plan,
    packages.map(({ directory, hasRun }) => ({ directory, hasRun, ignored: [] })),
  );
  if (packages.every(({ patterns }) => patterns.length === 0)) return { scope, notes: [] };
  const anchors = listGlobRoots(scope);
  const included = anchors.includes(".") ? [] : await findSources(root, listIncludeGlobs(scope));
  const elsewhere = included.filter((path) => !anchors.some((directory) => containsPath(directory, path)));
  try {
    return { scope: { ...scope, packages: await findIgnoredFiles(packages, elsewhere, root, host) }, notes: [] };
  } catch (error) {
    // More files then count, which passes no gate that should fail.
    const text = `Bun could not be asked about \`coveragePathIgnorePatterns\` (${getErrorMessage(error)}), so they hide no file that the tests do not load.`;
    return { scope, notes: [createWarning(text)] };
  }
}
