// The main stage of the pipeline: installs Bun and the dependencies, runs the tests, measures coverage, and diagnoses
// failures.

import { readHeadCommit } from "../changes/commits.ts";
import { explainAllFilesRow } from "../coverage/bun/all-files-row.ts";
import { countDeclaredFunctions } from "../coverage/bun/unloaded-files.ts";
import { measureCoverage } from "../coverage/measure.ts";
import { addChangedCode, addExcerpts } from "../coverage/patch.ts";
import { findUnmatchedExcludes } from "../coverage/scope/unmatched-globs.ts";
import { installBun } from "../install/bun/install-bun.ts";
import { installDependencies } from "../install/dependencies.ts";
import { hasCoverageGate, usesExactEngine } from "../judge/evaluate-gates.ts";
import type { Options, Package } from "../options/options.ts";
import { getArgumentTexts } from "../options/shell-arguments.ts";
import { readTestArgs } from "../options/test-args.ts";
import { createWarning } from "../report/reasons.ts";
import { findShardErrors } from "../report/shards.ts";
import type { Changes, Coverage, Note, Origin, Run } from "../report/types.ts";
import { findBuilds } from "../results/explain/source-maps.ts";
import type { StepContext } from "../run/context.ts";
import type { RecordedRun } from "../run/run-bun-test.ts";
import { raceWithAbort } from "../support/abort.ts";
import { unique } from "../support/collections.ts";
import { getErrorMessage, Problem } from "../support/errors.ts";
import type { Host } from "../support/host.ts";
import { getLoader } from "../support/source/file-kinds.ts";
import { decideScope, findGateScopeNotes, planScope } from "./coverage-scope.ts";
import type { StageResult } from "./draft-report.ts";
import { createPartialResults } from "./early-annotations.ts";
import { findChanges, findChangeToDiagnose, findTestedHead } from "./find-changes.ts";
import type { PipelineHost } from "./host.ts";
import { testPackages, warnAboutTestScript } from "./test-packages.ts";

/** The diagnosis cannot change the verdict, so an error in it is at most a warning. */
async function diagnoseFailures(
  context: StepContext,
  host: PipelineHost,
  recorded: RecordedRun[],
  commit: string | null,
): Promise<Note[]> {
  const { options, root } = context;
  const failed = recorded.filter(({ run }) => run.counts.failed + run.counts.errors > 0);
  if (!options.diagnose || failed.length === 0) return [];
  try {
    const { diagnoseFully, diagnoseQuickly } = await import("../run/diagnose/diagnose.ts");
    if (options.diagnose !== "auto")
      return await diagnoseFully(context, failed, options.diagnose, () =>
        findChangeToDiagnose(host, options.base, root, commit),
      );
    await diagnoseQuickly(context, failed);
    return [];
  } catch (error) {
    const text = `The diagnosis stopped: ${getErrorMessage(error).replace(/\.$/, "")}.`;
    host.log.debug(text);
    return options.diagnose === "auto" ? [] : [createWarning(text)];
  }
}

function waitUnlessCancelled<T>({ cancelled }: Host, work: Promise<T>): Promise<T> {
  return raceWithAbort(cancelled, work, () => {
    throw new Problem("The run was cancelled before any test started.");
  });
}

/** Finds which commit is being tested and, if the step needs them, which lines its change touches. */
async function readGitDetails(
  options: Options,
  host: PipelineHost,
  root: string,
  checkedOutCommit: string | null,
): Promise<{ origin: Partial<Origin>; changes: Changes | null }> {
  const commit = checkedOutCommit ?? host.origin.eventCommit;
  const comparison = host.getComparison(options.base);
  if (!comparison) host.log.debug("There is no base commit, because neither the event nor the `base` input gives one.");
  const needsChanges = comparison && (options.coverage || comparison.head);
  const [head, changes] = await Promise.all([
    findTestedHead(host, root, checkedOutCommit),
    needsChanges ? findChanges(host, comparison, { root, commit, isCheckedOut: checkedOutCommit !== null }) : null,
  ]);
  return {
    origin: { commit, head },
    changes: changes && options.coverage ? await addChangedCode(changes, root) : changes,
  };
}

/** Warns if the checkout is not the pull request. If `patch-threshold` is set, that gate reports it instead. */
function warnAboutWrongCheckout(changes: Changes | null, options: Options): Note[] {
  if (!changes?.wrongCheckout || options["patch-threshold"] !== undefined) return [];
  return [createWarning(`The pull request was not tested: ${changes.whyUnknown}. ${changes.remedy}`)];
}

