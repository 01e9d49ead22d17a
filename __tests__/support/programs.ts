import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { temporaryFolder } from "./project.ts";

/** A PATH with these programs and no others. */
export function pathWith(...programs) {
  const folder = temporaryFolder();
  for (const name of programs)
    symlinkSync(
      process.env.PATH.split(delimiter)
        .map((entry) => join(entry, name))
        .find(existsSync),
      join(folder, name),
    );
  return folder;
}

/** The machine's own npm, with its settings for the registry. */
export function withNpm(cache) {
  const settings = Object.entries(process.env).filter(([name]) =>
    /^(?:npm_config_(?:registry|userconfig|cache)|HOME|NODE_EXTRA_CA_CERTS|SSL_CERT_\w+|\w+_proxy)$/i.test(name),
  );
  return { ...Object.fromEntries(settings), PATH: pathWith("npm", "node"), RUNNER_TOOL_CACHE: cache };
}

export function isAlive(pid) {
  if (process.platform !== "linux")
    return /^[^Z]/.test(String(spawnSync("ps", ["-o", "stat=", "-p", pid]).stdout).trim());
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

/** A process that has been killed still needs a turn on a processor to end. Left alone, these live for ten minutes. */
export async function assertEnded(...pids) {
  for (let waits = 0; waits < 600 && pids.some(isAlive); waits++) await sleep(100);
  assert.deepEqual(pids.filter(isAlive), []);
}
