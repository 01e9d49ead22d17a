import { combineFiles } from "../report/combine-coverage.ts";
import { addCounts } from "../report/counts.ts";
import { change, fellByMoreThan, fraction, lineRatio, meets, percent, shortfallsOf } from "../report/ratios.ts";
import { REACH_THE_STAND_IN } from "../report/reasons.ts";
import { legKey } from "../report/runs.ts";
import type { Coverage, FileCoverage, Findings, Gate, Ratio, Run } from "../report/types.ts";
import { groupBy, unique } from "../support/collections.ts";
import { listOf, plural, quoted } from "../support/text/words.ts";

type Outcome = Pick<Gate, "status" | "actual" | "reason" | "remedy">;

const LOWER_BOUND =
  "Function coverage of combined runs is a lower bound, because lcov does not name functions; gate on lines, or on a single run.";

function met(actual: string): Outcome {
  return { status: "met", actual };
}

function unknown(input: string, why: string, remedy?: string): Outcome {
  return { status: "unknown", actual: "unknown", reason: `\`${input}\` is set but cannot be checked: ${why}.`, remedy };
}

function noCoverage(input: string, { coverage, runs }: Pick<Findings, "coverage" | "runs">): Outcome {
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

function atLeast(what: string, ratio: Ratio, least: number, prefix = ""): Outcome {
  const actual = `${prefix}${percent(ratio)}%`;
  if (meets(ratio, least)) return met(actual);
  return { status: "missed", actual, reason: `${what} is ${actual}, below the required ${least}%.` };
}

function lineGate(findings: Findings, least: number): Outcome {
  const lines = findings.coverage?.lines;
  return lines?.total ? atLeast("Line coverage", lines, least) : noCoverage("coverage-threshold", findings);
}

function functionGate(findings: Findings, least: number): Outcome {
  const { coverage } = findings;
  if (!coverage?.lines.total) return noCoverage("function-threshold", findings);
  if (coverage.functions.total === 0) return met("no functions");
  const outcome = atLeast(
    "Function coverage",
    coverage.functions,
    least,
    coverage.functionsAreLowerBound ? "at least " : "",
  );
  return outcome.status === "missed" && coverage.functionsAreLowerBound ? { ...outcome, remedy: LOWER_BOUND } : outcome;
}

function exactGate(findings: Findings, what: "Branch" | "Statement", ratio: Ratio | undefined, least: number): Outcome {
  const input = `${what.toLowerCase()}-threshold`;
  if (!findings.coverage?.lines.total) return noCoverage(input, findings);
  if (!ratio) return unknown(input, "the merged jobs used Bun's own coverage", "Set `coverage-engine: exact` on them.");
  if (findings.coverage.files.every(({ withoutCounters }) => withoutCounters))
    return unknown(input, "counters reached none of the files");
  return ratio.total === 0 ? met("none to cover") : atLeast(`${what} coverage`, ratio, least);
}

function filesBelow(named: string[], limit: string): Outcome {
  const reason = `${plural(named.length, "file is", "files are")} below ${limit}: ${listOf(named, 10)}.`;
  return { status: "missed", actual: `${plural(named.length, "file")} below`, reason };
}

function fileGate(findings: Findings, least: number): Outcome {
  const files = (findings.coverage?.files ?? [])
    .map((file) => ({ path: file.path, lines: lineRatio(file) }))
    .filter(({ lines }) => lines.total > 0)
    .sort((a, b) => fraction(a.lines) - fraction(b.lines));
  if (!files[0]) return noCoverage("file-threshold", findings);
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

function patchGate(findings: Findings, least: number): Outcome {
  const { patch, coverage, changes } = findings;
  if (changes?.notApplicable) return { status: "not-applicable", actual: "not applicable" };
  if (!coverage) return noCoverage("patch-threshold", findings);
  if (!patch)
    return unknown("patch-threshold", "there is no base to compare with", "Set `base` to a branch or a commit.");
  if (!patch.lines)
    return unknown("patch-threshold", `the changed lines are not known (${patch.whyUnknown})`, changes?.remedy);
  if (patch.unmeasured)
    return unknown(
      "patch-threshold",
      `the exact engine could not measure the changes to ${listOf(patch.unmeasured.map(quoted), 10)}`,
      "To let such a file through, add it to `coverage-exclude`.",
    );
  if (includesNothing(findings, coverage))
    return unknown("patch-threshold", "no source file was measured", "`coverage-include` matches no file that counts.");
  return patch.lines.total === 0
    ? met(patch.files.length > 0 ? "no counted lines" : "no coverable lines")
    : atLeast("Coverage of the changed lines", patch.lines, least);
}

function dropGate(findings: Findings, most: number): Outcome {
  const { baseline, coverage } = findings;
  if (baseline?.found === false) return { status: "no-baseline", actual: "no baseline yet" };
  if (baseline?.otherEngine) return { status: "no-baseline", actual: "no baseline from this engine yet" };
  if (baseline?.shownOnly) return { status: "no-baseline", actual: "no baseline for this change alone" };
  // The history is an extra, and a run of the base that crashed must not fail every change after it.
  if (findings.history && baseline && !baseline.lines && baseline.commit === findings.history.commit)
    return { status: "no-baseline", actual: "the base's run has no coverage" };
  if (!coverage?.lines.total) return noCoverage("max-coverage-drop", findings);
  if (!baseline?.lines?.total) {
    return unknown(
      "max-coverage-drop",
      "there is no baseline with the coverage of a whole run",
      "Set `baseline` to the report of an unsharded run or of a merge.",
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
function bunfigGate(runs: Run[]): Outcome {
  if (runs.some(({ coverage }) => !coverage)) return noCoverage("coverageThreshold", { coverage: null, runs });
  const misses = [...groupBy(runs, (run) => `${run.directory}\n${legKey(run)}`).values()].flatMap((shards) => {
    const least = shards[0].bunfigThreshold ?? { lines: 0, functions: 0 };
    const shortfalls = (file: FileCoverage): string[] => shortfallsOf(file, least);
    return combineFiles(shards.flatMap(({ coverage }) => coverage ?? []))
      .filter((file) => shortfalls(file).length > 0)
      .map((file) => `${quoted(file.path)} (${shortfalls(file).join(", ")})`);
  });
  if (misses.length === 0) return met("every file");
  const remedy = misses.some((miss) => miss.includes("functions at least "))
    ? LOWER_BOUND
    : "Bun applies it to each file, not to the total.";
  return { ...filesBelow(unique(misses), "the `coverageThreshold` of bunfig.toml"), remedy };
}

function flakyGate({ runs }: Findings): Outcome {
  const { flaky } = addCounts(runs.map(({ counts }) => counts));
  const repeated = runs.filter(({ failedAttempts }) => failedAttempts).length;
  if (flaky === 0 && repeated > 0) {
    const actual = `${plural(repeated, "call")} of \`bun test\``;
    return { status: "missed", actual, reason: `${actual} passed only on retry, and \`fail-on-flaky\` is set.` };
  }
  if (flaky === 0 && runs.some(({ retriesUnknown }) => retriesUnknown))
    return unknown("fail-on-flaky", "retries show only in Bun's output here, and part of that was lost or hidden");
  if (flaky === 0) return met("0");
  return {
    status: "missed",
    actual: String(flaky),
    reason: `${plural(flaky, "test")} passed only on retry, and \`fail-on-flaky\` is set.`,
  };
}

export function evaluateGates(findings: Findings): Gate[] {
  const { settings, runs, origin } = findings;
  const gates: Gate[] = [];
  const add = (id: Gate["id"], label: string, required: string, evaluate: () => Outcome): void => {
    const deferred = origin.sharded && id !== "flaky";
    gates.push({
      id,
      label,
      required,
      ...(deferred ? { status: "deferred", actual: "left to the merge" } : evaluate()),
    });
  };
  const { lines, functions, branches, statements, file, patch, drop, flaky } = settings;
  if (lines !== undefined) add("lines", "Line coverage", `${lines}%`, () => lineGate(findings, lines));
  if (functions !== undefined)
    add("functions", "Function coverage", `${functions}%`, () => functionGate(findings, functions));
  if (branches !== undefined)
    add("branches", "Branch coverage", `${branches}%`, () =>
      exactGate(findings, "Branch", findings.coverage?.branches, branches),
    );
  if (statements !== undefined)
    add("statements", "Statement coverage", `${statements}%`, () =>
      exactGate(findings, "Statement", findings.coverage?.statements, statements),
    );
  if (file !== undefined) add("file", "Line coverage of each file", `${file}%`, () => fileGate(findings, file));
  if (patch !== undefined) add("patch", "Changed lines", `${patch}%`, () => patchGate(findings, patch));
  if (drop !== undefined) add("drop", "Coverage change", `a drop of at most ${drop}`, () => dropGate(findings, drop));
  const asPercent = (share = 0): string => `${Number((share * 100).toFixed(8))}%`;
  const required = ({ bunfigThreshold: least }: Run): string =>
    `lines ${asPercent(least?.lines)}, functions ${asPercent(least?.functions)}`;
  for (const [text, group] of groupBy(
    runs.filter(({ bunfigThreshold }) => bunfigThreshold),
    required,
  )) {
    add("bunfig", "bunfig.toml threshold", text, () => bunfigGate(group));
  }
  if (flaky) add("flaky", "Flaky tests", "0", () => flakyGate(findings));
  return gates;
}
