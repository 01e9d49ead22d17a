// Asks Bun which tests a file has. It has no flag for that, but reports those that a name filter leaves out.

import { createNameFilter } from "../../results/name-filter.ts";
import type { StepContext } from "../context.ts";
import type { RunPlan } from "../plan/invocation.ts";
import { getFlagsForListing } from "../rerun.ts";
import { type RerunRequest, rerunFiles } from "../run-again.ts";
import type { ListedTest } from "./running-tests.ts";

/** The runner kills the step ten seconds after a cancel. */
const AFTER_CANCEL_MS = 3000;
const LEAST_MS = 30_000;
const MATCHES_NOTHING = "(?!)";
const CHOOSES_TESTS = /(?:^|\s)(?:-t|--test-name-pattern|--grep|--randomize|--seed)/;

function deadline({ host, options }: StepContext): AbortSignal {
  if (host.cancelled.aborted) return AbortSignal.timeout(AFTER_CANCEL_MS);
  const ms = Math.max(LEAST_MS, (options["stall-timeout"] ?? 0) * 1000);
  return AbortSignal.any([host.cancelled, AbortSignal.timeout(ms)]);
}

/** The tests of `file` that the call runs, in its order, or none. The preloads and the file load again, but no test runs. */
export async function listTests(context: StepContext, original: RunPlan, file: string): Promise<ListedTest[]> {
  const { args, call } = original;
  if (CHOOSES_TESTS.test(call.env.BUN_OPTIONS ?? "")) return [];
  const flags = [...getFlagsForListing(original), "-t", MATCHES_NOTHING];
  const again: RerunRequest = {
    flags,
    files: [file],
    coverageMode: "nothing",
    mayShuffle: true,
    timeUp: deadline(context),
  };
  const junit = await rerunFiles(context, original, again, (_invocation, rawOutput) => rawOutput.junit);
  const isSelected = createNameFilter(args.nameFilter ?? "", original.bun.version);
  const cases = (junit?.state === "complete" && junit.files.get(file)) || [];
  return cases.filter(({ name, status }) => status !== "failed" && isSelected(name));
}
