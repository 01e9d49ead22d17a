import { groupBy, unique } from "../../support/collections.ts";
import { plural, quoted } from "../../support/text/words.ts";
import { isFlaky } from "../runs/counts.ts";
import { labelsOf, legKey, placeText } from "../runs/runs.ts";
import { ERROR_IN_FILE, testKey, workerMishap } from "../runs/test-keys.ts";
import type { Failure, History, Location, Report, Run } from "../types.ts";
import { hangAdvice, hangText } from "./hangs.ts";

/** One test or file that went wrong. What fails in the same way on several legs is one. */
export type Incident = {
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

type Sighting = Omit<Incident, "onlyOn" | "alreadyFailing">;

export function timesFailed(failed: number, { trend, branch }: History): string {
  return `${failed} of the last ${plural(trend.length, "run")} on ${quoted(branch)}`;
}

/** One for each file that was running. A hang without a place is only a reason of the verdict. */
function hangsIn(run: Run): Sighting[] {
  const { hang } = run;
  if (!hang?.location) return [];
  const { files, tests, location, excerpt, output, outputIsShared } = hang;
  const [message, advice] = [`${hangText(run, hang)}.`, hangAdvice(run, hang)];
  const failures: Incident["failures"] = [{ message, stack: [], location, excerpt, output, outputIsShared, advice }];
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

function sightingsIn(run: Run): Sighting[] {
  const sightings = hangsIn(run);
  const add = (kind: Incident["kind"], name: string, file: string, failures: Incident["failures"]): void =>
    void sightings.push({ kind, name, file, run, failures, location: failures[0].location ?? { path: file, line: 1 } });
  for (const { path, tests } of run.files) {
    for (const test of tests) {
      const [first, ...later] = test.failure ? [test.failure] : isFlaky(test) ? (test.retried ?? []) : [];
      if (first) add(workerMishap(test) ?? (test.failure ? "test" : "flaky"), test.name, path, [first, ...later]);
    }
  }
  for (const error of run.errors) add(error.failedToLoad ? "load" : "error", "", error.file, [error]);
  for (const error of run.typeErrors ?? []) add("type", "", error.location?.path ?? run.directory, [error]);
  return sightings;
}

export function incidentsOf({ runs, baseline, history }: Pick<Report, "runs" | "baseline" | "history">): Incident[] {
  const labels = labelsOf(runs);
  const legsOfDirectory = new Map(
    [...groupBy(runs, ({ directory }) => directory)].map(([directory, same]) => [
      directory,
      unique(same.map(legKey)).length,
    ]),
  );
  const known = baseline?.found ? new Set(baseline.alreadyFailing.map(testKey)) : undefined;
  const unsteady = new Map(history?.flaky.map((test) => [testKey(test), timesFailed(test.failed, history)]));
  // Versions of Bun spell the name of a plain Error differently.
  const sameness = (one: Sighting): string =>
    [one.kind, one.file, one.name, placeText(one.location), one.failures[0].message.replace(/^\w+: /, "")].join("\n");
  return [...groupBy(runs.flatMap(sightingsIn), sameness).values()].flatMap((same): Incident[] => {
    const byLeg = [...groupBy(same, ({ run }) => legKey(run)).values()];
    const [first] = same;
    const everywhere = byLeg.length >= (legsOfDirectory.get(first.run.directory) ?? 1);
    const name = first.kind === "load" || first.kind === "error" ? ERROR_IN_FILE : first.name;
    const incident: Incident = {
      ...first,
      knownFlaky: unsteady.get(testKey({ file: first.file, name })),
      onlyOn: everywhere ? [] : byLeg.map(([one]) => labels.leg(one.run)).filter(Boolean),
      alreadyFailing:
        first.kind === "flaky" || first.kind === "hang" ? undefined : known?.has(testKey({ file: first.file, name })),
    };
    // Tests can share a name, and each of them failed.
    return Array.from({ length: Math.max(...byLeg.map((onLeg) => onLeg.length)) }, () => incident);
  });
}
