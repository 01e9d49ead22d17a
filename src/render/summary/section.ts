// Lays out a section of the job summary that is open or folded, depending on why the step failed.

import { joinParagraphs, renderDetails } from "../markdown.ts";

/**
 * The layouts are:
 * - `passed`: the step passed.
 * - `open`: the step failed, and this section shows why.
 * - `folded`: the step failed for another reason.
 */
export type Layout = "passed" | "open" | "folded";

/**
 * If the step passed, the section is only its body. `title` and `figures` are not escaped, so they must be the action's
 * own text.
 */
export function renderSection(layout: Layout, title: string, body: string, figures = ""): string {
  if (layout === "folded") return renderDetails(figures ? `${title}: ${figures}` : title, body);
  return layout === "open" && body ? joinParagraphs(`### ${title}`, body) : body;
}
