import type { Changes, Origin, Patch, Report } from "../../report/types.ts";
import { unique } from "../../support/collections.ts";
import { listOf } from "../../support/text/words.ts";
import { bullets, code, fenced, folded, languageOf, paragraphs, permalink, prose, type Room } from "../markdown.ts";
import { explainNotLoaded, mapSourcesToBuilds, titleOfUncoveredChanges } from "../sentences/builds.ts";
import { numbered } from "../sentences/cause-text.ts";
import { isGreen, patchLine } from "../sentences/status-lines.ts";
import { rangeLinks } from "./coverage-sections.ts";
import { notesSection } from "./verdict-section.ts";

const MOST_SHOWN_FILES = 10;
const MOST_SHOWN_RANGES = 5;
const MOST_RANGE_LINES = 6;
const MOST_LINKS = 24;

type PatchFile = Patch["files"][number];

function excerptsOf({ path, uncovered }: PatchFile, changes: Changes | null): string {
  const stored = changes?.files?.find((file) => file.path === path)?.excerpts ?? [];
  const text = new Map(
    stored.flatMap(({ firstLine, lines }) => lines.map((line, index) => [firstLine + index, line] as const)),
  );
  const shown = uncovered.slice(0, MOST_SHOWN_RANGES).filter(([first]) => text.has(first));
  const width = String(shown.at(-1)?.[1]).length;
  const blocks = shown.map(([firstLine, last]) => {
    const length = Math.min(last - firstLine + 1, MOST_RANGE_LINES);
    const lines = Array.from({ length }, (_none, index) => text.get(firstLine + index) ?? "");
    return (
      numbered({ firstLine, lines }, () => "", width) + (firstLine + length <= last ? `\n${"…".padStart(width)}` : "")
    );
  });
  return blocks.length > 0 ? fenced(blocks.join("\n\n"), languageOf(path)) : "";
}

function fileLine({ path, uncovered, loaded, counted }: PatchFile, origin: Origin, build: string | undefined): string {
  const remark = loaded ? "" : ` (${prose(explainNotLoaded(build))}${counted ? "" : "; not counted"})`;
  const links = rangeLinks(origin, path, uncovered, MOST_LINKS);
  return `${permalink(code(path), origin, path)}${links && `: ${links}`}${remark}`;
}

function missesLine({ misses = [] }: PatchFile, hasBuild: boolean): string {
  const parts = unique(misses.map(({ line, what }) => `${what} (line ${line})`));
  return parts.length > 0
    ? prose(`${hasBuild ? "There is no coverage for" : "No test runs"} ${listOf(parts, 8)}.`)
    : "";
}

/** The changed lines that no test runs, with their text as far as there is room. */
export function patchSection(report: Report, room: Room): string {
  const { patch, origin, changes } = report;
  const notes = notesSection(report, "changes", room);
  if (!patch) return notes;
  const missed = ({ lines }: PatchFile): number => lines.total - lines.hit;
  const untested = patch.files
    .filter((file) => missed(file) > 0 || !file.loaded)
    .sort((a, b) => Number(b.counted) - Number(a.counted) || missed(b) - missed(a));
  const shown = untested.slice(0, Math.min(MOST_SHOWN_FILES, room.failures));
  const builds = mapSourcesToBuilds(report.coverage);
  const lineOf = (file: PatchFile): string => fileLine(file, origin, builds.get(file.path));
  const body = paragraphs(
    ...shown.map((file) =>
      paragraphs(lineOf(file), excerptsOf(file, changes), missesLine(file, builds.has(file.path))),
    ),
    bullets(untested.slice(shown.length), room.rows, lineOf, "files"),
  );
  const title = titleOfUncoveredChanges(untested.some(({ path }) => builds.has(path)));
  const line = prose(patchLine(report));
  return isGreen(report) || !body
    ? paragraphs(line, folded(title, body), notes)
    : paragraphs(`### ${title}`, line, body, notes);
}
