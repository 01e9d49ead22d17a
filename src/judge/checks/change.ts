// The checks for the gates on a change: the coverage of the changed lines, and the drop in total line coverage.

import { fellByMoreThan, formatChange, formatPercent } from "../../report/coverage.ts";
import type { Coverage, DraftReport, NoLongerLoaded, Ratio } from "../../report/types.ts";
import { sum } from "../../support/collections.ts";
import { formatList, formatNumber, inlineCode } from "../../support/format.ts";
import { checkMinimum, type GateResult, reportMet, reportNoCoverage, reportUnknown } from "./gate-result.ts";

/** Checks whether source code changed but `coverage-include` leaves no file to count, as a mistyped glob does. */
function isIncludeUnmatched({ patch, changes, runs }: DraftReport, { include, files }: Coverage): boolean {
  if (include.length === 0 || files.length > 0) return false;
  const loaded = new Set(runs.flatMap(({ coverage }) => coverage ?? []).map(({ path }) => path));
  return Boolean(patch?.files.length || changes?.files?.some(({ path }) => loaded.has(path)));
}

export function checkChangedLines(draft: DraftReport, min: number, input: string): GateResult {
  const { patch, coverage, changes } = draft;
  if (changes?.notApplicable) return { status: "not-applicable", actual: "not applicable" };
  if (!coverage) return reportNoCoverage(input, draft);
  if (!patch) return reportUnknown(input, "there is no base to compare with", "Set `base` to a branch or a commit.");
  if (!patch.lines)
    return reportUnknown(input, `the changed lines are not known (${patch.whyUnknown})`, changes?.remedy);
  if (patch.unmeasured)
    return reportUnknown(
      input,
      `the exact engine could not measure the changes to ${formatList(patch.unmeasured.map(inlineCode), 10)}`,
      "To leave such a file out of the check, add it to `coverage-exclude`.",
    );
  if (isIncludeUnmatched(draft, coverage))
    return reportUnknown(
      input,
      "no source file was measured",
      "`coverage-include` matches no file that counts for coverage.",
    );
  return patch.lines.total === 0
    ? reportMet(patch.files.length > 0 ? "no counted lines" : "no coverable lines")
    : checkMinimum("Coverage of the changed lines", patch.lines, min);
}

function evaluateDrop(before: Ratio, measured: Ratio, noLongerLoaded: NoLongerLoaded, maxDrop: number): GateResult {
  const addUncoveredFiles = (files: { lines: number }[] = []): Ratio => ({
    hit: measured.hit,
    total: measured.total + sum(files, ({ lines }) => lines),
  });
  // Deleting a file's last test removes the file from the total, which can even raise the percentage. So unless the
  // drop is already too large, the files that no test loads any more are counted as uncovered.
  const now = fellByMoreThan(before, measured, maxDrop)
    ? measured
    : addUncoveredFiles(noLongerLoaded?.filter(({ unverified }) => !unverified));
  if (!fellByMoreThan(before, now, maxDrop)) return reportMet(`${formatChange(before, measured)} points`);

  // Deleting well-tested code also lowers the percentage. That is allowed if the number of uncovered lines did not
  // rise.
  const actual = `${formatChange(before, now)} points`;
  const [uncoveredBefore = 0, uncoveredNow = 0] = [before, addUncoveredFiles(noLongerLoaded)].map(
    ({ hit, total }) => total - hit,
  );
  if (noLongerLoaded && uncoveredNow <= uncoveredBefore)
    return reportMet(
      `${actual}, but the number of uncovered lines did not rise (${formatNumber(uncoveredBefore)} → ${formatNumber(uncoveredNow)})`,
    );
  const figures = `from ${formatPercent(before)}% to ${formatPercent(now)}%`;
  const unloaded = formatList(noLongerLoaded?.map(({ path }) => inlineCode(path)) ?? []);
  const countingNote = now === measured ? "" : " The lines of such a file count as uncovered here.";
  return {
    status: "missed",
    actual,
    reason: `Line coverage fell by ${actual.slice(1)}, ${figures}, more than the allowed ${maxDrop}.`,
    remedy: unloaded ? `No test loads ${unloaded} any more.${countingNote}` : undefined,
  };
}

export function checkCoverageDrop(draft: DraftReport, maxDrop: number, input: string): GateResult {
  const { baseline, coverage } = draft;
  if (baseline?.found === false) return { status: "no-baseline", actual: "no baseline yet" };
  if (baseline?.otherEngine) return { status: "no-baseline", actual: "no baseline from this engine yet" };
  if (baseline?.shownOnly) return { status: "no-baseline", actual: "no baseline from the start of this change" };
  // The history is optional, and a crashed run on the base branch must not fail every later change.
  if (draft.history && baseline && !baseline.lines && baseline.commit === draft.history.commit)
    return { status: "no-baseline", actual: "the base's run has no coverage" };
  if (!coverage?.lines.total) return reportNoCoverage(input, draft);
  if (!baseline?.lines?.total) {
    return reportUnknown(
      input,
      "there is no baseline with the coverage of a complete run",
      "Set `baseline` to the report of a complete run or of a merge. The report of a shard, of a run with `--changed`, or of a run that stopped early cannot be used.",
    );
  }
  return evaluateDrop(baseline.lines, coverage.lines, baseline.noLongerLoaded, maxDrop);
}
