// It always reports: after a cancel, a crash, or a destination that fails.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../../scripts/tools.js";
import { buns } from "../../support/buns.ts";
import { parseJunit } from "../../support/markup.ts";
import { fixture, PASSING, project, scratch, tests } from "../../support/project.ts";
import { runAction } from "../../support/runner.ts";
import { serve } from "../../support/servers/server.ts";

/** Signals the Node process alone, as the runner does, once the log shows `text`. */
function cancelAt(text, signal = "SIGINT") {
  let sent = false;
  return (log, child) => {
    if (!sent && log.includes(text)) sent = child.kill(signal);
  };
}

function isAlive(pid) {
  if (process.platform !== "linux")
    return /^[^Z]/.test(String(spawnSync("ps", ["-o", "stat=", "-p", pid]).stdout).trim());
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

for (const bun of buns(["1.2.8", "1.5.0"])) {
  test(`Bun ${bun}: a cancel reports what ran and names the running file`, async () => {
    const result = await runAction(fixture("cases/hang"), {
      bun,
      inputs: { args: "--timeout 100000" },
      onLog: cancelAt("(pass) ok"),
    });
    assert.deepEqual([result.code, result.outputs.passed], [130, "1"]);
    assert.match(result.headline, /cancelled or timed out while `a.test.ts` was running/);
    assert.equal(parseJunit(result.file("junit.xml")).broken.length, 1);
  });
}

for (const bun of buns(["1.3.14", "1.5.0"], ">=1.3")) {
  test(`Bun ${bun}: a cancel of --parallel invents no failure, and keeps a real one`, async () => {
    const slow = tests('test("quick", () => {});', 'test("slow", () => Bun.sleep(60_000), 90_000);');
    const files = Object.fromEntries(Array.from({ length: 30 }, (_none, n) => [`f${n}.test.ts`, slow]));
    const cancelled = (more, inputs, at) =>
      runAction(project({ ...files, ...more }), {
        bun,
        inputs: { args: "--parallel=2", ...inputs },
        onLog: cancelAt(at),
      });
    for (const inputs of [{}, { command: "bun test" }]) {
      const result = await cancelled({}, inputs, "(pass) quick");
      assert.deepEqual([result.counts.failed, result.errors.length], [0, 1], result.log);
      assert.match(result.reasons, /^The run was cancelled[^\n]*$/);
    }
    const real = await cancelled({ "a.test.ts": tests('test("bad", () => { throw 1; });') }, {}, "(fail) bad");
    assert.deepEqual([real.counts.failed, real.errors[1].title], [1, "bad"]);
  });
}

test("Bun 1.2.8 hangs after a late throw, and the cancel still shows the failure", async () => {
  const result = await runAction(fixture("cases/late-throw"), { bun: "1.2.8", onLog: cancelAt("(fail) victim") });
  assert.match(result.summary, /victim[\s\S]*late throw/);
});

test("SIGTERM ends a Bun that ignores it, and all that the tests started, and the packages after it", async () => {
  const folder = project({
    "b/b.test.ts": PASSING,
    "a/a.test.ts": tests(
      'import { spawn } from "node:child_process";',
      'test("stubborn", async () => {',
      '  process.on("SIGTERM", () => {});',
      '  const children = [false, true].map((detached) => spawn("sleep", ["60"], { detached, stdio: "inherit" }));',
      '  console.log("pids", process.pid, ...children.map(({ pid }) => pid), "end");',
      "  await Bun.sleep(60_000);",
      "}, 60_000);",
    ),
  });
  const result = await runAction(folder, {
    inputs: { "working-directory": "a\nb" },
    onLog: cancelAt(" end\n", "SIGTERM"),
  });
  assert.equal(result.code, 137);
  assert.deepEqual(/^pids (\d+) (\d+) (\d+) end/m.exec(result.log).slice(1).filter(isAlive), []);
  assert.match(result.reasons, /cancelled before `b` started/);
});

test("a run that swallows the signal and finishes is still not green", async () => {
  const files = {
    "a.test.ts": tests(
      'test("t", () => new Promise((done) => { process.on("SIGINT", () => done()); console.log("waiting"); }));',
    ),
  };
  const result = await runAction(project(files), { onLog: cancelAt("waiting\n") });
  assert.deepEqual([result.code, result.outputs["exit-code"]], [1, "0"]);
});

test("a cancel during the download reports too", async (t) => {
  const env = { BUN_TEST_ACTION_MIRROR: await serve(t, () => {}) };
  const result = await runAction(project({}), {
    env,
    inputs: { "bun-version": "canary" },
    onLog: cancelAt("Installing Bun"),
  });
  assert.match(result.headline, /cancelled before any test started/);
});

test("a cancel during bun install stops its scripts", async () => {
  const manifest = { scripts: { postinstall: "echo pid $$ end >&2; exec sleep 600" } };
  const result = await runAction(project({ "package.json": JSON.stringify(manifest) }), {
    inputs: { install: true },
    onLog: (log, child) => /^pid \d+ end/m.test(log) && child.kill(),
  });
  assert.match(result.headline, /cancelled before any test started/);
  assert.equal(isAlive(/^pid (\d+)/m.exec(result.log)[1]), false);
});

test("a process left holding the pipes is neither waited for nor killed", async (t) => {
  const files = {
    "a.test.ts": tests(
      'test("t", () => { const child = require("node:child_process").spawn("sleep", ["600"], { stdio: "inherit" }); child.unref(); console.log("pid", child.pid); });',
    ),
  };
  const result = await runAction(project(files));
  const pid = /^pid (\d+)/m.exec(result.log)[1];
  t.after(() => process.kill(Number(pid)));
  assert.deepEqual([result.code, isAlive(pid)], [0, true]);
});

test("a crash and a refused flag show Bun's last words", async () => {
  const crash = await runAction(
    project({
      "a.test.ts": tests('test("t", () => { console.error("last words"); process.kill(process.pid, "SIGKILL"); });'),
    }),
  );
  assert.match(crash.summary, /^(?![\s\S]*lack of memory)[\s\S]*SIGKILL[\s\S]*last words/);
  const refused = await runAction(project({ "a.test.ts": PASSING }), { inputs: { args: "--timeout=soon" } });
  assert.match(refused.summary, /exited with code 1[\s\S]*Invalid --timeout/);
});

test("a missing preload is named in the verdict", async () => {
  const result = await runAction(project({ "a.test.ts": PASSING, "bunfig.toml": '[test]\npreload = ["./gone.ts"]' }));
  assert.match(result.errors[0].message, /preload not found.*gone\.ts/);
});

test("one destination that cannot be written loses no other", async () => {
  const missing = join(scratch(), "no", "file");
  const noFolder = await runAction(fixture("demo"), { inputs: { "report-dir": "src/cart.ts/report" } });
  const noXml = await runAction(fixture("demo", { "out/junit.xml/x": "" }), { inputs: { "report-dir": "out" } });
  const noSummary = await runAction(fixture("demo"), { env: { GITHUB_STEP_SUMMARY: missing } });
  const noOutputs = await runAction(fixture("demo"), { env: { GITHUB_OUTPUT: missing } });
  for (const { code, warnings } of [noFolder, noXml, noSummary, noOutputs])
    assert.deepEqual([code, warnings.length], [0, 1]);
  for (const { headline } of [noFolder, noXml, noOutputs]) assert.match(headline, /✅/);
  for (const { report } of [noXml, noSummary]) assert.equal(report.counts.passed, 7);
});

test("an error of our own fails the step with a clear message", async () => {
  const saboteur = join(
    project({ "throw.mjs": 'process.on("SIGUSR2", () => { throw new Error("a bug"); });' }),
    "throw.mjs",
  );
  const result = await runAction(fixture("cases/hang"), {
    nodeArgs: ["--import", pathToFileURL(saboteur).href],
    onLog: cancelAt("(pass) ok", "SIGUSR2"),
  });
  assert.match(result.errors[0].message, /an error of its own: a bug/);
  assert.deepEqual([result.outputs.conclusion, result.outputs.passed], ["failure", "1"]);
});

test("a fault of our own names its line in the source", async () => {
  const folder = project({
    "a.test.ts": PASSING,
    "saboteur.cjs": 'require("node:fs").mkdtempSync = () => { throw new Error("a bug"); };',
  });
  const { log } = await runAction(folder, { nodeArgs: ["--require", join(folder, "saboteur.cjs")] });
  const [, path, line] = /error of its own: a bug \(at `(src\/[^:]+):(\d+)`, from `src/.exec(log);
  assert.match(readFileSync(join(ROOT, path), "utf8").split("\n")[line - 1], /mkdtempSync\(/);
});
