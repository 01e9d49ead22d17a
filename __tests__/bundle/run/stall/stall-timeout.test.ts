// Tests when `stall-timeout` stops a run, and when it must not.

import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buns } from "../../../support/buns.ts";
import { runStuck, SPIN, SPINNING, WHEN_STUCK } from "../../../support/hangs.ts";
import { assertEnded } from "../../../support/programs.ts";
import { fixture, PASSING, project, temporaryFolder, tests, write } from "../../../support/project.ts";
import { AS_ON_MACOS, HELD_CLOCK, passTimeAt, runAction, runCli } from "../../../support/runner.ts";

const STUCK = /^The run was stuck in `spins` at `(?:\w+\/)?b.test.ts:4`/;
const UNTIL_TIME_HAS_PASSED = "echo building; until [ -e passed ]; do sleep 0.05; done";

test("with the real clock, a stuck run is stopped even though it keeps printing lines that look like results", async () => {
  const files = {
    "a.test.ts": tests('test("t", () => { while (true) { console.log("(pass) t [1.00ms]"); Bun.sleepSync(20); } });'),
  };
  const { code, headline } = await runAction(project(files), { inputs: { "stall-timeout": 0.5 } });
  assert.equal(code, 143);
  assert.match(headline, /The run was stuck.*no test finished for 0.5 s$/);
});

for (const [label, inputs, nodeArgs = []] of [
  ["without a command", {}],
  ["with a command", { command: "bun test || echo went on after $?" }],
  ["with a command on macOS", { command: "bun test || echo went on after $?" }, AS_ON_MACOS],
]) {
  test(`${label}: a Bun that ignores the signal is killed, together with its child processes`, async () => {
    const ignoresSignal = tests(
      'process.on("SIGTERM", () => {});',
      'const start = (detached) => require("node:child_process").spawn("sleep", ["600"], { detached }).pid;',
      `test("spins", () => { console.log("pids", process.pid, start(false), start(true)); ${SPIN} });`,
    );
    const result = await runStuck({ "b.test.ts": ignoresSignal }, { inputs, nodeArgs: [...HELD_CLOCK, ...nodeArgs] });
    assert.match(result.reasons, STUCK);
    assert.deepEqual(
      [result.code, result.errors.length, /went on after 137/.test(result.log)],
      [137, 1, "command" in inputs],
    );
    await assertEnded(.../^pids (\d+) (\d+) (\d+)/m.exec(result.log).slice(1));
  });
}

test("with a command, time outside bun test does not count, and the step passes if a retry passes", async () => {
  const folder = project({
    "a.test.ts": tests(`test("t", () => { if (!process.env.AGAIN) ${SPIN} });`),
  });
  const [passTimeInBuild, passTimeInLoop] = [passTimeAt("building"), passTimeAt("in the loop")];
  const result = await runStuck(folder, {
    inputs: { command: `${UNTIL_TIME_HAS_PASSED}\nbun test || AGAIN=1 bun test` },
    onLog(log, child) {
      if (log.includes("Time has passed")) write(folder, { passed: "" });
      passTimeInBuild(log, child);
      passTimeInLoop(log, child);
    },
  });
  assert.deepEqual([result.code, result.counts.passed, result.errors], [0, 1, []]);
  assert.match(result.warnings[0].message, /was stuck in `a.test.ts`/);
});

test("a run that the timeout program stops in a command is reported like a hang", async () => {
  const command =
    "timeout 600 bun test >log 2>&1 & until grep -q 'in the loop' log; do sleep 0.05; done; kill -ALRM $!; wait $!";
  const { errors, code } = await runStuck({ "b.test.ts": SPINNING }, { inputs: { command }, onLog: undefined });
  assert.deepEqual([code, errors[0].file, errors[0].line], [124, "b.test.ts", "4"]);
  assert.match(errors[0].message, /was killed by SIGTERM while `spins` at `b.test.ts:4` was running[\s\S]*in the loop/);
});

