import { inlineCode } from "../../support/text/words.ts";
import { isBefore } from "../../support/versions.ts";
import type { Failure, Location, Run } from "../types.ts";

export function hasNoTests({ ending }: Run): boolean {
  return ending === "no-test-files" || ending === "no-matching-tests";
}

/** A task runner stopped it after a failure elsewhere, so its ending is no failure of its own. */
export function isCancelledSibling({ stopped }: Run): boolean {
  return stopped?.afterOtherFailure === true;
}

export function formatLocation({ path, line }: Location): string {
  return line > 0 ? `${path}:${line}` : path;
}

/** The shards of a leg add up to one run of the suite. Their matrix holds the shard, so it cannot name the leg. */
export function getMatrixJobKey(run: Run): string {
  return [run.bunVersion, run.platform, run.shard ? run.shard.total : run.matrix].join("\n");
}

export type RunLabels = {
  /** Empty when all runs are of one leg. */
  matrixJob(run: Run): string;
  /** Empty for a lone, unsharded run. */
  run(run: Run): string;
};

/** Names a run by whatever sets it apart from the others. */
export function createRunLabels(runs: Run[]): RunLabels {
  const varies = (partOf: (run: Run) => string): boolean => new Set(runs.map(partOf)).size > 1;
  const ifItVaries = (partOf: (run: Run) => string): ((run: Run) => string) => (varies(partOf) ? partOf : () => "");
  const version = ifItVaries((run) => `Bun ${run.bunVersion}`);
  const platform = ifItVaries((run) => run.platform);
  const matrix = ifItVaries((run) => (run.shard || !run.matrix ? "" : inlineCode(run.matrix)));
  const directory = ifItVaries((run) => inlineCode(run.directory));
  const matrixJob = (run: Run): string => [version(run), platform(run), matrix(run)].filter(Boolean).join(", ");
  const shard = (run: Run): string => (run.shard ? `shard ${run.shard.index}/${run.shard.total}` : "");
  return { matrixJob, run: (run) => [directory(run), shard(run), matrixJob(run)].filter(Boolean).join(", ") };
}

/** The line in which Bun says what went wrong, if there is one. */
export function findBunError(output = ""): string | undefined {
  const crash = /^panic\b.*/m.exec(output)?.[0];
  return crash ?? /(?<=^(?:error|Invalid Bunfig): ).*|^E\w+: .*/m.exec(output)?.[0];
}

/** Every failure, failed attempt, unhandled error and type error. */
export function listFailures({
  files,
  errors,
  typeErrors = [],
}: Pick<Run, "files" | "errors" | "typeErrors">): Failure[] {
  const failed = files.flatMap(({ tests }) => tests.filter(({ failure, retried }) => failure || retried));
  return [
    ...failed.flatMap(({ failure, retried = [] }) => (failure ? [failure, ...retried] : retried)),
    ...errors,
    ...typeErrors,
  ];
}

/** Whether a Bun's own coverage is known to call lines hit that never ran, and to list lines that hold no code. */
export function hasInexactLines(bunVersion: string): boolean {
  return isBefore(bunVersion, "1.4.0");
}

/** Whether a Bun puts a space before the first title too, in the name that `-t` is matched against. */
export function padsTestNames(bunVersion: string): boolean {
  return isBefore(bunVersion, "1.2.23");
}

/** It is known only from a command's output, which has no end for it, so its counts may be too low. */
export function hasLostSummary({ fromOutput, outputLost }: Run): boolean {
  return Boolean(fromOutput && outputLost);
}

export function isCommit(text: string | null | undefined): text is string {
  return /^[0-9a-f]{7,64}$/.test(text ?? "");
}

export function formatCommit(commit: string | null | undefined): string {
  return inlineCode(commit?.slice(0, 7) ?? "unknown");
}
