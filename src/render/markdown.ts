// The building blocks of all Markdown that the action writes. Text must get into Markdown only through these functions,
// which escape it and limit its size.

import type { Origin, Range } from "../report/types.ts";
import { formatNumber, splitAtInlineCode } from "../support/format.ts";
import { isCode } from "../support/source/file-kinds.ts";
import { toOneLine, toPrintable, truncate } from "../support/text.ts";
import { getPermalink } from "./text/links.ts";

function measureLongestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

function toHtmlEntities(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/**
 * Renders text as inline code. Use this for text that comes from tests, because GitHub does not format code or look for
 * links and mentions in it.
 */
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
      // A zero-width space stops GitHub from recognising a mention, an issue reference or a web address.
      .replace(/@|#|GH-(?=\d)|:(?=\/\/|\w+:)|www(?=\.)/gi, "$&&#8203;")
  );
}

/**
 * Renders one of the action's own sentences, in which backticks mark code. The result may start a line only if the
 * sentence starts with the action's own words, because a list marker such as `- ` is not escaped.
 */
export function renderSentence(text: string, maxLength = 1500): string {
  const parts = splitAtInlineCode(truncate(toOneLine(toPrintable(text)), maxLength));
  return parts.map((part, index) => (index % 2 ? renderCode(part, maxLength) : escapeMarkdown(part))).join("");
}

export function renderCodeBlock(text: string, language = "text"): string {
  // Long runs of backticks are split. The fence must be longer than any run, and GitHub's parser stops counting at 255.
  const body = toPrintable(text).replace(/`{80}(?=`)/g, "$& ");
  const fence = "`".repeat(Math.max(3, measureLongestBacktickRun(body) + 1));
  return `${fence}${language}\n${body}\n${fence}`;
}

export function getLanguage(path: string): string {
  return isCode(path) && path.endsWith("s") ? "ts" : "tsx";
}

/**
 * Renders a collapsed section, or nothing if `body` is empty. `title` is not escaped, so it must be the action's own
 * text.
 */
export function renderDetails(title: string, body: string): string {
  return body && `<details><summary>${title}</summary>\n\n${body}\n\n</details>`;
}

export function joinParagraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

/** `hasHtmlReport` decides where the reader is sent for the rows that are left out. */
export type RowLimit = { rows: number; hasHtmlReport: boolean };

export function limitRows(limit: RowLimit, maxRows: number): RowLimit {
  return { ...limit, rows: Math.min(limit.rows, maxRows) };
}

export function renderOmitted(total: number, { rows, hasHtmlReport }: RowLimit, pluralNoun: string): string {
  if (total <= rows) return "";
  const where = hasHtmlReport ? "`report.html`" : "`report.json`, and `html-report: true` puts them on a web page";
  return `… and ${formatNumber(total - rows)} more ${pluralNoun}, not shown here. They are all in ${where}.`;
}

/** Renders a table of the first entries. A column is aligned right if its heading ends in a colon. */
export function renderTable<T>(
  headings: string[],
  entries: T[],
  limit: RowLimit,
  getCells: (entry: T) => string[],
  pluralNoun = "rows",
): string {
  const renderRow = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  const head = [
    renderRow(headings.map((text) => text.replace(/:$/, ""))),
    renderRow(headings.map((text) => (text.endsWith(":") ? "--:" : ":--"))),
  ];
  const rows = entries.slice(0, limit.rows).map((entry) => renderRow(getCells(entry)));
  return joinParagraphs(
    rows.length > 0 && [...head, ...rows].join("\n"),
    renderOmitted(entries.length, limit, pluralNoun),
  );
}

export function renderList<T>(
  entries: T[],
  limit: RowLimit,
  renderItem: (entry: T) => string,
  pluralNoun: string,
): string {
  return joinParagraphs(
    entries
      .slice(0, limit.rows)
      .map((entry) => `- ${renderItem(entry)}`)
      .join("\n"),
    renderOmitted(entries.length, limit, pluralNoun),
  );
}

export function renderLink(label: string, url: string | null): string {
  return url && url.length < 1500
    ? `[${label}](${url.replace(/[^\w:/.%#?=@-]/g, (character) => [...Buffer.from(character)].map((byte) => `%${byte.toString(16).padStart(2, "0").toUpperCase()}`).join(""))})`
    : label;
}

export function renderPermalink(label: string, origin: Origin, path: string, range?: Range): string {
  return renderLink(label, getPermalink(origin, path, range));
}

/**
 * Returns the size in bytes, counting two bytes for each line ending. On Windows, the runner converts the job summary
 * to CRLF before it uploads it.
 */
export function measureWithCrlf(text: string): number {
  return Buffer.byteLength(text.replace(/\r\n|\r|\n/g, "\r\n"));
}

/** These limits decide how many failures and rows are shown, and how long a message may be. */
export type SizeBudget = RowLimit & { failures: number; messageCharacters: number };

/**
 * Renders with smaller and smaller size budgets until the text fits in `maxBytes`. A smaller budget leaves out whole
 * blocks, so the Markdown stays valid. If even the smallest budget is too large, this returns `fallback`, or an empty
 * string if `fallback` does not fit either.
 */
export function renderWithinSize(
  maxBytes: number,
  fullBudget: SizeBudget,
  render: (budget: SizeBudget) => string,
  fallback: string,
): string {
  for (let scale = 1; ; scale *= 0.7) {
    const budget = {
      ...fullBudget,
      failures: Math.floor(fullBudget.failures * scale ** 0.5),
      rows: Math.floor(fullBudget.rows * scale),
      messageCharacters: Math.max(300, Math.floor(fullBudget.messageCharacters * scale)),
    };
    const text = `${render(budget)}\n`;
    if (measureWithCrlf(text) <= maxBytes) return text;
    if (budget.failures + budget.rows === 0) return measureWithCrlf(`${fallback}\n`) <= maxBytes ? `${fallback}\n` : "";
  }
}
