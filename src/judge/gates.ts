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

type Common = {
  label: string;
  /** All but `results` are coverage, which a shard leaves to the merge. `counters` are the exact engine's. */
  reads: NonNullable<Gate["reads"]>;
  /** Running fewer tests lowers its figure, whatever the change is. */
  dependsOnFullSuite: boolean;
  /** What else it needs and the inputs lack, to follow "needs". */
  findMissingInput?(options: Options): string | false;
};

/** A gate that an input sets to a limit, or switches on. */
type OneLimit = Common & {
  input: InputName;
  required(limit: number): string;
  /** Of the limits that several shards left to the merge. */
  strictest(...limits: number[]): number;
  check: GateCheck;
};

/** A gate whose limit can differ from run to run, so that it finds its own. */
type ByRun = Common & { input?: InputName; requirements(draft: DraftReport): Requirement[] };

export type GateRule = OneLimit | ByRun;

const LEAST_PERCENT = {
  required: (least: number): string => `${least}%`,
  strictest: Math.max,
  dependsOnFullSuite: true,
};

function ofTotal(measure: CoverageMetric, input: InputName, reads: Common["reads"]): GateRule {
  return { ...LEAST_PERCENT, input, label: METRIC_LABELS[measure], reads, check: createTotalCheck(measure) };
}

/** A shard's baseline is the merge's business. */
function lacksBaseline({ baseline, history, args, command }: Options): string | false {
  const mayBeShard = readTestArgs(getArgumentTexts(args)).shard || command?.includes("--shard");
  return !baseline && !history && !mayBeShard && "`history` or a `baseline` to compare with";
}

/** By the names that report.json has for them, in the order in which they are shown. */
export const GATES: Record<string, GateRule> = {
  lines: ofTotal("lines", "coverage-threshold", "lines"),
  functions: ofTotal("functions", "function-threshold", "functions"),
  branches: ofTotal("branches", "branch-threshold", "counters"),
  statements: ofTotal("statements", "statement-threshold", "counters"),
  file: {
    ...LEAST_PERCENT,
    input: "file-threshold",
    label: "Line coverage of each file",
    reads: "lines",
    check: checkEachFile,
  },
  patch: {
    ...LEAST_PERCENT,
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
    required: (most) => `a drop of at most ${most}`,
    strictest: Math.min,
    check: checkCoverageDrop,
    findMissingInput: lacksBaseline,
  },
  bunfig: {
    label: "bunfig.toml threshold",
    reads: "functions",
    dependsOnFullSuite: true,
    requirements: listBunfigRequirements,
  },
  flaky: {
    input: "fail-on-flaky",
    label: "Flaky tests",
    reads: "results",
    dependsOnFullSuite: false,
    required: () => "0",
    strictest: Math.max,
    check: checkFlakyTests,
  },
  skipped: {
    input: "max-skipped",
    label: "Skipped tests",
    reads: "results",
    dependsOnFullSuite: false,
    requirements: listSkipRequirements,
  },
};
