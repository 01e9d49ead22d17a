// Describes in plain text what the diagnosis found out about a failure.

import type { ReportedFailure } from "../../report/failures.ts";
import { formatLocation } from "../../report/runs.ts";
import { formatList, inlineCode } from "../../support/format.ts";

const ONLY_WITH_MESSAGES = {
  coverage:
    "It fails only when this action collects coverage, and it passed twice without coverage. Set `coverage: false` to run it as plain `bun test` does.",
  counters:
    "It fails only with the code that `coverage-engine: exact` adds to measure coverage, and it passes without that code. Use an ignore comment to keep that code out of one function, or set `coverage-engine: bun` to keep it out of all files.",
};

export function describeDiagnosis({ failures, run }: ReportedFailure): string {
  const { outcome, after = [], mock, why, onlyWith } = failures[0].diagnosis ?? {};
  if (onlyWith) return ONLY_WITH_MESSAGES[onlyWith];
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
