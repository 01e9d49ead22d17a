import { createProblem } from "../report/reasons.ts";
import { createRunLabels } from "../report/runs/runs.ts";
import { countSuites, getShardFileCounts, type ShardError } from "../report/runs/shards.ts";
import type { DraftReport, Reason, Run } from "../report/types.ts";
import { unique } from "../support/collections.ts";
import { formatList, formatNumber, inlineCode, pluralize } from "../support/text/words.ts";

const UPLOAD = "Check that the job ran, and that it uploaded its `report-dir` under a name of its own.";
const SAME_FILES = "Give every shard the same arguments, and the same checkout and build.";
const SAME_TIMINGS = "All shards must read the same `--timings` file, and find the same test files.";

function nameOf({ shard }: Run): string {
  return `${shard?.index}/${shard?.total}`;
}

export function explainShardError(
  fault: ShardError,
  { runs, commands = [] }: Pick<DraftReport, "runs" | "commands">,
): Reason {
  const { shards } = fault;
  const label = createRunLabels(runs).run({ ...shards[0], shard: null, matrix: "" });
  const where = label && ` (${label})`;
  if (fault.kind === "missing") {
    const names = fault.indexes.map((index) => `${index}/${shards[0].shard?.total}`);
    const subject = names.length > 1 ? `Shards ${formatList(names, 20)} are` : `Shard ${names[0]} is`;
    const suites = countSuites(shards);
    const mayHaveStopped = commands.some(({ exitCode }) => exitCode !== 0);
    return createProblem(
      `${subject} missing${suites > 1 ? ` for one of ${formatNumber(suites)} sets of paths` : ""}${where}.`,
      mayHaveStopped ? `A command that failed may have ended before that call. If not: ${UPLOAD}` : UPLOAD,
    );
  }
  if (fault.kind === "other-totals") {
    const found = unique(
      shards.map((run) => `${nameOf(run)} found ${formatNumber(getShardFileCounts(run)?.total ?? 0)}`),
    );
    return createProblem(
      `The shards disagree on the total of test files${where}: ${formatList(found, 20)}.`,
      SAME_FILES,
    );
  }
  if (fault.kind === "other-suites")
    return createProblem(`The shards were given different paths${where}, so they are not of one suite.`, SAME_FILES);
  if (fault.kind === "shared-files") {
    const ranIt = (path: string): string[] =>
      unique(shards.filter(({ files }) => files.some((file) => file.path === path)).map(nameOf));
    const named = fault.paths.map((path, index) =>
      index < 5 ? `${inlineCode(path)} (${formatList(ranIt(path))})` : path,
    );
    return createProblem(
      `${pluralize(named.length, "test file")} ran in more than one shard${where}, so others may have run in none: ${formatList(named, 5)}.`,
      SAME_TIMINGS,
    );
  }
  return createProblem(
    `The shards do not add up${where}: they ran ${formatNumber(fault.ran)} of ${pluralize(fault.total, "test file")}.`,
    SAME_TIMINGS,
  );
}
