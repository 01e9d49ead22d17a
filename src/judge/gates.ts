// The one table of gates. Their settings, mistakes, labels, deferral and merging all follow from it (gating.ts).

import type { InputName } from "../options/inputs.ts";
import type { Options } from "../options/options.ts";
import { getArgumentTexts } from "../options/shell-arguments.ts";
import { readTestArgs } from "../options/test-args.ts";
import type { DraftReport, Gate } from "../report/types.ts";
import { checkChangedLines, checkCoverageDrop } from "./checks/change.ts";
import { checkEachFile, listBunfigRequirements } from "./checks/files.ts";
import type { GateCheck, Requirement } from "./checks/gate-result.ts";
import { checkFlakyTests, listSkipRequirements } from "./checks/tests.ts";
import { type CoverageMetric, createTotalCheck, METRIC_LABELS } from "./checks/totals.ts";

type CommonFields = {
  label: string;
  /** All but `results` are coverage, which a shard leaves to the merge. `counters` are the exact engine's. */
  reads: NonNullable<Gate["reads"]>;
  /** Running fewer tests lowers its figure, whatever the change is. */
  dependsOnFullSuite: boolean;
  /** What else it needs and the inputs lack, to follow "needs". */
  findMissingInput?(options: Options): string | false;
};

/** A gate that an input sets to a limit, or switches on. */
type SingleLimitGate = CommonFields & {
  input: InputName;
  formatRequirement(limit: number): string;
  /** Of the limits that several shards left to the merge. */
  pickStrictest(...limits: number[]): number;
  check: GateCheck;
};

/** A gate whose limit can differ from run to run, so that it finds its own. */
type PerRunGate = CommonFields & { input?: InputName; listRequirements(draft: DraftReport): Requirement[] };

export type GateRule = SingleLimitGate | PerRunGate;

const MIN_PERCENT_FIELDS = {
  formatRequirement: (min: number): string => `${min}%`,
  pickStrictest: Math.max,
  dependsOnFullSuite: true,
};

function createTotalGate(metric: CoverageMetric, input: InputName, reads: CommonFields["reads"]): GateRule {
  return { ...MIN_PERCENT_FIELDS, input, label: METRIC_LABELS[metric], reads, check: createTotalCheck(metric) };
}

/** A shard's baseline is the merge's business. */
function findMissingBaseline({ baseline, history, args, command }: Options): string | false {
  const mayBeShard = readTestArgs(getArgumentTexts(args)).shard || command?.includes("--shard");
  return !baseline && !history && !mayBeShard && "`history` or a `baseline` to compare with";
}

/** By the names that report.json has for them, in the order in which they are shown. */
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
