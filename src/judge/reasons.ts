// Writes the sentences that explain why tests, runs, commands or shards failed.

import { describeHang, getHangAdvice } from "../report/hangs.ts";
import { identifyMatrixJobs } from "../report/matrix-jobs.ts";
import type { CommandErrorKind, RunErrorKind } from "../report/outcome.ts";
import { createProblem, keepStrings } from "../report/reasons.ts";
import { hasNoTests, isCancelledSibling } from "../report/runs.ts";
import { countSuites, getShardFileCounts, type ShardError } from "../report/shards.ts";
import { addCounts, countTests, getWorkerCrashKind } from "../report/tests.ts";
import type { Command, DraftReport, Hang, Reason, Run } from "../report/types.ts";
import { findBunError, parseMissingPreload } from "../support/bun-errors.ts";
import { hasQuirk } from "../support/bun-quirks.ts";
import { sum, unique } from "../support/collections.ts";
import { formatList, formatNumber, inlineCode, pluralize } from "../support/format.ts";

/** The `text` has no full stop, because `explainRunErrors` may still add the run's label. */
type Explanation = Pick<Reason, "text" | "remedy" | "isPlaced">;

/** Bun counts a file that fails to load both as a failure and as an error. These reasons mention it only once. */
export function explainTestFailures(runs: Run[]): Reason[] {
  const counts = addCounts(runs.map((run) => run.counts));
  const loadFailures = sum(runs, ({ errors }) => sum(errors, ({ failedToLoad }) => Number(failedToLoad)));
  const workerCrashes = runs.flatMap(({ files }) =>
    files.flatMap(({ path, tests }) =>
      tests.flatMap((test) => (getWorkerCrashKind(test) ? [{ path, kind: getWorkerCrashKind(test) }] : [])),
    ),
  );
  const crashedFiles = workerCrashes.filter(({ kind }) => kind === "crash").map(({ path }) => inlineCode(path));
  const unfinishedFiles = workerCrashes.length - crashedFiles.length;
  const failed = counts.failed - loadFailures - workerCrashes.length;
  const errors = counts.errors - loadFailures;
  const texts = [
    failed > 0 && `${pluralize(failed, "test")} failed.`,
    crashedFiles.length > 0 &&
      `${pluralize(crashedFiles.length, "worker")} crashed in ${formatList(unique(crashedFiles))}.`,
    unfinishedFiles > 0 && `${pluralize(unfinishedFiles, "file")} did not finish.`,
    loadFailures > 0 && `${pluralize(loadFailures, "test file")} failed to load.`,
    errors > 0 && `${pluralize(errors, "error was", "errors were")} unhandled.`,
  ];
  return keepStrings(texts).map((text) => ({ kind: "tests", text }));
}

function describeWhereItStopped({ stopped }: Run): string {
  if (!stopped?.file) return "";
  return stopped.parallel
    ? ` after output from ${inlineCode(stopped.file)}`
    : ` while ${inlineCode(stopped.file)} was running`;
}

function describeLastError({ lastOutput }: Run): string {
  const errorMessage = findBunError(lastOutput);
  return errorMessage ? `, after printing ${inlineCode(errorMessage)}` : "";
}

function describeUnfinishedRun(run: Run): string {
  // A missing preload stops every run alike, whichever file comes first.
  const where = parseMissingPreload(run.lastOutput) ? "" : describeWhereItStopped(run);
  if (run.stopped?.why) return `The action cannot confirm that the run finished: ${run.stopped.why}`;
  if (run.signal === "SIGKILL") return `The run did not finish: Bun was killed by SIGKILL${where}`;
  if (run.fromOutput)
    return `The run did not finish: the command's output ended without Bun's final summary${where}${describeLastError(run)}`;
  const how = run.signal ? `was killed by ${run.signal}` : `exited with code ${run.exitCode}`;
  return `The run did not finish: Bun ${how}${where}${run.exitCode === 0 ? "" : describeLastError(run)}`;
}

