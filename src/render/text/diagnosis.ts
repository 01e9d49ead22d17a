// Describes in plain text what the diagnosis found out about a failure.

import { groupByCause } from "../../report/causes.ts";
import type { ReportedFailure } from "../../report/failures.ts";
import { formatLocation } from "../../report/runs.ts";
import type { Report } from "../../report/types.ts";
import { groupBy } from "../../support/collections.ts";
import { formatList, inlineCode } from "../../support/format.ts";
import { truncate } from "../../support/text.ts";

const ONLY_WITH_MESSAGES = {
  coverage:
    "fails only when this action collects coverage, and it passed twice without coverage. Set `coverage: false` to run it as plain `bun test` does.",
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

export function describeDiagnosis({ failures, run }: ReportedFailure): string {
  const { outcome, after = [], mock, why, onlyWith } = failures[0].diagnosis ?? {};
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
