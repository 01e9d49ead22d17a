import type { Log } from "./log.ts";
import type { Changes, Origin } from "./report/types.ts";
import type { Secrets } from "./text/secrets.ts";

/** What "changed" means for this run. */
export type Comparison = {
  base: string;
  /** False when the user named the base. */
  fromEvent: boolean;
  /** On a pull request: its head commit, where GitHub shows annotations. */
  head?: string;
  pullRequest?: number;
  uncommitted: boolean;
  /** On a push to another branch: what came from this one is not the author's. */
  defaultBranch?: string;
  /** While this commit is checked out, there is no change of the event's own to measure. */
  unless?: { commit: string; why: string; passes: boolean };
};

/** All that the pipeline needs from its surroundings: a GitHub runner or a terminal. */
export type Host = {
  /** Paths in inputs are relative to this. */
  workspace: string;
  /** The top of the repository that holds a directory. Paths in the report are relative to it. */
  rootOf(directory: string): string;
  temporaryDirectory: string;
  toolCache: string;
  /** The environment of tests and tools. */
  env: NodeJS.ProcessEnv;
  origin: Pick<Origin, "repositoryUrl" | "runUrl" | "eventCommit" | "attempt">;
  /** Tells this step from the other steps and matrix legs of a workflow, the same in every run. */
  step: string;
  log: Log;
  secrets: Secrets;
  cancelled: AbortSignal;
  addPath(directory: string): void;
  comparison(base: string | undefined): Comparison | null;
  changesFromApi?(comparison: Comparison, root: string, commit: string | null): Promise<Changes>;
};
