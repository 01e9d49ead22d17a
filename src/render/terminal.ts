import { fraction, lineRatio, percent, uncoveredRanges } from "../report/coverage/ratios.ts";
import { type Cause, causesOf } from "../report/failures/causes.ts";
import { rowsOf } from "../report/runs/rows.ts";
import { placeText } from "../report/runs/runs.ts";
import type { Range, Report } from "../report/types.ts";
import { clip, oneLine, printable } from "../support/text/clip.ts";
import { listOf, number, plural } from "../support/text/words.ts";
import { explainNotLoaded, mapSourcesToBuilds, titleOfUncoveredChanges } from "./sentences/builds.ts";
import {
  adviceFor,
  excerptText,
  membersLine,
  messageText,
  outputTitle,
  tagsOf,
  titleOf,
  usefulStack,
} from "./sentences/cause-text.ts";
import { notesOf } from "./sentences/notes.ts";
import { diagnosisLine, rerunCommand } from "./sentences/rerun.ts";
import {
  baselineLine,
  factsLine,
  gateLine,
  headline,
  patchLine,
  rangeText,
  unsaidGates,
} from "./sentences/status-lines.ts";
import { trendLine } from "./summary/history-section.ts";

const MOST_FAILURES = 20;
const MOST_FILES = 10;

function blocks(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

function indented(text: string): string {
  return text.replace(/^(?=.)/gm, "   ");
}

function ranges(list: Range[]): string {
  return listOf(list.map(rangeText), 8);
}

function failureText(cause: Cause): string {
  const [first] = cause;
  const [failure] = first.failures;
  const title = first.kind === "flaky" ? `⚠️  ${oneLine(titleOf(cause))} (flaky)` : `❌ ${oneLine(titleOf(cause))}`;
  const body = blocks(
    [placeText(first.location), ...tagsOf(cause)].join(" · "),
    clip(messageText(failure), 4000),
    excerptText(failure),
    usefulStack(failure).join("\n"),
    failure.output && `${outputTitle(failure)}:\n${indented(clip(failure.output, 2000))}`,
    membersLine(cause),
    adviceFor(first),
    diagnosisLine(first),
    `Run it: ${rerunCommand(first)}`,
  );
  return `${title}\n${indented(body)}`;
}

function coverageText({ coverage }: Report): string {
  const files = (coverage?.files ?? [])
    .filter(({ hits }) => hits.includes(0))
    .sort((a, b) => fraction(lineRatio(a)) - fraction(lineRatio(b)));
  const builds = mapSourcesToBuilds(coverage);
  const rows = files
    .slice(0, MOST_FILES)
    .map(
      (file) =>
        `${percent(lineRatio(file)).padStart(6)}%  ${file.path}  ${file.loaded ? ranges(uncoveredRanges(file)) : `(${explainNotLoaded(builds.get(file.path), "it")})`}`,
    );
  const rest = files.length > MOST_FILES ? [`… and ${plural(files.length - MOST_FILES, "more file")}`] : [];
  return rows.length > 0
    ? `Least covered files, with their uncovered lines:\n${indented([...rows, ...rest].join("\n"))}`
    : "";
}

function untestedChanges({ patch, coverage }: Report): string {
  const builds = mapSourcesToBuilds(coverage);
  const files = (patch?.files ?? []).filter(({ uncovered, loaded }) => uncovered.length > 0 || !loaded);
  const rows = files.map(
    ({ path, uncovered, loaded }) =>
      `${path}  ${ranges(uncovered)}${loaded ? "" : ` (${explainNotLoaded(builds.get(path), "it")})`}`,
  );
  const title = titleOfUncoveredChanges(files.some(({ path }) => builds.has(path)));
  return rows.length > 0 ? `${title}:\n${indented(rows.join("\n"))}` : "";
}

function runLines({ runs }: Report): string[] {
  const rows = rowsOf(runs).map(
    ({ label, state, counts }) =>
      `${label}: ${state === "empty" ? "no tests" : `${number(counts.passed)} passed, ${number(counts.failed)} failed`}${state === "stopped" ? ", stopped" : ""}`,
  );
  return rows.length > 1 ? rows : [];
}

/** The verdict with its reasons and gates: the end of every log. */
export function renderVerdict(report: Report): string {
  const [first] = report.verdict.reasons;
  const reasons = report.verdict.reasons.flatMap((reason) => {
    const inHeadline = reason === first || (reason.kind === "tests" && first?.kind === "tests");
    return [inHeadline ? "" : `❌ ${reason.text}`, reason.remedy ?? ""];
  });
  const lines = [
    ...reasons,
    factsLine(report),
    ...runLines(report),
    ...unsaidGates(report).map(gateLine),
    patchLine(report),
    baselineLine(report),
    trendLine(report),
    ...notesOf(report).map(({ level, text }) => `${level === "warning" ? "Warning" : "Note"}: ${text}`),
  ];
  return printable(`${headline(report)}\n${indented(lines.filter(Boolean).join("\n"))}`.trimEnd());
}

/** The verdict comes last, where a terminal leaves the eye. */
export function renderTerminal(report: Report): string {
  const { failures, flaky } = causesOf(report);
  const items = [...failures, ...flaky];
  const rest =
    items.length > MOST_FAILURES ? `… and ${number(items.length - MOST_FAILURES)} more, all in report.json.` : "";
  return printable(
    blocks(
      ...items.slice(0, MOST_FAILURES).map(failureText),
      rest,
      coverageText(report),
      untestedChanges(report),
      renderVerdict(report),
    ),
  );
}
