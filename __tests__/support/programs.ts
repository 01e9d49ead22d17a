// Controls which programs a test can find, and checks whether processes are still running.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { temporaryFolder } from "./project.ts";

/** Returns a PATH that has only these programs. */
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

/** Returns an environment that has the machine's own npm and its registry settings. */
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

/**
 * Waits for up to a minute, because a killed process needs processor time before it ends. The processes that tests
 * start would run for ten minutes if nothing killed them.
 */
export async function assertEnded(...pids) {
  for (let waits = 0; waits < 600 && pids.some(isAlive); waits++) await sleep(100);
  assert.deepEqual(pids.filter(isAlive), []);
}
