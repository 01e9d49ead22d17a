// Runs the tests of each package in turn. It also warns when a package's `test` script does more than the plain
// `bun test` that the action ran instead.

import { hasCoverageGate } from "../judge/evaluate-gates.ts";
import type { Options, Package } from "../options/options.ts";
import { createProblem, createWarning, errorToReason } from "../report/reasons.ts";
import type { DraftReport, Note, Reason, Run } from "../report/types.ts";
import { isSingleBunTest } from "../run/command/shell.ts";
import type { StepContext } from "../run/context.ts";
import { warnAboutArguments } from "../run/plan/path-arguments.ts";
import { type RecordedRun, runPackage } from "../run/run-bun-test.ts";
import { groupBy } from "../support/collections.ts";
import { readScripts } from "../support/config-files.ts";
import { formatDirectory, isInside, toRepositoryPath } from "../support/files.ts";
import { formatList, inlineCode } from "../support/format.ts";
import { truncate } from "../support/text.ts";
import type { PipelineHost } from "./host.ts";

/** This matches a script that runs this action's command line, and the placeholder script that `npm init` writes. */
const IGNORED_TEST_SCRIPT = /\bbun-test-action\b|no test specified/;

/** These are the results of running the tests, which may be partial. */
type TestResults = Pick<DraftReport, "commands" | "notes" | "problems"> & {
  recorded: RecordedRun[];
  /** These runs are known only from a command's output, because they bypassed the shim. */
  fromOutput?: Run[];
};

function warnAboutOverlap(recorded: RecordedRun[], root: string): Note[] {
  // A file outside the repository keeps the path that Bun printed, and a different file inside can have the same path.
  const inside = recorded.filter(({ runPlan }) => isInside(root, runPlan.cwd));
  const paths = inside.flatMap(({ run }) => run.files.map(({ path }) => path));
  const [repeated] = [...groupBy(paths, String)].find(([, occurrences]) => occurrences.length > 1) ?? [];
  return repeated
    ? [createWarning(`The working directories overlap, so ${inlineCode(repeated)} ran and is counted more than once.`)]
    : [];
}

async function testPackage(context: StepContext, target: Package): Promise<TestResults> {
  const script = context.options.command;
  if (!script) return { recorded: [await runPackage(context, target)], notes: [], problems: [] };
  const { runCommand } = await import("../run/command/run-command.ts");
  const { command, ...result } = await runCommand(context, script, target.path);
  // A package that only a glob matched may have no tests, so it is not an error if the command starts none there.
  const isEmptyPackage = target.mayBeEmpty && command.calls === 0 && command.exitCode === 0 && !command.cancelled;
  // A failed command may have stopped before it ran all its tests, unless it is a single `bun test` whose tests failed.
  const mayHaveHadMore =
    command.exitCode === 0 ? undefined : !(command.failedInTests && (await isSingleBunTest(script, target.path)));
  return { ...result, commands: isEmptyPackage ? [] : [{ ...command, mayHaveHadMore }] };
}

/**
 * Drops the coverage of runs outside the repository, and says so. Coverage includes only files in the first package's
 * repository, so a total would leave out the code that ran elsewhere. The test results of those runs still count.
 */
function dropCoverageOutsideRepository(
  { root, host, options }: StepContext,
  { path }: Package,
  tested: TestResults,
): TestResults {
  // A command may also test a copy in a temporary folder. That copy is not part of the project, so it is not reported.
  const isLeftOut = ({ run, runPlan: { cwd } }: RecordedRun): boolean =>
    run.coverage !== null &&
    run.files.length > 0 &&
    !isInside(root, cwd) &&
    (!isInside(root, path) || isInside(host.workspace, cwd));
  const leftOut = tested.recorded.find(isLeftOut);
  if (!leftOut) return tested;
  const [outside, repository] = [leftOut.runPlan.cwd, root].map((folder) =>
    inlineCode(formatDirectory(host.workspace, folder)),
  );
  const text = `Coverage is unknown, because tests ran in ${outside}, which is outside the repository ${repository}.`;
  const remedy = "A step can measure only one repository, so use a separate step for each repository.";
  return {
    ...tested,
    recorded: tested.recorded.map((recordedRun) =>
      isLeftOut(recordedRun) ? { ...recordedRun, run: { ...recordedRun.run, coverage: null } } : recordedRun,
    ),
    ...(hasCoverageGate(options)
      ? { problems: [...tested.problems, { ...createProblem(text, remedy), allTestsRan: true }] }
      : { notes: [...tested.notes, createWarning(`${text} ${remedy}`)] }),
  };
}

