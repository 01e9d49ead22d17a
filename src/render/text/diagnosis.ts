// Describes in plain text what the diagnosis found out about a failure.

import { findCausingChange, groupByCause } from "../../report/causes.ts";
import type { ReportedFailure } from "../../report/failures.ts";
import { formatCommit, formatLocation } from "../../report/runs.ts";
import type { CausingChange, Report, UndoResult } from "../../report/types.ts";
import { groupBy } from "../../support/collections.ts";
import { formatList, inlineCode, pluralize } from "../../support/format.ts";
import { truncate } from "../../support/text.ts";

const ONLY_WITH_MESSAGES = {
  coverage:
    "fails only when this action collects coverage, and it passed every time without coverage. Set `coverage: false` to run it as plain `bun test` does.",
  counters:
    "fails only with the code that `coverage-engine: exact` adds to measure coverage, and it passes without that code. Use an ignore comment to keep that code out of one function, set `coverage-engine: bun` to keep it out of all files, or set `coverage: false`.",
};

/**
 * Returns a sentence for each kind of coverage that made a test fail. A report opens with these, because the action is
 * then the reason for the failure, and the reader would search the code in vain.
 */
export function listCoverageCauses(report: Report): string[] {
  const affected = groupByCause(report).failures.flatMap(([{ name, file, failures }]) => {
    const onlyWith = failures[0].diagnosis?.onlyWith;
    return onlyWith ? [{ onlyWith, subject: inlineCode(truncate(name || file, 100)) }] : [];
  });
  return [...groupBy(affected, ({ onlyWith }) => onlyWith).values()].map(([{ subject, onlyWith }, ...others]) => {
    const likewise =
      others.length > 0 ? ` The same is true of ${formatList(others.map((other) => other.subject))}.` : "";
    return `${subject} ${ONLY_WITH_MESSAGES[onlyWith]}${likewise}`;
  });
}

function describeCertainty({ isSmallest, isConfirmed }: CausingChange): string {
  const repeats = isConfirmed
    ? "The result was the same in every repeat."
    : "The time ran out before it could repeat the result, so the test may only be flaky.";
  return isSmallest ? repeats : `${repeats} The search did not finish in time, so fewer hunks may be enough.`;
}

/** Says what was undone, and what came of it. */
function describeUndoResult(undo: UndoResult, found: CausingChange | undefined): string {
  const { outcome, commit, hunks, files = [], command } = undo;
  const change = `the change since ${formatCommit(commit)} (${pluralize(hunks, "hunk")})`;
  const ways = command && files.length === 0 ? ["the other steps of your `command`"] : files.map(inlineCode);
  const lasting = `Nothing was installed or built again, so the change may still affect it through ${formatList(ways, 3)}.`;
  const sentences: Record<UndoResult["outcome"], string> = {
    passes: `The action undid parts of ${change} and ran the test again. ${found ? describeCertainty(found) : ""} If the change is intended, update the test.`,
    "fails-without": `It also fails without this change: with all of ${change} undone, it fails in the same way.`,
    "still-fails": `It still fails with ${change} undone${ways.length > 0 ? `. ${lasting}` : ", but in a different way."}`,
    "new-test": `The test is new, and it does not pass with the rest of ${change} undone either, so no hunk can be named.`,
    "not-run": `With ${change} undone, the test does not exist or does not run, so no hunk can be named.`,
    "test-changed": `When the action undid parts of ${change}, it passed only with its own file or snapshot undone, so no hunk can be named.`,
    inconsistent: `It both passed and failed with the same parts of ${change} undone, so it seems to be flaky, and no hunk can be named.`,
    "not-reproduced": `It failed again when its file ran alone, but it did not fail in that way in a copy of the checkout. So no hunk of ${change} can be named.`,
    "out-of-time": `It also fails when it runs alone. The time ran out while the action undid parts of ${change}.`,
  };
  return sentences[outcome];
}

export function describeDiagnosis(reported: ReportedFailure): string {
  const { failures, run } = reported;
  const { outcome, after = [], mock, why, onlyWith, undo } = failures[0].diagnosis ?? {};
  if (undo) return describeUndoResult(undo, findCausingChange(reported));
  if (onlyWith) return `It ${ONLY_WITH_MESSAGES[onlyWith]}`;
  if (outcome === "passes-alone") return "It passes when it runs alone. Set `diagnose: true` to look further.";
  if (outcome === "fails-alone")
    return `It also fails when its file runs alone${run.seed === undefined ? "" : " with the same seed"}${why ? `, but ${why}` : ""}.`;
  if (outcome === "did-not-recur")
    return `It did not fail again, either when its file ran alone or after the files that had run before it.${why ? ` ${why}` : ""}`;
  if (outcome === "unsettled")
    return why
      ? `The diagnosis has no clear result, because ${why}.`
      : "The diagnosis did not finish in the time allowed.";
  const mockSentence = mock ? ` ${inlineCode(formatLocation(mock))} mocks a module.` : "";
  return outcome
    ? `It passes when its file runs alone, but fails when it runs after ${formatList(after.map(inlineCode))}.${mockSentence}`
    : "";
}
