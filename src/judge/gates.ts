// The one table of gates. Their settings, mistakes, labels, deferral and merging all follow from it (gating.ts).

import type { InputName } from "../options/inputs.ts";
import type { Options } from "../options/options.ts";
import { textsOf } from "../options/shell-words.ts";
import { readTestArgs } from "../options/test-args.ts";
import type { Findings, Gate } from "../report/types.ts";
import { changedLines, drop } from "./checks/change.ts";
import { bunfigDemands, eachFile } from "./checks/files.ts";
import { flaky } from "./checks/flaky.ts";
import type { Check, Demand } from "./checks/rulings.ts";
import { skippedDemands } from "./checks/skipped.ts";
import { LABELS, type Measure, total } from "./checks/totals.ts";

type Common = {
  label: string;
  /** All but `results` are coverage, which a shard leaves to the merge. `counters` are the exact engine's. */
  reads: NonNullable<Gate["reads"]>;
  /** Running fewer tests lowers its figure, whatever the change is. */
  isOfWholeSuite: boolean;
  /** What else it needs and the inputs lack, to follow "needs". */
  lacks?(options: Options): string | false;
};

/** A gate that an input sets to a limit, or switches on. */
type OneLimit = Common & {
  input: InputName;
  required(limit: number): string;
  /** Of the limits that several shards left to the merge. */
  strictest(...limits: number[]): number;
  check: Check;
};

/** A gate whose limit can differ from run to run, so that it finds its own. */
type ByRun = Common & { input?: InputName; demands(findings: Findings): Demand[] };

export type GateRule = OneLimit | ByRun;

const LEAST_PERCENT = { required: (least: number): string => `${least}%`, strictest: Math.max, isOfWholeSuite: true };

function ofTotal(measure: Measure, input: InputName, reads: Common["reads"]): GateRule {
  return { ...LEAST_PERCENT, input, label: LABELS[measure], reads, check: total(measure) };
}

/** A shard's baseline is the merge's business. */
function lacksBaseline({ baseline, history, args, command }: Options): string | false {
  const mayBeShard = readTestArgs(textsOf(args)).shard || command?.includes("--shard");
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
    check: eachFile,
  },
  patch: {
    ...LEAST_PERCENT,
    input: "patch-threshold",
    label: "Changed lines",
    reads: "lines",
    isOfWholeSuite: false,
    check: changedLines,
  },
  drop: {
    input: "max-coverage-drop",
    label: "Coverage change",
    reads: "lines",
    isOfWholeSuite: true,
    required: (most) => `a drop of at most ${most}`,
    strictest: Math.min,
    check: drop,
    lacks: lacksBaseline,
  },
  bunfig: { label: "bunfig.toml threshold", reads: "functions", isOfWholeSuite: true, demands: bunfigDemands },
  flaky: {
    input: "fail-on-flaky",
    label: "Flaky tests",
    reads: "results",
    isOfWholeSuite: false,
    required: () => "0",
    strictest: Math.max,
    check: flaky,
  },
  skipped: {
    input: "max-skipped",
    label: "Skipped tests",
    reads: "results",
    isOfWholeSuite: false,
    demands: skippedDemands,
  },
};
