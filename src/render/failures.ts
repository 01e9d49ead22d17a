import { isFlaky } from "../report/counts.ts";
import { labelsOf, legKey } from "../report/runs.ts";
import { ERROR_IN_FILE, testKey } from "../report/test-keys.ts";
import type { Failure, Location, Report, Run } from "../report/types.ts";
import { groupBy, unique } from "../support/collections.ts";

/** One thing that went wrong, as every destination shows it. */
export type Item = {
  kind: "test" | "load" | "error" | "flaky";
  title: string;
  file: string;
  location: Location;
  /** For a flaky test, each failed attempt. */
  failures: [Failure, ...Failure[]];
  /** The matrix legs it happened on, unless that is all of them. */
  onlyOn: string[];
  /** Undefined without a baseline. */
  alreadyFailing: boolean | undefined;
};

type Sighting = Pick<Item, "kind" | "title" | "file" | "failures"> & { run: Run };

const REMEDIES: [RegExp, string][] = [
  [
    /Snapshot creation is disabled|snapshots? .*disabled in CI/i,
    "The snapshot is not committed. Run `bun test --update-snapshots` and commit what it writes.",
  ],
  [
    /^[^\n]*toMatch(?:Inline)?Snapshot/,
    "If the new value is right, run `bun test --update-snapshots` and commit the result.",
  ],
  [/\.only is disabled in CI/, "Remove `.only`: it passes on a laptop, but Bun refuses it in CI."],
  [
    /^(?:This test|error: Test ".*") timed out after/,
    "If it only needs longer, give `test()` a time-out as its third argument, or add `--timeout` to `args`.",
  ],
  [/^Worker crashed\W+exit code 0\b/, "Look for a call of `process.exit()` in the code that this file runs."],
];

export function adviceFor({ kind, title, failures }: Item): string | undefined {
  const remedy = REMEDIES.find(([sign]) => sign.test(failures[0].message))?.[1];
  const isHook = kind === "test" && title.endsWith("(unnamed)");
  const general = remedy ?? (isHook ? "This is a `beforeAll` or `afterAll` hook, which Bun counts as a test." : "");
  return [general, failures[0].advice].filter(Boolean).join(" ") || undefined;
}

export function placeText({ path, line }: Location): string {
  return `${path}:${line}`;
}

function placeOf({ file, failures }: Sighting): Location {
  return failures[0].location ?? { path: file, line: 1 };
}

function sightingsIn(run: Run): Sighting[] {
  const sightings: Sighting[] = [];
  for (const { path: file, tests } of run.files) {
    for (const test of tests) {
      const [first, ...later] = test.failure ? [test.failure] : isFlaky(test) ? (test.retried ?? []) : [];
      if (first)
        sightings.push({
          run,
          kind: test.failure ? "test" : "flaky",
          title: test.name || "(unnamed test)",
          file,
          failures: [first, ...later],
        });
    }
  }
  for (const error of run.errors) {
    const title = error.failedToLoad ? `${error.file} failed to load` : `Unhandled error in ${error.file}`;
    sightings.push({ run, kind: error.failedToLoad ? "load" : "error", title, file: error.file, failures: [error] });
  }
  return sightings;
}

/** The first of each cause comes before the second of any. A cause is a place, or a message that is no assertion. */
function distinctCausesFirst(items: Item[]): Item[] {
  const seen = new Map<string, number>();
  const earlier = (key: string): number => (seen.set(key, (seen.get(key) ?? 0) + 1).get(key) ?? 1) - 1;
  const ranked = items.map((item) => {
    const { message } = item.failures[0];
    const alike = message.includes("expect(") ? 0 : earlier(`${item.kind} says ${message}`);
    return {
      item,
      rank:
        Math.max(earlier(`${item.kind} at ${placeText(item.location)}`), alike) +
        Number(item.alreadyFailing === true) / 2,
    };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
}

function findItems({ runs, baseline }: Report): Item[] {
  const labels = labelsOf(runs);
  const legsOfDirectory = new Map(
    [...groupBy(runs, ({ directory }) => directory)].map(([directory, same]) => [
      directory,
      unique(same.map(legKey)).length,
    ]),
  );
  const known = baseline?.found ? new Set(baseline.alreadyFailing.map(testKey)) : undefined;
  // Versions of Bun spell the name of a plain Error differently.
  const sameness = (one: Sighting): string =>
    [one.kind, one.file, one.title, placeText(placeOf(one)), one.failures[0].message.replace(/^\w+: /, "")].join("\n");
  const items = [...groupBy(runs.flatMap(sightingsIn), sameness).values()].flatMap((same): Item[] => {
    const byLeg = [...groupBy(same, ({ run }) => legKey(run)).values()];
    const { run, ...first } = same[0];
    const everywhere = byLeg.length >= (legsOfDirectory.get(run.directory) ?? 1);
    const item: Item = {
      ...first,
      location: placeOf(same[0]),
      onlyOn: everywhere ? [] : byLeg.map(([one]) => labels.leg(one.run)).filter(Boolean),
      alreadyFailing:
        first.kind === "flaky"
          ? undefined
          : known?.has(testKey({ file: first.file, name: first.kind === "test" ? first.title : ERROR_IN_FILE })),
    };
    // Tests can share a name, and each of them failed.
    return Array.from({ length: Math.max(...byLeg.map((onLeg) => onLeg.length)) }, () => ({ ...item }));
  });
  return distinctCausesFirst(items);
}

const itemsByReport = new WeakMap<Report, Item[]>();

/** Failures, errors and flaky tests, most useful first. What is the same on several legs is listed once. */
export function itemsOf(report: Report, ...kinds: Item["kind"][]): Item[] {
  const items = itemsByReport.get(report) ?? findItems(report);
  itemsByReport.set(report, items);
  return items.filter(({ kind }) => kinds.includes(kind));
}

export function tagsOf({ onlyOn, alreadyFailing }: Item): string[] {
  const age =
    alreadyFailing === undefined ? [] : [alreadyFailing ? "already failing on the base branch" : "new failure"];
  return [...age, ...(onlyOn.length > 0 ? [`only on ${onlyOn.slice(0, 10).join("; ")}`] : [])];
}

/** The frames that say more than the place does. */
export function usefulStack({ stack, location }: Failure): string[] {
  const frames = stack.filter((frame) => !/\((?:native|unknown)?:?\d+:\d+\)$/.test(frame));
  return frames.length === 1 && location && frames[0]?.includes(placeText(location)) ? [] : frames;
}

export function excerptText({ excerpt, location }: Failure): string {
  if (!excerpt) return "";
  const width = String(excerpt.firstLine + excerpt.lines.length - 1).length;
  const numbered = (text: string, index: number): string => {
    const line = excerpt.firstLine + index;
    return `${line === location?.line ? ">" : " "} ${String(line).padStart(width)} | ${text}`.trimEnd();
  };
  return excerpt.lines.map(numbered).join("\n");
}
