import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { HistoryStore } from "../../../pipeline/host.ts";
import { runProcess } from "../../../run/process/run-process.ts";
import { getBundledFile, withTemporaryFolder } from "../../../support/files.ts";
import type { Host } from "../../../support/host.ts";
import { truncate } from "../../../support/text/clip.ts";
import { inlineCode } from "../../../support/text/words.ts";

/** Relative, because the path as it is written is part of an entry's identity. */
const FILE = "history.json";

type Answer = { done: boolean; trouble?: string };

/** The library swallows its failures, so only what it prints tells an outage from a miss. */
function troubleIn(output: string): string | undefined {
  if (/cache[- ]mode|cache (?:read|write) denied|\(403\)/i.test(output))
    return "this job may not use it, as with `cache-mode` or a full cache budget";
  const said =
    /^(?:::(?:warning|error)::|Failed to save: |Attempt \d+ of \d+ failed with error: |\w*Error: )(.*)/m.exec(
      output,
    )?.[1];
  return said && inlineCode(truncate(said.replace(/\. Retrying.*|%0A.*/, ""), 200));
}

async function runClient(args: string[], folder: string, cancelled: AbortSignal): Promise<Answer> {
  let output = "";
  const { code } = await runProcess(folder, {
    command: process.execPath,
    args: [getBundledFile("cache.js"), ...args],
    cwd: folder,
    env: { ...process.env, GITHUB_WORKSPACE: folder, RUNNER_TEMP: folder },
    cancelled,
    onOutput: (block) => {
      output += block;
    },
  });
  const late = cancelled.aborted ? "it did not answer in time" : undefined;
  return code === 0 ? { done: true } : { done: false, trouble: troubleIn(output) ?? late };
}

/** GitHub's cache, for one small file. */
export function createActionsCache({
  temporaryDirectory,
}: Host): Pick<HistoryStore, "isWriteOnly" | "restore" | "save"> {
  const absent =
    process.env.ACTIONS_RESULTS_URL || process.env.ACTIONS_CACHE_URL ? undefined : "this runner has no cache service";
  const inFolder = <T>(work: (folder: string) => Promise<T>): Promise<T> =>
    withTemporaryFolder(temporaryDirectory, "bun-test-history-", work);
  return {
    isWriteOnly: process.env.ACTIONS_CACHE_MODE?.trim().toLowerCase() === "write-only",
    restore: (keys, read, signal) =>
      inFolder(async (folder) => {
        const { done, trouble } = absent
          ? { done: false, trouble: absent }
          : await runClient(["restore", FILE, ...keys], folder, signal);
        // An entry that is no archive makes tar complain.
        if (/\btar\b|zstd/i.test(trouble ?? "")) throw new Error("its archive cannot be unpacked");
        return { record: done ? read(join(folder, FILE)) : undefined, trouble };
      }),
    save: (key, text, signal) =>
      inFolder(async (folder) => {
        writeFileSync(join(folder, FILE), text);
        const { done, trouble } = await runClient(["save", FILE, key], folder, signal);
        return done ? undefined : (trouble ?? "the service refused it");
      }),
  };
}
