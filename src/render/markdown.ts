// The only way that text gets into Markdown. Each function's result has a bounded size.

import { isCommit } from "../report/runs.ts";
import type { Origin, Range } from "../report/types.ts";
import { formatNumber } from "../support/format.ts";
import { isCode } from "../support/source/file-kinds.ts";
import { toOneLine, toPrintable, truncate } from "../support/text.ts";

function longestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

function asEntities(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Text from tests goes in code: nothing in it is formatted, linked or taken for a mention. */
export function renderCode(text: string, most = 300): string {
  const plain = truncate(toOneLine(toPrintable(text)), most).trim() || " ";
  // A pipe would end a table cell even inside backticks.
  if (plain.includes("|")) return `<code>${asEntities(plain)}</code>`;
  const ticks = "`".repeat(longestBacktickRun(plain) + 1);
  return plain.includes("`") ? `${ticks} ${plain} ${ticks}` : `${ticks}${plain}${ticks}`;
}

function escaped(text: string): string {
  return (
    text
      .replace(/[\\`*_[\]|~$]|&(?=[#\w])/g, "\\$&")
      .replace(/[<>]/g, (bracket) => (bracket === "<" ? "&lt;" : "&gt;"))
      // An invisible break keeps GitHub from seeing a mention, an issue or an address.
      .replace(/@|#|GH-(?=\d)|:(?=\/\/|\w+:)|www(?=\.)/gi, "$&&#8203;")
  );
}

/** A sentence of ours, in which backticks mark code. It must not begin a line unless it begins with our words. */
export function renderSentence(text: string, most = 1500): string {
  const parts = truncate(toOneLine(toPrintable(text)), most).split(/`((?:[^`]|``)+)`/);
  return parts.map((part, index) => (index % 2 ? renderCode(part, most) : escaped(part))).join("");
}

export function renderCodeBlock(text: string, language = "text"): string {
  // A very long run of backticks would need as long a fence, and GitHub's parser stops counting at 255.
  const body = toPrintable(text).replace(/`{80}(?=`)/g, "$& ");
  const fence = "`".repeat(Math.max(3, longestBacktickRun(body) + 1));
  return `${fence}${language}\n${body}\n${fence}`;
}

export function getLanguage(path: string): string {
  return isCode(path) && path.endsWith("s") ? "ts" : "tsx";
}

/** `title` is our own words. */
export function renderDetails(title: string, body: string): string {
  return body && `<details><summary>${title}</summary>\n\n${body}\n\n</details>`;
}

export function joinParagraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

export function renderOmitted(hidden: number, what: string): string {
  return hidden > 0
    ? `… and ${formatNumber(hidden)} more ${what}, not shown here. They are all in \`report.json\`.`
    : "";
}

/** A heading that ends in a colon is aligned right. Only the first `most` entries become rows. */
export function renderTable<T>(
  headings: string[],
  entries: T[],
  most: number,
  cellsOf: (entry: T) => string[],
  what = "rows",
): string {
  const row = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  const head = [
    row(headings.map((text) => text.replace(/:$/, ""))),
    row(headings.map((text) => (text.endsWith(":") ? "--:" : ":--"))),
  ];
  const rows = entries.slice(0, most).map((entry) => row(cellsOf(entry)));
  return joinParagraphs(rows.length > 0 && [...head, ...rows].join("\n"), renderOmitted(entries.length - most, what));
}

export function renderList<T>(entries: T[], most: number, lineOf: (entry: T) => string, what: string): string {
  return joinParagraphs(
    entries
      .slice(0, most)
      .map((entry) => `- ${lineOf(entry)}`)
      .join("\n"),
    renderOmitted(entries.length - most, what),
  );
}

export function renderLink(label: string, url: string | null): string {
  return url && url.length < 1500
    ? `[${label}](${url.replace(/[^\w:/.%#?=@-]/g, (c) => [...Buffer.from(c)].map((byte) => `%${byte.toString(16).padStart(2, "0").toUpperCase()}`).join(""))})`
    : label;
}

/** To the commit that was tested, whose line numbers the report uses. */
export function renderPermalink(label: string, { repositoryUrl, commit }: Origin, path: string, range?: Range): string {
  // A merged report may be a stranger's, and must not steer a link out of the repository.
  if (!repositoryUrl || !isCommit(commit) || path.split("/").some((step) => /^\.{0,2}$/.test(step))) return label;
  const lines = range ? `#L${range[0]}${range[1] > range[0] ? `-L${range[1]}` : ""}` : "";
  const encoded = Buffer.from(path).toString().split("/").map(encodeURIComponent).join("/");
  return renderLink(label, `${repositoryUrl}/blob/${commit}/${encoded}${lines}`);
}

/** Counts bytes with two for each line ending. On Windows the runner rewrites a summary with CRLF before it uploads it. */
export function measureWithCrlf(text: string): number {
  return Buffer.byteLength(text.replace(/\r\n|\r|\n/g, "\r\n"));
}

/** How much of each list a rendering shows. */
export type SizeBudget = { failures: number; rows: number; messageCharacters: number };

/** Renders with ever less room until the text fits, so that it is cut between whole blocks and stays well-formed. */
export function renderWithinSize(
  bytes: number,
  ample: SizeBudget,
  render: (budget: SizeBudget) => string,
  lastResort: string,
): string {
  for (let share = 1; ; share /= 2) {
    const budget = {
      failures: Math.floor(ample.failures * share ** 0.5),
      rows: Math.floor(ample.rows * share),
      messageCharacters: Math.max(300, Math.floor(ample.messageCharacters * share)),
    };
    const text = `${render(budget)}\n`;
    if (measureWithCrlf(text) <= bytes) return text;
    if (budget.failures + budget.rows === 0)
      return measureWithCrlf(`${lastResort}\n`) <= bytes ? `${lastResort}\n` : "";
  }
}
