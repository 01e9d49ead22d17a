// The gate on tests that passed only on retry.

import { addCounts } from "../../report/runs/counts.ts";
import type { DraftReport } from "../../report/types.ts";
import { pluralize } from "../../support/text/words.ts";
import { type GateResult, reportMet, reportUnknown } from "./rulings.ts";

export function checkFlakyTests({ runs }: DraftReport, _limit: number, input: string): GateResult {
  const { flaky } = addCounts(runs.map(({ counts }) => counts));
  const repeated = runs.filter(({ failedAttempts }) => failedAttempts).length;
  if (flaky === 0 && repeated > 0) {
    const actual = `${pluralize(repeated, "call")} of \`bun test\``;
    return { status: "missed", actual, reason: `${actual} passed only on retry, and \`${input}\` is set.` };
  }
  if (flaky === 0 && runs.some(({ retriesUnknown }) => retriesUnknown))
    return reportUnknown(input, "retries show only in Bun's output here, and part of that was lost or hidden");
  if (flaky === 0) return reportMet("0");
  return {
    status: "missed",
    actual: String(flaky),
    reason: `${pluralize(flaky, "test")} passed only on retry, and \`${input}\` is set.`,
  };
}
