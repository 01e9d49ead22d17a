// Puts into words why runs failed.

import { describeHang, getHangAdvice } from "../report/hangs.ts";
import { identifyMatrixJobs } from "../report/matrix-jobs.ts";
import type { CommandErrorKind, RunErrorKind } from "../report/outcome.ts";
import { createProblem, keepStrings } from "../report/reasons.ts";
import { hasNoTests, isCancelledSibling } from "../report/runs.ts";
import { countSuites, getShardFileCounts, type ShardError } from "../report/shards.ts";
import { addCounts, countTests, getWorkerCrashKind } from "../report/tests.ts";
import type { Command, DraftReport, Hang, Reason, Run } from "../report/types.ts";
import { findBunError } from "../support/bun-errors.ts";
import { hasQuirk } from "../support/bun-quirks.ts";
import { sum, unique } from "../support/collections.ts";
import { formatList, formatNumber, inlineCode, pluralize } from "../support/format.ts";

type Sentence = Pick<Reason, "text" | "remedy" | "isPlaced">;

/** A file that fails to load is one of Bun's failures and one of its errors, and is named once. */
export function explainTestFailures(runs: Run[]): Reason[] {
  const counts = addCounts(runs.map((run) => run.counts));
  const unloadable = sum(runs, ({ errors }) => sum(errors, ({ failedToLoad }) => Number(failedToLoad)));
  const mishaps = runs.flatMap(({ files }) =>
    files.flatMap(({ path, tests }) =>
      tests.flatMap((test) => (getWorkerCrashKind(test) ? [{ path, kind: getWorkerCrashKind(test) }] : [])),
    ),
  );
  const crashed = mishaps.filter(({ kind }) => kind === "crash").map(({ path }) => inlineCode(path));
  const givenUp = mishaps.length - crashed.length;
  const failed = counts.failed - unloadable - mishaps.length;
  const errors = counts.errors - unloadable;
  const texts = [
    failed > 0 && `${pluralize(failed, "test")} failed.`,
    crashed.length > 0 && `${pluralize(crashed.length, "worker")} crashed in ${formatList(unique(crashed))}.`,
    givenUp > 0 && `${pluralize(givenUp, "file")} did not finish.`,
    unloadable > 0 && `${pluralize(unloadable, "test file")} failed to load.`,
    errors > 0 && `${pluralize(errors, "error was", "errors were")} unhandled.`,
  ];
  return keepStrings(texts).map((text) => ({ kind: "tests", text }));
}

function whereItStopped({ stopped }: Run): string {
  if (!stopped?.file) return "";
  return stopped.parallel
    ? ` after output from ${inlineCode(stopped.file)}`
    : ` while ${inlineCode(stopped.file)} was running`;
}

function afterPrinting({ lastOutput }: Run): string {
  const complaint = findBunError(lastOutput);
  return complaint ? `, after printing ${inlineCode(complaint)}` : "";
}

function unfinished(run: Run): string {
  const where = whereItStopped(run);
  if (run.stopped?.why) return `The run cannot be shown to have finished: ${run.stopped.why}`;
  if (run.signal === "SIGKILL") return `The run did not finish: Bun was killed by SIGKILL${where}`;
  if (run.fromOutput)
    return `The run did not finish: the command's output has no end for it${where}${afterPrinting(run)}`;
  const how = run.signal ? `died by ${run.signal}` : `exited with code ${run.exitCode}`;
  return `The run did not finish: Bun ${how}${where}${run.exitCode === 0 ? "" : afterPrinting(run)}`;
}

function noTestFile({ passWithNoTests, bunVersion }: Run): Sentence {
  const text = "No test file was found";
  const canPass = !hasQuirk(bunVersion, "lacksPassWithNoTests");
  if (passWithNoTests)
    return {
      text,
      remedy: canPass ? undefined : `Bun ${bunVersion} does not know \`--pass-with-no-tests\`; 1.3 does.`,
    };
  const ifExpected = canPass ? " If that is expected, add `--pass-with-no-tests` to `args`." : "";
  return { text, remedy: `Bun looks in \`working-directory\` for names like \`*.test.ts\`.${ifExpected}` };
}

function oddExit(run: Run): string {
  const exited = `Bun exited with code ${run.exitCode}`;
  return run.outputLost
    ? `${exited}, and part of its output was lost`
    : `${exited} although no test failed${afterPrinting(run)}`;
}

/** A hang with a place is shown among the failures, and its advice with it. */
function ofHang(run: Run, hang: Hang): Sentence {
  const text = describeHang(run, hang);
  return hang.location ? { text, isPlaced: true } : { text, remedy: getHangAdvice(run, hang) };
}

/** Failed tests are added up over all runs, and have no sentence for each. */
const SENTENCES: Record<Exclude<RunErrorKind, "tests">, (run: Run) => Sentence> = {
  cancelled: (run) => ({ text: `The run was cancelled or timed out${whereItStopped(run)}` }),
  unfinished: (run) =>
    run.typeErrors
      ? { text: `\`--check\` found ${pluralize(run.typeErrors.length, "type error")}, so no test ran`, isPlaced: true }
      : { text: unfinished(run), remedy: run.explanation },
  "no-test-files": noTestFile,
  "no-matching-tests": ({ shard }) => ({
    text: "No test matches the name filter",
    remedy: `Check \`-t\` in \`args\`.${shard ? " If the tests are all in other shards, add `--pass-with-no-tests`." : ""}`,
  }),
  signal: (run) => ({
    text: `Bun died by ${run.signal} after the tests${afterPrinting(run)}`,
    remedy: run.explanation,
  }),
  untallied: ({ files }) => ({
    text: `Bun's tally has no failure, but its report lists ${pluralize(countTests(files).failed, "failed test")}`,
  }),
  exit: (run) => ({ text: oddExit(run), remedy: run.explanation }),
};

