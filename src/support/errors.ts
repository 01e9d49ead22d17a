// Separates the errors that the user can fix from the action's internal errors, and formats the internal errors.

import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { inlineCode } from "./format.ts";

/** The user can fix this kind of error. Any other error that reaches the pipeline is an internal error. */
export class Problem extends Error {
  readonly remedy: string | undefined;
  /** This is the end of the output of the program that failed. */
  readonly output: string | undefined;

  constructor(text: string, remedy?: string, output?: string) {
    super(text);
    this.remedy = remedy;
    this.output = output;
  }
}

export function getErrorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const MAX_FRAMES = 3;

/** Maps a location in the minified bundle to a location in src/, using the source map beside the bundle. */
function findSourceLocation(file: string, line: number, column: number): string | undefined {
  try {
    const map = new SourceMap(JSON.parse(readFileSync(`${file}.map`, "utf8")));
    const entry = map.findEntry(line - 1, column - 1);
    if (!("originalSource" in entry)) return undefined;
    const path = entry.originalSource.replace(/^(?:\.\.\/)+/, "");
    return path.startsWith("src/") ? `${path}:${entry.originalLine + 1}` : undefined;
  } catch {
    // The files of Node and of libraries have no source map.
    return undefined;
  }
}

/** Formats an error that is not a `Problem`, with the first frames of its stack that are in the action's source. */
export function formatInternalError(error: unknown): string {
  const frames = [
    ...String((error as Error | undefined)?.stack).matchAll(/^ +at (?:.*? \(|async )?(.+):(\d+):(\d+)\)?$/gm),
  ];
  const locations = frames.flatMap(
    ([, file = "", line, column]) => findSourceLocation(file, Number(line), Number(column)) ?? [],
  );
  const trace = locations.slice(0, MAX_FRAMES).map(inlineCode).join(", from ");
  return `bun-test-action stopped because of an internal error: ${getErrorMessage(error)}${trace && ` (at ${trace})`}.`;
}
