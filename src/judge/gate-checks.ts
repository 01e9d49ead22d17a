// How findings fare against each kind of gate.

import { combineFiles } from "../report/coverage/combine-coverage.ts";
import {
  change,
  fellByMoreThan,
  fraction,
  lineRatio,
  meets,
  percent,
  shortfallsOf,
} from "../report/coverage/ratios.ts";
import { REACH_THE_STAND_IN } from "../report/reasons.ts";
import { addCounts } from "../report/runs/counts.ts";
import { legKey } from "../report/runs/runs.ts";
import type { BunfigThreshold, Coverage, Findings, Gate, Ratio, Run } from "../report/types.ts";
import { groupBy, unique } from "../support/collections.ts";
import { listOf, plural, quoted } from "../support/text/words.ts";

export type Ruling = Pick<Gate, "status" | "actual" | "reason" | "remedy">;

/** One gate as it is shown: what is required, and how the findings fare against that. */
export type Demand = { required: string; check(): Ruling };

/** `input` is the name by which the user knows the gate. */
type Check = (findings: Findings, limit: number, input: string) => Ruling;

const LOWER_BOUND =
  "Function coverage of combined runs is a lower bound, because lcov does not name functions; gate on lines, or on a single run.";

function met(actual: string): Ruling {
  return { status: "met", actual };
}

function unknown(input: string, why: string, remedy?: string): Ruling {
  return { status: "unknown", actual: "unknown", reason: `\`${input}\` is set but cannot be checked: ${why}.`, remedy };
}

function noCoverage(input: string, { coverage, runs }: Pick<Findings, "coverage" | "runs">): Ruling {
  if (!coverage && runs.some(({ fromOutput }) => fromOutput?.coverageWanted))
    return unknown(
      input,
      "a `bun test` is known only from the command's output, which has no coverage",
      REACH_THE_STAND_IN,
    );
  if (!coverage) return unknown(input, "there is no complete coverage report");
  const remedy = coverage.engine
    ? undefined
    : runs.some((run) => run.coverage?.length)
      ? "`coverage-include` and `coverage-exclude` leave out every file that the tests load."
      : "The tests load no source file of the repository.";
  return unknown(input, "no source file was measured", remedy);
}

function atLeast(what: string, ratio: Ratio, least: number, prefix = ""): Ruling {
  const actual = `${prefix}${percent(ratio)}%`;
  if (meets(ratio, least)) return met(actual);
  return { status: "missed", actual, reason: `${what} is ${actual}, below the required ${least}%.` };
}

export function lines(findings: Findings, least: number, input: string): Ruling {
  const ratio = findings.coverage?.lines;
  return ratio?.total ? atLeast("Line coverage", ratio, least) : noCoverage(input, findings);
}

export function functions(findings: Findings, least: number, input: string): Ruling {
  const { coverage } = findings;
  if (!coverage?.lines.total) return noCoverage(input, findings);
  if (coverage.functions.total === 0) return met("no functions");
  const ruling = atLeast(
    "Function coverage",
    coverage.functions,
    least,
    coverage.functionsAreLowerBound ? "at least " : "",
  );
  return ruling.status === "missed" && coverage.functionsAreLowerBound ? { ...ruling, remedy: LOWER_BOUND } : ruling;
}

export function counters(what: string, key: "branches" | "statements"): Check {
  return (findings, least, input) => {
    const { coverage } = findings;
    if (!coverage?.lines.total) return noCoverage(input, findings);
    const ratio = coverage[key];
    if (!ratio)
      return unknown(input, "the merged jobs used Bun's own coverage", "Set `coverage-engine: exact` on them.");
    if (coverage.files.every(({ withoutCounters }) => withoutCounters))
      return unknown(input, "counters reached none of the files");
    return ratio.total === 0 ? met("none to cover") : atLeast(`${what} coverage`, ratio, least);
  };
}

function filesBelow(named: string[], limit: string): Ruling {
  const reason = `${plural(named.length, "file is", "files are")} below ${limit}: ${listOf(named, 10)}.`;
  return { status: "missed", actual: `${plural(named.length, "file")} below`, reason };
}

export function eachFile(findings: Findings, least: number, input: string): Ruling {
  const files = (findings.coverage?.files ?? [])
    .map((file) => ({ path: file.path, lines: lineRatio(file) }))
    .filter(({ lines }) => lines.total > 0)
    .sort((a, b) => fraction(a.lines) - fraction(b.lines));
  if (!files[0]) return noCoverage(input, findings);
  const below = files
    .filter(({ lines }) => !meets(lines, least))
    .map(({ path, lines }) => `${quoted(path)} (${percent(lines)}%)`);
  const actual = `lowest ${percent(files[0].lines)}%`;
  return below.length === 0 ? met(actual) : { ...filesBelow(below, `the required line coverage of ${least}%`), actual };
}

/** As with a mistyped glob: source has changed, and no file at all is left to count. */
function includesNothing({ patch, changes, runs }: Findings, { include, files }: Coverage): boolean {
  if (include.length === 0 || files.length > 0) return false;
  const loaded = new Set(runs.flatMap(({ coverage }) => coverage ?? []).map(({ path }) => path));
  return Boolean(patch?.files.length || changes?.files?.some(({ path }) => loaded.has(path)));
}

