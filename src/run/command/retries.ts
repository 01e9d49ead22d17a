// Recognises retries that the script makes itself, such as `bun test || bun test` or a loop. A repeated call counts as
// a retry only if the whole command passed.

import { hasRunFailed } from "../../report/outcome.ts";
import { countTests, getTestKey, getWorkerCrashKind, isHook } from "../../report/tests.ts";
import type { Run, TestCase } from "../../report/types.ts";
import { findBunError } from "../../support/bun-errors.ts";
import { groupBy } from "../../support/collections.ts";
import { inlineCode } from "../../support/format.ts";
import { getFirstLine, truncate } from "../../support/text.ts";

export type Attempt = {
  run: Run;
  /**
   * A retry has the same key as the call that it repeats. The key of an intercepted call is made from its directory,
   * Bun and arguments. A call that is read from the output has only its directory as the key, or no key if the
   * directory is not certain.
   */
  key: string | undefined;
  /** These two only put the calls in order. They are times, or positions in the command's output. */
  started: number;
  ended: number;
};

function listTests({ files }: Run): (TestCase & { key: string })[] {
  return files.flatMap(({ path, tests }) =>
    tests.map((test) => ({ ...test, key: getTestKey({ file: path, name: test.name }) })),
  );
}

/** Returns true if Bun counted passed tests but did not list them, as happens with `--dots`. */
export function hidesPassedTests({ files, counts }: Pick<Run, "files" | "counts">): boolean {
  return counts.passed > 0 && countTests(files).passed === 0;
}

/**
 * Returns true if the later run has every file of the earlier run, and passed the tests that failed there. This
 * replaces a comparison of arguments, which are unknown for a call that is read from the output.
 */
function repeatsAllTests(later: Run, earlier: Run): boolean {
  const files = new Set(later.files.map(({ path }) => path));
  const passed = new Set(listTests(later).flatMap(({ key, status }) => (status === "passed" ? [key] : [])));
  const isOrdinaryFailure = (test: TestCase): boolean =>
    test.status === "failed" && !isHook(test.name) && !getWorkerCrashKind(test);
  return (
    earlier.files.every(({ path }) => files.has(path)) &&
    listTests(earlier).every((test) => !isOrdinaryFailure(test) || passed.has(test.key))
  );
}

function isSuccessfulRetry(later: Attempt, earlier: Attempt): boolean {
  if (later.started < earlier.ended || later.run.ending !== "complete" || hasRunFailed(later.run)) return false;
  // A call that hides its passed tests shows only how many tests it had, so only that number can be compared.
  if (earlier.run.fromOutput && hidesPassedTests(later.run))
    return earlier.run.ending === "complete" && earlier.run.counts.tests === later.run.counts.tests;
  if (!earlier.key || later.key !== earlier.key) return false;
  return !earlier.run.fromOutput || repeatsAllTests(later.run, earlier.run);
}

/**
 * Describes how an attempt failed, apart from the tests that passed later. The text completes a sentence that starts
 * with "it". Returns undefined if those tests explain the whole failure.
 */
function describeOtherFailure(run: Run, failedTests: number): string | undefined {
  const { ending, signal, exitCode, stopped, errors, counts, lastOutput } = run;
  const [error] = errors;
  if (ending === "unfinished" || signal) {
    const errorMessage = findBunError(lastOutput);
    const how = run.hang?.stallTimeout ? "was stuck" : signal ? `was killed by ${signal}` : "did not finish";
    return `${how}${stopped?.file ? ` in ${inlineCode(stopped.file)}` : ""}${errorMessage ? `, after printing ${inlineCode(errorMessage)}` : ""}`;
  }
  if (error)
    return `had an error in ${inlineCode(error.file)}: ${inlineCode(truncate(getFirstLine(error.message), 200))}`;
  return failedTests === 0 || failedTests < counts.failed ? `exited with code ${exitCode}` : undefined;
}

/** Returns the run that passed, with the tests that had failed in the `earlier` runs marked as flaky. */
function addFailedAttempts(last: Run, earlier: Run[]): Run {
  const failures = earlier.map((run) =>
    groupBy(
      listTests(run).filter(({ failure }) => failure),
      ({ key }) => key,
    ),
  );
  const fixedCounts = earlier.map(() => 0);
  const addEarlierFailures = (file: string, test: TestCase): TestCase => {
    const earlierFailures = failures.flatMap((failuresByTest, index) => {
      const { failure, retried = [] } = failuresByTest.get(getTestKey({ file, name: test.name }))?.shift() ?? {};
      if (failure) fixedCounts[index] = (fixedCounts[index] ?? 0) + 1;
      return failure ? [...retried, failure] : [];
    });
    return earlierFailures.length > 0 ? { ...test, retried: [...earlierFailures, ...(test.retried ?? [])] } : test;
  };
  const files = last.files.map((file) => ({
    ...file,
    tests: file.tests.map((test) => (test.status === "passed" ? addEarlierFailures(file.path, test) : test)),
  }));
  return {
    ...last,
    files,
    counts: { ...last.counts, flaky: countTests(files).flaky },
    rerun: last.rerun ?? earlier[0]?.rerun,
    failedAttempts: earlier.map((run, index) => {
      const failedTests = fixedCounts[index] ?? 0;
      return { exitCode: run.exitCode, failedTests, otherwise: describeOtherFailure(run, failedTests) };
    }),
  };
}

/**
 * Removes each failed call that a later call repeated successfully. The later call keeps the failures as flaky tests.
 */
export function mergeRetries<T extends Attempt>(calls: T[]): T[] {
  const successfulRetries = new Map(
    calls
      .filter(({ run }) => hasRunFailed(run))
      .map((call) => [call, calls.find((later) => isSuccessfulRetry(later, call))]),
  );
  return calls
    .filter((call) => !successfulRetries.get(call))
    .map((call) => {
      const earlier = [...successfulRetries].flatMap(([{ run }, retry]) => (retry === call ? [run] : []));
      return earlier.length > 0 ? { ...call, run: addFailedAttempts(call.run, earlier) } : call;
    });
}
