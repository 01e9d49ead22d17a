// The only way that text gets into Markdown. Each function's result has a bounded size.

import { isCommit } from "../report/runs.ts";
import type { Origin, Range } from "../report/types.ts";
import { formatNumber } from "../support/format.ts";
import { isCode } from "../support/source/file-kinds.ts";
import { toOneLine, toPrintable, truncate } from "../support/text.ts";

function measureLongestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

function toHtmlEntities(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Text from tests goes in code: nothing in it is formatted, linked or taken for a mention. */
export function renderCode(text: string, maxLength = 300): string {
  const plain = truncate(toOneLine(toPrintable(text)), maxLength).trim() || " ";
  // A pipe would end a table cell even inside backticks.
  if (plain.includes("|")) return `<code>${toHtmlEntities(plain)}</code>`;
  const backticks = "`".repeat(measureLongestBacktickRun(plain) + 1);
  return plain.includes("`") ? `${backticks} ${plain} ${backticks}` : `${backticks}${plain}${backticks}`;
}

function escapeMarkdown(text: string): string {
  return (
    text
      .replace(/[\\`*_[\]|~$]|&(?=[#\w])/g, "\\$&")
      .replace(/[<>]/g, (bracket) => (bracket === "<" ? "&lt;" : "&gt;"))
      // An invisible break keeps GitHub from seeing a mention, an issue or an address.
      .replace(/@|#|GH-(?=\d)|:(?=\/\/|\w+:)|www(?=\.)/gi, "$&&#8203;")
  );
}

/** A sentence of ours, in which backticks mark code. It must not begin a line unless it begins with our words. */
export function renderSentence(text: string, maxLength = 1500): string {
  const parts = truncate(toOneLine(toPrintable(text)), maxLength).split(/`((?:[^`]|``)+)`/);
  return parts.map((part, index) => (index % 2 ? renderCode(part, maxLength) : escapeMarkdown(part))).join("");
}

export function renderCodeBlock(text: string, language = "text"): string {
  // A very long run of backticks would need as long a fence, and GitHub's parser stops counting at 255.
  const body = toPrintable(text).replace(/`{80}(?=`)/g, "$& ");
  const fence = "`".repeat(Math.max(3, measureLongestBacktickRun(body) + 1));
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

export function renderOmitted(hidden: number, pluralNoun: string): string {
  return hidden > 0
    ? `… and ${formatNumber(hidden)} more ${pluralNoun}, not shown here. They are all in \`report.json\`.`
    : "";
}

/** A heading that ends in a colon is aligned right. Only the first `most` entries become rows. */
export function renderTable<T>(
  headings: string[],
  entries: T[],
  maxRows: number,
  getCells: (entry: T) => string[],
  pluralNoun = "rows",
): string {
  const renderRow = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  const head = [
    renderRow(headings.map((text) => text.replace(/:$/, ""))),
    renderRow(headings.map((text) => (text.endsWith(":") ? "--:" : ":--"))),
  ];
  const rows = entries.slice(0, maxRows).map((entry) => renderRow(getCells(entry)));
  return joinParagraphs(
    rows.length > 0 && [...head, ...rows].join("\n"),
    renderOmitted(entries.length - maxRows, pluralNoun),
  );
}

export function renderList<T>(
  entries: T[],
  maxItems: number,
  renderItem: (entry: T) => string,
  pluralNoun: string,
): string {
  return joinParagraphs(
    entries
      .slice(0, maxItems)
      .map((entry) => `- ${renderItem(entry)}`)
      .join("\n"),
    renderOmitted(entries.length - maxItems, pluralNoun),
  );
}

export function renderLink(label: string, url: string | null): string {
  return url && url.length < 1500
    ? `[${label}](${url.replace(/[^\w:/.%#?=@-]/g, (character) => [...Buffer.from(character)].map((byte) => `%${byte.toString(16).padStart(2, "0").toUpperCase()}`).join(""))})`
    : label;
}

/** To the commit that was tested, whose line numbers the report uses. */
export function renderPermalink(label: string, { repositoryUrl, commit }: Origin, path: string, range?: Range): string {
  // A merged report may be a stranger's, and must not steer a link out of the repository.
  if (!repositoryUrl || !isCommit(commit) || path.split("/").some((segment) => /^\.{0,2}$/.test(segment))) return label;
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
  maxBytes: number,
  fullBudget: SizeBudget,
  render: (budget: SizeBudget) => string,
  fallback: string,
): string {
  for (let scale = 1; ; scale /= 2) {
    const budget = {
      failures: Math.floor(fullBudget.failures * scale ** 0.5),
      rows: Math.floor(fullBudget.rows * scale),
      messageCharacters: Math.max(300, Math.floor(fullBudget.messageCharacters * scale)),
    };
    const text = `${render(budget)}\n`;
    if (measureWithCrlf(text) <= maxBytes) return text;
    if (budget.failures + budget.rows === 0) return measureWithCrlf(`${fallback}\n`) <= maxBytes ? `${fallback}\n` : "";
  }
}
