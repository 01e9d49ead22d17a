import type { Comparison } from "../changes/comparison.ts";
import type { Changes } from "../report/types.ts";
import { createGit } from "../support/git.ts";
import { unlessAborted } from "../support/lifecycle.ts";
import { messageOf } from "../support/text/words.ts";
import type { PipelineHost } from "./host.ts";

const CHECK_OUT_THE_CHANGE = "Give actions/checkout the pull request's commit as its `ref`.";

function unknown(why: string, remedy?: string): Changes {
  return { files: null, whyUnknown: why, remedy, toHead: [] };
}

function remedyFor(gitSaid: string): string | undefined {
  if (/couldn't find remote ref|is not a commit/.test(gitSaid)) return "Check that the base exists.";
  if (/no checkout/.test(gitSaid)) return "Check out the repository with git first.";
  if (/the checkout is the base/.test(gitSaid)) return CHECK_OUT_THE_CHANGE;
  if (/within reach/.test(gitSaid)) return "Check out with `fetch-depth: 0`.";
  return /cannot be fetched|[Cc]ould not read|Authentication/.test(gitSaid)
    ? "Let git fetch the base: keep the checkout's credentials, or check out with `fetch-depth: 0`."
    : undefined;
}

async function findChanges(
  host: PipelineHost,
  root: string,
  comparison: Comparison,
  commit: string | null,
  checkedOut: boolean,
): Promise<Changes> {
  const { unless, head } = comparison;
  if (unless && unless.commit !== head && commit === unless.commit)
    return unless.passes ? { ...unknown(unless.why), notApplicable: true } : unknown(unless.why, CHECK_OUT_THE_CHANGE);
  let gitSaid: string;
  try {
    if (!commit || !checkedOut) throw new Error("there is no checkout");
    const { changesFromGit } = await import("../changes/from-git.ts");
    return await changesFromGit(createGit(root, host.env), root, commit, comparison);
  } catch (error) {
    gitSaid = `git: ${messageOf(error)}`;
  }
  const remedy = remedyFor(gitSaid);
  if (remedy === CHECK_OUT_THE_CHANGE) return unknown(gitSaid, remedy);
  try {
    const changes = await host.changesFromApi?.(comparison, root, commit);
    return changes ? { ...changes, remedy: changes.whyUnknown && remedy } : unknown(gitSaid, remedy);
  } catch (error) {
    return unknown(`${gitSaid}; GitHub's API: ${messageOf(error)}`, remedy);
  }
}

/** The pull request's head, if `commit` is that or GitHub's merge of it. */
export async function testedHead(host: PipelineHost, root: string, commit: string | null): Promise<string | undefined> {
  const head = host.comparison(undefined)?.head;
  if (!head || !commit || commit === head) return commit ? head : undefined;
  const { mergedInto } = await import("../changes/history.ts");
  return (await mergedInto(createGit(root, host.env), commit, head).catch(() => undefined)) && head;
}

/** From git where it can, else from the host's API. Never throws: what cannot be known says why. */
export function changesUnlessCancelled(
  host: PipelineHost,
  root: string,
  comparison: Comparison,
  commit: string | null,
  checkedOut: boolean,
): Promise<Changes> {
  return unlessAborted(host.cancelled, findChanges(host, root, comparison, commit, checkedOut), () =>
    unknown("the run was cancelled"),
  );
}
