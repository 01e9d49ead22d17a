// What follows from the table of gates. Nothing here knows any one of them.

import type { Options } from "../options/options.ts";
import type { Threshold } from "../options/thresholds.ts";
import type { Outcome } from "../report/outcome.ts";
import { problem } from "../report/reasons.ts";
import { changedSelection } from "../report/runs/selection.ts";
import { settingKey, settingsIn } from "../report/settings.ts";
import type { Findings, Gate, GateSettings, Reason } from "../report/types.ts";
import { groupBy } from "../support/collections.ts";
import type { Demand, Ruling } from "./checks/rulings.ts";
import { GATES, type GateRule } from "./gates.ts";

const RULES = Object.entries(GATES);
const BY_INPUT = RULES.flatMap(([id, rule]) => (rule.input ? [{ ...rule, input: rule.input, id }] : []));

export function gateSettings(options: Options): GateSettings {
  const settings = BY_INPUT.flatMap(({ id, input }) => {
    const value = options[input] as Threshold[] | number | boolean | undefined;
    if (Array.isArray(value)) return value.map(({ glob, least }) => [settingKey(id, glob), least]);
    return value === undefined ? [] : [[id, value]];
  });
  return Object.fromEntries(settings);
}

function setIn(options: Options): typeof BY_INPUT {
  const settings = settingsIn(gateSettings(options));
  return BY_INPUT.filter((rule) => settings.some(({ id }) => id === rule.id));
}

export function hasCoverageGate(options: Options): boolean {
  return setIn(options).some(({ reads }) => reads !== "results");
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
  const byKey = groupBy(left.flatMap(settingsIn), ({ id, glob }) => settingKey(id, glob));
  const inherited = [...byKey].flatMap(([key, same]) => {
    const rule = BY_INPUT.find(({ id }) => id === same[0].id);
    if (!rule || "demands" in rule || (own[key] ?? false) !== false) return [];
    const limit = rule.strictest(...same.map(({ value }) => Number(value)));
    return [[key, same.find(({ value }) => Number(value) === limit)?.value]];
  });
  return { ...own, ...Object.fromEntries(inherited) };
}

export function hasFailed({ status }: Pick<Gate, "status">): boolean {
  return status === "missed" || status === "unknown";
}

function demandsOf(id: string, rule: GateRule, findings: Findings): Demand[] {
  if ("demands" in rule) return rule.demands(findings);
  return settingsIn(findings.settings)
    .filter((setting) => setting.id === id)
    .sort((a, b) => Number(a.glob !== undefined) - Number(b.glob !== undefined))
    .map(({ glob, value }) => ({
      glob,
      required: rule.required(Number(value)),
      check: () => rule.check(findings, Number(value), rule.input, glob),
    }));
}

/** Says so where a part of the suite was held to a figure for the whole. */
function withCaveat(ruling: Ruling, glob: string | undefined, { runs, coverage }: Findings, { gaps }: Outcome): Ruling {
  const selection = changedSelection(runs);
  const isMissed = ruling.status === "missed";
  const hasNothingToMeasure = ruling.status === "unknown" && coverage && (coverage.lines.total === 0 || glob);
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
    demandsOf(id, rule, findings).map(({ glob, required, check }): Gate => {
      const { label, reads, isOfWholeSuite } = rule;
      const isDeferred = reads !== "results" && outcome.gaps.includes("shard");
      const ruling: Ruling = isDeferred ? { status: "deferred", actual: "left to the merge" } : check();
      const explained = isOfWholeSuite ? withCaveat(ruling, glob, findings, outcome) : ruling;
      return { id, glob, label, reads, required, ...explained };
    }),
  );
}
