// The building blocks of the HTML report. Text must get into the page only through the `html` template, which escapes it.

import type { Report } from "../../report/types.ts";
import { splitAtInlineCode } from "../../support/format.ts";
import { toPrintable } from "../../support/text.ts";
import { listNotesAbout, type NoteTopic } from "../text/notes.ts";

/** This is markup that is safe to put in the page. A plain string is always text. */
export type Html = { markup: string };

export type Content = Html | string | number | false | null | undefined | Content[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", '"': "&quot;" };

/** Escapes text for an element or for an attribute in double quotes. */
function escapeHtml(text: string): string {
  return toPrintable(text).replace(/[&<"]/g, (character) => ENTITIES[character] ?? "");
}

/**
 * Escapes printable text for an element, but not for an attribute. Source code has many quotes, and escaping them would
 * make the page much larger.
 */
export function escapeCode(text: string): string {
  return /[&<]/.test(text) ? text.replace(/[&<]/g, (character) => ENTITIES[character] ?? "") : text;
}

function toMarkup(content: Content): string {
  if (typeof content === "string") return escapeHtml(content);
  if (typeof content === "number") return String(content);
  if (Array.isArray(content)) return content.map(toMarkup).join("");
  return content ? content.markup : "";
}

const fixedPartsByTemplate = new WeakMap<TemplateStringsArray, string[]>();

/**
 * Fills a template. In an attribute, a value must stand between double quotes. A line break in the template is removed
 * together with the indentation after it.
 */
export function html(template: TemplateStringsArray, ...values: Content[]): Html {
  let fixedParts = fixedPartsByTemplate.get(template);
  if (!fixedParts) {
    fixedParts = template.map((part) => part.replace(/\n */g, ""));
    fixedPartsByTemplate.set(template, fixedParts);
  }
  return { markup: fixedParts.reduce((markup, part, index) => markup + toMarkup(values[index - 1]) + part) };
}

function isEmpty(content: Content): boolean {
  return Array.isArray(content) ? content.every(isEmpty) : !content && content !== 0;
}

export function joinContent(items: Content[], separator: string): Content {
  return items.filter((item) => !isEmpty(item)).map((item, index) => [index > 0 && separator, item]);
}

/** Renders one of the action's own sentences, in which backticks mark code. */
export function renderSentence(text: string): Content {
  return splitAtInlineCode(text).map((part, index) => (index % 2 ? html`<code>${part}</code>` : part));
}

/** Renders nothing if there is no text. The stylesheet gives each `kind` of note its own symbol. */
export function renderNote(kind: "reason" | "advice" | "finding" | "warning" | "info", text?: string | false): Content {
  return text && html`<p class="note ${kind}">${renderSentence(text)}</p>`;
}

export function renderNotes(report: Report, topic: NoteTopic): Content {
  return listNotesAbout(report, topic).map(({ level, text }) => renderNote(level, text));
}

export function renderOutput(text: string): Html {
  return html`<pre>${text}</pre>`;
}

export function renderDetails(title: Content, body: Content): Content {
  return !isEmpty(body) && html`<details><summary>${title}</summary>${body}</details>`;
}

/** Renders a part of a view under a heading, or nothing if `body` is empty. */
export function renderSection(title: Content, body: Content): Content {
  return !isEmpty(body) && html`<h2>${title}</h2>${body}`;
}

export function renderList(items: Content[]): Content {
  return items.length > 0 && html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;
}

/** The first `textColumns` columns hold text, and the others hold figures. A wide table scrolls, also by keyboard. */
export function renderTable(headings: string[], rows: Content[][], textColumns = 1): Content {
  const getAlignment = (column: number): Content => column >= textColumns && html` class="figure"`;
  const renderRow = (cells: Content[]): Html =>
    html`<tr>${cells.map((cell, column) => html`<td${getAlignment(column)}>${cell}</td>`)}</tr>`;
  return (
    rows.length > 0 &&
    html`<div class="table" tabindex="0"><table>
      <thead><tr>${headings.map((heading, column) => html`<th${getAlignment(column)}>${heading}</th>`)}</tr></thead>
      <tbody>${rows.map(renderRow)}</tbody>
    </table></div>`
  );
}
