import { printable } from "../../support/text/clip.ts";

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\n": "&#10;",
  "\t": "&#9;",
};

export function attribute(text: string): string {
  return printable(text).replace(/[&<"\n\t]/g, (character) => ENTITIES[character] ?? "");
}

export function content(text: string): string {
  return printable(text).replace(/[&<>]/g, (character) => ENTITIES[character] ?? "");
}