function explainNoTestFile({ passWithNoTests, bunVersion }: Run): Explanation {
  const text = "No test file was found";
  const canPass = !hasQuirk(bunVersion, "lacksPassWithNoTests");
  if (passWithNoTests)
    return {
      text,
      remedy: canPass
        ? undefined
        : `Bun ${bunVersion} does not support \`--pass-with-no-tests\`, which needs Bun 1.3 or later.`,
    };
  const ifExpected = canPass ? " If there are no tests here on purpose, add `--pass-with-no-tests` to `args`." : "";
  return { text, remedy: `Bun looks in \`working-directory\` for names like \`*.test.ts\`.${ifExpected}` };
}

function describeUnexpectedExit(run: Run): string {
  const exited = `Bun exited with code ${run.exitCode}`;
  return run.outputLost
    ? `${exited}, and part of its output was lost`
    : `${exited} although no test failed${describeLastError(run)}`;
}

/** A hang that has a location is shown among the failures together with its advice, so the reason omits the advice. */
function explainHang(run: Run, hang: Hang): Explanation {
  const text = describeHang(run, hang);
  return hang.location ? { text, isPlaced: true } : { text, remedy: getHangAdvice(run, hang) };
}

/** There is no entry for failed tests, because `explainTestFailures` adds them up over all runs. */
const RUN_ERROR_EXPLANATIONS: Record<Exclude<RunErrorKind, "tests">, (run: Run) => Explanation> = {
  cancelled: (run) => ({ text: `The run was cancelled or timed out${describeWhereItStopped(run)}` }),
  unfinished: (run) =>
    run.typeErrors
      ? { text: `\`--check\` found ${pluralize(run.typeErrors.length, "type error")}, so no test ran`, isPlaced: true }
      : { text: describeUnfinishedRun(run), remedy: run.explanation },
  "no-test-files": explainNoTestFile,
  "no-matching-tests": ({ shard }) => ({
    text: "No test matches the name filter",
    remedy: `Check \`-t\` in \`args\`.${shard ? " If the tests are all in other shards, add `--pass-with-no-tests`." : ""}`,
  }),
  signal: (run) => ({
    text: `Bun was killed by ${run.signal} after the tests${describeLastError(run)}`,
    remedy: run.explanation,
  }),
  "missing-from-summary": ({ files }) => ({
    text: `Bun's summary shows no failure, but its JUnit report lists ${pluralize(countTests(files).failed, "failed test")}`,
  }),
  exit: (run) => ({ text: describeUnexpectedExit(run), remedy: run.explanation }),
};

export function explainRunErrors(outcomeErrors: { run: Run; how: RunErrorKind }[], runs: Run[]): Reason[] {
  const jobs = identifyMatrixJobs(runs);
  const allEmpty = runs.length > 1 && runs.every((run) => hasNoTests(run) && run.mayBeEmpty);
  return outcomeErrors.flatMap(({ run, how }): Reason[] => {
    if (how === "tests" || isCancelledSibling(run)) return [];
    const explanation = run.hang ? explainHang(run, run.hang) : RUN_ERROR_EXPLANATIONS[how](run);
    if (allEmpty) return [{ ...explanation, kind: "problem", text: `${explanation.text} in any package.` }];
    const label = jobs.getRunLabel(run);
    return [{ ...explanation, kind: "run", text: `${explanation.text}${label && ` (${label})`}.` }];
  });
}

const NO_CALL_ADVICE =
  "Make sure that the command finds `bun` through `PATH`, or that it prints the output of `bun test`. A task cache may also have skipped the tests (turbo needs `--force`).";

/**
 * Returns an empty string if a failed test may be the cause after all. Tools such as make and xargs exit with their own
 * codes when a test fails.
 */
function describeCommandExit({ calls, unseen }: Command, runs: Run[]): string {
  if (unseen || runs.some(({ exitCode }) => exitCode !== 0)) return "";
  return calls > 0 ? ", but not because a test failed" : " before any test ran";
}

