import { hasCoverageGate } from "../../judge/gating.ts";
import type { Package } from "../../options/working-directories.ts";
import { createProblem, createWarning, errorToReason } from "../../report/reasons.ts";
import type { DraftReport, Note, Reason, Run } from "../../report/types.ts";
import type { StepContext } from "../../run/context.ts";
import { warnAboutArguments } from "../../run/plan/path-arguments.ts";
import type { RecordedRun } from "../../run/record-run.ts";
import { runPackage } from "../../run/run-package.ts";
import { groupBy } from "../../support/collections.ts";
import { formatDirectory, isInside } from "../../support/files.ts";
import { formatList, inlineCode } from "../../support/text/words.ts";
import { isSingleBunTest } from "./lone-call.ts";

/** What running the tests gave, whole or not. */
export type TestResults = Pick<DraftReport, "commands" | "notes" | "problems"> & {
  recorded: RecordedRun[];
  fromOutput?: Run[];
};

function overlapWarnings(recorded: RecordedRun[], root: string): Note[] {
  // A file outside the repository keeps the name that Bun printed, which a file inside can have too.
  const inside = recorded.filter(({ runPlan }) => isInside(root, runPlan.cwd));
  const paths = inside.flatMap(({ run }) => run.files.map(({ path }) => path));
  const [repeated] = [...groupBy(paths, String)].find(([, same]) => same.length > 1) ?? [];
  return repeated
    ? [createWarning(`The working directories overlap, so ${inlineCode(repeated)} ran and is counted more than once.`)]
    : [];
}

async function testPackage(context: StepContext, one: Package): Promise<TestResults> {
  const script = context.options.command;
  if (!script) return { recorded: [await runPackage(context, one)], notes: [], problems: [] };
  const { runCommand } = await import("../../run/command/run-command.ts");
  const { command, ...result } = await runCommand(context, script, one.path);
  // Like a package without tests, one that only a glob matched may start none.
  const isExcused = one.mayBeEmpty && command.calls === 0 && command.exitCode === 0 && !command.cancelled;
  const mayHaveHadMore =
    command.exitCode === 0 ? undefined : !(command.failedInTests && (await isSingleBunTest(script, one.path)));
  return { ...result, commands: isExcused ? [] : [{ ...command, mayHaveHadMore }] };
}

/**
 * Coverage has only the files of the first package's repository, so a total would leave out what ran elsewhere.
 * The results of those tests still count.
 */
function withoutCoverageIfOutside(
  { root, host, options }: StepContext,
  { path }: Package,
  tested: TestResults,
): TestResults {
  // A command may also test a copy in a temporary folder, which is no part of the project.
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
  const remedy = "One step measures one repository, so give each repository a step of its own.";
  return {
    ...tested,
    recorded: tested.recorded.map((one) => (isLeftOut(one) ? { ...one, run: { ...one.run, coverage: null } } : one)),
    ...(hasCoverageGate(options)
      ? { problems: [...tested.problems, { ...createProblem(text, remedy), allTestsRan: true }] }
      : { notes: [...tested.notes, createWarning(`${text} ${remedy}`)] }),
  };
}

/** Runs each package in turn, going on after one fails. */
export async function testPackages(context: StepContext, packages: Package[]): Promise<TestResults> {
  const { host, root, options } = context;
  const nameOf = ({ path }: Package): string => formatDirectory(root, path);
  const results: TestResults[] = [];
  const failed = (reason: Reason): TestResults => ({ recorded: [], notes: [], problems: [reason] });
  for (const [index, one] of packages.entries()) {
    if (host.cancelled.aborted) {
      const rest = formatList(packages.slice(index).map(nameOf).map(inlineCode));
      results.push(failed(createProblem(`The run was cancelled before ${rest} started.`)));
      break;
    }
    if (packages.length > 1) host.log.say(`\nTesting ${nameOf(one)}`);
    const tested = await testPackage(context, one).catch((error: unknown) => failed(errorToReason(error)));
    results.push(withoutCoverageIfOutside(context, one, tested));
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
      ...(options.command ? [] : overlapWarnings(recorded, root)),
    ],
  };
}
