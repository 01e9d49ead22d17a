import { sum, uniqueBy } from "../collections.ts";
import { plural, quoted } from "../text/words.ts";
import { addCounts } from "./counts.ts";
import { evaluateGates } from "./gates.ts";
import { bunExitCode, hasNoTests, isExcused, labelsOf } from "./runs.ts";
import type { Counts, Findings, Gate, Reason, Report, Run } from "./types.ts";

type Sentence = Pick<Reason, "text" | "remedy">;

const NO_TEST_FILE: Sentence = {
  text: "No test file was found",
  remedy:
    "Bun looks for names like `*.test.ts`. Check `working-directory` and the filters in `args`, or add `--pass-with-no-tests` (Bun 1.3 and later).",
};

/** A file that fails to load is one of Bun's failures and one of its errors, and is named once. */
function testReasons(runs: Run[], counts: Counts): Reason[] {
  const unloadable = sum(runs, ({ errors }) => sum(errors, ({ failedToLoad }) => Number(failedToLoad)));
  const failed = counts.failed - unloadable;
  const errors = counts.errors - unloadable;
  const texts = [
    failed > 0 && `${plural(failed, "test")} failed.`,
    unloadable > 0 && `${plural(unloadable, "test file")} failed to load.`,
    errors > 0 && `${plural(errors, "error was", "errors were")} unhandled.`,
  ];
  return texts.filter((text) => text !== false).map((text) => ({ kind: "tests", text }));
}

function whereItStopped({ stopped }: Run): string {
  if (!stopped?.file) return "";
  return stopped.parallel ? ` after output from ${quoted(stopped.file)}` : ` while ${quoted(stopped.file)} was running`;
}

function unfinished(run: Run): Sentence {
  const where = whereItStopped(run);
  if (run.stopped?.why) return { text: `The run cannot be shown to have finished: ${run.stopped.why}` };
  if (run.signal === "SIGKILL") {
    return {
      text: `The run did not finish: Bun was killed by SIGKILL${where}`,
      remedy: "That is how the system ends a process when memory runs out.",
    };
  }
  if (run.signal) return { text: `The run did not finish: Bun died by ${run.signal}${where}` };
  const complaint = run.exitCode === 0 ? undefined : /^(?:error|Invalid Bunfig): (.*)/m.exec(run.lastOutput ?? "")?.[1];
  if (complaint)
    return {
      text: `The run did not finish: Bun exited with code ${run.exitCode}${where}, after printing ${quoted(complaint)}`,
    };
  const remedy = where ? "Look for a call of `process.exit()` in that file or in the code that it tests." : undefined;
  return { text: `The run did not finish: Bun exited with code ${run.exitCode}${where}`, remedy };
}

function runSentence(run: Run): Sentence | undefined {
  const { ending, exitCode, counts } = run;
  if (ending === "cancelled") return { text: `The run was cancelled or timed out${whereItStopped(run)}` };
  if (ending === "unfinished") return unfinished(run);
  if (ending === "no-test-files" && (!run.passWithNoTests || exitCode !== 0)) return NO_TEST_FILE;
  if (ending === "no-matching-tests")
    return { text: "No test matches the name filter", remedy: "Check `-t` in `args`." };
  if (run.signal) return { text: `Bun died by ${run.signal} after the tests` };
  if (exitCode === 0 || counts.failed + counts.errors > 0) return undefined;
  return {
    text: `Bun exited with code ${exitCode} although no test failed`,
    remedy: "Look for code that sets `process.exitCode`.",
  };
}

function runReasons(runs: Run[]): Reason[] {
  const labels = labelsOf(runs);
  const allEmpty = runs.length > 1 && runs.every((run) => hasNoTests(run) && run.mayBeEmpty);
  return runs.flatMap((run): Reason[] => {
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
  const all = [...problems, ...runReasons(runs), ...testReasons(runs, counts), ...gateReasons(gates)];
  if (all.length === 0 && runs.length === 0) all.push({ kind: "problem", text: "Nothing was run." });
  const reasons = uniqueBy(all, ({ text }) => text);
  const verdict: Report["verdict"] =
    reasons.length === 0
      ? { conclusion: "success", exitCode: 0, reasons }
      : { conclusion: "failure", exitCode: bunExitCode(runs) || 1, reasons };
  const notes = uniqueBy(findings.notes, ({ text }) => text);
  return { ...heading, notes, verdict, counts, gates, runs, coverage, changes, patch, baseline };
}
