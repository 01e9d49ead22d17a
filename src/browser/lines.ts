// Moves to lines of source code: to the line in the URL, to a line whose number is clicked, and to uncovered lines.

const UNCOVERED = ".u, .p";

/**
 * Only the lines that the page links to have an id. This gives one to any other line that the URL names, such as
 * `#/src/cart.ts:12`, and then lets the browser follow the link.
 */
export function showLinkedLine(): void {
  const id = location.hash.slice(1);
  const [, fileId = "", line] = /^(\/.*):(\d+)$/.exec(id) ?? [];
  const file = document.getElementById(fileId);
  if (!file || document.getElementById(id)) return;
  const item = file.querySelector(".code")?.children[Number(line) - 1];
  if (item && !item.id) item.id = id;
  location.replace(`#${item?.id ?? fileId}`);
}

function getLineId(item: Element): string {
  const line = [...(item.parentElement?.children ?? [])].indexOf(item) + 1;
  return `${item.closest(".file")?.id}:${line}`;
}

/** The line number is drawn in the line's left padding. */
export function linkToClickedLine(target: HTMLElement, offsetX: number): void {
  if (target.matches(".file .code > li") && offsetX < Number.parseFloat(getComputedStyle(target).paddingLeft))
    location.hash = getLineId(target);
}

/** Returns false for a line that only continues a block of uncovered lines. Lines without code do not end a block. */
function startsBlock(item: Element): boolean {
  let before = item.previousElementSibling;
  while (before?.matches(":not(.c, .u, .p, .i)") && before.checkVisibility()) before = before.previousElementSibling;
  return item.matches(".p") || !before?.matches(".u") || !before.checkVisibility();
}

function isOnScreen(element: Element): boolean {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

let currentLine: HTMLElement | undefined;

/** Moves to the next or the previous block of uncovered lines, and starts again after the last. */
export function goToUncoveredLine(direction: 1 | -1): boolean {
  const blocks = [...document.querySelectorAll(".file")]
    .filter((file) => file.checkVisibility())
    .flatMap((file) => [...file.querySelectorAll<HTMLElement>(UNCOVERED)])
    .filter((item) => item.checkVisibility() && startsBlock(item));
  // If the reader has scrolled away from the last stop, the search starts at the top of the window.
  const start = [currentLine, document.querySelector(".code > :target")].find((item) => item && isOnScreen(item));
  const startTop = start?.getBoundingClientRect().top ?? 0;
  if (direction < 0) blocks.reverse();
  const next = blocks.find((item) => direction * (item.getBoundingClientRect().top - startTop) > 0) ?? blocks[0];
  if (!next) return false;
  currentLine = next;
  next.tabIndex = -1;
  next.focus({ preventScroll: true });
  next.scrollIntoView({ block: "center" });
  return true;
}
