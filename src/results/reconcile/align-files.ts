import type { ConsoleFile } from "../console/read-console.ts";
import type { JunitCase } from "../junit/read-junit.ts";

/** Old versions can list a file's tests under the helper that declared them. */
function helperOf({ results }: ConsoleFile, unheaded: [string, JunitCase[]][]): string | undefined {
  return unheaded.find(([, cases]) => cases.some(({ name }) => name === results[0]?.label))?.[0];
}

/**
 * Files the console's results as a whole JUnit report does. A heading with results that the report lacks was
 * printed by a `bun test` that a test started, and what follows it belongs to the file before.
 */
export function alignFiles(
  shown: Map<string, ConsoleFile>,
  written: Map<string, JunitCase[]>,
  confirmed: Map<string, number>,
): Map<string, ConsoleFile> {
  const unheaded = [...written].filter(([path]) => !shown.has(path));
  const aligned = new Map<string, ConsoleFile>();
  let last: string | undefined;
  for (const [path, file] of shown) {
    const isOwn = written.has(path) || confirmed.has(path) || file.results.length === 0;
    last = isOwn ? path : (helperOf(file, unheaded) ?? last ?? path);
    const earlier = aligned.get(last);
    aligned.set(
      last,
      earlier
        ? {
            ...file,
            results: earlier.results.concat(file.results),
            unhandled: earlier.unhandled.concat(file.unhandled),
          }
        : file,
    );
  }
  return aligned;
}
