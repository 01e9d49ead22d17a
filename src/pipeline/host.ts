import type { Comparison } from "../changes/comparison.ts";
import type { InputName } from "../options/inputs.ts";
import type { Changes, DraftReport, HistoryRecord, Origin } from "../report/types.ts";
import type { Host } from "../support/host.ts";

/** Where records of earlier runs are kept, and which of them this step descends from. */
export type HistoryStore = {
  /** The branch that this step is on, or that its change goes into. A tag has none. */
  branch?: string;
  /** Where to look when that has no record. */
  otherBranches: string[];
  /** The commit that this step's change starts from. */
  baseCommit: string | null;
  /** Other layers of a stack lie between this change and any other branch. */
  isUpperLayer: boolean;
  listCommitsBefore(commit: string): Promise<string[]>;
  /** The newest commit that this step and `commit` both descend from, if that can be found out. */
  findCommonAncestor(commit: string): Promise<string | undefined>;
  /** Only for a step that leaves a record. `run` tells its workflow run from any other. */
  saveAs?: { branch: string; runKey: string };
  /** The workflow has chosen that this job reads nothing. */
  isWriteOnly: boolean;
  /** The newest entry under the first key that any begins with. Throws if that cannot be read. */
  restore(
    keys: string[],
    read: (path: string) => HistoryRecord,
    signal: AbortSignal,
  ): Promise<{ record?: HistoryRecord; cacheError?: string }>;
  /** Gives why not, if it could not. */
  save(key: string, text: string, signal: AbortSignal): Promise<string | undefined>;
};

/** A pull request's workflow run that has ended, and whose report this one publishes. */
export type TriggeringRun = { runUrl: string; head: string; conclusion: string };

/** What the pipeline also needs of a host: which repository, commit and change this step is for. */
export type PipelineHost = Host & {
  /** The top of the repository that holds a directory. Paths in the report are relative to it. */
  findRoot(directory: string): string;
  origin: Pick<Origin, "repositoryUrl" | "runUrl" | "eventCommit" | "attempt" | "pullRequest">;
  /** Tells this step from the other steps and matrix legs of a workflow, the same in every workflow run. */
  stepKey: string;
  /** An input as the user would write it here. */
  formatInput(name: InputName, value: string): string;
  /** Shows the failures of a step that has not ended. They are not shown again when it does. */
  annotateEarly?(draft: DraftReport): Promise<void>;
  openHistoryStore?(): Promise<HistoryStore>;
  triggeringRun?: TriggeringRun;
  comparison(base: string | undefined): Comparison | null;
  findChangesWithApi?(comparison: Comparison, root: string, commit: string | null): Promise<Changes>;
};
