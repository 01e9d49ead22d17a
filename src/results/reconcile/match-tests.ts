// Matches the test cases of the JUnit report with the results on the console. Either source can lack tests that the
// other has.

import { WORKER_CRASHED } from "../../report/tests.ts";
import { groupBy, sum } from "../../support/collections.ts";
import { isTestFile } from "../../support/source/file-kinds.ts";
import { getFirstLine, toPrintable } from "../../support/text.ts";
import type { Status } from "../console/lines.ts";
import { REPETITION } from "../console/lines.ts";
import type { ConsoleFile, ConsoleResult } from "../console/read-console.ts";
import type { JunitCase } from "../read-junit.ts";

/** This is one test, with its entry in the JUnit report and its result on the console. */
export type MatchedTest = {
  name: string;
  status: Status;
  attempts: number;
  junitCase?: JunitCase;
  consoleResult?: ConsoleResult;
};

/**
 * Returns a key for comparing names. It ignores what the console and the JUnit report write differently: colour codes,
 * every line after the first, and the order of the `describe` titles.
 */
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

/**
 * Reads the tests of a file that is missing from the JUnit report. There is no report after a crash or a kill. Old
 * versions write none after `--bail` either, but Bun 1.3.14 does.
 * https://github.com/oven-sh/bun/issues/26851
 */
export function readConsoleOnlyTests(results: ConsoleResult[]): MatchedTest[] {
  const trusted = results.filter(({ followsOutput, ms }) => !followsOutput || ms > 0);
  return trusted.map((consoleResult) => ({
    ...parseRepetition(toPrintable(consoleResult.label)),
    status: consoleResult.status,
    consoleResult,
  }));
}

type KeyedResult = { result: ConsoleResult; key: string; attempts: number };

/**
 * Matches the cases and the results that share one name. Bun 1.3 writes each failed attempt as a separate failed case,
 * just before the case of the last attempt, so these cases are merged into one test. The merging is not needed from
 * Bun 1.4.0.
 * https://github.com/oven-sh/bun/pull/33967
 */
function mergeAttempts(cases: JunitCase[], keyedResults: KeyedResult[]): MatchedTest[] {
  let surplus =
    cases.filter(({ status }) => status === "failed").length -
    keyedResults.filter(({ result }) => result.status === "failed").length;
  const waiting = groupBy(keyedResults, ({ result }) => result.status);
  const matches: MatchedTest[] = [];
  for (let index = 0; index < cases.length; index++) {
    const first = cases[index] as JunitCase;
    const upcoming = keyedResults[matches.length];
    const retries =
      first.status === "failed" && !first.error && upcoming ? Math.min(upcoming.attempts - 1, surplus) : 0;
    if (retries > 0 && cases[index + retries]?.status === upcoming?.result.status) {
      index += retries;
      surplus -= retries;
    }
    const junitCase = cases[index] as JunitCase;
    const keyedResult = waiting.get(junitCase.status)?.shift();
    const attempts = Math.max(keyedResult?.attempts ?? 1, (junitCase.retried?.length ?? 0) + 1);
    // A report without nested suites cannot tell a " > " inside a title from a " > " between titles, so the name on the
    // console is used.
    const name =
      !junitCase.line && keyedResult?.result.label.length === junitCase.name.length
        ? toPrintable(keyedResult.result.label)
        : junitCase.name;
    matches.push({ name, status: junitCase.status, attempts, junitCase, consoleResult: keyedResult?.result });
  }
  return matches;
}

