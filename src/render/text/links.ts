// Makes the URLs of files and lines.

import { isCommit } from "../../report/runs.ts";
import type { Origin, Range } from "../../report/types.ts";

export function encodePath(path: string): string {
  // The buffer replaces half a surrogate pair, which `encodeURIComponent` would reject.
  return Buffer.from(path).toString().split("/").map(encodeURIComponent).join("/");
}

/** Returns the URL of a file at the commit that was tested, because the report uses the line numbers of that commit. */
export function getPermalink({ repositoryUrl, commit }: Origin, path: string, range?: Range): string | null {
  // A job report may come from an untrusted source, so its values must not make a link point outside the repository.
  if (!repositoryUrl || !isCommit(commit) || path.split("/").some((segment) => /^\.{0,2}$/.test(segment))) return null;
  const lines = range ? `#L${range[0]}${range[1] > range[0] ? `-L${range[1]}` : ""}` : "";
  return `${repositoryUrl}/blob/${commit}/${encodePath(path)}${lines}`;
}
