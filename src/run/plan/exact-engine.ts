import type { ExactSession } from "../../coverage/exact/session.ts";
import type { ScopePlan } from "../../coverage/scope/scope.ts";
import { Problem } from "../../support/problem.ts";
import { isBefore } from "../../support/versions.ts";
import type { StepContext } from "../context.ts";

export const OLDEST_FOR_COUNTERS = "1.2.23";

/** Readies the counters for every call of a step. */
export async function startExactEngine({ host, bun, root }: StepContext, scope: ScopePlan): Promise<ExactSession> {
  if (isBefore(bun.version, OLDEST_FOR_COUNTERS))
    throw new Problem(
      `The exact engine needs Bun ${OLDEST_FOR_COUNTERS} or later, and this is ${bun.version}.`,
      "Raise `bun-version`.",
    );
  const { openExactSession } = await import("../../coverage/exact/session.ts");
  return openExactSession(host.temporaryDirectory, root, scope);
}
