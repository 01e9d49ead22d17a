// Reads, validates, merges and evaluates the gates that gates.ts defines. No code here is specific to a single gate.

import type { Options } from "../options/options.ts";
import type { Threshold } from "../options/thresholds.ts";
import { getSettingKey, listGateSettings } from "../report/gate-settings.ts";
import type { Outcome } from "../report/outcome.ts";
import { createProblem } from "../report/reasons.ts";
import { describeChangedSelection } from "../report/runs.ts";
import type { DraftReport, Gate, GateSettings, Reason } from "../report/types.ts";
import { groupBy } from "../support/collections.ts";
import type { GateResult, Requirement } from "./checks/gate-result.ts";
import { GATES, type GateRule } from "./gates.ts";

const RULES = Object.entries(GATES);
const RULES_WITH_INPUT = RULES.flatMap(([id, rule]) => (rule.input ? [{ ...rule, input: rule.input, id }] : []));

export function readGateSettings(options: Options): GateSettings {
  const settings = RULES_WITH_INPUT.flatMap(({ id, input }) => {
    const value = options[input] as Threshold[] | number | boolean | undefined;
    if (Array.isArray(value)) return value.map(({ glob, min }) => [getSettingKey(id, glob), min]);
    return value === undefined ? [] : [[id, value]];
  });
  return Object.fromEntries(settings);
}

function listEnabledRules(options: Options): typeof RULES_WITH_INPUT {
  const settings = listGateSettings(readGateSettings(options));
  return RULES_WITH_INPUT.filter((rule) => settings.some(({ id }) => id === rule.id));
}

export function hasCoverageGate(options: Options): boolean {
  return listEnabledRules(options).some(({ reads }) => reads !== "results");
}

export function usesExactEngine(options: Options): boolean {
  const isImplied = listEnabledRules(options).some(({ reads }) => reads === "counters");
  return options.coverage && (options["coverage-engine"] === "exact" || isImplied);
}

/** Returns a problem for each gate that is set but cannot be checked because of the other inputs. */
export function findGateInputErrors(options: Options): Reason[] {
  return listEnabledRules(options).flatMap(({ input, reads, findMissingInput }) => {
    const missingInputs = [
      reads !== "results" && !options.coverage && "coverage, but `coverage` is false",
      reads === "counters" &&
        options["coverage-engine"] === "bun" &&
        "the exact engine, but `coverage-engine` is `bun`, which counts only lines and functions",
      findMissingInput?.(options),
    ];
    return missingInputs.filter(Boolean).map((missingInput) => createProblem(`\`${input}\` needs ${missingInput}.`));
  });
}

/**
 * Adds the gates that shards deferred to the merge, so that they apply even if the merging step does not repeat them. A
 * limit that the merging step sets itself always wins. Otherwise the strictest of the shards' limits applies.
 */
export function addDeferredGates(ownSettings: GateSettings, deferredSettings: GateSettings[]): GateSettings {
  const byKey = groupBy(deferredSettings.flatMap(listGateSettings), ({ id, glob }) => getSettingKey(id, glob));
  const inherited = [...byKey].flatMap(([key, group]) => {
    const rule = RULES_WITH_INPUT.find(({ id }) => id === group[0].id);
    if (!rule || "listRequirements" in rule || (ownSettings[key] ?? false) !== false) return [];
    const limit = rule.pickStrictest(...group.map(({ value }) => Number(value)));
    return [[key, group.find(({ value }) => Number(value) === limit)?.value]];
  });
  return { ...ownSettings, ...Object.fromEntries(inherited) };
}

export function hasGateFailed({ status }: Pick<Gate, "status">): boolean {
  return status === "missed" || status === "unknown";
}

/** Returns an empty list if the gate is not set. The requirement for all files comes before those for globs. */
function listRequirements(id: string, rule: GateRule, draft: DraftReport): Requirement[] {
  if ("listRequirements" in rule) return rule.listRequirements(draft);
  return listGateSettings(draft.settings)
    .filter((setting) => setting.id === id)
    .sort((a, b) => Number(a.glob !== undefined) - Number(b.glob !== undefined))
    .map(({ glob, value }) => ({
      glob,
      required: rule.formatRequirement(Number(value)),
      check: () => rule.check(draft, Number(value), rule.input, glob),
    }));
}

/** Extends the reason of a failed gate if its limit is meant for the complete suite but only some tests ran. */
function explainPartialRun(
  result: GateResult,
  glob: string | undefined,
  { runs, coverage }: DraftReport,
  { gaps }: Outcome,
): GateResult {
  const selection = describeChangedSelection(runs);
  const isMissed = result.status === "missed";
  const hasNothingToMeasure = result.status === "unknown" && coverage && (coverage.lines.total === 0 || glob);
  if (selection && (isMissed || hasNothingToMeasure)) {
    const reason = `${result.reason} \`--changed\` selected ${selection}.`;
    return {
      ...result,
      reason,
      remedy: "Check total coverage in a run without `--changed`, and use `patch-threshold` in this run.",
    };
  }
  const reason = `${result.reason} The command failed, so some tests may not have run.`;
  return isMissed && gaps.includes("command") ? { ...result, reason } : result;
}

export function evaluateGates(draft: DraftReport, outcome: Outcome): Gate[] {
  return RULES.flatMap(([id, rule]) =>
    listRequirements(id, rule, draft).map(({ glob, required, check }): Gate => {
      const { label, reads, dependsOnFullSuite } = rule;
      const isDeferred = reads !== "results" && outcome.gaps.includes("shard");
      const result: GateResult = isDeferred ? { status: "deferred", actual: "checked in the merge" } : check();
      const explained = dependsOnFullSuite ? explainPartialRun(result, glob, draft, outcome) : result;
      return { id, glob, label, reads, required, ...explained };
    }),
  );
}
