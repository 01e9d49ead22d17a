// Creates temporary projects, and runs Bun in them without the action.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { bunPath, ROOT } from "../../scripts/tools.js";

export const LATEST = "1.5.0";
/**
 * This must stay on one line. It raises the timeout, because a test can exceed Bun's five seconds on a busy machine.
 */
export const IMPORTS =
  'import { afterAll, afterEach, beforeAll, describe, expect, mock, setDefaultTimeout, spyOn, test } from "bun:test"; setDefaultTimeout(120_000);';
export const PASSING = `${IMPORTS}\ntest("ok", () => {});\n`;

const temporaryRoot = realpathSync(mkdtempSync(join(tmpdir(), "bta-")));
process.on("exit", () => rmSync(temporaryRoot, { recursive: true, force: true }));

export function temporaryFolder() {
  return mkdtempSync(join(temporaryRoot, "d"));
}

export function write(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export function project(files) {
  return write(temporaryFolder(), files);
}

export function fixture(name, moreFiles = {}) {
  const folder = temporaryFolder();
  cpSync(join(ROOT, "__fixtures__", name), folder, { recursive: true });
  return write(folder, moreFiles);
}

/** Returns the text of a test file. Its first line imports bun:test, so `lines[0]` is on line 2. */
export function tests(...lines) {
  return `${[IMPORTS, ...lines].join("\n")}\n`;
}

/** Returns the source of `count` functions with three lines each. For example, f0 is on lines 1 to 3. */
export function functions(count) {
  return Array.from({ length: count }, (_, n) => `export function f${n}() {\n  return ${n};\n}\n`).join("");
}

export function listProjectFiles(folder) {
  return readdirSync(folder, { recursive: true }).sort();
}

/** Returns a minimal environment, because variables such as AGENT or FORCE_COLOR change what Bun prints. */
export function cleanEnv(bun) {
  const path = [...(bun ? [dirname(bunPath(bun))] : []), "/usr/bin", "/bin"].join(delimiter);
  return {
    PATH: path,
    HOME: temporaryRoot,
    CI: "true",
    GIT_CONFIG_NOSYSTEM: "1",
    DO_NOT_TRACK: "1",
    BUN_TEST_ACTION_MIRROR: "http://127.0.0.1:9",
  };
}

/** Runs `bun test` without the action, and returns how it exited and the counts in its summary. */
export function runPlainBun(bun, cwd, args = []) {
  const { status, signal, stderr } = spawnSync(bunPath(bun), ["test", ...args], {
    cwd,
    env: cleanEnv(bun),
    encoding: "utf8",
    maxBuffer: 1e9,
  });
  const readCount = (word) => Number([...stderr.matchAll(new RegExp(`^ ?(\\d+) ${word}$`, "gm"))].at(-1)?.[1] ?? 0);
  const summaryCounts = {
    passed: readCount("pass"),
    failed: readCount("fail"),
    skipped: readCount("skip"),
    todo: readCount("todo"),
    errors: readCount("errors?"),
  };
  return { status, signal, summaryCounts: /^ ?\d+ pass$/m.test(stderr) ? summaryCounts : undefined };
}

/** Runs a script in the same way as a `run:` step. */
export function runPlainCommand(bun, cwd, script) {
  return spawnSync("bash", ["--noprofile", "--norc", "-eo", "pipefail", "-c", script], {
    cwd,
    env: cleanEnv(bun),
    encoding: "utf8",
  });
}

export function isAtLeast(version, minVersion) {
  return version.localeCompare(minVersion, "en", { numeric: true }) >= 0;
}
