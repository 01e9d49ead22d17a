import { info, textsAmong, warning } from "../../report/reasons.ts";
import { skippedIn } from "../../report/runs/counts.ts";
import { legsOf } from "../../report/runs/legs.ts";
import { hasInexactLines } from "../../report/runs/runs.ts";
import { changedSelection, passedOver } from "../../report/runs/selection.ts";
import type { Note, Range, Report, Run } from "../../report/types.ts";
import { groupBy, sum } from "../../support/collections.ts";
import { listOf, number, plural, quoted } from "../../support/text/words.ts";
import { commandNotes } from "./command-notes.ts";
import { bunVersions, rangeText } from "./status-lines.ts";

function rangesOf(lines: number[]): Range[] {
  const starts = lines.filter((line, index) => lines[index - 1] !== line - 1);
  const ends = lines.filter((line, index) => lines[index + 1] !== line + 1);
  return starts.map((first, index) => [first, ends[index] ?? first]);
}

function ignoredText({ coverage, patch }: Report): string | undefined {
  const taken = sum(coverage?.files ?? [], ({ ignored = [] }) => sum(ignored, ({ lines }) => lines.length));
  if (taken === 0) return undefined;
  const added = patch?.ignored ?? [];
  const places = added.map(({ path, lines }) => `${quoted(path)} (${listOf(rangesOf(lines).map(rangeText), 8)})`);
  const ofChange =
    added.length > 0
      ? ` This change added ${number(sum(added, ({ lines }) => lines.length))} of them: ${listOf(places, 10)}.`
      : "";
  return `Ignore comments took ${plural(taken, "line")} out of coverage.${ofChange}`;
}

/** One sentence for each reason, with the files that it holds for. */
function byReason(lead: string, files: { path: string; why: string }[]): string[] {
  return [...groupBy(files, ({ why }) => why)].map(
    ([why, same]) =>
      `${lead}: ${listOf(
        same.map(({ path }) => quoted(path)),
        20,
      )} (${why}).`,
  );
}

function coverageNotes(report: Report): Note[] {
  const { coverage, baseline, gates } = report;
  const inexact = coverage && !coverage.engine ? bunVersions(report).filter(hasInexactLines) : [];
  const isGated = gates.some(({ reads, status }) => reads === "lines" && (status === "met" || status === "missed"));
  const unmeasured = byReason("Not measured, and so not counted", coverage?.unmeasured ?? []);
  const unverified = (report.patch?.files ?? []).flatMap(({ path, unverified = [] }) =>
    unverified.map((line) => quoted(`${path}:${line}`)),
  );
  const byLines = (coverage?.files ?? []).flatMap(({ path, withoutCounters: why }) => (why ? [{ path, why }] : []));
  const remarks = [
    ...byReason("Measured by Bun's lines, without statements or branches", byLines),
    ignoredText(report),
    isGated &&
      inexact.length > 0 &&
      `Bun ${listOf(inexact)} calls some lines covered that never ran, and counts some that hold no code. \`coverage-engine: exact\` does neither.`,
    inexact.length === 0 &&
      unverified.length > 0 &&
      gates.some(({ id, status }) => id === "patch" && status === "met") &&
      `Bun calls a function on one line covered once it is defined, so ${listOf(unverified)} may never have run.${coverage?.engine ? "" : " `coverage-engine: exact` can tell."}`,
    baseline?.found &&
      baseline.otherEngine &&
      "The baseline's coverage came from another `coverage-engine`, so it was not compared.",
  ];
  return [...unmeasured.map(warning), ...textsAmong(remarks).map(info)];
}

function selectionNotes({ runs }: Report): Note[] {
  const [selection, directories] = [changedSelection(runs), passedOver(runs)];
  if (!selection) return [];
  const isEverywhere = runs.every(({ directory }) => directories.includes(directory));
  const nothing = `\`--changed\` selected no test file${isEverywhere ? "" : ` in ${listOf(directories.map(quoted))}`}. Bun does not follow a change to a workspace package, a deleted module, a preload or a file that tests read, so tests that it breaks may not have run.`;
  const part = "With `--changed`, the counts and coverage are of a part of the suite, which is never a baseline.";
  return [...(directories.length > 0 ? [warning(nothing)] : []), ...(isEverywhere ? [] : [info(part)])];
}

/** A shard or a call may rightly hold only skipped tests, so each package of a leg is taken as a whole. */
function allSkippedNotes({ runs, origin, gates }: Report): Note[] {
  if (origin.sharded || gates.some(({ id }) => id === "skipped") || skippedIn(runs) === 0) return [];
  const isAllSkipped = (some: Run[]): boolean =>
    skippedIn(some) > 0 && some.every(({ counts }) => counts.passed + counts.failed === 0);
  const places = legsOf(runs).flatMap(({ label, runs: ofLeg }) => {
    const on = label && ` on ${label}`;
    if (isAllSkipped(ofLeg)) return [on];
    const packages = [...groupBy(ofLeg, ({ directory }) => directory)].filter(([, same]) => isAllSkipped(same));
    return packages.map(([directory]) => ` in ${quoted(directory)}${on}`);
  });
  const where = isAllSkipped(runs) ? "" : ` ${listOf(places.map((place) => place.trim()))}`;
  const text = `Every test was skipped${where}. If a service or a variable is missing, \`max-skipped\` would make that fail.`;
  return places.length > 0 ? [warning(text)] : [];
}

/** The report's own notes, and those that follow from its data. */
export function notesOf(report: Report): Report["notes"] {
  const { baseline, runs, origin } = report;
  const shard = origin.sharded ? runs[0]?.shard : undefined;
  const otherBun =
    baseline?.found &&
    !report.coverage?.engine &&
    runs.length > 0 &&
    String(baseline.bunVersions.toSorted()) !== String(bunVersions(report).sort());
  const texts = [
    shard && `This is shard ${shard.index}/${shard.total}. Every coverage gate is left to the merge.`,
    runs.some(({ ending }) => ending === "bailed") && "`--bail` stopped the run early, so later tests did not run.",
    report.gates.some(({ status }) => status === "not-applicable") &&
      `\`patch-threshold\` is not applicable: ${report.changes?.whyUnknown}. Set \`base\` to measure against a branch or a tag.`,
    report.patch?.files.some(({ counted }) => !counted) &&
      (report.coverage?.include.length
        ? "Changed files that no test loads are not counted where `coverage-include` does not match them."
        : "Changed files that no test loads are not counted. To count them as uncovered, set `coverage-include`, for example to `src/**`."),
    baseline?.found === false &&
      baseline.path !== "" &&
      `There is no baseline at \`${baseline.path}\` yet, so nothing was compared.`,
    otherBun &&
      `The baseline came from Bun ${listOf(baseline.bunVersions) || "unknown"}, another version. Versions count lines differently, which can move coverage.`,
  ];
  const lost =
    "Part of Bun's output was lost, so the log has gaps and messages may be missing. The results are those of its JUnit report and its exit code.";
  return [
    ...report.notes,
    ...commandNotes(report),
    ...selectionNotes(report),
    ...allSkippedNotes(report),
    ...(runs.some(({ outputLost, fromOutput }) => outputLost && !fromOutput) ? [warning(lost)] : []),
    ...coverageNotes(report),
    ...textsAmong(texts).map(info),
  ];
}
