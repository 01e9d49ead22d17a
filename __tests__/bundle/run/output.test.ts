// Tests that Bun's output arrives complete, and that the verdict is still correct when some output is lost.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { fixture, PASSING, project, tests, write } from "../../support/project.ts";
import { AS_ON_MACOS, runAction } from "../../support/runner.ts";

/** Pauses after every chunk of the log, so that the reader falls behind at once and stays behind. */
function readSlowly(_log, { stdout }) {
  stdout.pause();
  setTimeout(() => stdout.resume(), 20);
}

/** These lines define `mute()` and `unmute()`. Everything that Bun writes to stderr between the two calls is lost. */
const MUTE_FUNCTIONS = [
  'const libc = require("bun:ffi").dlopen(process.platform === "darwin" ? "libSystem.B.dylib" : "libc.so.6", { dup: { args: ["i32"], returns: "i32" }, dup2: { args: ["i32", "i32"], returns: "i32" } }).symbols;',
  'const kept = libc.dup(2), mute = () => { libc.dup2(require("node:fs").openSync("/dev/null", "w"), 2); }, unmute = () => { libc.dup2(kept, 2); };',
];
const createMutedProject = (...lines) =>
  project({ "a.test.ts": tests(...MUTE_FUNCTIONS, 'test("first", () => {});', 'test("mutes", mute);', ...lines) });
const FLAKY = 'let n = 0; test("flaky", () => { expect(++n).toBe(2); }, { retry: 2 });';

for (const [versions, args, files] of [
  [buns(["1.2.23", "1.4.5"]), "", {}],
  [buns(["1.3.14"]), "", { "bunfig.toml": '[test]\npreload = "./setup.ts"', "setup.ts": "process.stderr.isTTY;" }],
  [buns(["1.3.14"], ">=1.3"), "--isolate"],
  [buns(["1.3.14"], ">=1.3"), "--parallel=2", { "b.test.ts": "" }],
]) {
  for (const bun of versions) {
    test(`Bun ${bun}: a burst of output arrives complete when the log is read slowly ${args || Object.keys(files)}`, async () => {
      const result = await runAction(fixture("field/output-burst", files), {
        bun,
        inputs: { args },
        onLog: readSlowly,
      });
      const count = (pattern) => result.log.match(pattern)?.length;
      assert.deepEqual(
        [result.code, count(/^\(pass\) case/gm), count(/^warning: (?:detail ){140}$/gm), result.warnings],
        [0, 500, 500, []],
      );
      assert.deepEqual(
        result.report.coverage.files.filter(({ path }) => path !== "setup.ts"),
        [],
      );
    });
  }
}

for (const bun of buns(["1.3.14"])) {
  test(`Bun ${bun}: as on macOS, a large write and a burst of output arrive complete, even with a long temporary path`, async () => {
    const large = tests(
      'test("large", () => { console.log("x".repeat(300_000)); expect(require("node:fs").fstatSync(2).isSocket()).toBe(true); });',
    );
    const long = "long-".repeat(30);
    const result = await runAction(fixture("field/output-burst", { "b.test.ts": large }), {
      bun,
      nodeArgs: AS_ON_MACOS,
      env: { RUNNER_TEMP: join(project({ [`${long}/.keep`]: "" }), long) },
      onLog: readSlowly,
    });
    assert.deepEqual(
      [result.code, result.log.match(/^\(pass\) /gm).length, result.log.includes("x".repeat(300_000))],
      [0, 501, true],
    );
  });
}

for (const bun of buns(["1.2.23", "1.5.0"])) {
  test(`Bun ${bun}: tests can write to stdout and stderr in every way that a run step allows`, async () => {
    const folder = fixture("field/dev-stderr", {
      "text.txt": "from a file\n",
      "b.test.ts": tests(
        'import { fstatSync, writeFileSync } from "node:fs";',
        'test("device", () => { console.log("before"); writeFileSync("/dev/stdout", "device\\n"); console.error("after"); });',
        'test("empty", async () => { await Bun.write(Bun.stdout, ""); });',
        'test("file", async () => { await Bun.write(Bun.stdout, Bun.file("text.txt")); });',
        'test("pipes", () => { expect([fstatSync(1).isFIFO(), fstatSync(2).isFIFO()]).toEqual([true, true]); });',
      ),
    });
    const result = await runAction(folder, { bun });
    assert.deepEqual([result.code, result.outputs.passed], [0, "5"], result.log);
    for (const text of [/^working$/m, /^before\ndevice\nafter\n\(pass\) device/m, /^from a file$/m])
      assert.match(result.log, text);
  });
}

