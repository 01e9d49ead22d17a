// The gates on what a change did: to its own lines, and to the total.

import { change, fellByMoreThan, percent } from "../../report/coverage/ratios.ts";
import type { Coverage, Findings } from "../../report/types.ts";
import { sum } from "../../support/collections.ts";
import { listOf, number, quoted } from "../../support/text/words.ts";
import { atLeast, met, noCoverage, type Ruling, unknown } from "./rulings.ts";

/** As with a mistyped glob: source has changed, and no file at all is left to count. */
function includesNothing({ patch, changes, runs }: Findings, { include, files }: Coverage): boolean {
  if (include.length === 0 || files.length > 0) return false;
  const loaded = new Set(runs.flatMap(({ coverage }) => coverage ?? []).map(({ path }) => path));
  return Boolean(patch?.files.length || changes?.files?.some(({ path }) => loaded.has(path)));
}

export function changedLines(findings: Findings, least: number, input: string): Ruling {
  const { patch, coverage, changes } = findings;
  if (changes?.notApplicable) return { status: "not-applicable", actual: "not applicable" };
  if (!coverage) return noCoverage(input, findings);
  if (!patch) return unknown(input, "there is no base to compare with", "Set `base` to a branch or a commit.");
  if (!patch.lines) return unknown(input, `the changed lines are not known (${patch.whyUnknown})`, changes?.remedy);
  if (patch.unmeasured)
    return unknown(
      input,
      `the exact engine could not measure the changes to ${listOf(patch.unmeasured.map(quoted), 10)}`,
      "To let such a file through, add it to `coverage-exclude`.",
    );
  if (includesNothing(findings, coverage))
    return unknown(input, "no source file was measured", "`coverage-include` matches no file that counts.");
  return patch.lines.total === 0
    ? met(patch.files.length > 0 ? "no counted lines" : "no coverable lines")
    : atLeast("Coverage of the changed lines", patch.lines, least);
}

export function drop(findings: Findings, most: number, input: string): Ruling {
  const { baseline, coverage } = findings;
  if (baseline?.found === false) return { status: "no-baseline", actual: "no baseline yet" };
  if (baseline?.otherEngine) return { status: "no-baseline", actual: "no baseline from this engine yet" };
  if (baseline?.shownOnly) return { status: "no-baseline", actual: "no baseline for this change alone" };
  // The history is an extra, and a run of the base that crashed must not fail every change after it.
  if (findings.history && baseline && !baseline.lines && baseline.commit === findings.history.commit)
    return { status: "no-baseline", actual: "the base's run has no coverage" };
  if (!coverage?.lines.total) return noCoverage(input, findings);
  if (!baseline?.lines?.total) {
    return unknown(
      input,
      "there is no baseline with the coverage of a whole run",
      "Set `baseline` to the report of a whole run or of a merge: not of a shard, of `--changed`, or of a run that broke off.",
    );
  }
  const actual = `${change(baseline.lines, coverage.lines)} points`;
  if (!fellByMoreThan(baseline.lines, coverage.lines, most)) return met(actual);
  // Deleting well-tested code lowers the percentage too, but leaves nothing more untested.
  const { noLongerLoaded } = baseline;
  const uncoveredBefore = baseline.lines.total - baseline.lines.hit;
  const uncoveredNow = coverage.lines.total - coverage.lines.hit + sum(noLongerLoaded ?? [], ({ lines }) => lines);
  if (noLongerLoaded && uncoveredNow <= uncoveredBefore)
    return met(
      `${actual}, but the number of uncovered lines did not rise (${number(uncoveredBefore)} → ${number(uncoveredNow)})`,
    );
  const figures = `from ${percent(baseline.lines)}% to ${percent(coverage.lines)}%`;
  return {
    status: "missed",
    actual,
    reason: `Line coverage fell by ${actual.slice(1)}, ${figures}, more than the allowed ${most}.`,
    remedy: noLongerLoaded?.length
      ? `No test loads ${listOf(noLongerLoaded.map(({ path }) => quoted(path)))} any more.`
      : undefined,
  };
}