export function explainRunErrors(outcomeErrors: { run: Run; how: RunErrorKind }[], runs: Run[]): Reason[] {
  const jobs = identifyMatrixJobs(runs);
  const allEmpty = runs.length > 1 && runs.every((run) => hasNoTests(run) && run.mayBeEmpty);
  return outcomeErrors.flatMap(({ run, how }): Reason[] => {
    if (how === "tests" || isCancelledSibling(run)) return [];
    const sentence = run.hang ? ofHang(run, run.hang) : SENTENCES[how](run);
    if (allEmpty) return [{ ...sentence, kind: "problem", text: `${sentence.text} in any package.` }];
    const label = jobs.getRunLabel(run);
    return [{ ...sentence, kind: "run", text: `${sentence.text}${label && ` (${label})`}.` }];
  });
}

const WHY_NONE =
  "Let the command start `bun test` through `PATH`, or print its output. A task cache may have skipped it (turbo needs `--force`).";

/** Nothing where a test may be the reason after all: make and xargs have exit codes of their own for that. */
function whenItExited({ calls, unseen }: Command, runs: Run[]): string {
  if (unseen || runs.some(({ exitCode }) => exitCode !== 0)) return "";
  return calls > 0 ? ", and not for a failed test" : " before any test ran";
}

/** What a command adds to the reasons that its runs give. */
export function explainCommandError(
  { command, how }: { command: Command; how: CommandErrorKind },
  { runs, commands = [] }: Pick<DraftReport, "runs" | "commands">,
): Reason[] {
  const isOneOfSeveral = unique(commands.map(({ directory }) => directory)).length > 1;
  const subject = `The command${isOneOfSeveral ? ` in ${inlineCode(command.directory)}` : ""}`;
  if (how === "no-call")
    return [{ kind: "run", text: `${subject} started no \`bun test\` that could be seen.`, remedy: WHY_NONE }];
  if (how === "cancelled")
    return runs.some(({ ending }) => ending === "cancelled")
      ? []
      : [{ kind: "run", text: `${subject} was cancelled or timed out.` }];
  const text = `${subject} exited with code ${command.exitCode}${whenItExited(command, runs)}.`;
  return command.failedInTests ? [] : [{ kind: "run", text, output: command.lastOutput }];
}

const UPLOAD = "Check that the job ran, and that it uploaded its `report-dir` under a name of its own.";
const SAME_FILES = "Give every shard the same arguments, and the same checkout and build.";
const SAME_TIMINGS = "All shards must read the same `--timings` file, and find the same test files.";

function nameOf({ shard }: Run): string {
  return `${shard?.index}/${shard?.total}`;
}

export function explainShardError(
  fault: ShardError,
  { runs, commands = [] }: Pick<DraftReport, "runs" | "commands">,
): Reason {
  const { shards } = fault;
  const label = identifyMatrixJobs(runs).getRunLabel({ ...shards[0], shard: null, matrix: "" });
  const where = label && ` (${label})`;
  if (fault.kind === "missing") {
    const names = fault.indexes.map((index) => `${index}/${shards[0].shard?.total}`);
    const subject = names.length > 1 ? `Shards ${formatList(names, 20)} are` : `Shard ${names[0]} is`;
    const suites = countSuites(shards);
    const mayHaveStopped = commands.some(({ exitCode }) => exitCode !== 0);
    return createProblem(
      `${subject} missing${suites > 1 ? ` for one of ${formatNumber(suites)} sets of paths` : ""}${where}.`,
      mayHaveStopped ? `A command that failed may have ended before that call. If not: ${UPLOAD}` : UPLOAD,
    );
  }
  if (fault.kind === "other-totals") {
    const found = unique(
      shards.map((run) => `${nameOf(run)} found ${formatNumber(getShardFileCounts(run)?.total ?? 0)}`),
    );
    return createProblem(
      `The shards disagree on the total of test files${where}: ${formatList(found, 20)}.`,
      SAME_FILES,
    );
  }
  if (fault.kind === "other-suites")
    return createProblem(`The shards were given different paths${where}, so they are not of one suite.`, SAME_FILES);
  if (fault.kind === "shared-files") {
    const ranIt = (path: string): string[] =>
      unique(shards.filter(({ files }) => files.some((file) => file.path === path)).map(nameOf));
    const named = fault.paths.map((path, index) =>
      index < 5 ? `${inlineCode(path)} (${formatList(ranIt(path))})` : path,
    );
    return createProblem(
      `${pluralize(named.length, "test file")} ran in more than one shard${where}, so others may have run in none: ${formatList(named, 5)}.`,
      SAME_TIMINGS,
    );
  }
  return createProblem(
    `The shards do not add up${where}: they ran ${formatNumber(fault.ran)} of ${pluralize(fault.total, "test file")}.`,
    SAME_TIMINGS,
  );
}