/**
 * Returns true if this step ran only some of the shards. A command that runs every shard itself does not count as a
 * shard, because it needs no merge.
 */
function isShard(runs: Run[], { command, args }: Options): boolean {
  if (!command || readTestArgs(getArgumentTexts(args)).shard) return runs.some(({ shard }) => shard);
  return findShardErrors(runs).some(({ kind }) => kind === "missing");
}

/** Records which loaded files are build output, so that the report does not say that no test runs their source. */
async function addBuilds(coverage: Coverage, runs: Run[], root: string): Promise<Coverage> {
  const loaded = runs.flatMap((run) => run.coverage ?? []).map(({ path }) => path);
  // Build output is JavaScript, which Bun loads with its JSX loader. So no TypeScript file needs to be read.
  const javaScript = unique(loaded.filter((path) => getLoader(path) === "jsx"));
  if (javaScript.length === 0) return coverage;
  const builds = findBuilds(root, javaScript);
  return builds.length > 0 ? { ...coverage, builds } : coverage;
}

/**
 * Installs Bun and the dependencies, runs the tests, and measures coverage. Git finds the changed lines in the
 * background. Each result is yielded as soon as it is known, so that a later error does not lose it.
 */
export async function* runTests(
  options: Options,
  host: PipelineHost,
  packages: Package[],
): AsyncGenerator<StageResult> {
  const directories = packages.map(({ path }) => path);
  const root = host.findRoot(directories[0] ?? host.workspace);
  const readingHead = readHeadCommit(root, host.env);
  const readingGitDetails = readingHead.then((checkedOutCommit) =>
    readGitDetails(options, host, root, checkedOutCommit),
  );

  const { bun, notes } = await waitUnlessCancelled(host, installBun(options, host, directories[0] ?? root, root));
  yield { notes };
  // The project's code can make a commit or create files, so git must read the checkout before any of that code runs.
  await waitUnlessCancelled<unknown>(
    host,
    host.getComparison(options.base)?.uncommitted ? readingGitDetails : readingHead,
  );
  yield { notes: await waitUnlessCancelled(host, installDependencies(options.install, host, bun, directories, root)) };

  const context = { options, host, bun, root };
  const scopePlan = planScope(options, root, directories);
  const exactEngine = usesExactEngine(options) ? await import("../coverage/exact/session.ts") : undefined;
  const session = exactEngine?.openExactSession(bun, host.temporaryDirectory, root, scopePlan);
  const partialResults = createPartialResults(options, host, async () => (await readingGitDetails).changes);
  const {
    recorded,
    fromOutput = [],
    ...tested
  } = await testPackages({ ...context, session, partialResults }, packages);
  await partialResults.waitForAnnotations();
  const runs = [...recorded.map(({ run }) => run), ...fromOutput];
  const sharded = isShard(runs, options);
  yield { ...tested, runs, origin: { sharded } };
  yield { notes: await warnAboutTestScript(options, host, directories, root) };
  const { origin, changes } = await readingGitDetails;
  yield { origin, changes, notes: warnAboutWrongCheckout(changes, options) };

  if (tested.problems.length > 0 || runs.length === 0 || host.cancelled.aborted) return;
  await countDeclaredFunctions(root, runs);
  if (options.coverage && runs.every(({ coverage }) => coverage)) {
    const calls = recorded.flatMap(({ run, runPlan: { instrumented } }) =>
      instrumented ? [{ instrumented, bunFiles: run.coverage ?? [] }] : [],
    );
    const { scope, notes: scopeNotes } = await decideScope(context, scopePlan, recorded);
    yield { notes: [...scopeNotes, ...(await findUnmatchedExcludes(options, { root, scope, runs }))] };
    const measured = await measureCoverage({ runs, changes }, scopePlan, scope, root, session && { session, calls });
    const coverage = measured.coverage && (await addBuilds(measured.coverage, runs, root));
    yield { ...measured, coverage, changes: changes && coverage ? addExcerpts(changes, coverage, root) : changes };
    const allFilesRows = recorded.flatMap(({ allFilesPercent, run }) =>
      allFilesPercent === undefined ? [] : [{ percent: allFilesPercent, files: run.coverage ?? [] }],
    );
    yield { notes: explainAllFilesRow(allFilesRows, coverage) };
    // A shard loads only some of the files, so these notes would be wrong for it.
    if (coverage && hasCoverageGate(options) && !sharded) {
      yield { notes: await findGateScopeNotes(context, { runs, scope, coverage }) };
    }
  }
  yield { notes: await diagnoseFailures({ ...context, session }, host, recorded, await readingHead) };
}
