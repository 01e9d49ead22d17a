// Keeps the record of a branch's recent runs, and uses it to find flaky tests, slower tests and a baseline.

import { isDeepStrictEqual } from "node:util";
import { indexTestsByKey, listFailedTests } from "../report/comparable-results.ts";
import { createNotesAbout } from "../report/reasons.ts";
import { formatCommit } from "../report/runs.ts";
import { ERROR_IN_FILE, getTestKey, isHook } from "../report/tests.ts";
import {
  type ComparableResults,
  HISTORY_VERSION,
  type History,
  type HistoryRecord,
  type Note,
  type PastRun,
} from "../report/types.ts";
import { groupBy, sum, unique, uniqueBy } from "../support/collections.ts";

const MAX_KEPT_RUNS = 30;
/** More failures than this in one run mean that something general broke. They say nothing about any single test. */
const MAX_KEPT_FAILURES = 200;
const MAX_SLOWER_TESTS = 10;
/** A test counts as slower only if it reaches both the factor and the increase, and the record has enough runs. */
const SLOWDOWN = { minFactor: 2, minIncreaseMs: 500, minRuns: 3 };
/** A test's usual time is a moving average, in which the newest run has this weight. */
const NEW_TIME_WEIGHT = 0.3;

/** A partial run updates its own tests, but never replaces a complete run that has coverage. */
function updateLatestResults(earlier: ComparableResults | undefined, now: ComparableResults): ComparableResults {
  if (now.complete || !earlier?.complete || !earlier.coverage) return now;
  const files = [...groupBy([...now.files, ...earlier.files], ({ path }) => path).values()].map((versions) => ({
    ...versions[0],
    tests: uniqueBy(
      versions.flatMap(({ tests }) => tests),
      ({ name }) => name,
    ),
  }));
  return { ...earlier, files };
}

/** Returns a new record. `earlier` is undefined if the branch has no record yet, and `ms` is the run's duration. */
export function addRunToRecord(
  earlier: HistoryRecord | undefined,
  now: ComparableResults,
  key: Pick<HistoryRecord, "job" | "branch" | "commit">,
  ms: number,
): HistoryRecord {
  const earlierTests = earlier ? indexTestsByKey(earlier.latest) : undefined;
  const files = now.files.map((file) => ({
    ...file,
    tests: file.tests.map((test) => {
      const usualMs = earlierTests?.get(getTestKey({ file: file.path, name: test.name }))?.ms ?? test.ms;
      return {
        ...test,
        ms: Math.round(usualMs + (test.status === "passed" ? NEW_TIME_WEIGHT * (test.ms - usualMs) : 0)),
      };
    }),
  }));
  const failed = listFailedTests(now);
  const retried = [...indexTestsByKey(now).values()]
    .filter(({ status }) => status === "flaky")
    .map(({ file, name }) => ({ file, name }));
  const hasTooManyFailures = failed.length > MAX_KEPT_FAILURES;
  const run: PastRun = {
    commit: key.commit,
    complete: now.complete && !hasTooManyFailures,
    engine: now.coverage?.engine,
    lines: now.coverage?.lines ?? null,
    ms,
    failed: hasTooManyFailures ? [] : failed,
    retried: retried.slice(0, MAX_KEPT_FAILURES),
  };
  return {
    formatVersion: HISTORY_VERSION,
    ...key,
    latest: updateLatestResults(earlier?.latest, { ...now, files }),
    runs: [...(earlier?.runs ?? []), run].slice(-MAX_KEPT_RUNS),
  };
}

/**
 * A test is flaky if it passed on retry, both failed and passed on one commit, or keeps switching between failing and
 * passing. One streak of failures, or two long streaks, only means that the test was broken and then fixed.
 *
 * Each `mark` is the test's result in one run: "F" for failed, "R" for passed on retry, or "P" for passed.
 */
function hasFlakyPattern(results: { commit: string; mark: string }[]): boolean {
  const marks = results.map(({ mark }) => mark).join("");
  const failureStreaks = marks.match(/F+/g) ?? [];
  const differsOnOneCommit = [...groupBy(results, ({ commit }) => commit).values()].some(
    (group) => unique(group.map(({ mark }) => mark)).length > 1,
  );
  return (
    marks.includes("R") ||
    differsOnOneCommit ||
    failureStreaks.length >= 3 ||
    failureStreaks.filter(({ length }) => length === 1).length >= 2
  );
}

