import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { exec } from "@actions/exec";
import { isDirectory, isFile } from "../support/files.ts";
import type { Host } from "../support/host.ts";
import { Problem } from "../support/problem.ts";
import { cut, printable } from "../support/text/clip.ts";
import { createLineBuffer, linesOf } from "../support/text/lines.ts";
import { quoted } from "../support/text/words.ts";
import { asCommand } from "../support/tools.ts";
import type { Bun } from "../support/versions.ts";
import { BUN_LOCKFILES, LOCKFILES } from "./lockfiles.ts";

/** Gives a function that puts the files back as they are now, and removes those that do not exist yet. */
function remember(paths: string[]): () => void {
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
  return /lockfile had changes/.test(complaint) ? "Run `bun install` and commit the lockfile." : undefined;
}

/** Where `bun install` runs, and the workspace packages that it serves. */
export type Project = { path: string; members: string[] };

/** Runs `bun install` in a workspace's root, and leaves its lockfiles and every package.json as they were. */
export async function bunInstall(
  host: Host,
  bun: Bun,
  { path: directory, members }: Project,
  shownAs: string,
): Promise<void> {
  const locked = BUN_LOCKFILES.some((name) => isFile(join(directory, name)));
  const args = ["install", locked ? "--frozen-lockfile" : "--no-save"];
  // Over an isolated install, old versions leave the links between packages as they find them.
  if (isDirectory(join(directory, "node_modules", ".bun"))) args.push("--force");
  let firstError = "";
  const streams = [0, 1].map(() => {
    const decoder = new StringDecoder();
    const lines = createLineBuffer((block) => {
      host.log.relay(block);
      firstError ||= linesOf(printable(block)).find((line) => line.startsWith("error")) ?? "";
    });
    return { write: (data: Buffer): void => lines.write(decoder.write(data)), end: lines.end };
  });
  // Despite --no-save, old versions write what they migrate from another package manager.
  const restore = remember([
    ...LOCKFILES.map((name) => join(directory, name)),
    ...[directory, ...members].map((folder) => join(folder, "package.json")),
  ]);
  // After a cancel nothing waits for the install to end.
  process.once("exit", restore);
  host.log.startGroup(`bun ${args.join(" ")} in ${shownAs}`);
  const code = await exec(asCommand(bun.path), args, {
    cwd: directory,
    env: host.env as Record<string, string>,
    silent: true,
    ignoreReturnCode: true,
    delay: 1000,
    listeners: { stdout: streams[0]?.write, stderr: streams[1]?.write },
  });
  process.off("exit", restore);
  restore();
  for (const stream of streams) stream.end();
  host.log.endGroup();
  if (code === 0) return;
  const said = firstError
    ? `: ${quoted(cut(firstError.replace(/^error:? */, ""), 500))}`
    : "; its output is in the log";
  throw new Problem(`\`bun install\` failed in ${quoted(shownAs)}${said}.`, remedyFor(firstError, bun));
}
