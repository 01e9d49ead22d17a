// The table of gates. A gate is a requirement, such as a minimum coverage, that fails the step when it is not met.
//
// To add a gate:
// 1. Add its input to options/inputs.ts.
// 2. Write its check in checks/. The check is a `GateCheck`, and checks/gate-result.ts has helpers for its result.
// 3. Add a row to `GATES` at the end of this file. Most gates are a `SingleLimitGate`.
//
// evaluate-gates.ts does the rest from this table. It reads the gate's setting, reports inputs that conflict with it,
// defers a coverage gate from a shard to the merge, and runs the check.

import type { InputName } from "../options/inputs.ts";
import type { Options } from "../options/options.ts";
import { getArgumentTexts } from "../options/shell-arguments.ts";
import { readTestArgs } from "../options/test-args.ts";
import type { CoverageMetric } from "../report/coverage.ts";
import type { DraftReport, Gate } from "../report/types.ts";
import { checkChangedLines, checkCoverageDrop } from "./checks/change.ts";
import { checkEachFile, listBunfigRequirements } from "./checks/files.ts";
import type { GateCheck, Requirement } from "./checks/gate-result.ts";
import { checkFlakyTests, listSkipRequirements } from "./checks/tests.ts";
import { createTotalCheck, METRIC_LABELS } from "./checks/totals.ts";

type CommonFields = {
  /** This is the name that users see, such as "Line coverage". */
  label: string;
  /**
   * This says which data the check needs:
   * - `results`: only the test results.
   * - `lines` or `functions`: line or function coverage, from either engine.
   * - `counters`: branch or statement coverage, which only the exact engine measures. Such a gate turns that engine on.
   *
   * A shard has only some of the coverage, so it never runs the check of a coverage gate. It does run the check of a
   * `results` gate. In both cases the merge checks the gate again, for all the shards together.
   */
  reads: NonNullable<Gate["reads"]>;
  /**
   * This is true if running fewer tests lowers the measured value, whatever the change is. When such a gate fails after
   * `--changed` or a failed command, its reason says that some tests may not have run.
   */
  dependsOnFullSuite: boolean;
  /**
   * Describes another input that the gate needs and that is not set, or returns false if nothing is missing. The text
   * completes the error message "`<input>` needs ...".
   */
  findMissingInput?(options: Options): string | false;
};

/**
 * This kind of gate has one input, which sets its limit or switches it on. The gate is off if the input is undefined or
 * false, and an input that is true gives the limit 1. If the input also takes `glob: percent` lines, the gate is
 * checked once for each line.
 */
type SingleLimitGate = CommonFields & {
  input: InputName;
  /** Returns the text that users see as the requirement, such as "80%". */
  formatRequirement(limit: number): string;
  /**
   * Chooses the limit for a merge whose shards set different limits. Use `Math.max` if the limit is a minimum, and
   * `Math.min` if it is a maximum.
   */
  pickStrictest(...limits: number[]): number;
  check: GateCheck;
};

/**
 * This kind of gate can have a different limit for each run, for example from the bunfig.toml of each package. Its
 * `listRequirements` finds the limits in the report, and returns an empty list if the gate is not set. A merge does not
 * inherit this kind of setting from its shards, so a shard's limit must be stored on its runs.
 */
type PerRunGate = CommonFields & { input?: InputName; listRequirements(draft: DraftReport): Requirement[] };

export type GateRule = SingleLimitGate | PerRunGate;

/** These fields are shared by the gates whose limit is a minimum percentage. */
const MIN_PERCENT_FIELDS = {
  formatRequirement: (min: number): string => `${min}%`,
  pickStrictest: Math.max,
  dependsOnFullSuite: true,
};

/** Creates a gate on the total coverage of all files, or of the files that a glob matches. */
function createTotalGate(metric: CoverageMetric, input: InputName, reads: CommonFields["reads"]): GateRule {
  return { ...MIN_PERCENT_FIELDS, input, label: METRIC_LABELS[metric], reads, check: createTotalCheck(metric) };
}

/** A shard needs no baseline, because only the merge compares coverage. */
function findMissingBaseline({ baseline, history, args, command }: Options): string | false {
  const mayBeShard = readTestArgs(getArgumentTexts(args)).shard || command?.includes("--shard");
  return !baseline && !history && !mayBeShard && "`history` or a `baseline` to compare with";
}

/**
 * The gates are shown in this order. Each key is the gate's `id` in report.json. Other programs read the ids, so do not
 * rename them.
 */
export const GATES: Record<string, GateRule> = {
  lines: createTotalGate("lines", "coverage-threshold", "lines"),
  functions: createTotalGate("functions", "function-threshold", "functions"),
  branches: createTotalGate("branches", "branch-threshold", "counters"),
  statements: createTotalGate("statements", "statement-threshold", "counters"),
  file: {
    ...MIN_PERCENT_FIELDS,
    input: "file-threshold",
    label: "Line coverage of each file",
    reads: "lines",
    check: checkEachFile,
  },
  patch: {
    ...MIN_PERCENT_FIELDS,
    input: "patch-threshold",
    label: "Changed lines",
    reads: "lines",
    dependsOnFullSuite: false,
    check: checkChangedLines,
  },
  drop: {
    input: "max-coverage-drop",
    label: "Coverage change",
    reads: "lines",
    dependsOnFullSuite: true,
    formatRequirement: (max) => `a drop of at most ${max}`,
    pickStrictest: Math.min,
    check: checkCoverageDrop,
    findMissingInput: findMissingBaseline,
  },
  bunfig: {
    label: "bunfig.toml threshold",
    reads: "functions",
    dependsOnFullSuite: true,
    listRequirements: listBunfigRequirements,
  },
  flaky: {
    input: "fail-on-flaky",
    label: "Flaky tests",
    reads: "results",
    dependsOnFullSuite: false,
    formatRequirement: () => "0",
    pickStrictest: Math.max,
    check: checkFlakyTests,
  },
  skipped: {
    input: "max-skipped",
    label: "Skipped tests",
    reads: "results",
    dependsOnFullSuite: false,
    listRequirements: listSkipRequirements,
  },
};
