import { bunExitCode, type Fault, outcomeOf } from "../report/outcome.ts";
import { problem } from "../report/reasons.ts";
import { addCounts } from "../report/runs/counts.ts";
import type { Findings, Gate, PartEnding, Reason, Report } from "../report/types.ts";
import { uniqueBy } from "../support/collections.ts";
import { quoted } from "../support/text/words.ts";
import { commandReasons } from "./command-reasons.ts";
import { evaluateGates, hasFailed } from "./gating.ts";
import { runReasons, testReasons } from "./run-reasons.ts";
import { shardReason } from "./shard-reasons.ts";

function ofKind<Kind extends Fault["kind"]>(faults: Fault[], kind: Kind): Extract<Fault, { kind: Kind }>[] {
  return faults.filter((fault): fault is Extract<Fault, { kind: Kind }> => fault.kind === kind);
}

/** Why a merged report failed, less what the merge has `found` again in its runs. */
function partReasons({ source, gaps, reasons }: PartEnding, found: Reason[]): Reason[] {
  const isFoundAgain = ({ kind, text }: Reason): boolean => {
    // A whole job's gate was about that job's figures, which the merge does not have.
    const isOwnGate = kind === "gate" && !gaps.includes("shard");
    return kind !== "problem" && found.some((other) => other.kind === kind && (!isOwnGate || other.text === text));
  };
  return reasons
    .filter((reason) => !isFoundAgain(reason))
    .map(({ text, remedy }) => problem(source ? `${quoted(source)}: ${text}` : text, remedy));
}

function reasonsOf(findings: Findings, faults: Fault[], failedGates: Gate[]): Reason[] {
  const ofRuns = ofKind(faults, "run");
  const found = [
    ...runReasons(ofRuns, findings.runs),
    ...testReasons(findings.runs),
    ...ofKind(faults, "command").flatMap((fault) => commandReasons(fault, findings)),
    ...failedGates.map(({ reason = "", remedy }): Reason => ({ kind: "gate", text: reason, remedy })),
  ];
  const all = [
    // A hang leads, since what else is missing often follows from it.
    ...runReasons(
      ofRuns.filter(({ run }) => run.hang),
      findings.runs,
    ),
    ...ofKind(faults, "problem").map(({ reason }) => reason),
    ...ofKind(faults, "shards").map(({ how }) => shardReason(how, findings)),
    ...ofKind(faults, "part").flatMap(({ part }) => partReasons(part, found)),
    ...found,
  ];
  const lastResort = findings.runs.length === 0 ? "Nothing was run." : "A report says that it failed, but not why.";
  return all.length > 0 ? uniqueBy(all, ({ text }) => text) : [problem(lastResort)];
}

/** The outcome and the gates decide. The reasons only put that into words. */
export function judge(findings: Findings): Report {
  const { problems: _problems, parts: _parts, runs, coverage, changes, patch, baseline, ...heading } = findings;
  const outcome = outcomeOf(findings);
  // With nothing run there is a reason already, and every gate would only repeat it.
  const gates = runs.length > 0 ? evaluateGates(findings, outcome) : [];
  const failedGates = gates.filter(hasFailed);
  const verdict: Report["verdict"] =
    outcome.passed && failedGates.length === 0
      ? { conclusion: "success", exitCode: 0, reasons: [] }
      : {
          conclusion: "failure",
          exitCode: findings.commands?.find(({ exitCode }) => exitCode)?.exitCode || bunExitCode(runs) || 1,
          reasons: reasonsOf(findings, outcome.faults, failedGates),
        };
  const notes = uniqueBy(findings.notes, ({ text }) => text);
  const counts = addCounts(runs.map((run) => run.counts));
  return { ...heading, notes, verdict, gaps: outcome.gaps, counts, gates, runs, coverage, changes, patch, baseline };
}
