import { Problem } from "../support/problem.ts";

/** What "changed" means for this step. */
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

/** Not "set `ref`": under `pull_request_target`, actions/checkout refuses a fork's commit, and rightly. */
const CHECK_OUT_THE_CHANGE =
  "Run the tests on the `pull_request` event, with the default checkout. A `workflow_run` workflow can comment for forks.";

/** The change is not what is checked out, so no other source can give its lines either. */
export class WrongCheckoutError extends Problem {
  constructor(text: string) {
    super(text, CHECK_OUT_THE_CHANGE);
  }
}
