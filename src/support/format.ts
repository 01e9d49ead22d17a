// Formats numbers, lists and durations for messages.

export function formatNumber(value: number): string {
  // toLocaleString is avoided, because loading the locale data takes longer than rendering the rest of a small report.
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function pluralize(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

/** Returns text such as "a, b and c", or "a, b and 3 more" if there are more than `maxItems`. */
export function formatList(items: string[], maxItems = 5): string {
  const shown =
    items.length > maxItems ? [...items.slice(0, maxItems), `${formatNumber(items.length - maxItems)} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : (shown[0] ?? "");
}

/** Marks a name or a value in a sentence. The renderers show text between backticks as code. */
export function inlineCode(text: string): string {
  return `\`${text.replaceAll("`", "'")}\``;
}

/** Splits a sentence, so that the parts with an odd index are code. */
export function splitAtInlineCode(text: string): string[] {
  return text.split(/`((?:[^`]|``)+)`/);
}

export function formatDuration(ms: number): string {
  if (ms < 999.5) return `${ms < 10 ? Number(ms.toFixed(1)) : Math.round(ms)} ms`;
  if (ms < 59_950) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
