// What follows from the table of gates. Nothing here knows any one of them.

import type { Options } from "../options/options.ts";
import type { Outcome } from "../report/outcome.ts";
import { problem } from "../report/reasons.ts";
import { changedSelection } from "../report/runs/selection.ts";
import type { Findings, Gate, GateSettings, Reason } from "../report/types.ts";
import type { Demand, Ruling } from "./checks/rulings.ts";
import { GATES, type GateRule } from "./gates.ts";

const RULES = Object.entries(GATES);
const BY_INPUT = RULES.flatMap(([id, rule]) => (rule.input ? [{ ...rule, id }] : []));

function isSet(setting: unknown): setting is number | true {
  return typeof setting === "number" || setting === true;
}

function setIn(options: Options): typeof BY_INPUT {
  return BY_INPUT.filter(({ input }) => isSet(options[input]));
}

export function gateSettings(options: Options): GateSettings {
  const settings = BY_INPUT.map(({ id, input }) => [id, options[input]]);
  return Object.fromEntries(settings.filter(([, setting]) => setting !== undefined));
}

export function usesExactEngine(options: Options): boolean {
  const isImplied = setIn(options).some(({ reads }) => reads === "counters");
  return options.coverage && (options["coverage-engine"] === "exact" || isImplied);
}

/** Gates that the other inputs make impossible to check. */
export function gateMistakes(options: Options): Reason[] {
  return setIn(options).flatMap(({ input, reads, lacks }) => {
    const needs = [
      reads !== "results" && !options.coverage && "coverage, but `coverage` is false",
      reads === "counters" &&
        options["coverage-engine"] === "bun" &&
        "the exact engine, but `coverage-engine` is `bun`, which counts only lines and functions",
      lacks?.(options),
    ];
    return needs.filter(Boolean).map((need) => problem(`\`${input}\` needs ${need}.`));
  });
}

/** A gate that was `left` to the merge holds even if the merging step does not repeat it. */
export function withDeferredGates(own: GateSettings, left: GateSettings[]): GateSettings {
  const inherited = BY_INPUT.flatMap(({ id, strictest }) => {
    const settings = left.map((other) => other[id]).filter(isSet);
    if (isSet(own[id]) || settings.length === 0) return [];
    const limit = strictest(...settings.map(Number));
    return [[id, settings.find((setting) => Number(setting) === limit)]];
  });
  return { ...own, ...Object.fromEntries(inherited) };
}

export function hasFailed({ status }: Pick<Gate, "status">): boolean {
  return status === "missed" || status === "unknown";
}

function demandsOf(id: string, rule: GateRule, findings: Findings): Demand[] {
  if (!rule.input) return rule.demands(findings);
  const setting = findings.settings[id];
  const limit = Number(setting);
  return isSet(setting)
    ? [{ required: rule.required(limit), check: () => rule.check(findings, limit, rule.input) }]
    : [];
}

/** Says so where a part of the suite was held to a figure for the whole. */
function withCaveat(ruling: Ruling, { runs, coverage }: Findings, { gaps }: Outcome): Ruling {
  const selection = changedSelection(runs);
  const isMissed = ruling.status === "missed";
  const hasNothingToMeasure = ruling.status === "unknown" && coverage?.lines.total === 0;
  if (selection && (isMissed || hasNothingToMeasure)) {
    const reason = `${ruling.reason} \`--changed\` selected ${selection}.`;
    return {
      ...ruling,
      reason,
      remedy: "Check totals in a run without `--changed`, and use `patch-threshold` in this one.",
    };
  }
  const reason = `${ruling.reason} The command failed, so some tests may not have run.`;
  return isMissed && gaps.includes("command") ? { ...ruling, reason } : ruling;
}

export function evaluateGates(findings: Findings, outcome: Outcome): Gate[] {
  return RULES.flatMap(([id, rule]) =>
    demandsOf(id, rule, findings).map(({ required, check }): Gate => {
      const { label, reads, isOfWholeSuite } = rule;
      const isDeferred = reads !== "results" && outcome.gaps.includes("shard");
      const ruling: Ruling = isDeferred ? { status: "deferred", actual: "left to the merge" } : check();
      const explained = isOfWholeSuite ? withCaveat(ruling, findings, outcome) : ruling;
      return { id, label, reads, required, ...explained };
    }),
  );
}