/** The JUnit report decides which tests exist. A console result that matches no case was printed by a test. */
export function matchTests(cases: JunitCase[], results: ConsoleResult[]): MatchedTest[] {
  const matchesByPosition = (junitCase: JunitCase, index: number): boolean =>
    results[index]?.label === junitCase.name && results[index].status === junitCase.status;
  if (cases.length === results.length && cases.every(matchesByPosition)) {
    return cases.map((junitCase, index) => ({
      name: junitCase.name,
      status: junitCase.status,
      attempts: 1,
      junitCase,
      consoleResult: results[index],
    }));
  }
  const casesByName = groupBy(cases, ({ name }) => normalizeTestName(name));
  const keyedResults = results.map((result): KeyedResult => {
    // A test's own name may end in "(attempt 2)".
    const { name, attempts } = casesByName.has(normalizeTestName(result.label))
      ? { name: result.label, attempts: 1 }
      : parseRepetition(result.label);
    return { result, key: normalizeTestName(name), attempts };
  });
  const resultsByName = groupBy(keyedResults, ({ key }) => key);
  const matches = new Map(
    [...casesByName]
      .flatMap(([key, group]) => mergeAttempts(group, resultsByName.get(key) ?? []))
      .map((match) => [match.junitCase, match]),
  );
  const ordered = cases.flatMap((junitCase) => matches.get(junitCase) ?? []);
  // Before Bun 1.4.1, the JUnit report loses the tests that a worker ran before it crashed, so they are taken from the
  // console. The workaround can go when those versions are no longer supported.
  const hasOnlyCrash = cases.length === 1 && cases[0]?.name === WORKER_CRASHED;
  return hasOnlyCrash
    ? [...readConsoleOnlyTests(results.filter(({ label }) => label !== WORKER_CRASHED)), ...ordered]
    : ordered;
}

/**
 * Bun 1.2.8 can list tests in the JUnit report under the helper file that declared them. This function moves them to the
 * test file under which the console shows them, because running the helper may not run them.
 */
export function moveHelperCases(
  junitFiles: Map<string, JunitCase[]>,
  consoleFiles: Map<string, ConsoleFile>,
): Map<string, JunitCase[]> {
  const moved = new Map(junitFiles);
  for (const [helper, cases] of junitFiles) {
    if (consoleFiles.has(helper) || isTestFile(helper)) continue;
    const names = new Set(cases.map(({ name }) => normalizeTestName(name)));
    const countMatches = (tests: string[]): number => sum(tests, (name) => Number(names.has(normalizeTestName(name))));
    const [path] =
      [...consoleFiles].find(
        ([file, { results }]) =>
          countMatches(results.map(({ label }) => label)) >
          countMatches(moved.get(file)?.map(({ name }) => name) ?? []),
      ) ?? [];
    if (!path) continue;
    moved.set(path, cases.concat(moved.get(path) ?? []));
    moved.delete(helper);
  }
  return moved;
}

/**
 * Groups the console's results by file in the same way as a complete JUnit report. If a file header has results but is
 * not in the report, it came from a `bun test` that a test started. The results after it belong to the previous file.
 */
export function alignFiles(
  consoleFiles: Map<string, ConsoleFile>,
  junitFiles: Map<string, JunitCase[]>,
  passedFiles: Map<string, number>,
): Map<string, ConsoleFile> {
  const aligned = new Map<string, ConsoleFile>();
  let lastPath: string | undefined;
  for (const [path, file] of consoleFiles) {
    const isOwn = junitFiles.has(path) || passedFiles.has(path) || file.results.length === 0;
    lastPath = isOwn ? path : (lastPath ?? path);
    const earlier = aligned.get(lastPath);
    aligned.set(
      lastPath,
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

/**
 * Returns true if the console lacks a result that Bun must have printed. Skipped tests do not count, because Bun can
 * leave them out. Tests without a name do not count, because their lines are garbled.
 */
export function isMissingFromConsole({ status, consoleResult, name }: MatchedTest): boolean {
  return !consoleResult && name !== "" && (status === "passed" || status === "failed");
}

function isEarlierAttempt(earlier: MatchedTest, later: MatchedTest): boolean {
  const isFailureWithoutError = earlier.status === "failed" && !earlier.consoleResult && !earlier.junitCase?.error;
  return isFailureWithoutError && earlier.name === later.name && earlier.junitCase?.line === later.junitCase?.line;
}

/**
 * Merges failed attempts whose console results were lost. Bun 1.3 writes each failed attempt as a failed case, and only
 * the console shows which cases are attempts. The rows of a `test.each` can look the same as attempts, so use this only
 * if Bun's summary or exit code shows that no test failed.
 */
export function mergeAttemptsWithoutConsole(matches: MatchedTest[]): MatchedTest[] {
  if (!matches.some(({ status }) => status === "failed")) return matches;
  const merged: MatchedTest[] = [];
  for (const match of matches) {
    let { attempts } = match;
    while (match.status === "passed") {
      const earlier = merged.findLastIndex((other) => isEarlierAttempt(other, match));
      if (earlier < 0) break;
      merged.splice(earlier, 1);
      attempts++;
    }
    merged.push({ ...match, attempts });
  }
  return merged;
}
