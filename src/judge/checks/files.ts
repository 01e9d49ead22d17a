// The checks for the gates that each file must meet: `file-threshold`, and the `coverageThreshold` of bunfig.toml.

import { combineFileCoverage } from "../../report/combine-coverage.ts";
import {
  formatPercent,
  getLineRatio,
  listMissedThresholds,
  meetsThreshold,
  toFraction,
} from "../../report/coverage.ts";
import { identifyMatrixJobs } from "../../report/matrix-jobs.ts";
import type { BunfigThreshold, DraftReport, Run } from "../../report/types.ts";
import { groupBy, unique } from "../../support/collections.ts";
import { formatList, inlineCode, pluralize } from "../../support/format.ts";
import { type GateResult, LOWER_BOUND_ADVICE, type Requirement, reportMet, reportNoCoverage } from "./gate-result.ts";

const ENABLED_BY_ACTION_ADVICE =
  "The threshold applies here only because this action turned coverage on: `bun test --coverage` checks it, but plain `bun test` does not. To skip the check, set `coverage: false`. To skip it and keep the coverage report, set `command: bun test`.";

function reportFilesBelow(files: { path: string }[], descriptions: string[], limit: string): GateResult {
  const reason = `${pluralize(descriptions.length, "file is", "files are")} below ${limit}: ${formatList(descriptions, 10)}.`;
  return {
    status: "missed",
    actual: `${pluralize(descriptions.length, "file")} below`,
    reason,
    files: unique(files.map(({ path }) => path)),
  };
}

export function checkEachFile(draft: DraftReport, min: number, input: string): GateResult {
  const files = (draft.coverage?.files ?? [])
    .map((file) => ({ path: file.path, lines: getLineRatio(file) }))
    .filter(({ lines }) => lines.total > 0)
    .sort((a, b) => toFraction(a.lines) - toFraction(b.lines));
  if (!files[0]) return reportNoCoverage(input, draft);
  const below = files.filter(({ lines }) => !meetsThreshold(lines, min));
  const descriptions = below.map(({ path, lines }) => `${inlineCode(path)} (${formatPercent(lines)}%)`);
  const actual = `lowest ${formatPercent(files[0].lines)}%`;
  return below.length === 0
    ? reportMet(actual)
    : { ...reportFilesBelow(below, descriptions, `the required line coverage of ${min}%`), actual };
}

/** Applies the threshold to each file that the tests loaded, as Bun does. */
function checkBunfigThreshold(runs: Run[], threshold: BunfigThreshold): GateResult {
  if (runs.some(({ coverage }) => !coverage)) return reportNoCoverage("coverageThreshold", { coverage: null, runs });
  const { getKey } = identifyMatrixJobs(runs);
  const violations = [...groupBy(runs, (run) => `${run.directory}\n${getKey(run)}`).values()].flatMap((shards) =>
    combineFileCoverage(shards.flatMap(({ coverage }) => coverage ?? []))
      .filter((file) => listMissedThresholds(file, threshold).length > 0)
      .map((file) => ({
        file,
        isEnabledByAction: shards.every((run) => run.bunfigThreshold?.enabledByAction),
      })),
  );
  const below = violations.map(({ file }) => file);
  if (below.length === 0)
    return reportMet(runs.some(({ coverage }) => coverage?.length) ? "every file" : "no file was loaded");
  const descriptions = unique(
    below.map((file) => `${inlineCode(file.path)} (${listMissedThresholds(file, threshold).join(", ")})`),
  );
  const dependsOnLowerBound = below.some(
    (file) => file.functionsAreLowerBound && toFraction(file.functions) < threshold.functions,
  );
  const remedy = dependsOnLowerBound
    ? LOWER_BOUND_ADVICE
    : "Bun applies this threshold to each file, not to the total.";
  return {
    ...reportFilesBelow(below, descriptions, "the `coverageThreshold` of bunfig.toml"),
    remedy: violations.every(({ isEnabledByAction }) => isEnabledByAction)
      ? `${remedy} ${ENABLED_BY_ACTION_ADVICE}`
      : remedy,
  };
}

/** Each package can have its own bunfig.toml, so this returns one requirement for each distinct threshold. */
export function listBunfigRequirements({ runs }: DraftReport): Requirement[] {
  const formatAsPercent = (fraction: number): string => `${Number((fraction * 100).toFixed(8))}%`;
  const gated = runs.flatMap((run) => (run.bunfigThreshold ? [{ run, threshold: run.bunfigThreshold }] : []));
  const groups = groupBy(
    gated,
    ({ threshold }) => `lines ${formatAsPercent(threshold.lines)}, functions ${formatAsPercent(threshold.functions)}`,
  );
  return [...groups].map(([required, group]) => ({
    required,
    check: () =>
      checkBunfigThreshold(
        group.map(({ run }) => run),
        group[0].threshold,
      ),
  }));
}
