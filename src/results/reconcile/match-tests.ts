// What can still be told when the console lacks results that the JUnit report has.

import { WORKER_CRASHED } from "../../report/tests.ts";
import { groupBy } from "../../support/collections.ts";
import { getFirstLine, toPrintable } from "../../support/text.ts";
import type { Status } from "../console/lines.ts";
import { REPETITION } from "../console/lines.ts";
import type { ConsoleFile, ConsoleResult } from "../console/read-console.ts";
import type { JunitCase } from "../read-junit.ts";

/** One test, as the JUnit report and the console each saw it. */
export type MatchedTest = { name: string; status: Status; attempts: number; xml?: JunitCase; shown?: ConsoleResult };

/** Forgives what the two sources garble differently: colour codes, later lines, the order of describe blocks. */
export function normalizeTestName(name: string): string {
  const plain = getFirstLine(toPrintable(name).replace(/\[[\d;]*m/g, "")).slice(0, 500);
  return plain
    .split(" > ")
    .map((part) => part.trim())
    .filter(Boolean)
    .sort()
    .join(" > ");
}

export function parseRepetition(label: string): { name: string; attempts: number } {
  const match = REPETITION.exec(label);
  return { name: label.slice(0, match?.index), attempts: match?.[1] === "attempt" ? Number(match[2]) : 1 };
}

/** For a file that the JUnit report lacks. */
export function readConsoleOnlyTests(results: ConsoleResult[]): MatchedTest[] {
  const trusted = results.filter(({ followsOutput, ms }) => !followsOutput || ms > 0);
  return trusted.map((shown) => ({ ...parseRepetition(toPrintable(shown.label)), status: shown.status, shown }));
}

type Shown = { result: ConsoleResult; key: string; attempts: number };

/** Bun 1.3 writes each failed attempt as a failed case of its own, just before the case that counts. */
function foldAttempts(cases: JunitCase[], shown: Shown[]): MatchedTest[] {
  let surplus =
    cases.filter(({ status }) => status === "failed").length -
    shown.filter(({ result }) => result.status === "failed").length;
  const waiting = groupBy(shown, ({ result }) => result.status);
  const pairs: MatchedTest[] = [];
  for (let index = 0; index < cases.length; index++) {
    const first = cases[index] as JunitCase;
    const upcoming = shown[pairs.length];
    const retries =
      first.status === "failed" && !first.error && upcoming ? Math.min(upcoming.attempts - 1, surplus) : 0;
    if (retries > 0 && cases[index + retries]?.status === upcoming?.result.status) {
      index += retries;
      surplus -= retries;
    }
    const xml = cases[index] as JunitCase;
    const match = waiting.get(xml.status)?.shift();
    const attempts = Math.max(match?.attempts ?? 1, (xml.retried?.length ?? 0) + 1);
    // Where the report has no suites, it cannot tell a " > " in a title from the one between titles.
    const name =
      !xml.line && match?.result.label.length === xml.name.length ? toPrintable(match.result.label) : xml.name;
    pairs.push({ name, status: xml.status, attempts, xml, shown: match?.result });
  }
  return pairs;
}

/** The JUnit report says which tests there are; a console line that matches none was printed by a test. */
export function matchTests(cases: JunitCase[], results: ConsoleResult[]): MatchedTest[] {
  const inStep = (xml: JunitCase, index: number): boolean =>
    results[index]?.label === xml.name && results[index].status === xml.status;
  if (cases.length === results.length && cases.every(inStep)) {
    return cases.map((xml, index) => ({ name: xml.name, status: xml.status, attempts: 1, xml, shown: results[index] }));
  }
  const named = groupBy(cases, ({ name }) => normalizeTestName(name));
  const shown = results.map((result): Shown => {
    // A test's own name may end in "(attempt 2)".
    const { name, attempts } = named.has(normalizeTestName(result.label))
      ? { name: result.label, attempts: 1 }
      : parseRepetition(result.label);
    return { result, key: normalizeTestName(name), attempts };
  });
  const shownByName = groupBy(shown, ({ key }) => key);
  const pairs = new Map(
    [...named]
      .flatMap(([key, group]) => foldAttempts(group, shownByName.get(key) ?? []))
      .map((pair) => [pair.xml, pair]),
  );
  const paired = cases.flatMap((xml) => pairs.get(xml) ?? []);
  // On 1.3, the report loses what a worker had run before it crashed.
  const onlyTheCrash = cases.length === 1 && cases[0]?.name === WORKER_CRASHED;
  return onlyTheCrash
    ? [...readConsoleOnlyTests(results.filter(({ label }) => label !== WORKER_CRASHED)), ...paired]
    : paired;
}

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
  passedFiles: Map<string, number>,
): Map<string, ConsoleFile> {
  const unheaded = [...written].filter(([path]) => !shown.has(path));
  const aligned = new Map<string, ConsoleFile>();
  let last: string | undefined;
  for (const [path, file] of shown) {
    const isOwn = written.has(path) || passedFiles.has(path) || file.results.length === 0;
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

/** A result that Bun must have printed. Skipped tests can be left out of the console, and nameless ones are garbled. */
export function isUnseen({ status, shown, name }: MatchedTest): boolean {
  return !shown && name !== "" && (status === "passed" || status === "failed");
}

function isAttemptOf(earlier: MatchedTest, later: MatchedTest): boolean {
  const isBareFailure = earlier.status === "failed" && !earlier.shown && !earlier.xml?.error;
  return isBareFailure && earlier.name === later.name && earlier.xml?.line === later.xml?.line;
}

/**
 * Bun 1.3 writes each failed attempt as a failed case, and only the console says which cases those are. But the rows of
 * a `test.each` can look the same, so this is for runs in which, by Bun's exit code, no test failed.
 */
export function mergeUnseenAttempts(pairs: MatchedTest[]): MatchedTest[] {
  if (!pairs.some(({ status }) => status === "failed")) return pairs;
  const folded: MatchedTest[] = [];
  for (const pair of pairs) {
    let { attempts } = pair;
    while (pair.status === "passed") {
      const earlier = folded.findLastIndex((other) => isAttemptOf(other, pair));
      if (earlier < 0) break;
      folded.splice(earlier, 1);
      attempts++;
    }
    folded.push({ ...pair, attempts });
  }
  return folded;
}
