// The shim is the `bun` that a command finds first on PATH. It runs on Bun or on Node, and in both cases the command
// must not notice a difference.

import assert from "node:assert/strict";
import { copyFileSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { bunPath, nodePath } from "../../../../scripts/tools.js";
import { buns } from "../../../support/buns.ts";
import { LATEST, PASSING, project, runPlainCommand, temporaryFolder, tests } from "../../../support/project.ts";
import { AS_ON_MACOS, cancelAt, runCommand } from "../../../support/runner.ts";

const VARIABLE_NAMES = "TZ NODE_ENV FROM_FILE EMPTY ODD LARGE_1 LARGE_2 LARGE_3 BUN_OPTIONS PWD OLDPWD".split(" ");
const FILES = {
  "bunfig.toml": 'preload = ["./preload.ts"]\n[test]\npreload = ["./preload.ts"]\n',
  "preload.ts": 'require("node:fs").appendFileSync("seen", "bunfig preload\\n");',
  "option.ts": 'require("node:fs").appendFileSync("seen", "option preload\\n");',
  ".env.development": "FROM_FILE=development",
  "env.test.ts": tests(
    `const values = ${JSON.stringify(VARIABLE_NAMES)}.map((name) => process.env[name]?.replace(process.cwd(), ""));`,
    "const seen = [values, Object.keys(process.env).filter((name) => /KEPT/.test(name)), await Bun.stdin.text()];",
    'test("env", () => require("node:fs").appendFileSync("seen", JSON.stringify(seen)));',
  ),
  "dies.test.ts": tests('test("dies", () => { process.kill(process.pid, "SIGUSR2"); return new Promise(() => {}); });'),
  "parent.cjs":
    'console.log("ended by", require("node:child_process").spawnSync("bun", ["test", "./dies.test.ts"]).signal);',
};
// The large values do not fit into a socket's buffer.
const SCRIPT = `large=$(printf 'é%.0s' {1..50000})
echo input | TZ=Asia/Tokyo EMPTY= ODD=$'a=b\\n"c' LARGE_1=$large LARGE_2=$large LARGE_3=$large BUN_OPTIONS=--preload=./option.ts bun test ./env.test.ts
'${nodePath(24)}' parent.cjs`;

for (const [bun, platform, nodeArgs] of [
  ...buns(["1.2.8", "1.5.0"]).map((bun) => [bun, "Linux"]),
  ...buns(["1.4.5"]).map((bun) => [bun, "macOS", AS_ON_MACOS]),
]) {
  test(`Bun ${bun}, as on ${platform}: a call has the same variables, preloads, stdin and exit signal as without the action`, async () => {
    const [actionFolder, plainFolder] = [project(FILES), project(FILES)];
    const { log, counts } = await runCommand(actionFolder, SCRIPT, { bun, nodeArgs });
    const plain = runPlainCommand(bun, plainFolder, SCRIPT);
    const readSeenFile = (folder) => readFileSync(join(folder, "seen"), "utf8");
    assert.match(readSeenFile(plainFolder), /Asia\/Tokyo.*input/);
    assert.ok(readSeenFile(actionFolder) === readSeenFile(plainFolder), readSeenFile(actionFolder).replaceAll("é", ""));
    assert.deepEqual([counts.passed, /^ended by .*/m.exec(log)?.[0]], [1, plain.stdout.match(/^ended by SIG.*/m)[0]]);
  });
}

test("all calls are intercepted, even when more run at once than there are spare pipes", async () => {
  const script = "for n in {1..9}; do bun test > /dev/null & done; wait";
  const { code, report } = await runCommand({ "a.test.ts": PASSING }, script);
  assert.deepEqual([code, report.runs.length, report.runs.filter(({ fromOutput }) => fromOutput)], [0, 9, []]);
});

test("as on macOS, a cancel reaches the tests through the shim", async () => {
  const files = {
    "a.test.ts": tests('test("waits", () => { console.log("waiting"); return new Promise(() => {}); });'),
  };
  const { reasons } = await runCommand(files, "bun test", { nodeArgs: AS_ON_MACOS, onLog: cancelAt("waiting") });
  assert.match(reasons, /cancelled or timed out while `a.test.ts` was running/);
});

test("a command may delete the Bun binary that the step started with", async () => {
  const initialBun = join(temporaryFolder(), "bun");
  copyFileSync(bunPath(LATEST), initialBun);
  const script = `rm '${initialBun}'; PATH=$PATH:'${dirname(bunPath("1.4.5"))}' bun test`;
  const { code, report } = await runCommand({ "a.test.ts": PASSING }, script, {
    env: { PATH: `${dirname(initialBun)}:/usr/bin:/bin` },
  });
  assert.deepEqual([code, report.runs[0].bunVersion, report.runs[0].fromOutput], [0, "1.4.5", undefined]);
});