/** Returns an empty list if the reasons of the command's runs already explain the error. */
export function explainCommandError(
  { command, how }: { command: Command; how: CommandErrorKind },
  { runs, commands = [] }: Pick<DraftReport, "runs" | "commands">,
): Reason[] {
  const isOneOfSeveral = unique(commands.map(({ directory }) => directory)).length > 1;
  const subject = `The command${isOneOfSeveral ? ` in ${inlineCode(command.directory)}` : ""}`;
  if (how === "no-call")
    return [
      {
        kind: "run",
        text: `${subject} did not start any \`bun test\` that the action could detect.`,
        remedy: NO_CALL_ADVICE,
      },
    ];
  if (how === "cancelled")
    return runs.some(({ ending }) => ending === "cancelled")
      ? []
      : [{ kind: "run", text: `${subject} was cancelled or timed out.` }];
  const text = `${subject} exited with code ${command.exitCode}${describeCommandExit(command, runs)}.`;
  return command.failedInTests ? [] : [{ kind: "run", text, output: command.lastOutput }];
}

const UPLOAD_ADVICE = "Check that the job ran, and that it uploaded its `report-dir` under a unique name.";
const SAME_FILES_ADVICE = "Give every shard the same arguments, and the same checkout and build.";
const SAME_TIMINGS_ADVICE = "All shards must read the same `--timings` file, and find the same test files.";

function formatShard({ shard }: Run): string {
  return `${shard?.index}/${shard?.total}`;
}

export function explainShardError(
  error: ShardError,
  { runs, commands = [] }: Pick<DraftReport, "runs" | "commands">,
): Reason {
  const { shards } = error;
  const label = identifyMatrixJobs(runs).getRunLabel({ ...shards[0], shard: null, matrix: "" });
  const where = label && ` (${label})`;
  if (error.kind === "missing") {
    const names = error.indexes.map((index) => `${index}/${shards[0].shard?.total}`);
    const subject = names.length > 1 ? `Shards ${formatList(names, 20)} are` : `Shard ${names[0]} is`;
    const suites = countSuites(shards);
    const mayHaveStopped = commands.some(({ exitCode }) => exitCode !== 0);
    return createProblem(
      `${subject} missing${suites > 1 ? ` for one of ${formatNumber(suites)} sets of paths` : ""}${where}.`,
      mayHaveStopped
        ? `A command failed, and may have ended before it ran every shard. ${UPLOAD_ADVICE}`
        : UPLOAD_ADVICE,
    );
  }
  if (error.kind === "other-totals") {
    const totals = unique(
      shards.map((run) => `${formatShard(run)} found ${formatNumber(getShardFileCounts(run)?.total ?? 0)}`),
    );
    return createProblem(
      `The shards disagree on the total number of test files${where}: ${formatList(totals, 20)}.`,
      SAME_FILES_ADVICE,
    );
  }
  if (error.kind === "other-suites")
    return createProblem(
      `The shards were given different paths${where}, so they do not belong to the same test suite.`,
      SAME_FILES_ADVICE,
    );
  if (error.kind === "shared-files") {
    const listShardsThatRan = (path: string): string[] =>
      unique(shards.filter(({ files }) => files.some((file) => file.path === path)).map(formatShard));
    const descriptions = error.paths.map((path, index) =>
      index < 5 ? `${inlineCode(path)} (${formatList(listShardsThatRan(path))})` : path,
    );
    return createProblem(
      `${pluralize(descriptions.length, "test file")} ran in more than one shard${where}: ${formatList(descriptions, 5)}. Other files may therefore not have run at all.`,
      SAME_TIMINGS_ADVICE,
    );
  }
  return createProblem(
    `The shards do not add up${where}: they ran ${formatNumber(error.ran)} of ${pluralize(error.total, "test file")}.`,
    SAME_TIMINGS_ADVICE,
  );
}
