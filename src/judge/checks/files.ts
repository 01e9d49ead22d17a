// The gates that each file must meet.

import { combineFiles } from "../../report/coverage/combine-coverage.ts";
import { fraction, lineRatio, meets, percent, shortfallsOf } from "../../report/coverage/ratios.ts";
import { legKey } from "../../report/runs/runs.ts";
import type { BunfigThreshold, Findings, Run } from "../../report/types.ts";
import { groupBy, unique } from "../../support/collections.ts";
import { listOf, plural, quoted } from "../../support/text/words.ts";
import { type Demand, LOWER_BOUND, met, noCoverage, type Ruling } from "./rulings.ts";

const ONLY_WITH_OUR_COVERAGE =
  "It applies here only because this action turned coverage on, so plain `bun test` does not check it. `bun test --coverage` does. To leave it unchecked, set `coverage: false`, or `command: bun test` to keep the coverage report.";

function filesBelow(named: string[], limit: string): Ruling {
  const reason = `${plural(named.length, "file is", "files are")} below ${limit}: ${listOf(named, 10)}.`;
  return { status: "missed", actual: `${plural(named.length, "file")} below`, reason };
}

export function eachFile(findings: Findings, least: number, input: string): Ruling {
  const files = (findings.coverage?.files ?? [])
    .map((file) => ({ path: file.path, lines: lineRatio(file) }))
    .filter(({ lines }) => lines.total > 0)
    .sort((a, b) => fraction(a.lines) - fraction(b.lines));
  if (!files[0]) return noCoverage(input, findings);
  const below = files
    .filter(({ lines }) => !meets(lines, least))
    .map(({ path, lines }) => `${quoted(path)} (${percent(lines)}%)`);
  const actual = `lowest ${percent(files[0].lines)}%`;
  return below.length === 0 ? met(actual) : { ...filesBelow(below, `the required line coverage of ${least}%`), actual };
}

/** As Bun checks it: each file that the tests loaded. */
function bunfigThreshold(runs: Run[], least: BunfigThreshold): Ruling {
  if (runs.some(({ coverage }) => !coverage)) return noCoverage("coverageThreshold", { coverage: null, runs });
  const missing = [...groupBy(runs, (run) => `${run.directory}\n${legKey(run)}`).values()].flatMap((shards) =>
    combineFiles(shards.flatMap(({ coverage }) => coverage ?? []))
      .filter((file) => shortfallsOf(file, least).length > 0)
      .map((file) => ({
        file,
        isEnabledByAction: shards.every((run) => run.bunfigThreshold?.enabledByAction),
      })),
  );
  const below = missing.map(({ file }) => file);
  if (below.length === 0)
    return met(runs.some(({ coverage }) => coverage?.length) ? "every file" : "no file was loaded");
  const named = unique(below.map((file) => `${quoted(file.path)} (${shortfallsOf(file, least).join(", ")})`));
  const restsOnBound = below.some((file) => file.functionsAreLowerBound && fraction(file.functions) < least.functions);
  const remedy = restsOnBound ? LOWER_BOUND : "Bun applies it to each file, not to the total.";
  return {
    ...filesBelow(named, "the `coverageThreshold` of bunfig.toml"),
    remedy: missing.every(({ isEnabledByAction }) => isEnabledByAction)
      ? `${remedy} ${ONLY_WITH_OUR_COVERAGE}`
      : remedy,
  };
}

/** One for each threshold that packages have. */
export function bunfigDemands({ runs }: Findings): Demand[] {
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
