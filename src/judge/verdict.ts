// Turns a draft report into the final report, by checking the gates and deciding whether the step passes.

import { getBunExitCode, getOutcome, type OutcomeError } from "../report/outcome.ts";
import { createProblem } from "../report/reasons.ts";
import { addCounts } from "../report/tests.ts";
import type { DraftReport, Gate, JobOutcome, Reason, Report } from "../report/types.ts";
import { uniqueBy } from "../support/collections.ts";
import { inlineCode } from "../support/format.ts";
import { evaluateGates, hasGateFailed } from "./evaluate-gates.ts";
import { explainCommandError, explainRunErrors, explainShardError, explainTestFailures } from "./reasons.ts";

function filterByKind<Kind extends OutcomeError["kind"]>(
  outcomeErrors: OutcomeError[],
  kind: Kind,
): Extract<OutcomeError, { kind: Kind }>[] {
  return outcomeErrors.filter((error): error is Extract<OutcomeError, { kind: Kind }> => error.kind === kind);
}

/** Returns the reasons why a merged job failed, except those that the merge found again and has in `stepReasons`. */
function listMergedJobReasons({ source, gaps, reasons }: JobOutcome, stepReasons: Reason[]): Reason[] {
  const isFoundAgain = ({ kind, text }: Reason): boolean => {
    // A job that is not a shard checked its gates against its own figures, which the merge does not have. So only a
    // reason with the same text repeats such a gate.
    const isJobGate = kind === "gate" && !gaps.includes("shard");
    return (
      kind !== "problem" && stepReasons.some((other) => other.kind === kind && (!isJobGate || other.text === text))
    );
  };
  return reasons
    .filter((reason) => !isFoundAgain(reason))
    .map(({ text, remedy, output }) => ({
      ...createProblem(source ? `${inlineCode(source)}: ${text}` : text, remedy),
      output,
    }));
}

function collectReasons(draft: DraftReport, outcomeErrors: OutcomeError[], failedGates: Gate[]): Reason[] {
  const runErrors = filterByKind(outcomeErrors, "run");
  const stepReasons = [
    ...explainRunErrors(runErrors, draft.runs),
    ...explainTestFailures(draft.runs),
    ...filterByKind(outcomeErrors, "command").flatMap((error) => explainCommandError(error, draft)),
    ...failedGates.map(({ reason = "", remedy }): Reason => ({ kind: "gate", text: reason, remedy })),
  ];
  const all = [
    // A hang comes first, because it is often the cause of whatever else is missing.
    ...explainRunErrors(
      runErrors.filter(({ run }) => run.hang),
      draft.runs,
    ),
    ...filterByKind(outcomeErrors, "problem").map(({ reason }) => reason),
    ...filterByKind(outcomeErrors, "shards").map(({ how }) => explainShardError(how, draft)),
    ...filterByKind(outcomeErrors, "merged-job").flatMap(({ mergedJob }) =>
      listMergedJobReasons(mergedJob, stepReasons),
    ),
    ...stepReasons,
  ];
  const fallbackText =
    draft.runs.length === 0 ? "Nothing was run." : "A report says that its job failed, but does not say why.";
  return all.length > 0 ? uniqueBy(all, ({ text }) => text) : [createProblem(fallbackText)];
}

/** Only the outcome and the gates decide the verdict. The reasons just explain it. */
export function judgeReport(draft: DraftReport): Report {
  const {
    problems: _problems,
    mergedJobs: _mergedJobs,
    runs,
    coverage,
    changes,
    patch,
    baseline,
    ...otherFields
  } = draft;
  const outcome = getOutcome(draft);
  // If nothing ran, the step already has a reason to fail, and every gate would only repeat it.
  const gates = runs.length > 0 ? evaluateGates(draft, outcome) : [];
  const failedGates = gates.filter(hasGateFailed);
  const verdict: Report["verdict"] =
    outcome.passed && failedGates.length === 0
      ? { conclusion: "success", exitCode: 0, reasons: [] }
      : {
          conclusion: "failure",
          exitCode: draft.commands?.find(({ exitCode }) => exitCode)?.exitCode || getBunExitCode(runs) || 1,
          reasons: collectReasons(draft, outcome.outcomeErrors, failedGates),
        };
  const notes = uniqueBy(draft.notes, ({ text }) => text);
  const counts = addCounts(runs.map((run) => run.counts));
  return {
    ...otherFields,
    notes,
    verdict,
    gaps: outcome.gaps,
    counts,
    gates,
    runs,
    coverage,
    changes,
    patch,
    baseline,
  };
}
