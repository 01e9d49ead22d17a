// Tests what is reported when a script repeats or stops a `bun test`.

import assert from "node:assert/strict";
import { test } from "node:test";
import { bunPath } from "../../../../scripts/tools.js";
import { buns } from "../../../support/buns.ts";
import { fixture, LATEST, PASSING, temporaryFolder, tests } from "../../../support/project.ts";
import { listLocations, runAction, runCommand } from "../../../support/runner.ts";

const FAILING = tests('test("bad", () => { expect(1).toBe(2); });');
const createTestThatFailsOnce = (failingCode) =>
  tests(
    'import fs from "node:fs";',
    `if (!fs.existsSync("seen")) { fs.writeFileSync("seen", ""); ${failingCode}; }`,
    'test("t", () => {});',
  );
const SLOW = tests('test("slow", async () => { await Bun.write("started", ""); await Bun.sleep(60_000); }, 90_000);');
const WAIT_UNTIL_STARTED = "until test -f started; do sleep 0.05; done";

for (const bun of buns(["1.3.14"])) {
  test(`Bun ${bun}: a test that a script retries is counted once and is flaky, even if the call bypasses the shim`, async () => {
    for (const call of ["bun test", `${bunPath(bun)} test`]) {
      const result = await runCommand(fixture("field/retry-loop"), `${call} || ${call}`, { bun });
      assert.deepEqual(
        [result.code, result.outputs.tests, result.outputs.flaky, result.errors, result.warnings.length],
        [0, "1", "1", [], 1],
        result.log,
      );
      assert.match(result.warnings[0].message, /^This test is flaky\. It passed on retry[\s\S]*Expected: true/);
    }
  });
}

for (const bun of buns(["1.4.5"], ">=1.3")) {
  test(`Bun ${bun}: a call that a task runner stopped because another task failed is shown as stopped`, async () => {
    const createProject = (badScript) =>
      fixture("field/stopped-sibling", {
        "slow.test.ts": SLOW,
        "package.json": JSON.stringify({
          scripts: { bad: `${WAIT_UNTIL_STARTED}; ${badScript}`, slow: "bun test ./slow.test.ts" },
        }),
      });
    for (const [badScript, reason, locations] of [
      ["bun test ./bad.test.ts", "1 test failed.", ["bad.test.ts:1 bad"]],
      ["exit 2", "The command exited with code 2.", []],
    ]) {
      const result = await runCommand(createProject(badScript), "bun run --parallel bad slow", { bun });
      assert.deepEqual(
        [result.reasons, listLocations(result.errors), result.errors.length],
        [reason, locations, 1],
        result.log,
      );
      assert.match(result.summary, /After a failure elsewhere, the command stopped 1 call of `bun test`/);
      assert.doesNotMatch(result.summary, /❌.*slow\.test/);
    }
  });
}

test("a crash or an error before a successful retry is a warning, and fails fail-on-flaky, also in a merge", async () => {
  const loop = "for attempt in 1 2 3; do bun test && break; done";
  for (const [failingCode, expectedWarning] of [
    ['process.kill(process.pid, "SIGKILL")', /Before that, it was killed by SIGKILL in `a.test.ts`/],
    ['throw new Error("not up yet")', /Before that, it had an error in `a.test.ts`: `error: not up yet`/],
  ]) {
    const result = await runCommand({ "a.test.ts": createTestThatFailsOnce(failingCode) }, loop);
    assert.deepEqual([result.code, result.outputs.tests, result.errors], [0, "1", []], result.log);
    assert.match(result.warnings[0].message, expectedWarning);
    const merged = await runAction(temporaryFolder(), {
      inputs: { merge: result.outputs["report-dir"], "fail-on-flaky": true },
    });
    assert.match(merged.reasons, /^1 call of `bun test` passed only on retry, and `fail-on-flaky` is set\.$/);
  }
  const withGate = await runCommand(fixture("field/retry-loop"), loop, { inputs: { "fail-on-flaky": true } });
  assert.match(withGate.reasons, /^1 test passed only on retry/);
});

test("only the coverage of the last attempt counts, with both engines", async () => {
  const files = {
    "lib.ts": "export function f(first: boolean) {\n  if (first) {\n    throw new Error();\n  }\n  return 1;\n}\n",
    "a.test.ts": tests('import { f } from "./lib";', 'test("t", () => { f(process.env.N === "1"); });'),
  };
  for (const engine of ["bun", "exact"]) {
    const getLineCoverage = async (command) =>
      (await runCommand(files, command, { inputs: { "coverage-engine": engine } })).report.coverage.lines;
    assert.deepEqual(await getLineCoverage("N=1 bun test || N=2 bun test"), await getLineCoverage("bun test"));
  }
});

test("a failure still fails the step when another call passes but is not a retry", async () => {
  const bunBinary = bunPath(LATEST);
  const otherFiles = { "b.test.ts": PASSING, "sub/b.test.ts": PASSING };
  for (const script of [
    "bun test a.test || bun test b.test",
    "bun test || bun test --timeout 9000",
    "bun test || (cd sub && bun test)",
    "touch seen; bun test; rm seen; bun test || true",
    `${bunBinary} test a.test || ${bunBinary} test b.test`,
  ])
    assert.equal((await runCommand(fixture("field/retry-loop", otherFiles), script)).reasons, "1 test failed.", script);
  const later = await runCommand(fixture("field/retry-loop"), "bun test || bun test\necho lint failed; exit 1");
  assert.equal(later.reasons, "1 test failed.\nThe command exited with code 1.");
});

test("a stopped call is an error if it was not stopped because of a failure elsewhere", async () => {
  const stop = `rm -f started; bun test ./slow.test.ts & ${WAIT_UNTIL_STARTED}; kill $!; wait $!`;
  const files = { "slow.test.ts": SLOW, "bad.test.ts": FAILING, "ok.test.ts": PASSING };
  for (const script of [
    stop,
    `bun test ./bad.test.ts || true\n${stop}`,
    `${stop} || true\nbun test ./ok.test.ts\nexit 1`,
  ])
    assert.match(
      (await runCommand(files, script)).reasons,
      /did not finish: Bun was killed by SIGTERM while `slow.test.ts`/,
    );
});
