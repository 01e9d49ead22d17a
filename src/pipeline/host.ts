import type { Comparison } from "../changes/comparison.ts";
import type { InputName } from "../options/inputs.ts";
import type { Changes, Origin } from "../report/types.ts";
import type { Host } from "../support/host.ts";
/** What the pipeline also needs of a host: which repository, commit and change this run is for. */
export type PipelineHost = Host & {
  /** The top of the repository that holds a directory. Paths in the report are relative to it. */
  rootOf(directory: string): string;
  origin: Pick<Origin, "repositoryUrl" | "runUrl" | "eventCommit" | "attempt">;
  /** Tells this step from the other steps and matrix legs of a workflow, the same in every run. */
  step: string;
  /** An input as the user would write it here. */
  spellInput(name: InputName, value: string): string;
  comparison(base: string | undefined): Comparison | null;
  changesFromApi?(comparison: Comparison, root: string, commit: string | null): Promise<Changes>;
};
