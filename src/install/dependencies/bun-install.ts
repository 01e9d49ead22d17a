import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isFile } from "../../support/files.ts";
import type { Host } from "../../support/host.ts";
import { Problem } from "../../support/problem.ts";
import { runTool } from "../../support/process/tools.ts";
import { toPrintable, truncate } from "../../support/text/clip.ts";
import { splitLines } from "../../support/text/lines.ts";
import { inlineCode } from "../../support/text/words.ts";
import type { Bun } from "../../support/versions.ts";
import { BUN_LOCKFILES, hasBunLockfile, OTHER_MANAGERS } from "./staleness.ts";

const SPOILT_DOWNLOAD =
  /Integrity check failed|(?:extracting|downloading) (?:tarball|package manifest)|GET \S+ - 5\d\d/;
const FAILED_SCRIPT = / script from .* (?:exited|terminated)/;

/** Gives a function that puts the files back as they are now, and removes those that do not exist yet. */
function backUp(paths: string[]): () => void {
  const read = (path: string): Buffer | undefined => (isFile(path) ? readFileSync(path) : undefined);
  const before = paths.map((path) => ({ path, content: read(path) }));
  return () => {
    for (const { path, content } of before) {
      if (!content) rmSync(path, { force: true });
      else if (!read(path)?.equals(content)) writeFileSync(path, content);
    }
  };
}

function remedyFor(complaint: string, { version }: Bun): string | undefined {
  if (/Unknown lockfile version|Future lockfile version/i.test(complaint))
    return `The lockfile is from a newer Bun than ${version}. Raise \`bun-version\`.`;
  return /lockfile had changes/.test(complaint)
    ? "Run `bun install` and commit the lockfile, or set `install: false` and install in your own way."
    : undefined;
}

/** Where `bun install` runs, and the workspace packages that it serves. */
export type InstallRoot = { path: string; members: string[] };

/** Gives Bun's error lines if it fails. */
async function attempt(host: Host, bun: Bun, directory: string, title: string): Promise<string[] | undefined> {
  const args = ["install", hasBunLockfile(directory) ? "--frozen-lockfile" : "--no-save"];
  const errors = new Set<string>();
  host.log.startGroup(`bun ${args.join(" ")} ${title}`);
  const { ok } = await runTool(bun.path, args, directory, host.env, (block) => {
    host.log.writeChildOutput(block);
    for (const line of splitLines(toPrintable(block))) if (line.startsWith("error")) errors.add(truncate(line, 500));
  });
  host.log.endGroup();
  return ok ? undefined : [...errors];
}

/** Only then can the same command end otherwise, and without running a script's side effects twice for nothing. */
function isWorthRepeating(errors: string[]): boolean {
  return errors.some((line) => SPOILT_DOWNLOAD.test(line)) && !errors.some((line) => FAILED_SCRIPT.test(line));
}

/** Runs `bun install` in a workspace's root, and leaves its lockfiles and every package.json as they were. */
export async function runBunInstall(
  host: Host,
  bun: Bun,
  { path, members }: InstallRoot,
  shownAs: string,
): Promise<void> {
  // Despite --no-save, old versions write what they migrate from another package manager.
  const restore = backUp([
    ...[...BUN_LOCKFILES, ...OTHER_MANAGERS.map(({ lockfile }) => lockfile)].map((name) => join(path, name)),
    ...[path, ...members].map((folder) => join(folder, "package.json")),
  ]);
  // After a cancel nothing waits for the install to end.
  process.once("exit", restore);
  const install = (title: string): Promise<string[] | undefined> => attempt(host, bun, path, title).finally(restore);
  let errors = await install(`in ${shownAs}`);
  if (errors && isWorthRepeating(errors) && !host.cancelled.aborted)
    errors = await install(`in ${shownAs}, again after a failed download`);
  process.off("exit", restore);
  if (!errors) return;
  const [first = ""] = errors;
  const said = first ? `: ${inlineCode(first.replace(/^error:? */, ""))}` : "; its output is in the log";
  throw new Problem(`\`bun install\` failed in ${inlineCode(shownAs)}${said}.`, remedyFor(first, bun));
}
