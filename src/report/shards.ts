import { groupBy } from "../support/collections.ts";
import { listOf } from "../support/text/words.ts";
import { problem } from "./reasons.ts";
import { labelsOf, legKey } from "./runs.ts";
import type { Reason, Run } from "./types.ts";
export function missingShards(runs: Run[]): Reason[] {
  const labels = labelsOf(runs);
  const sharded = runs.filter(({ shard }) => shard);
  return [...groupBy(sharded, (run) => `${run.directory}\n${legKey(run)}`).values()].flatMap((shards) => {
    const total = Math.min(shards[0].shard?.total ?? 0, 10_000);
    const present = groupBy(shards, ({ shard }) => String(shard?.index));
    // Legs that differ only in their matrix each bring every shard.
    const copies = Math.max(...[...present.values()].map((same) => same.length));
    const missing = Array.from({ length: total }, (_none, index) => String(index + 1))
      .filter((index) => (present.get(index)?.length ?? 0) < copies)
      .map((index) => `${index}/${total}`);
    if (missing.length === 0) return [];
    const label = labels.run({ ...shards[0], shard: null, matrix: "" });
    const text = `${missing.length > 1 ? "Shards" : "Shard"} ${listOf(missing, 20)} ${missing.length > 1 ? "are" : "is"} missing${label && ` (${label})`}.`;
    return [problem(text, "Check that the job ran, and that it uploaded its `report-dir` under a name of its own.")];
  });
}
