import { findMergeTarget } from "../changes/commits.ts";
import { type Comparison, WrongCheckoutError } from "../changes/comparison.ts";
import type { Changes } from "../report/types.ts";
import { unlessAborted } from "../support/abort.ts";
import { getErrorMessage, Problem } from "../support/errors.ts";
import { createGit } from "../support/git.ts";
import type { PipelineHost } from "./host.ts";

function unknown(why: string, remedy?: string): Changes {
  return { files: null, whyUnknown: why, remedy, toHead: [] };
}

function ofWrongCheckout({ message, remedy }: WrongCheckoutError, lead = ""): Changes {
  return { ...unknown(lead + message, remedy), wrongCheckout: true };
}

/** `commit` is the one that was tested. */
type TestedCommit = { root: string; commit: string | null; isCheckedOut: boolean };

async function askForChanges(host: PipelineHost, comparison: Comparison, tested: TestedCommit): Promise<Changes> {
  const { root, commit, isCheckedOut } = tested;
  const { noChangeAt, head } = comparison;
  if (noChangeAt && noChangeAt.commit !== head && commit === noChangeAt.commit)
    return noChangeAt.passes
      ? { ...unknown(noChangeAt.why), notApplicable: true }
      : ofWrongCheckout(new WrongCheckoutError(noChangeAt.why));
  let failure: unknown;
  try {
    if (!commit || !isCheckedOut)
      throw new Problem("there is no checkout that it can read", "Check out the repository with git first.");
    const { findChangesWithGit } = await import("../changes/from-git.ts");
    return await findChangesWithGit(createGit(root, host.env), root, commit, comparison, host.log);
  } catch (error) {
    failure = error;
  }
  if (failure instanceof WrongCheckoutError) return ofWrongCheckout(failure, "git: ");
  const gitSaid = `git: ${getErrorMessage(failure)}`;
  host.log.debug(`Git could not find the changed lines: ${getErrorMessage(failure)}.`);
  const remedy = failure instanceof Problem ? failure.remedy : undefined;
  try {
    const changes = await host.findChangesWithApi?.(comparison, root, commit);
    return changes ? { ...changes, remedy: changes.whyUnknown && remedy } : unknown(gitSaid, remedy);
  } catch (error) {
    return unknown(`${gitSaid}; GitHub's API: ${getErrorMessage(error)}`, remedy);
  }
}

/** The pull request's head, if `commit` is that or GitHub's merge of it. */
export async function findTestedHead(
  host: PipelineHost,
  root: string,
  commit: string | null,
): Promise<string | undefined> {
  const head = host.comparison(undefined)?.head;
  if (!head || !commit || commit === head) return commit ? head : undefined;
  return (await findMergeTarget(createGit(root, host.env), commit, head).catch(() => undefined)) && head;
}

/** From git where it can, else from the host's API. Never throws: what cannot be known says why. */
export async function findChanges(host: PipelineHost, comparison: Comparison, tested: TestedCommit): Promise<Changes> {
  const source = comparison.fromEvent ? "The event" : "The `base` input";
  host.log.debug(
    `${source} gives ${comparison.base} as the base. The tested commit is ${tested.commit ?? "not known"}.`,
  );
  return unlessAborted(host.cancelled, askForChanges(host, comparison, tested), () => unknown("the run was cancelled"));
}
