import { createInfo, createWarning, keepStrings } from "../../report/reasons.ts";
import { countSkipped } from "../../report/runs/counts.ts";
import { groupByMatrixJob } from "../../report/runs/legs.ts";
import { describeChangedSelection, listUnselectedDirectories } from "../../report/runs/selection.ts";
import type { Note, Report, Run } from "../../report/types.ts";
import { groupBy } from "../../support/collections.ts";
import { formatList, inlineCode } from "../../support/text/words.ts";
import { listCommandNotes } from "./command-notes.ts";
import { listCoverageNotes } from "./coverage-notes.ts";

function selectionNotes({ runs }: Report): Note[] {
  const [selection, directories] = [describeChangedSelection(runs), listUnselectedDirectories(runs)];
  if (!selection) return [];
  const isEverywhere = runs.every(({ directory }) => directories.includes(directory));
  const nothing = `\`--changed\` selected no test file${isEverywhere ? "" : ` in ${formatList(directories.map(inlineCode))}`}. Bun does not follow a change to a workspace package, a deleted module, a preload or a file that tests read, so tests that it breaks may not have run.`;
  const part = "With `--changed`, the counts and coverage are of a part of the suite, which is never a baseline.";
  return [...(directories.length > 0 ? [createWarning(nothing)] : []), ...(isEverywhere ? [] : [createInfo(part)])];
}

/** A shard or a call may rightly hold only skipped tests, so each package of a leg is taken as a whole. */
function allSkippedNotes({ runs, origin, gates, counts: total }: Report): Note[] {
  if (origin.sharded || gates.some(({ id }) => id === "skipped") || total.skipped === 0) return [];
  const isAllSkipped = (some: Run[]): boolean =>
    some.every(({ counts }) => counts.passed + counts.failed === 0) && countSkipped(some) > 0;
  const places = groupByMatrixJob(runs).flatMap(({ label, runs: ofLeg }) => {
    const on = label && ` on ${label}`;
    if (isAllSkipped(ofLeg)) return [on];
    const packages = [...groupBy(ofLeg, ({ directory }) => directory)].filter(([, same]) => isAllSkipped(same));
    return packages.map(([directory]) => ` in ${inlineCode(directory)}${on}`);
  });
  const where = isAllSkipped(runs) ? "" : ` ${formatList(places.map((place) => place.trim()))}`;
  const text = `Every test was skipped${where}. If a service or a variable is missing, \`max-skipped\` would make that fail.`;
  return places.length > 0 ? [createWarning(text)] : [];
}

/** The report's own notes, and those that follow from its data. */
export function listNotes(report: Report): Report["notes"] {
  const { runs, origin } = report;
  const shard = origin.sharded ? runs[0]?.shard : undefined;
  const texts = [
    shard && `This is shard ${shard.index}/${shard.total}. Every coverage gate is left to the merge.`,
    runs.some(({ ending }) => ending === "bailed") && "`--bail` stopped the run early, so later tests did not run.",
  ];
  const lost =
    "Part of Bun's output was lost, so the log has gaps and messages may be missing. The results are those of its JUnit report and its exit code.";
  return [
    ...report.notes,
    ...listCommandNotes(report),
    ...selectionNotes(report),
    ...allSkippedNotes(report),
    ...(runs.some(({ outputLost, fromOutput }) => outputLost && !fromOutput) ? [createWarning(lost)] : []),
    ...listCoverageNotes(report),
    ...keepStrings(texts).map(createInfo),
  ];
}
