// Finds the lines that the tested commit changes, with git or with the host's API.

import { findMergeTarget } from "../changes/commits.ts";
import { type Comparison, WrongCheckoutError } from "../changes/comparison.ts";
import type { Changes } from "../report/types.ts";
import type { ChangeRange } from "../run/diagnose/find-change.ts";
import { raceWithAbort } from "../support/abort.ts";
import { getErrorMessage, Problem } from "../support/errors.ts";
import { createGit } from "../support/git.ts";
import type { PipelineHost } from "./host.ts";

function createUnknownChanges(reason: string, remedy?: string): Changes {
  return { files: null, whyUnknown: reason, remedy, toHead: [] };
}

function createWrongCheckoutChanges({ message, remedy }: WrongCheckoutError, prefix = ""): Changes {
  return { ...createUnknownChanges(prefix + message, remedy), wrongCheckout: true };
}

/** `commit` is the commit that was tested. `isCheckedOut` is true if `root` has a checkout of that commit. */
type TestedCommit = { root: string; commit: string | null; isCheckedOut: boolean };

function hasNoChange({ noChangeAt, head }: Comparison, commit: string | null): boolean {
  return noChangeAt !== undefined && noChangeAt.commit !== head && commit === noChangeAt.commit;
}

async function findChangesWithGitOrApi(
  host: PipelineHost,
  comparison: Comparison,
  tested: TestedCommit,
): Promise<Changes> {
  const { root, commit, isCheckedOut } = tested;
  const { noChangeAt } = comparison;
  if (noChangeAt && hasNoChange(comparison, commit))
    return noChangeAt.passes
      ? { ...createUnknownChanges(noChangeAt.why), notApplicable: true }
      : createWrongCheckoutChanges(new WrongCheckoutError(noChangeAt.why));
  let gitError: unknown;
  try {
    if (!commit || !isCheckedOut)
      throw new Problem("there is no checkout that it can read", "Check out the repository with git first.");
    const { findChangesWithGit } = await import("../changes/from-git.ts");
    return await findChangesWithGit(createGit(root, host.env), root, commit, comparison, host.log);
  } catch (error) {
    gitError = error;
  }
  if (gitError instanceof WrongCheckoutError) return createWrongCheckoutChanges(gitError, "git: ");
  const gitMessage = `git: ${getErrorMessage(gitError)}`;
  host.log.debug(`Git could not find the changed lines: ${getErrorMessage(gitError)}.`);
  const remedy = gitError instanceof Problem ? gitError.remedy : undefined;
  try {
    const changes = await host.findChangesWithApi?.(comparison, root, commit);
    return changes ? { ...changes, remedy: changes.whyUnknown && remedy } : createUnknownChanges(gitMessage, remedy);
  } catch (error) {
    return createUnknownChanges(`${gitMessage}; GitHub's API: ${getErrorMessage(error)}`, remedy);
  }
}

/**
 * Returns the pull request's head commit if `commit` is that head, or is GitHub's merge of it into the base. Otherwise
 * it returns undefined.
 */
export async function findTestedHead(
  host: PipelineHost,
  root: string,
  commit: string | null,
): Promise<string | undefined> {
  const head = host.getComparison(undefined)?.head;
  if (!head || !commit || commit === head) return commit ? head : undefined;
  return (await findMergeTarget(createGit(root, host.env), commit, head).catch(() => undefined)) && head;
}

/**
 * Returns the change in which the diagnosis looks for the cause of a failure, or undefined if there is none. Without
 * the `base` input, a terminal searches the uncommitted changes.
 */
export async function findChangeToDiagnose(
  host: PipelineHost,
  base: string | undefined,
  root: string,
  commit: string | null,
): Promise<ChangeRange | undefined> {
  const comparison = host.getComparison(base ?? host.defaultDiagnosisBase);
  if (!comparison || !commit || hasNoChange(comparison, commit)) return undefined;
  const { findStartCommit } = await import("../changes/from-git.ts");
  const start = await findStartCommit(createGit(root, host.env), root, commit, comparison);
  return { base: start, commit: comparison.uncommitted ? undefined : commit };
}

/**
 * Finds the changed lines with git, or with the host's API if git fails. It never throws: if the lines cannot be found,
 * `whyUnknown` in the result says why.
 */
export async function findChanges(host: PipelineHost, comparison: Comparison, tested: TestedCommit): Promise<Changes> {
  const source = comparison.fromEvent ? "The event" : "The `base` input";
  host.log.debug(
    `${source} gives ${comparison.base} as the base. The tested commit is ${tested.commit ?? "not known"}.`,
  );
  return raceWithAbort(host.cancelled, findChangesWithGitOrApi(host, comparison, tested), () =>
    createUnknownChanges("the run was cancelled"),
  );
}
