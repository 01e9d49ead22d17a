// Tests what happens when no test finishes for a minute. By default, the action does not stop the run, but it reports
// what it knows so far.

import assert from "node:assert/strict";
import { test } from "node:test";
import { SPINNING } from "../../../support/hangs.ts";
import { project, tests, write } from "../../../support/project.ts";
import { HELD_CLOCK, parseWorkflowCommands, passTimeAt, runAction } from "../../../support/runner.ts";

const WAITING_TEST =
  'test("waits", async () => { console.log("waiting"); while (!(await Bun.file("../go").exists())) await Bun.sleep(5); });';
const createFailingTests = (count, name) =>
  Array.from(
    { length: count },
    (_none, n) => `test("${name} ${n}", () => { expect(process.env.MY_TOKEN).toBe(${n}); });`,
  );
const listErrorTitles = (log) =>
  parseWorkflowCommands(log).flatMap(({ name, title }) => (name === "error" ? [title] : []));

/**
 * Lets a minute pass while `WAITING_TEST` runs, and lets that test finish once the log matches `resumePattern`. The
 * `early` field of the result has the log up to that point.
 */
async function runWithSilentMinute(files, resumePattern, inputs) {
  const folder = project(files);
  const passTime = passTimeAt("waiting");
  let early = "";
  const result = await runAction(folder, {
    inputs,
    env: { MY_TOKEN: "a-secret-value" },
    nodeArgs: HELD_CLOCK,
    onLog(log, child) {
      passTime(log, child);
      if (!resumePattern.test(log)) return;
      early ||= log;
      write(folder, { go: "" });
    },
  });
  return Object.assign(result, { early });
}

const PACKAGES = {
  "a/a.test.ts": tests(...createFailingTests(1, "earlier")),
  "b/b.test.ts": tests(...createFailingTests(1, "before"), WAITING_TEST, ...createFailingTests(1, "after")),
};

for (const [label, inputs] of [
  ["with several packages", { "working-directory": "a\nb" }],
  ["with a command", { command: "(cd a && bun test) || true; cd b && bun test" }],
  [
    "with calls that bypass the shim",
    { command: "B=$(bun -p process.execPath); (cd a && $B test) || true; cd b && $B test" },
  ],
]) {
  test(`${label}: the failures so far are annotated after a minute without results, and are not repeated at the end`, async () => {
    const { early, log } = await runWithSilentMinute(PACKAGES, /::error title=before 0.*\n/, inputs);
    assert.match(
      early,
      /\nNo test has finished for a minute\. `(?:b\/)?b.test.ts` is running, and its last test to finish was `before 0`\..*`stall-timeout/,
    );
    assert.deepEqual(listErrorTitles(early), ["earlier 0", "before 0"]);
    assert.deepEqual(listErrorTitles(log), ["earlier 0", "before 0", "after 0"]);
    assert.doesNotMatch(log, /a-secret-value/);
  });
}

test("early annotations count towards the limit of ten, and leave one free for the way that the run ends", async () => {
  const files = {
    "b/b.test.ts": tests(...createFailingTests(12, "before"), WAITING_TEST, 'test("exits", () => process.exit(0));'),
  };
  const { errors, notices } = await runWithSilentMinute(files, /::error title=before 8/, { "working-directory": "b" });
  assert.equal(errors.length, 10);
  assert.match(errors[9].message, /did not finish/);
  assert.match(notices[0].message, /3 more errors/);
});

test("a slow run still passes, and `annotations: false` also turns off early annotations", async () => {
  const inputs = { "working-directory": "b" };
  const slow = await runWithSilentMinute({ "b/b.test.ts": tests(WAITING_TEST) }, /for a minute/, inputs);
  assert.deepEqual([slow.code, slow.errors, slow.warnings, slow.notices], [0, [], [], []]);
  assert.deepEqual((await runWithSilentMinute(PACKAGES, /for a minute/, { ...inputs, annotations: false })).errors, []);
});

test("with a stall-timeout of over a minute, the log mentions the timeout, and the hang is still the first annotation", async () => {
  const [passTimeInLoop, passTimeAfterMessage] = [
    passTimeAt("in the loop"),
    passTimeAt("when no test has finished for 100 s."),
  ];
  const onLog = (log, child) => [passTimeInLoop, passTimeAfterMessage].map((pass) => pass(log, child));
  const { errors } = await runAction(project({ "b.test.ts": SPINNING }), {
    inputs: { "stall-timeout": 100 },
    nodeArgs: HELD_CLOCK,
    onLog,
  });
  assert.deepEqual(
    errors.map(({ title }) => title),
    ["spins was stuck", "fails"],
  );
});
