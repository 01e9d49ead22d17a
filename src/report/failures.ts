// Collects everything that failed in the runs into one list, and joins the failures that repeat across matrix jobs.

import { groupBy, unique } from "../support/collections.ts";
import { inlineCode, pluralize } from "../support/format.ts";
import { describeHang, getHangAdvice } from "./hangs.ts";
import { identifyMatrixJobs } from "./matrix-jobs.ts";
import { formatLocation } from "./runs.ts";
import { ERROR_IN_FILE, getTestKey, getWorkerCrashKind, isFlaky } from "./tests.ts";
import type { Failure, History, Location, Report, Run } from "./types.ts";

/** This is a test or a file that failed. If it failed in the same way in several matrix jobs, it is listed once. */
export type ReportedFailure = {
  /**
   * The kinds are:
   * - `test`: a test failed.
   * - `load`: a test file failed to load.
   * - `error`: an error was not handled.
   * - `flaky`: a test passed only on retry.
   * - `crash`: a `--parallel` worker crashed in the file.
   * - `unfinished`: Bun abandoned the file after a worker crash.
   * - `hang`: the file was still running when the run was stopped.
   * - `type`: `--check` found a type error.
   */
  kind: "test" | "load" | "error" | "flaky" | "crash" | "unfinished" | "hang" | "type";
  /** This is the test's name. It is empty if the failure does not belong to a single test. */
  name: string;
  nameIsInexact?: boolean;
  file: string;
  run: Run;
  location: Location;
  /** A flaky test has one entry for each failed attempt. Every other kind has a single entry. */
  failures: [Failure, ...Failure[]];
  /** These are the labels of the matrix jobs in which it failed. The list is empty if it failed in all of them. */
  onlyOn: string[];
  /**
   * This is true if it also failed in the baseline. It is undefined without a baseline, and for flaky tests and hangs.
   */
  alreadyFailing: boolean | undefined;
  /** If the history shows that the test is flaky, this is a text such as "4 of the last 30 runs on `main`". */
  knownFlaky?: string;
};

type Occurrence = Omit<ReportedFailure, "onlyOn" | "alreadyFailing">;

export function describeFailureRate(failed: number, { trend, branch }: History): string {
  return `${failed} of the last ${pluralize(trend.length, "run")} on ${inlineCode(branch)}`;
}

/**
 * Returns one occurrence for each file that was running. A hang without a location has none, and appears only as a
 * reason in the verdict.
 */
function listHangOccurrences(run: Run): Occurrence[] {
  const { hang } = run;
  if (!hang?.location) return [];
  const { files, tests, location, excerpt, output, outputIsShared } = hang;
  const [message, advice] = [`${describeHang(run, hang)}.`, getHangAdvice(run, hang)];
  const failures: ReportedFailure["failures"] = [
    { message, stack: [], location, excerpt, output, outputIsShared, advice },
  ];
  const name = tests.length === 1 ? (tests[0] ?? "") : "";
  return files.map((file, index) => ({
    kind: "hang",
    name,
    file,
    run,
    failures,
    location: index === 0 ? location : { path: file, line: 0 },
  }));
}

function listOccurrences(run: Run): Occurrence[] {
  const occurrences = listHangOccurrences(run);
  const add = (
    kind: ReportedFailure["kind"],
    name: string,
    file: string,
    failures: ReportedFailure["failures"],
    nameIsInexact?: boolean,
  ): void =>
    void occurrences.push({
      kind,
      name,
      nameIsInexact,
      file,
      run,
      failures,
      location: failures[0].location ?? { path: file, line: 0 },
    });
  for (const { path, tests } of run.files) {
    for (const test of tests) {
      const [first, ...later] = test.failure ? [test.failure] : isFlaky(test) ? (test.retried ?? []) : [];
      if (!first) continue;
      const kind = getWorkerCrashKind(test) ?? (test.failure ? "test" : "flaky");
      add(kind, test.name, path, [first, ...later], test.nameIsInexact);
    }
  }
  for (const error of run.errors) add(error.failedToLoad ? "load" : "error", "", error.file, [error]);
  for (const error of run.typeErrors ?? []) add("type", "", error.location?.path ?? run.directory, [error]);
  return occurrences;
}

/**
 * Returns a key that is equal when a test failed in the same way in several matrix jobs. It leaves out the error's name,
 * because Bun versions print the name of a plain Error differently.
 */
export function getFailureKey(file: string, name: string, { message }: Failure): string {
  return [file, name, message.replace(/^\w+: /, "")].join("\n");
}

export function collectFailures({
  runs,
  baseline,
  history,
}: Pick<Report, "runs" | "baseline" | "history">): ReportedFailure[] {
  const jobs = identifyMatrixJobs(runs);
  const jobCountByDirectory = new Map(
    [...groupBy(runs, ({ directory }) => directory)].map(([directory, group]) => [
      directory,
      unique(group.map(jobs.getKey)).length,
    ]),
  );
  const baselineFailures = baseline?.found ? new Set(baseline.alreadyFailing.map(getTestKey)) : undefined;
  const flakyRates = new Map(
    history?.flaky.map((test) => [getTestKey(test), describeFailureRate(test.failed, history)]),
  );
  const getOccurrenceKey = ({ kind, file, name, location, failures }: Occurrence): string =>
    [kind, formatLocation(location), getFailureKey(file, name, failures[0])].join("\n");
  return [...groupBy(runs.flatMap(listOccurrences), getOccurrenceKey).values()].flatMap((group): ReportedFailure[] => {
    const byMatrixJob = [...groupBy(group, ({ run }) => jobs.getKey(run)).values()];
    const [first] = group;
    const isInEveryJob = byMatrixJob.length >= (jobCountByDirectory.get(first.run.directory) ?? 1);
    const name = first.kind === "load" || first.kind === "error" ? ERROR_IN_FILE : first.name;
    const reported: ReportedFailure = {
      ...first,
      knownFlaky: flakyRates.get(getTestKey({ file: first.file, name })),
      onlyOn: isInEveryJob ? [] : byMatrixJob.map(([occurrence]) => jobs.getLabel(occurrence.run)).filter(Boolean),
      alreadyFailing:
        first.kind === "flaky" || first.kind === "hang"
          ? undefined
          : baselineFailures?.has(getTestKey({ file: first.file, name })),
    };
    // Several tests with the same name can fail, and each of them gets an entry.
    return Array.from({ length: Math.max(...byMatrixJob.map((occurrences) => occurrences.length)) }, () => reported);
  });
}
