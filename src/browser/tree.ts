// Searches and sorts the tree of tests and the tree of files. render/html/tree.ts describes their markup.

/** Groups are opened only if there are at most this many matches, because showing more takes too long. */
const MAX_REVEALED_ITEMS = 1000;

function listItems(list: Element | null): HTMLElement[] {
  return [...(list?.children ?? [])] as HTMLElement[];
}

/** Returns null unless the item is a group. */
function getInnerList(item: Element): Element | null {
  return item.firstElementChild instanceof HTMLDetailsElement ? item.firstElementChild.lastElementChild : null;
}

function getName(item: Element): string {
  const cell = item.querySelector("a, span");
  return (cell?.querySelector("a") ?? cell)?.textContent ?? "";
}

const wasOpen = new WeakMap<HTMLDetailsElement, boolean>();

/** Shows the items that have the chosen class, and whose path contains every word of the search. */
export function filterTree(browser: Element): void {
  const words = browser.querySelector<HTMLInputElement>("input[type=search]")?.value.toLowerCase().match(/\S+/g) ?? [];
  const filter = browser.querySelector<HTMLInputElement>(".filters :checked")?.value ?? "all";
  const isActive = words.length > 0 || filter !== "all";
  const groups: HTMLDetailsElement[] = [];

  function showMatches(list: Element | null, parentPath: string): number {
    let total = 0;
    for (const item of listItems(list)) {
      const path = words.length > 0 ? parentPath + getName(item).toLowerCase() : "";
      const innerList = getInnerList(item);
      const isMatch =
        (filter === "all" || item.classList.contains(filter)) && words.every((word) => path.includes(word));
      const count = innerList ? showMatches(innerList, path.endsWith("/") ? path : `${path} `) : Number(isMatch);
      // A test file can match without any of its tests, for example if it did not finish.
      item.hidden = count === 0 && !isMatch;
      if (innerList && !item.hidden) groups.push(innerList.parentElement as HTMLDetailsElement);
      total += count;
    }
    return total;
  }

  const count = showMatches(browser.querySelector(".tree"), "");
  for (const group of groups) {
    if (isActive && !wasOpen.has(group)) wasOpen.set(group, group.open);
    group.open = (isActive && count <= MAX_REVEALED_ITEMS) || (wasOpen.get(group) ?? group.open);
    if (!isActive) wasOpen.delete(group);
  }
  const status = `${count.toLocaleString("en")} ${count === 1 ? "match" : "matches"}`;
  browser.querySelector("output")?.replaceChildren(isActive ? status : "");
}

const originalOrder = new WeakMap<Element, HTMLElement[]>();

/** Sorts each level of the tree. An empty `order` restores the order that the page came with. */
export function sortTree(browser: Element, order: string): void {
  const [key, sign] = order.startsWith("-") ? [order.slice(1), -1] : [order, 1];
  const collator = new Intl.Collator("en", { numeric: true });
  const compare = (a: HTMLElement, b: HTMLElement): number =>
    key === "name"
      ? collator.compare(getName(a), getName(b))
      : sign * (Number(a.dataset[key]) - Number(b.dataset[key]));

  function sortList(list: Element | null): void {
    if (!list) return;
    const items = originalOrder.get(list) ?? listItems(list);
    originalOrder.set(list, items);
    for (const item of key ? items.toSorted(compare) : items) {
      list.append(item);
      sortList(getInnerList(item));
    }
  }

  sortList(browser.querySelector(".tree"));
}
