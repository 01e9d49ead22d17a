import { groupBy, unique } from "../support/collections.ts";
import { inlineCode, pluralize } from "../support/format.ts";
import { describeHang, getHangAdvice } from "./hangs.ts";
import { identifyMatrixJobs } from "./matrix-jobs.ts";
import { formatLocation } from "./runs.ts";
import { ERROR_IN_FILE, getTestKey, getWorkerCrashKind, isFlaky } from "./tests.ts";
import type { Failure, History, Location, Report, Run } from "./types.ts";

/** One test or file that went wrong. What fails in the same way on several legs is one. */
export type ReportedFailure = {
  kind: "test" | "load" | "error" | "flaky" | "crash" | "unfinished" | "hang" | "type";
  /** The test's name. Empty for what has none. */
  name: string;
  file: string;
  run: Run;
  location: Location;
  /** For a flaky test, each failed attempt. */
  failures: [Failure, ...Failure[]];
  /** The matrix legs it happened on, unless that is all of them. */
  onlyOn: string[];
  /** Undefined without a baseline. */
  alreadyFailing: boolean | undefined;
  /** "4 of the last 30 runs on `main`", if the history knows it as flaky. */
  knownFlaky?: string;
};

type Occurrence = Omit<ReportedFailure, "onlyOn" | "alreadyFailing">;

export function describeFailureRate(failed: number, { trend, branch }: History): string {
  return `${failed} of the last ${pluralize(trend.length, "run")} on ${inlineCode(branch)}`;
}

/** One for each file that was running. A hang without a place is only a reason of the verdict. */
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
  ): void =>
    void occurrences.push({
      kind,
      name,
      file,
      run,
      failures,
      location: failures[0].location ?? { path: file, line: 1 },
    });
  for (const { path, tests } of run.files) {
    for (const test of tests) {
      const [first, ...later] = test.failure ? [test.failure] : isFlaky(test) ? (test.retried ?? []) : [];
      if (first) add(getWorkerCrashKind(test) ?? (test.failure ? "test" : "flaky"), test.name, path, [first, ...later]);
    }
  }
  for (const error of run.errors) add(error.failedToLoad ? "load" : "error", "", error.file, [error]);
  for (const error of run.typeErrors ?? []) add("type", "", error.location?.path ?? run.directory, [error]);
  return occurrences;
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
  // Versions of Bun spell the name of a plain Error differently.
  const getOccurrenceKey = (occurrence: Occurrence): string =>
    [
      occurrence.kind,
      occurrence.file,
      occurrence.name,
      formatLocation(occurrence.location),
      occurrence.failures[0].message.replace(/^\w+: /, ""),
    ].join("\n");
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
    // Tests can share a name, and each of them failed.
    return Array.from({ length: Math.max(...byMatrixJob.map((occurrences) => occurrences.length)) }, () => reported);
  });
}
