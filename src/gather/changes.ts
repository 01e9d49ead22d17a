import { createGit } from "../changes/git.ts";
import type { Comparison, Host } from "../host.ts";
import { unlessAborted } from "../lifecycle.ts";
import type { Changes } from "../report/types.ts";
import { messageOf } from "../text/words.ts";

function unknown(why: string): Changes {
  return { files: null, whyUnknown: why, toHead: [] };
}

async function findChanges(host: Host, root: string, comparison: Comparison, commit: string | null): Promise<Changes> {
  let gitSaid: string;
  try {
    if (!commit) throw new Error("there is no checkout");
    const { changesFromGit } = await import("../changes/from-git.ts");
    return await changesFromGit(createGit(root, host.env), root, commit, comparison);
  } catch (error) {
    gitSaid = `git: ${messageOf(error)}`;
  }
  try {
    return (await host.changesFromApi?.(comparison, root, commit)) ?? unknown(gitSaid);
  } catch (error) {
    return unknown(`${gitSaid}; GitHub's API: ${messageOf(error)}`);
  }
}

/** From git where it can, else from the host's API. Never throws: what cannot be known says why. */
export function changesUnlessCancelled(
  host: Host,
  root: string,
  comparison: Comparison,
  commit: string | null,
): Promise<Changes> {
  return unlessAborted(host.cancelled, findChanges(host, root, comparison, commit), () =>
    unknown("the run was cancelled"),
  );
}
