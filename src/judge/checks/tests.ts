// The checks for the gates on test results: flaky tests, which passed only on retry, and skipped tests.

import { groupByMatrixJob, type MatrixJob } from "../../report/matrix-jobs.ts";
import { explainBypassedShim } from "../../report/reasons.ts";
import { hasLostSummary } from "../../report/runs.ts";
import { addCounts, countListedSkips, countSkipped } from "../../report/tests.ts";
import type { DraftReport, Run } from "../../report/types.ts";
import { groupBy } from "../../support/collections.ts";
import { formatList, formatNumber, inlineCode, pluralize } from "../../support/format.ts";
import { type GateResult, type Requirement, reportMet, reportUnknown } from "./gate-result.ts";

/**
 * Returns a failing result if some test results are missing, and otherwise undefined. A count can be too low without
 * looking wrong, so every gate on test results must ask this before it passes.
 */
function reportMissingResults(
  input: string,
  { runs, commands = [] }: Pick<DraftReport, "runs" | "commands">,
): GateResult | undefined {
  if (!runs.some(hasLostSummary) && !commands.some(({ unseen }) => unseen)) return undefined;
  return reportUnknown(
    input,
    "the command's output does not show the results of every `bun test`",
    explainBypassedShim(runs),
  );
}

export function checkFlakyTests(draft: DraftReport, _limit: number, input: string): GateResult {
  const { runs } = draft;
  const { flaky } = addCounts(runs.map(({ counts }) => counts));
  const retriedCalls = runs.filter(({ failedAttempts }) => failedAttempts).length;
  if (flaky === 0 && retriedCalls > 0) {
    const actual = `${pluralize(retriedCalls, "call")} of \`bun test\``;
    return { status: "missed", actual, reason: `${actual} passed only on retry, and \`${input}\` is set.` };
  }
  if (flaky === 0 && runs.some(({ retriesUnknown }) => retriesUnknown))
    return reportUnknown(
      input,
      "retries can only be seen in Bun's output for this run, and some of that output was lost or hidden",
    );
  if (flaky === 0) return reportMissingResults(input, draft) ?? reportMet("0");
  return {
    status: "missed",
    actual: String(flaky),
    reason: `${pluralize(flaky, "test")} passed only on retry, and \`${input}\` is set.`,
  };
}

const MAX_SKIPPED_INPUT = "max-skipped";

function describeMostSkippedFiles(runs: Run[]): string | undefined {
  const byPath = groupBy(
    runs.flatMap(({ files }) => files),
    ({ path }) => path,
  );
  const descriptions = [...byPath]
    .map(([path, group]) => ({ path, skipped: countListedSkips(group) }))
    .filter(({ skipped }) => skipped > 0)
    .sort((a, b) => b.skipped - a.skipped)
    .map(({ path, skipped }) => `${inlineCode(path)} (${formatNumber(skipped)})`);
  return descriptions.length > 0 ? formatList(descriptions) : undefined;
}

/** The limit applies to each matrix job separately, because another system or Bun version may skip other tests. */
function checkSkippedTests(matrixJobs: MatrixJob[], limit: number, { commands, origin }: DraftReport): GateResult {
  const counted = matrixJobs
    .map((matrixJob) => ({ ...matrixJob, count: countSkipped(matrixJob.runs) }))
    .sort((a, b) => b.count - a.count);
  const count = counted[0]?.count ?? 0;
  const [worst, ...others] = counted.filter((matrixJob) => matrixJob.count > limit);
  if (worst) {
    const files = describeMostSkippedFiles(worst.runs);
    const sentences = [
      `${pluralize(count, "test was", "tests were")} skipped${worst.label && ` on ${worst.label}`}, and \`${MAX_SKIPPED_INPUT}\` allows ${limit ? formatNumber(limit) : "none"}${files ? `: ${files}` : ""}.`,
      ...(others.length > 0
        ? [`Too many tests were also skipped on ${formatList(others.map(({ label }) => `(${label})`))}.`]
        : []),
    ];
    return { status: "missed", actual: formatNumber(count), reason: sentences.join(" ") };
  }
  const missing = reportMissingResults(MAX_SKIPPED_INPUT, { runs: matrixJobs.flatMap(({ runs }) => runs), commands });
  if (missing) return missing;
  // A single shard can exceed the limit, but only the merge can tell that all shards together stay within it.
  return origin.sharded
    ? { status: "deferred", actual: `${formatNumber(count)} in this shard` }
    : reportMet(formatNumber(count));
}

/**
 * If this step sets `max-skipped`, that limit applies to every matrix job. Otherwise each matrix job gets the strictest
 * limit that its shards set, and only the shards that set a limit are counted.
 */
export function listSkipRequirements(draft: DraftReport): Requirement[] {
  const stepLimit = draft.settings.skipped;
  const gated = groupByMatrixJob(draft.runs).flatMap(({ label, runs }) => {
    if (typeof stepLimit === "number") return [{ label, runs, limit: stepLimit }];
    const limited = runs.filter(({ maxSkipped }) => maxSkipped !== undefined);
    const limit = Math.min(...limited.map(({ maxSkipped = 0 }) => maxSkipped));
    return limited.length > 0 ? [{ label, runs: limited, limit }] : [];
  });
  return [...groupBy(gated, ({ limit }) => String(limit)).values()].map((matrixJobs) => ({
    required: matrixJobs[0].limit ? `at most ${formatNumber(matrixJobs[0].limit)}` : "0",
    check: () => checkSkippedTests(matrixJobs, matrixJobs[0].limit, draft),
  }));
}
