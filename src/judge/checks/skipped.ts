// The gate on skipped tests. It holds for each leg, since another system or Bun may rightly skip others.

import { REACH_THE_STAND_IN } from "../../report/reasons.ts";
import { listedSkips, skippedIn } from "../../report/runs/counts.ts";
import { type Leg, legsOf } from "../../report/runs/legs.ts";
import { hasLostTally } from "../../report/runs/runs.ts";
import type { Findings, Run } from "../../report/types.ts";
import { groupBy } from "../../support/collections.ts";
import { listOf, number, plural, quoted } from "../../support/text/words.ts";
import { type Demand, met, type Ruling, unknown } from "./rulings.ts";

const INPUT = "max-skipped";

function filesWithMost(runs: Run[]): string | undefined {
  const byPath = groupBy(
    runs.flatMap(({ files }) => files),
    ({ path }) => path,
  );
  const named = [...byPath]
    .map(([path, same]) => ({ path, skipped: listedSkips(same) }))
    .filter(({ skipped }) => skipped > 0)
    .sort((a, b) => b.skipped - a.skipped)
    .map(({ path, skipped }) => `${quoted(path)} (${number(skipped)})`);
  return named.length > 0 ? listOf(named) : undefined;
}

function rule(legs: Leg[], most: number, { commands = [], origin }: Findings): Ruling {
  const counted = legs.map((leg) => ({ ...leg, count: skippedIn(leg.runs) })).sort((a, b) => b.count - a.count);
  const count = counted[0]?.count ?? 0;
  const [worst, ...others] = counted.filter((leg) => leg.count > most);
  if (worst) {
    const files = filesWithMost(worst.runs);
    const sentences = [
      `${plural(count, "test was", "tests were")} skipped${worst.label && ` on ${worst.label}`}, and \`${INPUT}\` allows ${most ? number(most) : "none"}${files ? `: ${files}` : ""}.`,
      ...(others.length > 0 ? [`There are too many on ${listOf(others.map(({ label }) => `(${label})`))} too.`] : []),
    ];
    return { status: "missed", actual: number(count), reason: sentences.join(" ") };
  }
  if (legs.some(({ runs }) => runs.some(hasLostTally)) || commands.some(({ unseen }) => unseen))
    return unknown(INPUT, "the command's output does not show the results of every `bun test`", REACH_THE_STAND_IN);
  // A shard can have too many by itself, but only the merge can tell that all together do not.
  return origin.sharded ? { status: "deferred", actual: `${number(count)} in this shard` } : met(number(count));
}

/** The step's own limit is for every leg. Without one, each leg has the strictest that its shards left. */
export function skippedDemands(findings: Findings): Demand[] {
  const own = findings.settings.skipped;
  const gated = legsOf(findings.runs).flatMap(({ label, runs }) => {
    if (typeof own === "number") return [{ label, runs, most: own }];
    const limited = runs.filter(({ maxSkipped }) => maxSkipped !== undefined);
    const most = Math.min(...limited.map(({ maxSkipped = 0 }) => maxSkipped));
    return limited.length > 0 ? [{ label, runs: limited, most }] : [];
  });
  return [...groupBy(gated, ({ most }) => String(most)).values()].map((legs) => ({
    required: legs[0].most ? `at most ${number(legs[0].most)}` : "0",
    check: () => rule(legs, legs[0].most, findings),
  }));
}
