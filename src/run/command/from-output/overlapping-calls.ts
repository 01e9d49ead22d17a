// Calls that printed into one output at the same time, with nothing to tell their lines apart.

import { join } from "node:path";
import type {
  ConsoleFile,
  ConsoleRecord,
  ConsoleResult,
  SummaryCounts,
} from "../../../results/console/read-console.ts";
import { sum } from "../../../support/collections.ts";
import { readTextIfExists } from "../../../support/files.ts";
import type { PrintedCall } from "./find-calls.ts";

export type ReadCall = PrintedCall & { record: ConsoleRecord };

export function isDeclaredIn(source: string, { label }: ConsoleResult): boolean {
  return source.includes(label.split(" > ").at(-1) ?? label);
}

/** Calls that overlapped are read as one, since a line of one can stand under a heading of another. */
export function joinOverlappingCalls(calls: ReadCall[]): ConsoleRecord {
  const [first, ...others] = calls.map(({ record }) => record) as [ConsoleRecord, ...ConsoleRecord[]];
  if (others.length === 0) return first;
  const files = new Map<string, ConsoleFile>();
  for (const [path, file] of [first, ...others].flatMap((record) => [...record.files])) {
    const { results = [], unhandled = [] } = files.get(path) ?? {};
    files.set(path, { ...file, results: [...results, ...file.results], unhandled: [...unhandled, ...file.unhandled] });
  }
  const summaries = calls.flatMap(({ record, marks, closing = "" }) =>
    marks.has(closing) ? record.summaries.slice(-1) : [],
  );
  const keys = Object.keys(summaries[0] ?? {}) as (keyof SummaryCounts)[];
  const total = Object.fromEntries(
    keys.map((key) => [key, sum(summaries, (summaryCounts) => summaryCounts[key])]),
  ) as SummaryCounts;
  return { ...first, files, summaries: summaries.length > 0 ? [total] : [] };
}

/** Moves a result to the one file that spells out its title, or else the title of its `describe`. */
export function reassignResults(files: Map<string, ConsoleFile>, root: string): Map<string, ConsoleFile> {
  const entries = [...files].map(([path, file]) => ({
    path,
    file,
    source: readTextIfExists(join(root, path), Number.POSITIVE_INFINITY),
    results: [] as ConsoleResult[],
  }));
  for (const entry of entries) {
    for (const result of entry.file.results) {
      const [outermost = ""] = result.label.split(" > ");
      const titled = isDeclaredIn(entry.source, result)
        ? [entry]
        : entries.filter(({ source }) => isDeclaredIn(source, result));
      const [owner = entry, another] =
        titled.length > 0 ? titled : entries.filter(({ source }) => source.includes(outermost));
      (another ? entry : owner).results.push(result);
    }
  }
  return new Map(entries.map(({ path, file, results }) => [path, { ...file, results }]));
}
