// Describes what the pipeline needs from its host, which is a GitHub runner or a terminal. See src/hosts/ for both.

import type { Comparison } from "../changes/comparison.ts";
import type { InputName } from "../options/inputs.ts";
import type { Changes, DraftReport, HistoryRecord, Origin } from "../report/types.ts";
import type { Host } from "../support/host.ts";

/** A history store keeps the records of earlier runs, and knows which branch and commits this step descends from. */
export type HistoryStore = {
  /** This is the branch that the step runs on, or that its change will be merged into. It is undefined for a tag. */
  branch?: string;
  /** These branches are searched, in this order, when `branch` has no record. */
  otherBranches: string[];
  /** This is the commit that the step's change starts from, or null if that is not known. */
  baseCommit: string | null;
  /**
   * This is true if the pull request is part of a stack of pull requests, and is not the lowest one. Its base then
   * contains changes that `otherBranches` do not have.
   */
  isUpperLayer: boolean;
  /** Lists the few commits just before `commit`, newest first. The list is empty if they cannot be found. */
  listCommitsBefore(commit: string): Promise<string[]>;
  /** Finds the newest commit that both this step and `commit` descend from. Returns undefined if it cannot. */
  findCommonAncestor(commit: string): Promise<string | undefined>;
  /** This is set only if the step saves a record. `runKey` is different for every workflow run and attempt. */
  saveAs?: { branch: string; runKey: string };
  /** This is true if the workflow lets this job write to the cache but not read from it. */
  isWriteOnly: boolean;
  /**
   * Tries each of `keys` in turn as a prefix, and reads the newest entry for the first one that matches. Returns
   * `cacheError` if the cache itself fails, and throws if the entry is corrupt.
   */
  restore(
    keys: string[],
    read: (path: string) => HistoryRecord,
    signal: AbortSignal,
  ): Promise<{ record?: HistoryRecord; cacheError?: string }>;
  /** Saves an entry. Returns the reason if that failed, and otherwise undefined. */
  save(key: string, text: string, signal: AbortSignal): Promise<string | undefined>;
};

/**
 * A triggering run is a finished workflow run of a pull request, which started this workflow run through the
 * `workflow_run` event. This step publishes its report, usually because a fork's token is not allowed to.
 */
export type TriggeringRun = { runUrl: string; head: string; conclusion: string };

/**
 * This adds to `Host` what only the pipeline needs: the repository, commit and change that the step is for. Each host
 * has only some of the optional members.
 */
export type PipelineHost = Host & {
  /** Finds the root of the repository that contains a directory. Paths in the report are relative to this root. */
  findRoot(directory: string): string;
  origin: Pick<Origin, "repositoryUrl" | "runUrl" | "eventCommit" | "attempt" | "pullRequest">;
  /**
   * This identifies the step within its workflow and job, and is the same in every workflow run. It is part of the job
   * key, so its value must not change between releases.
   */
  stepKey: string;
  /** Formats an input as the user would write it on this host: `name: value` or `--name value`. */
  formatInput(name: InputName, value: string): string;
  /** Annotates the failures while the step is still running. They are not annotated again when it ends. */
  annotateEarly?(draft: DraftReport): Promise<void>;
  openHistoryStore?(): Promise<HistoryStore>;
  triggeringRun?: TriggeringRun;
  /** Returns what to compare the tested commit with, or null if there is no base. `base` is the `base` input. */
  getComparison(base: string | undefined): Comparison | null;
  /** The diagnosis uses this in place of the `base` input, if that is not set. */
  defaultDiagnosisBase?: string;
  findChangesWithApi?(comparison: Comparison, root: string, commit: string | null): Promise<Changes>;
};
