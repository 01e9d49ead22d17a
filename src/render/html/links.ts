// Makes the links of the HTML report, and records which files and lines they lead to. Without scripts, a link works
// only if its target has an id, and an id on every line would make the page several times larger.

import type { Origin, Range, Report } from "../../report/types.ts";
import { formatNumber } from "../../support/format.ts";
import { isCode } from "../../support/source/file-kinds.ts";
import { encodePath, getPermalink } from "../text/links.ts";
import { formatRange } from "../text/status.ts";
import { type Content, type Html, html, joinContent } from "./markup.ts";

const MAX_RANGE_LINKS = 12;

export type Links = {
  /** Links to a file, or to a line of it if `line` is not 0. */
  toSource(label: Content, path: string, line?: number): Content;
  toRanges(path: string, ranges: Range[]): Content;
  /** This maps each file that needs a view of its own to the lines that need an id. */
  targets: Map<string, Set<number>>;
  /** This maps the id of a line to a link back to the first failure on it. */
  failuresByLine: Map<string, Html>;
};

/** Returns an id such as `/src/cart.ts:12`. The page's script reads this format too. */
export function getSourceId(path: string, line = 0): string {
  return `/${encodePath(path)}${line > 0 ? `:${line}` : ""}`;
}

/** Renders nothing unless `url` is a web address, because a merged report may come from an untrusted source. */
export function renderExternalLink(label: Content, url: string | null): Content {
  return url && /^https?:\/\//.test(url) && html`<a class="external" href="${url}" target="_top">${label}</a>`;
}

export function renderGitHubLink(origin: Origin, path: string, line = 0): Content {
  return renderExternalLink("GitHub", getPermalink(origin, path, line > 0 ? [line, line] : undefined));
}

export function createLinks({ coverage }: Report): Links {
  const measured = [...(coverage?.files ?? []), ...(coverage?.uncounted ?? [])];
  const targets = new Map(measured.map(({ path }) => [path, new Set<number>()]));

  function toSource(label: Content, path: string, line = 0): Content {
    // A failure can also name a file such as `.env`, whose text must stay out of the page.
    if (!targets.has(path) && !isCode(path)) return label;
    const lines = targets.get(path) ?? new Set();
    targets.set(path, line > 0 ? lines.add(line) : lines);
    return html`<a href="#${getSourceId(path, line)}">${label}</a>`;
  }

  function toRanges(path: string, ranges: Range[]): Content {
    const shown = ranges.slice(0, MAX_RANGE_LINKS).map((range) => toSource(formatRange(range), path, range[0]));
    const hidden = ranges.length - shown.length;
    return [joinContent(shown, ", "), hidden > 0 && ` and ${formatNumber(hidden)} more`];
  }

  return { toSource, toRanges, targets, failuresByLine: new Map() };
}
