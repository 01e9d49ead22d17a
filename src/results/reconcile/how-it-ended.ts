import type { Run } from "../../report/types.ts";
import { sum } from "../../support/collections.ts";
import type { Tally } from "../console/read-console.ts";
import type { Evidence } from "../evidence.ts";

export type Ending = { ending: Run["ending"]; tally?: Tally; why?: string };

/** A test can print a tally, or run a `bun test` that does, and then exit. Bun's own comes with a report. */
function isBunsOwn(tally: Tally, { console, junit, exit }: Evidence): boolean {
  if (!console.endsWithTally || exit.signal) return false;
  const results = [...console.files.values()].flatMap((file) => file.results).filter(({ glued }) => !glued);
  if (console.files.size > tally.files) return false;
  if (junit === null)
    return results.filter(({ status }) => status === "failed").length <= tally.failed && results.length > 0;
  // Bun writes no report when no test ran, though it counts files that failed to load.
  return tally.passed + tally.skipped + tally.todo === 0 && (exit.code !== 0 || results.length === 0);
}

export function endingOf(evidence: Evidence): Ending {
  const { console, junit, exit } = evidence;
  const last = console.tallies.at(-1);
  if (exit.stalled) return { ending: "unfinished" };
  if (exit.cancelled) return { ending: "cancelled" };
  if (exit.abandoned) return { ending: "unfinished", why: "the command killed it, or ended without waiting for it" };
  if (junit?.state === "unreadable")
    return { ending: "unfinished", tally: last, why: `Bun's JUnit report cannot be read: ${junit.why}` };
  if (console.tooManyTests) return { ending: "unfinished", why: "Bun printed more results than can be read" };
  if (exit.code !== 0 && console.said.has("bailed"))
    return { ending: "bailed", tally: console.endsWithTally ? last : undefined };
  if (exit.code !== 0 && console.said.has("no-match")) return { ending: "no-matching-tests" };
  if (console.said.has("no-files") && console.files.size === 0 && !last) return { ending: "no-test-files" };
  if (evidence.fromOutput) return last ? { ending: "complete", tally: last } : { ending: "unfinished" };
  if (junit?.state !== "complete")
    return last && isBunsOwn(last, evidence) ? { ending: "complete", tally: last } : { ending: "unfinished" };
  // Bun writes its report last of all, so the run finished whatever became of its output.
  // Something that outlives the tests can print a tally after Bun's.
  const listed = (wanted: string): number =>
    sum([...junit.files.values()], (cases) => sum(cases, ({ status }) => Number(status === wanted)));
  const [passed, failed] = [listed("passed") + sum([...junit.confirmed.values()], Number), listed("failed")];
  const fitting = console.tallies.filter((tally) => tally.passed === passed);
  const tally = fitting.findLast((one) => one.failed + one.errors > 0 === failed > 0) ?? fitting.at(-1);
  return { ending: "complete", tally: tally ?? (console.endsWithTally ? last : undefined) };
}
