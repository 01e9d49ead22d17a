import { toPrintable } from "../../support/text.ts";

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\n": "&#10;",
  "\t": "&#9;",
};

export function escapeAttribute(text: string): string {
  return toPrintable(text).replace(/[&<"\n\t]/g, (character) => ENTITIES[character] ?? "");
}

export function escapeContent(text: string): string {
  return toPrintable(text).replace(/[&<>]/g, (character) => ENTITIES[character] ?? "");
}