/** Runs the tests of each package in turn, and continues after a package fails. */
export async function testPackages(context: StepContext, packages: Package[]): Promise<TestResults> {
  const { host, root, options } = context;
  const formatPackage = ({ path }: Package): string => formatDirectory(root, path);
  const results: TestResults[] = [];
  const createFailedResults = (reason: Reason): TestResults => ({ recorded: [], notes: [], problems: [reason] });
  for (const [index, target] of packages.entries()) {
    if (host.cancelled.aborted) {
      const remaining = formatList(packages.slice(index).map(formatPackage).map(inlineCode));
      results.push(createFailedResults(createProblem(`The run was cancelled before ${remaining} started.`)));
      break;
    }
    if (packages.length > 1) host.log.say(`\nTesting ${formatPackage(target)}`);
    const tested = await testPackage(context, target).catch((error: unknown) =>
      createFailedResults(errorToReason(error)),
    );
    results.push(dropCoverageOutsideRepository(context, target, tested));
  }
  const recorded = results.flatMap((result) => result.recorded);
  return {
    recorded,
    fromOutput: results.flatMap(({ fromOutput = [] }) => fromOutput),
    commands: options.command ? results.flatMap(({ commands }) => commands ?? []) : undefined,
    problems: results.flatMap(({ problems }) => problems),
    notes: [
      ...[...results, ...recorded].flatMap(({ notes }) => notes),
      ...warnAboutArguments(
        options.args,
        recorded.flatMap(({ pathArguments }) => pathArguments),
      ),
      // A command may run a file twice on purpose.
      ...(options.command ? [] : warnAboutOverlap(recorded, root)),
    ],
  };
}

/**
 * Describes a package's `test` script for use in a sentence. Returns undefined if there is no script, or if it does no
 * more than plain `bun test`.
 */
async function describeCustomTestScript(directory: string): Promise<string | undefined> {
  const { test, pretest, posttest } = await readScripts(directory);
  if (typeof test !== "string" || !test.trim()) return undefined;
  const hooks = Object.entries({ pretest, posttest }).flatMap(([name, script]) => (script ? [inlineCode(name)] : []));
  if (IGNORED_TEST_SCRIPT.test(test) || (hooks.length === 0 && /^\s*bun\s+test\s*$/.test(test))) return undefined;
  return `${inlineCode(truncate(test.trim(), 200))}${hooks.length > 0 ? `, with ${formatList(hooks)}` : ""}`;
}

/**
 * Returns one warning if a `test` script does more than the plain `bun test` that ran instead. The warning includes the
 * input to copy into the workflow.
 */
export async function warnAboutTestScript(
  options: Options,
  host: PipelineHost,
  directories: string[],
  root: string,
): Promise<Note[]> {
  if (options.command || options.args.length > 0) return [];
  const scripts = await Promise.all(directories.map(describeCustomTestScript));
  const index = scripts.findIndex(Boolean);
  if (index < 0) return [];
  // The warning quotes the script, so any secrets in the script must be hidden.
  host.secrets.addScript(scripts[index] ?? "");
  const file = toRepositoryPath(root, directories[index] ?? root, "package.json") ?? "package.json";
  const formatCommandInput = (command: string): string => inlineCode(host.formatInput("command", command));
  const remedy =
    directories.length === 1
      ? `To run the script, add ${formatCommandInput("bun run test")}.`
      : `To run the packages' scripts, put ${formatCommandInput("bun run --filter '*' test")} in place of \`working-directory\`.`;
  return [
    createWarning(
      `Plain \`bun test\` was run, but the \`test\` script of ${inlineCode(file)} is ${scripts[index]}. ${remedy}`,
    ),
  ];
}
