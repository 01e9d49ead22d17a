import { getBunExitCode, getOutcome, type OutcomeError } from "../report/outcome.ts";
import { createProblem } from "../report/reasons.ts";
import { addCounts } from "../report/tests.ts";
import type { DraftReport, Gate, JobOutcome, Reason, Report } from "../report/types.ts";
import { uniqueBy } from "../support/collections.ts";
import { inlineCode } from "../support/format.ts";
import { evaluateGates, hasGateFailed } from "./evaluate-gates.ts";
import { explainCommandError, explainRunErrors, explainShardError, explainTestFailures } from "./reasons.ts";

function ofKind<Kind extends OutcomeError["kind"]>(
  outcomeErrors: OutcomeError[],
  kind: Kind,
): Extract<OutcomeError, { kind: Kind }>[] {
  return outcomeErrors.filter((fault): fault is Extract<OutcomeError, { kind: Kind }> => fault.kind === kind);
}

/** Why a merged report failed, less what the merge has `found` again in its runs. */
function partReasons({ source, gaps, reasons }: JobOutcome, found: Reason[]): Reason[] {
  const isFoundAgain = ({ kind, text }: Reason): boolean => {
    // A whole job's gate was about that job's figures, which the merge does not have.
    const isOwnGate = kind === "gate" && !gaps.includes("shard");
    return kind !== "problem" && found.some((other) => other.kind === kind && (!isOwnGate || other.text === text));
  };
  return reasons
    .filter((reason) => !isFoundAgain(reason))
    .map(({ text, remedy }) => createProblem(source ? `${inlineCode(source)}: ${text}` : text, remedy));
}

function reasonsOf(draft: DraftReport, outcomeErrors: OutcomeError[], failedGates: Gate[]): Reason[] {
  const ofRuns = ofKind(outcomeErrors, "run");
  const found = [
    ...explainRunErrors(ofRuns, draft.runs),
    ...explainTestFailures(draft.runs),
    ...ofKind(outcomeErrors, "command").flatMap((fault) => explainCommandError(fault, draft)),
    ...failedGates.map(({ reason = "", remedy }): Reason => ({ kind: "gate", text: reason, remedy })),
  ];
  const all = [
    // A hang leads, since what else is missing often follows from it.
    ...explainRunErrors(
      ofRuns.filter(({ run }) => run.hang),
      draft.runs,
    ),
    ...ofKind(outcomeErrors, "problem").map(({ reason }) => reason),
    ...ofKind(outcomeErrors, "shards").map(({ how }) => explainShardError(how, draft)),
    ...ofKind(outcomeErrors, "merged-job").flatMap(({ mergedJob }) => partReasons(mergedJob, found)),
    ...found,
  ];
  const lastResort = draft.runs.length === 0 ? "Nothing was run." : "A report says that it failed, but not why.";
  return all.length > 0 ? uniqueBy(all, ({ text }) => text) : [createProblem(lastResort)];
}

/** The outcome and the gates decide. The reasons only put that into words. */
export function judgeReport(draft: DraftReport): Report {
  const { problems: _problems, mergedJobs: _parts, runs, coverage, changes, patch, baseline, ...heading } = draft;
  const outcome = getOutcome(draft);
  // With nothing run there is a reason already, and every gate would only repeat it.
  const gates = runs.length > 0 ? evaluateGates(draft, outcome) : [];
  const failedGates = gates.filter(hasGateFailed);
  const verdict: Report["verdict"] =
    outcome.passed && failedGates.length === 0
      ? { conclusion: "success", exitCode: 0, reasons: [] }
      : {
          conclusion: "failure",
          exitCode: draft.commands?.find(({ exitCode }) => exitCode)?.exitCode || getBunExitCode(runs) || 1,
          reasons: reasonsOf(draft, outcome.outcomeErrors, failedGates),
        };
  const notes = uniqueBy(draft.notes, ({ text }) => text);
  const counts = addCounts(runs.map((run) => run.counts));
  return { ...heading, notes, verdict, gaps: outcome.gaps, counts, gates, runs, coverage, changes, patch, baseline };
}
