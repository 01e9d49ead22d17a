// Puts into words why runs failed.

import { describeHang, getHangAdvice } from "../report/failures/hangs.ts";
import type { RunErrorKind } from "../report/outcome.ts";
import { keepStrings } from "../report/reasons.ts";
import { addCounts, countTests } from "../report/runs/counts.ts";
import { createRunLabels, findBunError, hasNoTests, isCancelledSibling } from "../report/runs/runs.ts";
import { getWorkerCrashKind } from "../report/runs/test-keys.ts";
import type { Hang, Reason, Run } from "../report/types.ts";
import { sum, unique } from "../support/collections.ts";
import { formatList, inlineCode, pluralize } from "../support/text/words.ts";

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
  const canPass = !/^1\.2\./.test(bunVersion);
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
  const labels = createRunLabels(runs);
  const allEmpty = runs.length > 1 && runs.every((run) => hasNoTests(run) && run.mayBeEmpty);
  return outcomeErrors.flatMap(({ run, how }): Reason[] => {
    if (how === "tests" || isCancelledSibling(run)) return [];
    const sentence = run.hang ? ofHang(run, run.hang) : SENTENCES[how](run);
    if (allEmpty) return [{ ...sentence, kind: "problem", text: `${sentence.text} in any package.` }];
    const label = labels.run(run);
    return [{ ...sentence, kind: "run", text: `${sentence.text}${label && ` (${label})`}.` }];
  });
}