function findFlakyTests(runs: PastRun[]): History["flaky"] {
  const keyedRuns = runs.map((run) => ({
    ...run,
    failed: new Set(run.failed.map(getTestKey)),
    retried: new Set(run.retried.map(getTestKey)),
  }));
  return uniqueBy(
    runs.flatMap(({ failed, retried }) => [...failed, ...retried]),
    getTestKey,
  )
    .flatMap((test) => {
      const key = getTestKey(test);
      // In a file that did not load, a test neither passed nor failed.
      const fileErrorKey = getTestKey({ file: test.file, name: ERROR_IN_FILE });
      const results = keyedRuns
        .map(({ commit, complete, failed, retried }) => ({
          commit,
          mark: failed.has(key) ? "F" : retried.has(key) ? "R" : complete && !failed.has(fileErrorKey) ? "P" : "",
        }))
        .filter(({ mark }) => mark);
      return hasFlakyPattern(results) ? [{ ...test, failed: sum(results, ({ mark }) => Number(mark !== "P")) }] : [];
    })
    .sort((a, b) => b.failed - a.failed);
}

function findSlowerTests(now: ComparableResults, { latest, runs }: HistoryRecord): History["slower"] {
  if (runs.length < SLOWDOWN.minRuns) return [];
  const earlierTests = indexTestsByKey(latest);
  return [...indexTestsByKey(now)]
    .flatMap(([key, { file, name, status, ms }]) => {
      const before = earlierTests.get(key);
      const isSlower =
        before?.status === "passed" &&
        status === "passed" &&
        ms >= Math.max(before.ms * SLOWDOWN.minFactor, before.ms + SLOWDOWN.minIncreaseMs);
      return isSlower ? [{ file, name, usualMs: before.ms, ms }] : [];
    })
    .sort((a, b) => b.ms - b.usualMs - (a.ms - a.usualMs))
    .slice(0, MAX_SLOWER_TESTS);
}

/** `wantedCommit` is the commit whose record was requested. The record that was found can be from another commit. */
export function summarizeHistory(now: ComparableResults, record: HistoryRecord, wantedCommit: string | null): History {
  const runs = record.runs.slice(-MAX_KEPT_RUNS);
  const engine = (now.coverage ?? record.latest.coverage)?.engine;
  return {
    branch: record.branch,
    wanted: wantedCommit,
    commit: record.commit,
    trend: runs.map((run) => ({ lines: run.engine === engine ? run.lines : null, ms: run.ms })),
    flaky: findFlakyTests(runs),
    slower: findSlowerTests(now, record),
  };
}

/**
 * Chooses the results that a run is compared with. A broken run has too little coverage or none, so any drop would pass
 * against it. If the last run was broken, the total comes from the last complete run that was not broken.
 */
export function chooseBaseline({ latest, runs }: HistoryRecord): { base: ComparableResults; notes: Note[] } {
  const isValidBaseline = ({ complete, lines, failed }: PastRun): boolean =>
    complete && lines !== null && !failed.some(({ name }) => name === ERROR_IN_FILE || isHook(name));
  const [last, lastValid] = [runs.at(-1), runs.findLast(isValidBaseline)];
  const coverage = latest.complete ? latest.coverage : null;
  if (lastValid?.lines && lastValid !== last) {
    const text = `The run for commit ${formatCommit(last?.commit)} was broken or has no coverage, so coverage is compared with commit ${formatCommit(lastValid.commit)} instead.`;
    const { engine, lines } = lastValid;
    const hasFileDetails = latest.commit === lastValid.commit && isDeepStrictEqual(coverage?.lines, lines);
    const base = { ...latest, coverage: hasFileDetails ? coverage : { engine, lines, files: [] } };
    return { base, notes: createNotesAbout("baseline", [text]) };
  }
  const text = `Tests failed in the run for commit ${formatCommit(last?.commit)}, so the baseline's coverage may be too low.`;
  return {
    base: { ...latest, coverage },
    notes: createNotesAbout("baseline", [coverage && last?.failed.length && text]),
  };
}