test("a slow reader of the output does not count as a stall", async () => {
  const files = {
    "a.test.ts": tests('test("loud", () => { for (let n = 0; n < 3000; n++) console.log("x".repeat(999)); });'),
  };
  for (const command of ["", "bun test 2>&1 | { until [ -e passed ]; do sleep 0.05; done; cat >log; }"]) {
    const folder = project(files);
    const result = await runStuck(folder, {
      inputs: { command },
      env: { PASS_TIME_WHEN_PAUSED: "1" },
      onLog(log, child) {
        if (!log.includes("Time has passed")) return child.stdout.pause();
        write(folder, { passed: "" });
        child.stdout.resume();
      },
    });
    assert.deepEqual([result.code, result.log.includes("Time has passed")], [0, true]);
  }
});

test("the hang of a shard that uses the exact engine also comes first in the merged report", async () => {
  const [folder, reportsFolder] = [project({ "a.test.ts": PASSING, "b.test.ts": SPINNING }), temporaryFolder()];
  for (const index of [1, 2]) {
    const inputs = {
      args: `--shard=${index}/2`,
      "coverage-engine": "exact",
      "report-dir": join(reportsFolder, `${index}`),
    };
    await runStuck(folder, { inputs });
  }
  const merged = await runAction(folder, { inputs: { merge: join(reportsFolder, "*") } });
  assert.match(merged.reasons, STUCK);
  assert.deepEqual([merged.errors[0].title, merged.errors[0].line, merged.errors.length], ["spins was stuck", "4", 2]);
});

test("in a terminal, the hang is the first failure and is repeated in the final headline", async () => {
  const { code, log } = await runCli(project({ "b.test.ts": SPINNING }), ["--stall-timeout", "30"], WHEN_STUCK());
  assert.equal(code, 143);
  assert.match(
    log,
    /❌ spins was stuck\n {3}b.test.ts:4\n[\s\S]*❌ fails[\s\S]*❌ Bun tests failed: The run was stuck in `spins`/,
  );
});

test("when Bun hides passing tests, the run is not stopped, and a warning says why", async () => {
  const files = { "bunfig.toml": "[test]\nonlyFailures = true", "a.test.ts": PASSING, "b.test.ts": PASSING };
  const { code, warnings } = await runStuck(files, { bun: "1.4.5", inputs: { args: "--parallel=2" } });
  assert.equal(code, 0);
  assert.match(warnings[0].message, /`stall-timeout` is off/);
});

for (const bun of buns(["1.3.14", "1.5.0"])) {
  test(`Bun ${bun}: stall-timeout does not change the results of a run that does not stall`, async () => {
    const names = [
      "mixed",
      "failing-hooks",
      "unhandled-errors",
      "retries",
      "broken-preload",
      "syntax-error",
      "test-failing",
    ];
    const getComparableResults = async (inputs) => {
      const folder = temporaryFolder();
      for (const name of names) cpSync(fixture(`cases/${name}`), join(folder, name), { recursive: true });
      const { report, errors } = await runAction(folder, {
        bun,
        inputs: { "working-directory": names.join("\n"), ...inputs },
      });
      const normaliseMessage = (message) => message.replaceAll(folder, "").replace(/\d+ms/g, "");
      const annotations = errors.map(({ title, file, line, message }) => [
        title,
        file,
        line,
        normaliseMessage(message),
      ]);
      return [report.verdict, report.runs.map(({ counts, coverage }) => [counts, coverage]), annotations];
    };
    assert.deepEqual(await getComparableResults({ "stall-timeout": 600 }), await getComparableResults({}));
  });
}

for (const bun of buns(["1.2.8", "1.4.5"])) {
  test(`Bun ${bun}: the project's plugins are not applied to the action's preloads`, async () => {
    const files = {
      "bunfig.toml": '[test]\npreload = ["./setup.ts"]',
      "setup.ts": `const refuse = () => { throw new Error("not mine"); };
Bun.plugin({ name: "p", setup(build) { build.onLoad({ filter: /\\.[cm]?js$|node_modules/ }, refuse); } });`,
      "a.test.ts": PASSING,
    };
    const { code, counts } = await runAction(project(files), { bun, inputs: { "stall-timeout": 600 } });
    assert.deepEqual([code, counts.passed], [0, 1]);
  });
}
