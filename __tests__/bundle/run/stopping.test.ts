// Tests that the action still reports results after a cancel or a crash.

import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { parseJunit } from "../../support/markup.ts";
import { assertEnded, isAlive } from "../../support/programs.ts";
import { fixture, PASSING, project, tests } from "../../support/project.ts";
import { cancelAt, runAction, SLOW_CLOCK } from "../../support/runner.ts";
import { serve } from "../../support/servers/server.ts";

for (const bun of buns(["1.2.8", "1.5.0"])) {
  test(`Bun ${bun}: a cancel reports what ran and names the running file`, async () => {
    const result = await runAction(fixture("cases/hang"), {
      bun,
      inputs: { args: "--timeout 100000" },
      nodeArgs: SLOW_CLOCK,
      onLog: cancelAt("(pass) ok"),
    });
    assert.deepEqual([result.code, result.outputs.passed], [130, "1"]);
    assert.match(result.headline, /cancelled or timed out while `a.test.ts` was running/);
    assert.equal(parseJunit(result.file("junit.xml")).broken.length, 1);
  });
}

for (const bun of buns(["1.3.14", "1.5.0"], ">=1.3")) {
  test(`Bun ${bun}: cancelling a --parallel run reports no false failures, and keeps a real failure`, async () => {
    const slow = tests('test("quick", () => {});', 'test("slow", () => Bun.sleep(60_000), 90_000);');
    const files = Object.fromEntries(Array.from({ length: 30 }, (_none, n) => [`f${n}.test.ts`, slow]));
    const runAndCancel = (moreFiles, inputs, logText) =>
      runAction(project({ ...files, ...moreFiles }), {
        bun,
        inputs: { args: "--parallel=2", ...inputs },
        onLog: cancelAt(logText),
      });
    for (const inputs of [{}, { command: "bun test" }]) {
      const result = await runAndCancel({}, inputs, "(pass) quick");
      assert.deepEqual([result.counts.failed, result.errors.length], [0, 1], result.log);
      assert.match(result.reasons, /^The run was cancelled[^\n]*$/);
    }
    const withFailure = await runAndCancel(
      { "a.test.ts": tests('test("bad", () => { throw 1; });') },
      {},
      "(fail) bad",
    );
    assert.deepEqual([withFailure.counts.failed, withFailure.errors[1].title], [1, "bad"]);
  });
}

test("when Bun 1.2.8 hangs after a late throw, cancelling the run still shows the failure", async () => {
  const result = await runAction(fixture("cases/late-throw"), { bun: "1.2.8", onLog: cancelAt("(fail) victim") });
  assert.match(result.summary, /victim[\s\S]*late throw/);
});

test("SIGTERM stops Bun and its child processes even if Bun ignores the signal, and later packages do not start", async () => {
  const folder = project({
    "b/b.test.ts": PASSING,
    "a/a.test.ts": tests(
      'import { spawn } from "node:child_process";',
      'test("stubborn", async () => {',
      '  process.on("SIGTERM", () => {});',
      '  const children = [false, true].map((detached) => spawn("sleep", ["600"], { detached, stdio: "inherit" }));',
      '  console.log("pids", process.pid, ...children.map(({ pid }) => pid), "end");',
      "  await Bun.sleep(600_000);",
      "}, 600_000);",
    ),
  });
  const result = await runAction(folder, {
    inputs: { "working-directory": "a\nb" },
    onLog: cancelAt(" end\n", "SIGTERM"),
  });
  assert.equal(result.code, 137);
  await assertEnded(.../^pids (\d+) (\d+) (\d+) end/m.exec(result.log).slice(1));
  assert.match(result.reasons, /cancelled before `b` started/);
});

test("a cancelled run fails the step even if it catches the signal and finishes", async () => {
  const files = {
    "a.test.ts": tests(
      'test("t", () => new Promise((done) => { process.on("SIGINT", () => done()); console.log("waiting"); }));',
    ),
  };
  const result = await runAction(project(files), { nodeArgs: SLOW_CLOCK, onLog: cancelAt("waiting\n") });
  assert.deepEqual([result.code, result.outputs["exit-code"]], [1, "0"]);
});

test("a cancel during the download of Bun is reported", async (t) => {
  const env = { BUN_TEST_ACTION_MIRROR: await serve(t, () => {}) };
  const result = await runAction(project({}), {
    env,
    inputs: { "bun-version": "canary" },
    onLog: cancelAt("Installing Bun"),
  });
  assert.match(result.headline, /cancelled before any test started/);
});

test("a cancel during bun install stops the install scripts", async () => {
  const manifest = { scripts: { postinstall: "echo pid $$ end >&2; exec sleep 600" } };
  const result = await runAction(project({ "package.json": JSON.stringify(manifest) }), {
    inputs: { install: true },
    onLog: (log, child) => /^pid \d+ end/m.test(log) && child.kill(),
  });
  assert.match(result.headline, /cancelled before any test started/);
  await assertEnded(/^pid (\d+)/m.exec(result.log)[1]);
});

test("the action neither waits for nor kills a leftover process that keeps the output pipes open", async (t) => {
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

test("the job summary shows Bun's last output after a crash or an invalid flag", async () => {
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
