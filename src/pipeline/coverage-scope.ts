// Decides the scope of coverage, which is the set of files that count. It depends on the inputs, on the directories
// that tests ran in, and on their bunfig.toml files. This file also adds notes when a gate leaves out files that no
// test loads, or includes build output. Only a job with a checkout can see that.

import { basename, dirname, join, resolve } from "node:path";
import { findSources, measureAsUncovered } from "../coverage/bun/unloaded-files.ts";
import { listUnmeasuredPaths } from "../coverage/measure.ts";
import { findIgnoredFiles, type IgnorePatterns } from "../coverage/scope/bunfig-patterns.ts";
import { NEGATION, readGlobInputs } from "../coverage/scope/globs.ts";
import {
  containsPath,
  createScope,
  createScopeMatcher,
  listGlobRoots,
  listIncludeGlobs,
  type ScopePlan,
} from "../coverage/scope/scope.ts";
import { listThresholdGlobs, resolveThresholdGlob } from "../coverage/scope/threshold-globs.ts";
import { readGateSettings } from "../judge/evaluate-gates.ts";
import type { Options } from "../options/options.ts";
import { createInfo, createWarning, keepStrings } from "../report/reasons.ts";
import type { Coverage, Note, Run, Scope } from "../report/types.ts";
import { findUnlistedFiles } from "../results/explain/unlisted-files.ts";
import type { StepContext } from "../run/context.ts";
import { readBunfig, readIgnorePatterns } from "../run/plan/bunfig.ts";
import type { RecordedRun } from "../run/run-bun-test.ts";
import { compareText, uniqueBy } from "../support/collections.ts";
import { getErrorMessage } from "../support/errors.ts";
import {
  formatDirectory,
  isDirectory,
  isFile,
  isInside,
  listFiles,
  toRepositoryPath,
  withTemporaryFolder,
} from "../support/files.ts";
import { formatList, inlineCode, pluralize } from "../support/format.ts";

const MAX_EXAMPLE_FILES = 3;

type GatedCoverage = { runs: Run[]; scope: Scope; coverage: Coverage };

export function planScope(options: Options, root: string, directories: string[]): ScopePlan {
  return {
    written: readGlobInputs(options),
    directories: directories.map((directory) => formatDirectory(root, directory)),
    hasCommand: options.command !== undefined,
    isFolder: (path) => isDirectory(join(root, path)),
  };
}

/**
 * Finds the packages that have a bunfig.toml but in which no tests ran. Each comes with the ignore patterns that a run
 * there would have used.
 */
async function findUntestedPackages(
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
    // Bun never read this file, so an error in it must not fail the step.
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
      // The command may have removed its own copy of Bun after it ran the tests.
      bun: isFile(bun.path) ? bun.path : context.bun.path,
    }),
  );
  const tested = uniqueBy(calls, (call) => JSON.stringify(call));
  const packages = [...tested, ...(await findUntestedPackages(context, plan, tested))];
  const scope = createScope(
    plan,
    packages.map(({ directory, hasRun }) => ({ directory, hasRun, ignored: [] })),
  );
  if (packages.every(({ patterns }) => patterns.length === 0)) return { scope, notes: [] };
  const globRoots = listGlobRoots(scope);
  const included = globRoots.includes(".") ? [] : await findSources(root, listIncludeGlobs(scope));
  const outsideGlobRoots = included.filter((path) => !globRoots.some((directory) => containsPath(directory, path)));
  try {
    return { scope: { ...scope, packages: await findIgnoredFiles(packages, outsideGlobRoots, root, host) }, notes: [] };
  } catch (error) {
    // Without the patterns more files count, so this cannot make a gate pass that should fail.
    const text = `The action could not ask Bun which files match \`coveragePathIgnorePatterns\` (${getErrorMessage(error)}), so these patterns are not applied to files that no test loads.`;
    return { scope, notes: [createWarning(text)] };
  }
}

function formatPaths(paths: string[]): string {
  return formatList(paths.toSorted(compareText).map(inlineCode), MAX_EXAMPLE_FILES);
}

/**
 * Names some files that match a threshold's glob but do not count, because no test loads them. A user would expect the
 * gate to include them. Returns false if there are none.
 */
async function describeUnloadedFiles(
  { options, root, host }: StepContext,
  { runs, scope, coverage }: GatedCoverage,
): Promise<string | false> {
  if (coverage.include.length > 0) return false;
  const measuredPaths = coverage.files.map(({ path }) => path);
  const patterns = listThresholdGlobs(readGateSettings(options)).filter((glob) => !NEGATION.test(glob));
  const globs = await Promise.all(patterns.map((pattern) => resolveThresholdGlob(pattern, measuredPaths, scope)));
  const paths = listUnmeasuredPaths(
    await findSources(root, globs.flat()),
    coverage.files,
    runs,
    await createScopeMatcher(scope),
  );
  // If the tests load a build, its source files are mentioned in a separate note.
  const buildSources = coverage.builds?.flatMap((build) => build.sources) ?? [];
  const skipped = new Set([...(await findUnlistedFiles(paths, root, host.env)), ...buildSources]);
  const examples: string[] = [];
  // Only parsing shows whether a file has more than types. There can be thousands of files, so parsing stops when there
  // are enough examples.
  for (const path of paths.toSorted(compareText))
    if (
      examples.length < MAX_EXAMPLE_FILES &&
      !skipped.has(path) &&
      (await measureAsUncovered(root, [path])).length > 0
    )
      examples.push(path);
  return (
    examples.length > 0 &&
    `The coverage thresholds for paths leave out matching files that no test loads, such as ${formatPaths(examples)}. Add them to \`coverage-include\` to count them.`
  );
}

/**
 * Names the build output that counts as if it were source, or returns false if there is none. This happens when tests
 * import a workspace package and so load its build.
 */
async function describeBuiltFiles({ root, host }: StepContext, { coverage }: GatedCoverage): Promise<string | false> {
  const measuredPaths = coverage.files.map(({ path }) => path);
  const builtFiles = [...(await findUnlistedFiles(measuredPaths, root, host.env))];
  return (
    builtFiles.length > 0 &&
    `Coverage includes ${pluralize(builtFiles.length, "file")} that git ignores or that a submodule contains: ${formatPaths(builtFiles)}. Use \`coverage-exclude\` to leave out build output.`
  );
}

/** Returns notes about surprising files in a coverage gate. They are only advice, so errors are ignored. */
export async function findGateScopeNotes(context: StepContext, gated: GatedCoverage): Promise<Note[]> {
  const texts = [describeUnloadedFiles(context, gated), describeBuiltFiles(context, gated)].map((text) =>
    text.catch(() => false),
  );
  return keepStrings(await Promise.all(texts)).map(createInfo);
}
