import { addCounts, countTests } from "../report/counts.ts";
import { bunExitCode, complaintIn, hasNoTests, isBystander, isExcused, labelsOf } from "../report/runs.ts";
import { workerMishap } from "../report/test-keys.ts";
import type { Counts, Findings, Gate, Reason, Report, Run } from "../report/types.ts";
import { sum, unique, uniqueBy } from "../support/collections.ts";
import { listOf, plural, quoted } from "../support/text/words.ts";
import { commandReasons } from "./command-reasons.ts";
import { evaluateGates } from "./gates.ts";

type Sentence = Pick<Reason, "text" | "remedy">;

/** A file that fails to load is one of Bun's failures and one of its errors, and is named once. */
function testReasons(runs: Run[], counts: Counts): Reason[] {
  const unloadable = sum(runs, ({ errors }) => sum(errors, ({ failedToLoad }) => Number(failedToLoad)));
  const mishaps = runs.flatMap(({ files }) =>
    files.flatMap(({ path, tests }) =>
      tests.flatMap((test) => (workerMishap(test) ? [{ path, kind: workerMishap(test) }] : [])),
    ),
  );
  const crashed = mishaps.filter(({ kind }) => kind === "crash").map(({ path }) => quoted(path));
  const givenUp = mishaps.length - crashed.length;
  const failed = counts.failed - unloadable - mishaps.length;
  const errors = counts.errors - unloadable;
  const texts = [
    failed > 0 && `${plural(failed, "test")} failed.`,
    crashed.length > 0 && `${plural(crashed.length, "worker")} crashed in ${listOf(unique(crashed))}.`,
    givenUp > 0 && `${plural(givenUp, "file")} did not finish.`,
    unloadable > 0 && `${plural(unloadable, "test file")} failed to load.`,
    errors > 0 && `${plural(errors, "error was", "errors were")} unhandled.`,
  ];
  return texts.filter((text) => text !== false).map((text) => ({ kind: "tests", text }));
}

function whereItStopped({ stopped }: Run): string {
  if (!stopped?.file) return "";
  return stopped.parallel ? ` after output from ${quoted(stopped.file)}` : ` while ${quoted(stopped.file)} was running`;
}

function afterPrinting({ lastOutput }: Run): string {
  const complaint = complaintIn(lastOutput);
  return complaint ? `, after printing ${quoted(complaint)}` : "";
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

function runSentence(run: Run): Sentence | undefined {
  const { ending, exitCode, counts, explanation: remedy } = run;
  if (ending === "cancelled") return { text: `The run was cancelled or timed out${whereItStopped(run)}` };
  if (ending === "unfinished") return { text: unfinished(run), remedy };
  if (ending === "no-test-files" && (!run.passWithNoTests || exitCode !== 0)) return noTestFile(run);
  if (ending === "no-matching-tests")
    return { text: "No test matches the name filter", remedy: "Check `-t` in `args`." };
  if (run.signal) return { text: `Bun died by ${run.signal} after the tests${afterPrinting(run)}`, remedy };
  if (counts.failed + counts.errors > 0) return undefined;
  const listed = countTests(run.files).failed;
  if (listed > 0) return { text: `Bun's tally has no failure, but its report lists ${plural(listed, "failed test")}` };
  if (exitCode === 0) return undefined;
  if (run.outputLost) return { text: `Bun exited with code ${exitCode}, and part of its output was lost`, remedy };
  return { text: `Bun exited with code ${exitCode} although no test failed${afterPrinting(run)}`, remedy };
}

function runReasons(wanted: Run[], runs: Run[]): Reason[] {
  const labels = labelsOf(runs);
  const allEmpty = runs.length > 1 && runs.every((run) => hasNoTests(run) && run.mayBeEmpty);
  return wanted.flatMap((run): Reason[] => {
    const sentence = isExcused(run, runs) ? undefined : runSentence(run);
    if (!sentence) return [];
    // As a problem it holds in a merge too, where another job's tests would excuse these packages.
    if (allEmpty) return [{ ...sentence, kind: "problem", text: `${sentence.text} in any package.` }];
    const label = labels.run(run);
    return [{ ...sentence, kind: "run", text: `${sentence.text}${label && ` (${label})`}.` }];
  });
}

export function gateReasons(gates: Gate[]): Reason[] {
  return gates.flatMap(({ reason, remedy }) => (reason ? [{ kind: "gate", text: reason, remedy }] : []));
}

export function judge(findings: Findings): Report {
  const { problems, runs, coverage, changes, patch, baseline, ...heading } = findings;
  const counts = addCounts(runs.map((run) => run.counts));
  // With nothing run there is a reason already, and every gate would only repeat it.
  const gates = runs.length > 0 ? evaluateGates(findings) : [];
  const { commands = [] } = findings;
  const all = [
    ...problems,
    ...runReasons(
      runs.filter((run) => !isBystander(run)),
      runs,
    ),
    ...testReasons(runs, counts),
    ...commandReasons(commands, runs),
    ...gateReasons(gates),
  ];
  if (all.length === 0 && runs.length === 0) all.push({ kind: "problem", text: "Nothing was run." });
  const reasons = uniqueBy(all, ({ text }) => text);
  const verdict: Report["verdict"] =
    reasons.length === 0
      ? { conclusion: "success", exitCode: 0, reasons }
      : {
          conclusion: "failure",
          exitCode: commands.find(({ exitCode }) => exitCode)?.exitCode || bunExitCode(runs) || 1,
          reasons,
        };
  const notes = uniqueBy(findings.notes, ({ text }) => text);
  return { ...heading, notes, verdict, counts, gates, runs, coverage, changes, patch, baseline };
}
