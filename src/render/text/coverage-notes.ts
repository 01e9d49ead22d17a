// Writes the notes that explain the coverage figures: the totals, the changed lines and the baseline.
// Some notes are about builds. When the tests load the build of a source file, they may run its code, but the coverage
// is recorded for the build and not for the source file.

import { countUncovered } from "../../report/coverage.ts";
import { createNotesAbout, createWarning } from "../../report/reasons.ts";
import type { Coverage, Note, Patch, Report } from "../../report/types.ts";
import { hasQuirk } from "../../support/bun-quirks.ts";
import { groupBy, sum, toRanges, unique } from "../../support/collections.ts";
import { formatList, formatNumber, inlineCode, pluralize } from "../../support/format.ts";
import { formatRange, listBunVersions } from "./status.ts";

/** Maps the path of each source file to the path of its build, if the tests load a build of it. */
export function mapSourcesToBuilds(coverage: Coverage | null): Map<string, string> {
  return new Map(coverage?.builds?.flatMap(({ path, sources }) => sources.map((source) => [source, path])));
}

/** `sourceNames` is the phrase that names the source files in the sentence, such as "this file". */
export function explainBuilds(builds: string[], sourceNames: string): string {
  const remedy =
    "To count that code, make the tests import the source instead. You can do this with `paths` in tsconfig.json, or with a `bun` condition in the package's `exports`.";
  return `The tests load the ${builds.length > 1 ? "builds" : "build"} ${formatList(builds.map(inlineCode), 3)}, and code that runs in a build does not count as coverage of ${sourceNames}. ${remedy}`;
}

/** Says in a few words why a file has no coverage of its own. */
export function explainNotLoaded(build?: string, file = "this file"): string {
  return build ? `the tests load its build ${inlineCode(build)}` : `no test loads ${file}`;
}

/** Returns the remark that follows the name of a file that no test loads. */
export function describeUnloadedFile(build: string | undefined, isCounted: boolean): string {
  return ` (${explainNotLoaded(build)}${isCounted ? "" : "; not counted"})`;
}

export function getCoverageTitle({ origin }: Report): string {
  return origin.sharded ? "Coverage of this shard alone" : "Coverage";
}

export function getUncoveredChangesTitle(hasBuild: boolean): string {
  return hasBuild ? "Changed lines without coverage" : "Changed lines without a test";
}

/** Lists the changed files that have untested lines. Those that count come first, and then those with the most lines. */
export function listUntestedFiles({ files }: Patch): Patch["files"] {
  return files
    .filter((file) => countUncovered(file.lines) > 0 || !file.loaded)
    .sort((a, b) => Number(b.counted) - Number(a.counted) || countUncovered(b.lines) - countUncovered(a.lines));
}

function describeIgnoredLines({ coverage, patch }: Report): string | undefined {
  const ignoredCount = sum(coverage?.files ?? [], ({ ignored = [] }) => sum(ignored, ({ lines }) => lines.length));
  if (ignoredCount === 0) return undefined;
  const added = patch?.ignored ?? [];
  const locations = added.map(
    ({ path, lines }) => `${inlineCode(path)} (${formatList(toRanges(lines).map(formatRange), 8)})`,
  );
  const addedSentence =
    added.length > 0
      ? ` This change added ${formatNumber(sum(added, ({ lines }) => lines.length))} of them: ${formatList(locations, 10)}.`
      : "";
  return `Ignore comments exclude ${pluralize(ignoredCount, "line")} from coverage.${addedSentence}`;
}

/** Returns one sentence for each reason, which lists the files that have that reason. */
function describeFilesByReason(opening: string, files: { path: string; why: string }[]): string[] {
  return [...groupBy(files, ({ why }) => why)].map(
    ([why, group]) =>
      `${opening}: ${formatList(
        group.map(({ path }) => inlineCode(path)),
        20,
      )} (${why}).`,
  );
}

function listInexactVersions(report: Report): string[] {
  return report.coverage && !report.coverage.engine
    ? listBunVersions(report).filter((version) => hasQuirk(version, "hasInexactLines"))
    : [];
}

