import type { Counting } from "../../coverage/exact/session.ts";
import type { Plan } from "../../coverage/scope/scope.ts";
import { Problem } from "../../support/problem.ts";
import { isBefore } from "../../support/versions.ts";
import type { TestContext } from "./invocation.ts";

export const OLDEST_FOR_COUNTERS = "1.2.23";

/** Readies the counters for every call of a step. */
export async function startExactEngine({ host, bun, root }: TestContext, scope: Plan): Promise<Counting> {
  if (isBefore(bun.version, OLDEST_FOR_COUNTERS))
    throw new Problem(
      `The exact engine needs Bun ${OLDEST_FOR_COUNTERS} or later, and this is ${bun.version}.`,
      "Raise `bun-version`.",
    );
  const { startSession } = await import("../../coverage/exact/session.ts");
  return startSession(host.temporaryDirectory, root, scope);
}