export function changedLines(findings: Findings, least: number, input: string): Ruling {
  const { patch, coverage, changes } = findings;
  if (changes?.notApplicable) return { status: "not-applicable", actual: "not applicable" };
  if (!coverage) return noCoverage(input, findings);
  if (!patch) return unknown(input, "there is no base to compare with", "Set `base` to a branch or a commit.");
  if (!patch.lines) return unknown(input, `the changed lines are not known (${patch.whyUnknown})`, changes?.remedy);
  if (patch.unmeasured)
    return unknown(
      input,
      `the exact engine could not measure the changes to ${listOf(patch.unmeasured.map(quoted), 10)}`,
      "To let such a file through, add it to `coverage-exclude`.",
    );
  if (includesNothing(findings, coverage))
    return unknown(input, "no source file was measured", "`coverage-include` matches no file that counts.");
  return patch.lines.total === 0
    ? met(patch.files.length > 0 ? "no counted lines" : "no coverable lines")
    : atLeast("Coverage of the changed lines", patch.lines, least);
}

export function drop(findings: Findings, most: number, input: string): Ruling {
  const { baseline, coverage } = findings;
  if (baseline?.found === false) return { status: "no-baseline", actual: "no baseline yet" };
  if (baseline?.otherEngine) return { status: "no-baseline", actual: "no baseline from this engine yet" };
  if (baseline?.shownOnly) return { status: "no-baseline", actual: "no baseline for this change alone" };
  // The history is an extra, and a run of the base that crashed must not fail every change after it.
  if (findings.history && baseline && !baseline.lines && baseline.commit === findings.history.commit)
    return { status: "no-baseline", actual: "the base's run has no coverage" };
  if (!coverage?.lines.total) return noCoverage(input, findings);
  if (!baseline?.lines?.total) {
    return unknown(
      input,
      "there is no baseline with the coverage of a whole run",
      "Set `baseline` to the report of a whole run or of a merge: not of a shard, of `--changed`, or of a run that broke off.",
    );
  }
  const actual = `${change(baseline.lines, coverage.lines)} points`;
  if (!fellByMoreThan(baseline.lines, coverage.lines, most)) return met(actual);
  const figures = `from ${percent(baseline.lines)}% to ${percent(coverage.lines)}%`;
  return {
    status: "missed",
    actual,
    reason: `Line coverage fell by ${actual.slice(1)}, ${figures}, more than the allowed ${most}.`,
  };
}

/** As Bun checks it: each file that the tests loaded. */
function bunfigThreshold(runs: Run[], least: BunfigThreshold): Ruling {
  if (runs.some(({ coverage }) => !coverage)) return noCoverage("coverageThreshold", { coverage: null, runs });
  const below = [...groupBy(runs, (run) => `${run.directory}\n${legKey(run)}`).values()]
    .flatMap((shards) => combineFiles(shards.flatMap(({ coverage }) => coverage ?? [])))
    .filter((file) => shortfallsOf(file, least).length > 0);
  if (below.length === 0) return met("every file");
  const named = unique(below.map((file) => `${quoted(file.path)} (${shortfallsOf(file, least).join(", ")})`));
  const restsOnBound = below.some((file) => file.functionsAreLowerBound && fraction(file.functions) < least.functions);
  return {
    ...filesBelow(named, "the `coverageThreshold` of bunfig.toml"),
    remedy: restsOnBound ? LOWER_BOUND : "Bun applies it to each file, not to the total.",
  };
}

/** One for each threshold that packages have. */
export function bunfigDemands({ runs }: Findings): Demand[] {
  const asPercent = (share: number): string => `${Number((share * 100).toFixed(8))}%`;
  const gated = runs.flatMap((run) => (run.bunfigThreshold ? [{ run, least: run.bunfigThreshold }] : []));
  const groups = groupBy(
    gated,
    ({ least }) => `lines ${asPercent(least.lines)}, functions ${asPercent(least.functions)}`,
  );
  return [...groups].map(([required, same]) => ({
    required,
    check: () =>
      bunfigThreshold(
        same.map(({ run }) => run),
        same[0].least,
      ),
  }));
}

export function flaky({ runs }: Findings, _limit: number, input: string): Ruling {
  const { flaky } = addCounts(runs.map(({ counts }) => counts));
  const repeated = runs.filter(({ failedAttempts }) => failedAttempts).length;
  if (flaky === 0 && repeated > 0) {
    const actual = `${plural(repeated, "call")} of \`bun test\``;
    return { status: "missed", actual, reason: `${actual} passed only on retry, and \`${input}\` is set.` };
  }
  if (flaky === 0 && runs.some(({ retriesUnknown }) => retriesUnknown))
    return unknown(input, "retries show only in Bun's output here, and part of that was lost or hidden");
  if (flaky === 0) return met("0");
  return {
    status: "missed",
    actual: String(flaky),
    reason: `${plural(flaky, "test")} passed only on retry, and \`${input}\` is set.`,
  };
}
