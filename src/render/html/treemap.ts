// Draws where the uncovered lines are. Each folder and each file is a rectangle whose area is its number of such lines.

import { posix } from "node:path";
import { type HierarchyRectangularNode, hierarchy, treemap, treemapSquarify } from "d3-hierarchy";
import { addRatios, countUncovered, getLineRatio, toFraction } from "../../report/coverage.ts";
import type { FileCoverage, Ratio } from "../../report/types.ts";
import { groupBy, sum } from "../../support/collections.ts";
import { formatNumber, pluralize } from "../../support/format.ts";
import { formatRatio } from "../text/status.ts";
import { getSourceId } from "./links.ts";
import { type Content, type Html, html } from "./markup.ts";

/** A file is drawn by itself only if it gets at least `MIN_TILE_AREA` square pixels at this size. */
const LAYOUTS = { wide: { width: 1100, maxHeight: 340 }, narrow: { width: 360, maxHeight: 440 } };
const MIN_TILE_AREA = 3000;
/** The layout makes squares, which are then stretched by this factor, because a label needs a wide rectangle. */
const STRETCH = 2;
const HEIGHT_PER_FILE = 28;
const MAX_FOLDERS = 24;
const FOLDER_LABEL = { width: 60, height: 20 };

type File = { path: string; lines: Ratio };
/** A tile with `children` is a folder. A tile with a `path` is a file, and any other stands for several small files. */
type Tile = { label: string; lines: Ratio; path?: string; children?: Tile[] };

/** Groups by the deepest level of folders that gives few enough groups, but never puts different folders all in one. */
function groupByFolder(files: File[]): Map<string, File[]> {
  const groupAtDepth = (depth: number): Map<string, File[]> =>
    groupBy(files, ({ path }) => posix.dirname(path).split("/").slice(0, depth).join("/"));
  let depth = files.reduce((deepest, { path }) => Math.max(deepest, path.split("/").length), 1);
  while (groupAtDepth(depth).size > MAX_FOLDERS && groupAtDepth(depth - 1).size > 1) depth--;
  return groupAtDepth(depth);
}

function createFolderTile([folder, files]: [string, File[]], minLines: number): Tile {
  const addLines = (some: File[]): Ratio => addRatios(some.map(({ lines }) => lines));
  const small = files.filter((file) => countUncovered(file.lines) < minLines);
  const alone = small.length > 1 ? files.filter((file) => countUncovered(file.lines) >= minLines) : files;
  const children: Tile[] = alone.map((file) => ({ ...file, label: posix.basename(file.path) }));
  if (small.length > 1)
    children.push({ label: pluralize(small.length, alone.length > 0 ? "other file" : "file"), lines: addLines(small) });
  return { label: `${folder}/`, lines: addLines(files), children };
}

function hasFolderLabel({ depth, x0, x1, y0, y1 }: HierarchyRectangularNode<Tile>): boolean {
  return depth === 1 && (x1 - x0) * STRETCH >= FOLDER_LABEL.width && y1 - y0 >= 3 * FOLDER_LABEL.height;
}

function renderLayout(name: keyof typeof LAYOUTS, folders: Map<string, File[]>, total: number): Html {
  const { width, maxHeight } = LAYOUTS[name];
  const height = Math.min(maxHeight, HEIGHT_PER_FILE * (2 + sum([...folders.values()], ({ length }) => length)));
  const children = [...folders].map((folder) => createFolderTile(folder, (total * MIN_TILE_AREA) / (width * height)));
  const root = treemap<Tile>()
    .size([width / STRETCH, height])
    .paddingInner(({ depth }) => (depth === 0 ? 4 : 1.5))
    .paddingTop((node) => (hasFolderLabel(node) ? FOLDER_LABEL.height : 0))
    .tile(treemapSquarify.ratio(1))(
    hierarchy<Tile>({ label: "", lines: addRatios([]), children })
      .sum((tile) => (tile.children ? 0 : countUncovered(tile.lines)))
      .sort((a, b) => Number(!a.data.path) - Number(!b.data.path) || (b.value ?? 0) - (a.value ?? 0)),
  );
  const renderNode = (node: HierarchyRectangularNode<Tile>): Content => {
    const { x0, x1, y0, y1, data: tile, parent } = node;
    const toPercent = (pixels: number): string => `${((100 * STRETCH * pixels) / width).toFixed(2)}%`;
    const position = `left:${toPercent(x0)};width:${toPercent(x1 - x0)};top:${Math.round(y0)}px`;
    if (tile.children)
      return hasFolderLabel(node) && html`<div class="folder" style="${position}"><bdi>${tile.label}</bdi></div>`;
    const uncovered = `${formatNumber(countUncovered(tile.lines))} uncovered`;
    const fraction = toFraction(tile.lines);
    const shade = fraction < 0.5 ? "low" : fraction < 0.8 ? "medium" : "high";
    const tooltip = `${tile.path ?? `${tile.label} in ${parent?.data.label}`}: ${uncovered}, ${formatRatio(tile.lines)} covered`;
    const label = html`<span>${tile.label}</span> <small>${uncovered}</small> <small>${Math.floor(100 * fraction)}% covered</small>`;
    // The Tab key skips these links, because the tree below has the same ones.
    return html`<div class="tile ${shade}" style="${position};height:${Math.round(y1) - Math.round(y0)}px" title="${tooltip}">${tile.path ? html`<a href="#${getSourceId(tile.path)}" tabindex="-1">${label}</a>` : html`<div>${label}</div>`}</div>`;
  };
  return html`<div class="treemap ${name}" style="height:${height}px">${root.descendants().map(renderNode)}</div>`;
}

export function renderTreemap(measured: FileCoverage[]): Content {
  const files = measured
    .map((file) => ({ path: file.path, lines: getLineRatio(file) }))
    .filter((file) => countUncovered(file.lines) > 0);
  if (files.length === 0) return "";
  const [folders, total] = [groupByFolder(files), sum(files, ({ lines }) => countUncovered(lines))];
  return html`<h2>Where the uncovered lines are</h2><figure>
    ${renderLayout("wide", folders, total)}${renderLayout("narrow", folders, total)}
    <figcaption>
      A larger rectangle has more uncovered lines. Its shade shows how much of the file is covered: <span class="key low">under 50%</span> <span class="key medium">under 80%</span> <span class="key high">80% or more</span>
    </figcaption>
  </figure>`;
}
