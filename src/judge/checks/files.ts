// The gates that each file must meet.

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
import { type GateResult, LOWER_BOUND, type Requirement, reportMet, reportNoCoverage } from "./gate-result.ts";

const ONLY_WITH_OUR_COVERAGE =
  "It applies here only because this action turned coverage on, so plain `bun test` does not check it. `bun test --coverage` does. To leave it unchecked, set `coverage: false`, or `command: bun test` to keep the coverage report.";

function filesBelow(named: string[], limit: string): GateResult {
  const reason = `${pluralize(named.length, "file is", "files are")} below ${limit}: ${formatList(named, 10)}.`;
  return { status: "missed", actual: `${pluralize(named.length, "file")} below`, reason };
}

export function checkEachFile(draft: DraftReport, least: number, input: string): GateResult {
  const files = (draft.coverage?.files ?? [])
    .map((file) => ({ path: file.path, lines: getLineRatio(file) }))
    .filter(({ lines }) => lines.total > 0)
    .sort((a, b) => toFraction(a.lines) - toFraction(b.lines));
  if (!files[0]) return reportNoCoverage(input, draft);
  const below = files
    .filter(({ lines }) => !meetsThreshold(lines, least))
    .map(({ path, lines }) => `${inlineCode(path)} (${formatPercent(lines)}%)`);
  const actual = `lowest ${formatPercent(files[0].lines)}%`;
  return below.length === 0
    ? reportMet(actual)
    : { ...filesBelow(below, `the required line coverage of ${least}%`), actual };
}

/** As Bun checks it: each file that the tests loaded. */
function bunfigThreshold(runs: Run[], least: BunfigThreshold): GateResult {
  if (runs.some(({ coverage }) => !coverage)) return reportNoCoverage("coverageThreshold", { coverage: null, runs });
  const { getKey } = identifyMatrixJobs(runs);
  const missing = [...groupBy(runs, (run) => `${run.directory}\n${getKey(run)}`).values()].flatMap((shards) =>
    combineFileCoverage(shards.flatMap(({ coverage }) => coverage ?? []))
      .filter((file) => listMissedThresholds(file, least).length > 0)
      .map((file) => ({
        file,
        isEnabledByAction: shards.every((run) => run.bunfigThreshold?.enabledByAction),
      })),
  );
  const below = missing.map(({ file }) => file);
  if (below.length === 0)
    return reportMet(runs.some(({ coverage }) => coverage?.length) ? "every file" : "no file was loaded");
  const named = unique(
    below.map((file) => `${inlineCode(file.path)} (${listMissedThresholds(file, least).join(", ")})`),
  );
  const restsOnBound = below.some(
    (file) => file.functionsAreLowerBound && toFraction(file.functions) < least.functions,
  );
  const remedy = restsOnBound ? LOWER_BOUND : "Bun applies it to each file, not to the total.";
  return {
    ...filesBelow(named, "the `coverageThreshold` of bunfig.toml"),
    remedy: missing.every(({ isEnabledByAction }) => isEnabledByAction)
      ? `${remedy} ${ONLY_WITH_OUR_COVERAGE}`
      : remedy,
  };
}

/** One for each threshold that packages have. */
export function listBunfigRequirements({ runs }: DraftReport): Requirement[] {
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
