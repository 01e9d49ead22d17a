// Renders a tree with controls to filter, search and sort it. The folders of the coverage view and the files of the
// tests view are both such trees. The stylesheet applies the filters, so they work without scripts.

import { formatNumber } from "../../support/format.ts";
import { type Content, type Html, html } from "./markup.ts";

/**
 * `filters` maps a class to its label and its number of items. An item has the classes of the filters that show it, and
 * a group has the classes of all its items. `sortOrders` maps a label to a value for the page's script, which is
 * `name`, or the name of a data attribute with a minus before it if large numbers come first.
 */
export type TreeControls = {
  name: string;
  searchLabel: string;
  filters: Record<string, [label: string, count: number]>;
  sortOrders: Record<string, string>;
};

export function renderTree(
  { name, searchLabel, filters, sortOrders }: TreeControls,
  heading: Content,
  items: Content,
): Html {
  const choices = Object.entries(filters)
    .filter(([, [, count]]) => count > 0)
    .map(
      ([value, [label, count]], index) =>
        html`<label><input type="radio" name="${name}" value="${value}"${index === 0 && html` checked`}> ${label} <small>${formatNumber(count)}</small></label>`,
    );
  const options = Object.entries(sortOrders).map(([label, value]) => html`<option value="${value}">${label}</option>`);
  return html`<div class="browser">
    <div class="controls">
      <div class="filters" role="radiogroup" aria-label="Show">${choices}</div>
      <input class="needs-script" type="search" placeholder="${searchLabel} (press /)" aria-label="${searchLabel}">
      <label class="needs-script">Sort by <select>${options}</select></label>
      <output></output>
    </div>
    ${heading}
    <ul class="tree">${items}</ul>
  </div>`;
}
