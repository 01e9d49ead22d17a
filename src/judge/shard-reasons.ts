import { problem } from "../report/reasons.ts";
import { labelsOf } from "../report/runs/runs.ts";
import { countSuites, filesOfShard, type ShardFault } from "../report/runs/shards.ts";
import type { Findings, Reason, Run } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { listOf, number, plural, quoted } from "../support/text/words.ts";

const UPLOAD = "Check that the job ran, and that it uploaded its `report-dir` under a name of its own.";
const SAME_FILES = "Give every shard the same arguments, and the same checkout and build.";
const SAME_TIMINGS = "All shards must read the same `--timings` file, and find the same test files.";

function nameOf({ shard }: Run): string {
  return `${shard?.index}/${shard?.total}`;
}

export function shardReason(fault: ShardFault, { runs, commands = [] }: Pick<Findings, "runs" | "commands">): Reason {
  const { shards } = fault;
  const label = labelsOf(runs).run({ ...shards[0], shard: null, matrix: "" });
  const where = label && ` (${label})`;
  if (fault.kind === "missing") {
    const names = fault.indexes.map((index) => `${index}/${shards[0].shard?.total}`);
    const subject = names.length > 1 ? `Shards ${listOf(names, 20)} are` : `Shard ${names[0]} is`;
    const suites = countSuites(shards);
    const mayHaveStopped = commands.some(({ exitCode }) => exitCode !== 0);
    return problem(
      `${subject} missing${suites > 1 ? ` for one of ${number(suites)} sets of paths` : ""}${where}.`,
      mayHaveStopped ? `A command that failed may have ended before that call. If not: ${UPLOAD}` : UPLOAD,
    );
  }
  if (fault.kind === "other-totals") {
    const found = unique(shards.map((run) => `${nameOf(run)} found ${number(filesOfShard(run)?.total ?? 0)}`));
    return problem(`The shards disagree on the total of test files${where}: ${listOf(found, 20)}.`, SAME_FILES);
  }
  if (fault.kind === "other-suites")
    return problem(`The shards were given different paths${where}, so they are not of one suite.`, SAME_FILES);
  if (fault.kind === "shared-files") {
    const ranIt = (path: string): string[] =>
      unique(shards.filter(({ files }) => files.some((file) => file.path === path)).map(nameOf));
    const named = fault.paths.map((path, index) => (index < 5 ? `${quoted(path)} (${listOf(ranIt(path))})` : path));
    return problem(
      `${plural(named.length, "test file")} ran in more than one shard${where}, so others may have run in none: ${listOf(named, 5)}.`,
      SAME_TIMINGS,
    );
  }
  return problem(
    `The shards do not add up${where}: they ran ${number(fault.ran)} of ${plural(fault.total, "test file")}.`,
    SAME_TIMINGS,
  );
}