for (const bun of buns(["1.2.8", "1.4.5"])) {
  test(`Bun ${bun}: lines on stdout that look like results or have no line feed do not change the counts`, async () => {
    const folder = project({
      "a.test.ts": tests(
        'test("prints", () => { console.log("(fail) ghost [1.00ms]\\n2 tests failed:"); });',
        'test("unended", () => { process.stdout.write("no line feed"); });',
        'test("fails", () => { process.stdout.write("nor here"); expect(1).toBe(2); });',
      ),
    });
    const result = await runAction(folder, { bun });
    assert.deepEqual([result.counts.passed, result.counts.failed, result.warnings], [2, 1, []], result.log);
    assert.match(
      result.errors[0].message,
      /^error: expect\(received\)[\s\S]*Received: 1\n\n(?:What it printed|Run it)/,
    );
  });
}

for (const bun of buns(["1.3.14"])) {
  test(`Bun ${bun}: if the end of the output is lost, the JUnit report and the exit code decide the verdict`, async () => {
    const passing = await runAction(createMutedProject('test("last", () => {});'), { bun });
    const failing = await runAction(createMutedProject('test("last", () => { throw 1; });'), { bun });
    assert.deepEqual([passing.code, passing.counts.passed, failing.code, failing.reasons], [0, 3, 1, "1 test failed."]);
    for (const { warnings } of [passing, failing]) assert.match(warnings[0].message, /output was lost/);
  });
}

for (const bun of buns(["1.3.14", "1.5.0"])) {
  test(`Bun ${bun}: an unhandled error whose output was lost still fails the step, and process.exit is not blamed`, async () => {
    const result = await runAction(write(createMutedProject(), { "b.test.ts": "throw 1;" }), {
      bun,
      inputs: { args: "./a.test.ts ./b.test.ts" },
    });
    assert.match(result.reasons, bun === "1.5.0" ? /failed to load|output was lost/ : /output was lost/);
    assert.doesNotMatch(result.summary, /process\.exit/);
  });
}

for (const bun of buns(["1.4.5"], ">=1.3")) {
  test(`Bun ${bun}: when Bun hides passing tests, the log has a group only for a file that printed or failed`, async () => {
    const files = {
      "a.test.ts": PASSING,
      "b.test.ts": tests('test("ok", () => {});', 'test("bad", () => { throw 1; });'),
      "c.test.ts": tests('test.skip("later", () => {});'),
      "d.test.ts": tests('test("talks", () => { console.log("said"); });'),
    };
    for (const args of ["--only-failures", "--dots", "--only-failures --parallel=2"]) {
      const { groups, log } = await runAction(project(files), { bun, inputs: { args } });
      assert.doesNotMatch(log, /^::group::.*\s*::endgroup::/m);
      // With --parallel, the output of a worker does not always appear under its own file header.
      if (!args.includes("parallel")) assert.deepEqual(groups.sort(), ["b.test.ts:", "d.test.ts:"], log);
    }
  });
}

for (const bun of buns(["1.3.14"], ">=1.3")) {
  test(`Bun ${bun}: fail-on-flaky finds a flaky test in a burst of output`, async () => {
    const result = await runAction(fixture("field/output-burst-flaky"), {
      bun,
      inputs: { "fail-on-flaky": true },
      onLog: readSlowly,
    });
    assert.deepEqual([result.code, result.outputs.flaky], [1, "1"]);
  });
}

for (const [withOrWithout, lastTest, usualVersions] of [
  ["with", 'test("unmutes", unmute);', ["1.3.14", "1.4.5"]],
  ["without", "", ["1.4.5", "1.5.0"]],
]) {
  for (const bun of buns(usualVersions, ">=1.3")) {
    test(`Bun ${bun}: a retry whose output was lost fails the step only with fail-on-flaky (${withOrWithout} Bun's summary)`, async () => {
      const plain = await runAction(createMutedProject(FLAKY, lastTest), { bun });
      assert.deepEqual([plain.code, plain.tests.filter(({ status }) => status === "failed")], [0, []]);
      const withGate = await runAction(createMutedProject(FLAKY, lastTest), { bun, inputs: { "fail-on-flaky": true } });
      assert.match(withGate.reasons, bun === "1.4.5" ? /cannot be checked.*lost/ : /^1 test passed only on retry/);
    });
  }
}
