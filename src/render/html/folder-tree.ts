// Renders the coverage of every folder and file as a tree with bars.

import { type CoverageTotals, countUncovered, isFullyCovered, sumCoverage, toFraction } from "../../report/coverage.ts";
import { keepStrings } from "../../report/reasons.ts";
import type { Coverage, FileCoverage, Ratio, Report } from "../../report/types.ts";
import { compareText, groupBy } from "../../support/collections.ts";
import { formatNumber } from "../../support/format.ts";
import { listChangedPaths, listPathsBelowGate } from "../text/file-order.ts";
import { formatRatio } from "../text/status.ts";
import type { Links } from "./links.ts";
import { type Content, type Html, html } from "./markup.ts";
import { renderTree } from "./tree.ts";

/**
 * A project with at most this many files starts with all its folders open. In a larger one, only a folder
 * with most of the files is open.
 */
const MAX_OPEN_FILES = 60;

export function renderBar(ratio: Ratio): Content {
  return ratio.total > 0 && html`<span class="bar" style="--covered:${Math.floor(100 * toFraction(ratio))}%"></span>`;
}

/** The stylesheet adds the name of each column for screen readers, by the position of the cell. */
function renderCells({ lines, functions, functionsAreLowerBound, branches }: CoverageTotals): Html {
  return html`<span>${renderBar(lines)}${formatRatio(lines)}</span>
    <span>${formatNumber(countUncovered(lines))}</span>
    <span>${functionsAreLowerBound && "≥ "}${formatRatio(functions)}</span>
    ${branches && html`<span>${formatRatio(branches)}</span>`}`;
}

function toSortKey(ratio: Ratio): number {
  return Math.floor(10_000 * toFraction(ratio));
}

/** Returns the path of the deepest folder that holds all the files, with a slash at its end. */
function findCommonFolder([first, ...others]: [FileCoverage, ...FileCoverage[]]): string {
  let folder = first.path.replace(/[^/]*$/, "");
  for (const { path } of others) while (!path.startsWith(folder)) folder = folder.replace(/[^/]*\/$/, "");
  return folder;
}

export function renderFolderTree(report: Report, coverage: Coverage, links: Links): Html {
  const [changed, belowGate] = [listChangedPaths(report), listPathsBelowGate(report)];
  const filters: Record<string, [label: string, isShown: (file: FileCoverage) => boolean]> = {
    all: ["All files", () => true],
    uncovered: ["Not fully covered", (file) => !isFullyCovered(file)],
    changed: ["Changed", ({ path }) => changed.has(path)],
    "below-gate": ["Missed a gate", ({ path }) => belowGate.has(path)],
  };

  function renderItem(files: FileCoverage[], renderContent: (cells: Html) => Html): Html {
    const totals = sumCoverage(files, coverage.engine !== undefined);
    const classes = Object.entries(filters).flatMap(([name, [, isShown]]) =>
      name !== "all" && files.some(isShown) ? name : [],
    );
    return html`<li class="${classes.join(" ")}" data-uncovered="${countUncovered(totals.lines)}" data-lines="${toSortKey(totals.lines)}" data-functions="${toSortKey(totals.functions)}"${totals.branches && html` data-branches="${toSortKey(totals.branches)}"`}>${renderContent(renderCells(totals))}</li>`;
  }

  function renderFile(file: FileCoverage, name: string): Html {
    const tags = keepStrings([
      belowGate.has(file.path) && "missed a gate",
      changed.has(file.path) && "changed",
      !file.loaded && "not loaded",
    ]).map((tag) => html` <small class="tag">${tag}</small>`);
    return renderItem(
      [file],
      (cells) => html`<div class="row"><span>${links.toSource(name, file.path)}${tags}</span>${cells}</div>`,
    );
  }

  function renderContents(files: FileCoverage[], parent: string): Html[] {
    const byChild = [...groupBy(files, ({ path }) => /^[^/]*\/?/.exec(path.slice(parent.length))?.[0] ?? "")].sort(
      ([a], [b]) => Number(b.endsWith("/")) - Number(a.endsWith("/")) || compareText(a.toLowerCase(), b.toLowerCase()),
    );
    return byChild.map(([name, inside]) => {
      if (!name.endsWith("/")) return renderFile(inside[0], name);
      const folder = findCommonFolder(inside);
      const items = renderContents(inside, folder);
      const isMainFolder = inside.length > coverage.files.length / 2 && items.length <= MAX_OPEN_FILES;
      const isOpen = isMainFolder || coverage.files.length <= MAX_OPEN_FILES;
      return renderItem(
        inside,
        (cells) => html`<details${isOpen && html` open`}>
          <summary class="row"><span>${folder.slice(parent.length)}</span>${cells}</summary>
          <ul>${items}</ul>
        </details>`,
      );
    });
  }

  const headings = ["Name", "Lines", "Uncovered", "Functions", ...(coverage.engine ? ["Branches"] : [])];
  const counts = Object.entries(filters).map(([name, [label, isShown]]) => [
    name,
    [label, coverage.files.filter(isShown).length],
  ]);
  return renderTree(
    {
      name: "files",
      searchLabel: "Search files",
      filters: Object.fromEntries(counts),
      sortOrders: {
        Name: "",
        "Most uncovered lines": "-uncovered",
        "Lowest line coverage": "lines",
        "Lowest function coverage": "functions",
        ...(coverage.engine && { "Lowest branch coverage": "branches" }),
      },
    },
    html`<div class="row heading" aria-hidden="true">${headings.map((heading) => html`<span>${heading}</span>`)}</div>`,
    renderContents(coverage.files, ""),
  );
}
