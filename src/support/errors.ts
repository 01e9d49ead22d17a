import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { inlineCode } from "./format.ts";

/** Something the user can put right. Any other error that reaches the pipeline is our own. */
export class Problem extends Error {
  readonly remedy: string | undefined;

  constructor(text: string, remedy?: string) {
    super(text);
    this.remedy = remedy;
  }
}

export function getErrorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const MAX_FRAMES = 3;

/** Where a place in the minified bundle is in the source, by the map beside it. */
function findSourceLocation(file: string, line: number, column: number): string | undefined {
  try {
    const map = new SourceMap(JSON.parse(readFileSync(`${file}.map`, "utf8")));
    const entry = map.findEntry(line - 1, column - 1);
    if (!("originalSource" in entry)) return undefined;
    const path = entry.originalSource.replace(/^(?:\.\.\/)+/, "");
    return path.startsWith("src/") ? `${path}:${entry.originalLine + 1}` : undefined;
  } catch {
    // Node's own files, and those of libraries, have no map.
    return undefined;
  }
}

/** An error that is no `Problem`, with the lines of our source that it came through. */
export function formatInternalError(error: unknown): string {
  const frames = [
    ...String((error as Error | undefined)?.stack).matchAll(/^ +at (?:.*? \(|async )?(.+):(\d+):(\d+)\)?$/gm),
  ];
  const locations = frames.flatMap(
    ([, file = "", line, column]) => findSourceLocation(file, Number(line), Number(column)) ?? [],
  );
  const trace = locations.slice(0, MAX_FRAMES).map(inlineCode).join(", from ");
  return `bun-test-action stopped on an error of its own: ${getErrorMessage(error)}${trace && ` (at ${trace})`}.`;
}
