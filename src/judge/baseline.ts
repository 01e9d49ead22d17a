import { fraction, lineRatio } from "../report/ratios.ts";
import { ERROR_IN_FILE, isHook, testKey } from "../report/test-keys.ts";
import type { Baseline, Coverage, Findings, Ratio, Report, Run, TestName } from "../report/types.ts";
import { unique } from "../support/collections.ts";

type Seen = { id: TestName; ran: boolean; failed: boolean; copies: number };

/** `copies` counts tests of the same name within a run; the same test on several legs is one. */
function testsOf(runs: Run[]): Map<string, Seen> {
  const all = new Map<string, Seen>();
  for (const { path, tests } of runs.flatMap(({ files }) => files)) {
    const copies = new Map<string, number>();
    for (const { name, status } of tests) {
      const id = { file: path, name };
      const seen = all.get(testKey(id)) ?? { id, ran: false, failed: false, copies: 0 };
      copies.set(name, (copies.get(name) ?? 0) + 1);
      seen.copies = Math.max(seen.copies, copies.get(name) ?? 1);
      seen.ran ||= status === "passed" || status === "failed";
      seen.failed ||= status === "failed";
      all.set(testKey(id), seen);
    }
  }
  return all;
}

function filesWithErrors(runs: Run[]): Set<string> {
  return new Set(runs.flatMap(({ errors }) => errors.map(({ file }) => file)));
}

/** Tests that `runs` has and `others` lacks. One that the others may simply not have reached is left out. */
function onlyIn(tests: Map<string, Seen>, otherTests: Map<string, Seen>, others: Run[]): TestName[] {
  if (others.length === 0 || others.some(({ ending }) => ending !== "complete" && ending !== "no-test-files"))
    return [];
  // A failed hook is listed like a test, and keeps the tests under it from being listed.
  const brokenHooks = [...otherTests.values()]
    .filter(({ id, failed }) => failed && isHook(id.name))
    .map(({ id }) => id.file);
  const doubtful = new Set([...filesWithErrors(others), ...brokenHooks]);
  return [...tests].flatMap(([key, { id, copies }]) => {
    const surplus = doubtful.has(id.file) || isHook(id.name) ? 0 : copies - (otherTests.get(key)?.copies ?? 0);
    return Array.from({ length: Math.max(0, surplus) }, () => id);
  });
}

function changedFiles(
  before: Coverage,
  after: Coverage,
): { path: string; before: Ratio | null; after: Ratio | null }[] {
  const ratios = ({ files }: Coverage): Map<string, Ratio> =>
    new Map(files.map((file) => [file.path, lineRatio(file)]));
  const [old, current] = [ratios(before), ratios(after)];
  const gain = (file: { before: Ratio | null; after: Ratio | null }): number =>
    file.after ? fraction(file.after) - (file.before ? fraction(file.before) : 1) : 2;
  return unique([...current.keys(), ...old.keys()])
    .map((path) => ({ path, before: old.get(path) ?? null, after: current.get(path) ?? null }))
    .filter((file) => !file.before || !file.after || gain(file) !== 0)
    .sort((a, b) => gain(a) - gain(b));
}

/** What this change did, as against the base branch's report. */
export function compareWithBaseline({ runs, coverage }: Findings, base: Report): Baseline {
  const [before, after] = [testsOf(base.runs), testsOf(runs)];
  const otherEngine = Boolean(coverage && base.coverage && coverage.engine !== base.coverage.engine);
  const earlier = base.origin.sharded || otherEngine ? null : base.coverage;
  const brokenBefore = filesWithErrors(base.runs);
  const where = (wanted: (now: Seen, then: Seen | undefined) => boolean | undefined): TestName[] =>
    [...after].filter(([key, now]) => wanted(now, before.get(key))).map(([, { id }]) => id);
  return {
    found: true,
    commit: base.origin.commit,
    bunVersions: unique(base.runs.map(({ bunVersion }) => bunVersion)),
    lines: earlier?.lines ?? null,
    statements: earlier?.statements,
    branches: earlier?.branches,
    otherEngine: otherEngine || undefined,
    files: earlier && coverage ? changedFiles(earlier, coverage) : [],
    added: base.origin.sharded ? [] : onlyIn(after, before, base.runs),
    removed: onlyIn(before, after, runs),
    newlySkipped: where((now, then) => !now.ran && then?.ran),
    alreadyFailing: [
      ...where((now, then) => now.failed && then?.failed),
      ...[...filesWithErrors(runs)]
        .filter((file) => brokenBefore.has(file))
        .map((file) => ({ file, name: ERROR_IN_FILE })),
    ],
  };
}
