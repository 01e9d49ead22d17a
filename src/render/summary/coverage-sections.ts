import { branchRatio, statementRatio } from "../../report/coverage/exact.ts";
import { change, fraction, lineRatio, percent, uncoveredRanges } from "../../report/coverage/ratios.ts";
import type { Origin, Range, Ratio, Report, TestName } from "../../report/types.ts";
import { number, plural } from "../../support/text/words.ts";
import { bullets, code, folded, paragraphs, permalink, prose, type Room, table } from "../markdown.ts";
import { explainNotLoaded, mapSourcesToBuilds } from "../sentences/builds.ts";
import { baselineLine, isGreen, rangeText } from "../sentences/status-lines.ts";
import { notesSection } from "./verdict-section.ts";

const BAR_CELLS = 10;
const MOST_RANGES = 8;
const OPEN_ROWS = 10;

function bar(ratio: Ratio): string {
  const full = Math.floor((ratio.hit * BAR_CELLS) / ratio.total);
  return `\`${"█".repeat(full)}${"░".repeat(BAR_CELLS - full)}\``;
}

function figure(ratio: Ratio | null): string {
  return ratio?.total ? `${percent(ratio)}%` : "–";
}

export function rangeLinks(origin: Origin, path: string, ranges: Range[], most = MOST_RANGES): string {
  const links = ranges.slice(0, most).map((range) => permalink(rangeText(range), origin, path, range));
  return [...links, ...(ranges.length > most ? [`${number(ranges.length - most)} more`] : [])].join(", ");
}

export function baselineSection(report: Report, room: Room): string {
  const { baseline } = report;
  const notes = notesSection(report, "baseline", room);
  if (!baseline?.found) return notes;
  const files = table(
    ["File", "Before:", "Now:", "Change:"],
    baseline.files,
    room.rows,
    ({ path, before, after }) => [
      code(path),
      figure(before),
      figure(after),
      before && after ? change(before, after) : after ? "new" : "gone",
    ],
    "files",
  );
  const tests = (what: string, list: TestName[]): string =>
    folded(
      `${what} (${number(list.length)})`,
      bullets(list, room.rows, ({ file, name }) => `${code(name)} in ${code(file)}`, "tests"),
    );
  return paragraphs(
    prose(baselineLine(report)),
    notes,
    folded(`Coverage change by file (${number(baseline.files.length)})`, files),
    tests("Tests added", baseline.added),
    tests("Tests removed", baseline.removed),
    tests("Tests newly skipped", baseline.newlySkipped),
  );
}

export function coverageSection(report: Report, room: Room): string {
  const { coverage, origin } = report;
  const notes = notesSection(report, "coverage", room);
  if (!coverage?.lines.total) return notes;
  const files = coverage.files
    .map((file) => ({ file, lines: lineRatio(file) }))
    .filter(({ lines }) => lines.total > 0)
    .sort((a, b) => fraction(a.lines) - fraction(b.lines) || b.lines.total - a.lines.total);
  const builds = mapSourcesToBuilds(coverage);
  // The build's path would make the table too wide, and a note gives it.
  const whyNotLoaded = (path: string): string => (builds.has(path) ? "the tests load its build" : explainNotLoaded());
  const rows = (shown: typeof files, most: number): string =>
    table(
      ["File", "Lines:", ...(coverage.engine ? ["Statements:", "Branches:"] : []), "Functions:", "Uncovered lines"],
      shown,
      most,
      ({ file, lines }) => [
        `${permalink(code(file.path), origin, file.path)}${file.withoutCounters ? " (Bun's lines)" : ""}`,
        `${figure(lines)}&nbsp;${bar(lines)}`,
        ...(coverage.engine ? [figure(statementRatio(file)), figure(branchRatio(file))] : []),
        `${file.functionsAreLowerBound ? "≥&nbsp;" : ""}${figure(file.functions)}`,
        file.loaded ? rangeLinks(origin, file.path, uncoveredRanges(file)) : whyNotLoaded(file.path),
      ],
      "files",
    );
  const share = (ratio: Ratio, what: string): string =>
    `${figure(ratio)} of ${what} (${number(ratio.hit)} of ${number(ratio.total)})`;
  const exactShares = Object.entries({ statements: coverage.statements, branches: coverage.branches }).flatMap(
    ([what, ratio]) => (ratio?.total ? [share(ratio, what)] : []),
  );
  const bound = coverage.functionsAreLowerBound ? ", a lower bound" : "";
  const totals = `${[share(coverage.lines, "lines"), ...exactShares].join(", ")}${coverage.functions.total ? `, ${bound && "at least "}${share(coverage.functions, "functions")}${bound}` : ""}`;
  const title = origin.sharded ? "Coverage of this shard alone" : "Coverage";
  if (isGreen(report) || origin.sharded)
    return paragraphs(folded(`${title}: ${totals}`, rows(files, room.rows)), notes);
  const open = Math.min(OPEN_ROWS, room.rows, files.filter(({ lines }) => lines.hit < lines.total).length);
  const rest = files.slice(open);
  return paragraphs(
    `### ${title}`,
    totals,
    notes,
    rows(files.slice(0, open), open),
    folded(plural(rest.length, open > 0 ? "more file" : "file"), rows(rest, room.rows)),
  );
}
