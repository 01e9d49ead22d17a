// The gate on tests that passed only on retry.

import { addCounts } from "../../report/runs/counts.ts";
import type { Findings } from "../../report/types.ts";
import { plural } from "../../support/text/words.ts";
import { met, type Ruling, unknown } from "./rulings.ts";

export function flaky({ runs }: Findings, _limit: number, input: string): Ruling {
  const { flaky } = addCounts(runs.map(({ counts }) => counts));
  const repeated = runs.filter(({ failedAttempts }) => failedAttempts).length;
  if (flaky === 0 && repeated > 0) {
    const actual = `${plural(repeated, "call")} of \`bun test\``;
    return { status: "missed", actual, reason: `${actual} passed only on retry, and \`${input}\` is set.` };
  }
  if (flaky === 0 && runs.some(({ retriesUnknown }) => retriesUnknown))
    return unknown(input, "retries show only in Bun's output here, and part of that was lost or hidden");
  if (flaky === 0) return met("0");
  return {
    status: "missed",
    actual: String(flaky),
    reason: `${plural(flaky, "test")} passed only on retry, and \`${input}\` is set.`,
  };
}