function listTotalsNotes(report: Report): Note[] {
  const { coverage, gates } = report;
  const inexact = listInexactVersions(report);
  const isGated = gates.some(({ reads, status }) => reads === "lines" && (status === "met" || status === "missed"));
  const unmeasured = describeFilesByReason(
    "These files could not be measured, so they do not count for coverage",
    coverage?.unmeasured ?? [],
  );
  const notInstrumented = (coverage?.files ?? []).flatMap(({ path, withoutCounters: why }) =>
    why ? [{ path, why }] : [],
  );
  const texts = [
    ...describeFilesByReason(
      "These files have only Bun's line coverage, without statements or branches",
      notInstrumented,
    ),
    describeIgnoredLines(report),
    isGated &&
      inexact.length > 0 &&
      `Bun ${formatList(inexact)} reports some lines as covered that never ran, and counts some lines that hold no code. Set \`coverage-engine: exact\` to avoid both errors.`,
  ];
  return [...unmeasured.map(createWarning), ...createNotesAbout("coverage", texts)];
}

/** The note is shown with the changed lines if it is about a changed file, and otherwise with the table of files. */
function listBuildNotes({ coverage, patch, gates }: Report, builds: Map<string, string>): Note[] {
  if (builds.size === 0) return [];
  const changed = (patch?.files ?? []).filter(
    ({ path, uncovered, loaded }) => builds.has(path) && (uncovered.length > 0 || !loaded),
  );
  const notLoaded = (coverage?.files ?? []).filter(({ path, loaded }) => !loaded && builds.has(path));
  // A threshold with a glob misses a source file that is loaded only as a build. So the note names such a file even if
  // `coverage-include` is not set and the file is not in the coverage.
  const listed = new Set([...(coverage?.files ?? []), ...(coverage?.outside ?? [])].map(({ path }) => path));
  const hasGateByPath = gates.some(({ glob }) => glob) && coverage?.include.length === 0;
  const unlisted = hasGateByPath ? [...builds.keys()].filter((path) => !listed.has(path)) : [];
  const sources = unique([...[...changed, ...notLoaded].map(({ path }) => path), ...unlisted]);
  if (sources.length === 0) return [];
  const text = explainBuilds(
    unique(sources.flatMap((path) => builds.get(path) ?? [])),
    formatList(sources.map(inlineCode), 3),
  );
  return createNotesAbout(changed.length > 0 ? "changes" : "coverage", [text]);
}

function listChangeNotes(report: Report, builds: Map<string, string>): Note[] {
  const { coverage, patch, changes, gates } = report;
  const unverified = (patch?.files ?? []).flatMap(({ path, unverified = [] }) =>
    unverified.map((line) => inlineCode(`${path}:${line}`)),
  );
  const texts = [
    listInexactVersions(report).length === 0 &&
      unverified.length > 0 &&
      gates.some(({ id, status }) => id === "patch" && status === "met") &&
      `Bun reports a one-line function as covered as soon as it is defined, so ${formatList(unverified)} may never have run.${coverage?.engine ? "" : " Set `coverage-engine: exact` to find out."}`,
    gates.some(({ status }) => status === "not-applicable") &&
      `\`patch-threshold\` is not applicable: ${changes?.whyUnknown}. Set \`base\` to measure against a branch or a tag.`,
    patch?.files.some(({ counted, path }) => !counted && !builds.has(path)) &&
      (coverage?.include.length
        ? "Changed files that no test loads are counted only if `coverage-include` matches them."
        : "Changed files that no test loads are not counted. To count them as uncovered, set `coverage-include`, for example to `src/**`."),
  ];
  return createNotesAbout("changes", texts);
}

function listBaselineNotes(report: Report): Note[] {
  const { baseline, coverage, runs } = report;
  if (!baseline) return [];
  const texts = baseline.found
    ? [
        baseline.otherEngine &&
          "The baseline's coverage was measured with a different `coverage-engine`, so it was not compared.",
        !coverage?.engine &&
          runs.length > 0 &&
          String(baseline.bunVersions.toSorted()) !== String(listBunVersions(report).sort()) &&
          `The baseline came from a different version of Bun (${formatList(baseline.bunVersions) || "unknown"}). Versions count lines differently, so coverage can change even if the code did not.`,
      ]
    : [baseline.path !== "" && `There is no baseline at \`${baseline.path}\` yet, so nothing was compared.`];
  return createNotesAbout("baseline", texts);
}

export function listCoverageNotes(report: Report): Note[] {
  const builds = mapSourcesToBuilds(report.coverage);
  return [
    ...listBuildNotes(report, builds),
    ...listChangeNotes(report, builds),
    ...listBaselineNotes(report),
    ...listTotalsNotes(report),
  ];
}
