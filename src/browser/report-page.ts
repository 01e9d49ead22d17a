// This is the script of the HTML report. The page works without it, and hides the controls that need it.
//
// The script runs before the body is parsed, so that the first views work while a large page is still loading. That is
// why it listens on the document, and looks for elements only when an event arrives.

import { goToUncoveredLine, linkToClickedLine, showLinkedLine } from "./lines.ts";
import { filterTree, sortTree } from "./tree.ts";

function switchTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

/** A page in a sandbox may not use the clipboard. The command is then only selected. */
async function copyCommand(button: HTMLElement): Promise<void> {
  const command = button.previousElementSibling;
  if (!command) return;
  getSelection()?.selectAllChildren(command);
  try {
    await navigator.clipboard.writeText(command.textContent);
    button.textContent = "Copied";
  } catch {
    button.textContent = "Selected";
  }
}

function focusSearch(): boolean {
  const field = [...document.querySelectorAll<HTMLElement>("input[type=search]")].find(
    ({ offsetParent }) => offsetParent,
  );
  field?.focus();
  return field !== undefined;
}

const BUTTON_ACTIONS: Record<string, (button: HTMLElement) => unknown> = {
  theme: switchTheme,
  copy: copyCommand,
  next: () => goToUncoveredLine(1),
  previous: () => goToUncoveredLine(-1),
};

/** An action returns false if it did nothing, so that the browser can use the key. */
const KEY_ACTIONS: Record<string, () => boolean> = {
  "/": focusSearch,
  n: () => goToUncoveredLine(1),
  p: () => goToUncoveredLine(-1),
};

document.documentElement.classList.add("has-script");

document.addEventListener("click", (event) => {
  const target = event.target as HTMLElement;
  // The browser cannot restore the position on the way back, because the view is still hidden when it tries.
  if (target.closest("a")) history.replaceState({ scrollY }, "");
  const button = target.closest<HTMLElement>("[data-action]");
  if (button) BUTTON_ACTIONS[button.dataset.action ?? ""]?.(button);
  else linkToClickedLine(target, event.offsetX);
});

document.addEventListener("keydown", (event) => {
  const isTyping = (event.target as Element).matches("input[type=search], select");
  if (!isTyping && !event.ctrlKey && !event.metaKey && !event.altKey && KEY_ACTIONS[event.key]?.())
    event.preventDefault();
});

document.addEventListener("input", ({ target }) => {
  const browser = (target as Element).closest(".browser");
  if (!browser) return;
  if (target instanceof HTMLSelectElement) sortTree(browser, target.value);
  else filterTree(browser);
  // The treemap can leave no room on the screen for the matches.
  const controls = browser.firstElementChild;
  if (controls && controls.getBoundingClientRect().top > innerHeight / 2) controls.scrollIntoView();
});

addEventListener("hashchange", () => {
  showLinkedLine();
  if (history.state) scrollTo(0, history.state.scrollY);
});
addEventListener("DOMContentLoaded", showLinkedLine);
