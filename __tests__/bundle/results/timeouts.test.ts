import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { project } from "../../support/project.ts";
import { runAction, SLOW_CLOCK } from "../../support/runner.ts";

const IMPORTS =
  'import { afterAll, afterEach, beforeAll, beforeEach, describe, onTestFinished, setDefaultTimeout, test } from "bun:test"; const never = () => new Promise(() => {});';
/** Returns the source of a test file. The imports take line 1, so `lines[0]` is on line 2. */
const createSource = (...lines) => [IMPORTS, ...lines].join("\n");
/** A test that is meant to pass needs a long timeout, because the machine may be busy. */
const TEST_WITH_LONG_TIMEOUT = 'test("t", () => {}, 120_000);';
const PRELOAD_BUNFIG = '[test]\npreload = ["./setup.ts"]';

/**
 * Runs the action on several packages, and returns the first failure of each package by its folder name. Each value of
 * `packages` is either the source of a.test.ts or an object that maps paths to file contents.
 */
async function runAndGetFailures(packages, bun, inputs) {
  const files = Object.entries(packages).flatMap(([name, content]) =>
    Object.entries(typeof content === "string" ? { "a.test.ts": content } : content).map(([path, text]) => [
      `${name}/${path}`,
      text,
    ]),
  );
  const { report } = await runAction(project(Object.fromEntries(files)), {
    bun,
    nodeArgs: SLOW_CLOCK,
    inputs: { "working-directory": Object.keys(packages).join("\n"), args: "--timeout=100", ...inputs },
  });
  const findFirstFailure = ({ files: testFiles }) =>
    testFiles.flatMap(({ tests }) => tests).find(({ failure }) => failure).failure;
  return Object.fromEntries(report.runs.map((run) => [run.directory, findFirstFailure(run)]));
}

for (const bun of buns(["1.2.23", "1.5.0"], ">=1.2.23")) {
  test(`Bun ${bun}: the advice names a timeout setting that Bun did not apply, but only if that caused the timeout`, async () => {
    const slow = createSource('test("slow", never);');
    const { bunfig, own, preload, plain } = await runAndGetFailures(
      {
        bunfig: {
          "bunfig.toml": "[test]\ntimeout = 20000",
          "a.test.ts": createSource(TEST_WITH_LONG_TIMEOUT),
          "b.test.ts": slow,
        },
        own: {
          "bunfig.toml": "[test]\ntimeout = 20000",
          "a.test.ts": createSource(TEST_WITH_LONG_TIMEOUT),
          "b.test.ts": createSource('test("slow", never, 20);'),
        },
        preload: {
          "bunfig.toml": PRELOAD_BUNFIG,
          "setup.ts": createSource("setDefaultTimeout(20_000);"),
          "a.test.ts": createSource(TEST_WITH_LONG_TIMEOUT),
          "b.test.ts": slow,
        },
        plain: { "a.test.ts": createSource(TEST_WITH_LONG_TIMEOUT), "b.test.ts": slow },
      },
      bun,
      { args: "--timeout=100 ./a.test.ts ./b.test.ts", diagnose: true },
    );
    assert.equal(bunfig.advice, "Bun ignores `timeout` in bunfig.toml. Add `--timeout=20000` to `args` instead.");
    assert.match(preload.advice, /`preload\/setup.ts:2` applies only to the first test file.*`--timeout=20000`/);
    assert.deepEqual([preload.diagnosis, plain.diagnosis], [undefined, { outcome: "fails-alone" }]);
    const adviceStart = "If the test only needs more time, give `test()` a longer timeout as its third argument";
    assert.deepEqual(
      [own.advice, plain.advice],
      [`${adviceStart}.`, `${adviceStart}, or add \`--timeout\` to \`args\`.`],
    );
  });
}

for (const bun of buns(["1.3.14", "1.5.0"], ">=1.3.14")) {
  test(`Bun ${bun}: a hook that timed out is named, and its line is reported only if no other hook can be the cause`, async () => {
    const wrapInDescribe = (...lines) =>
      createSource('describe("d", () => {', ...lines, `${TEST_WITH_LONG_TIMEOUT} });`);
    const failures = await runAndGetFailures(
      {
        before: wrapInDescribe("afterAll(Date.now);", "beforeAll(never);"),
        after: wrapInDescribe("beforeAll(Date.now, 120_000);", "afterAll(never);"),
        each: createSource(
          "afterEach(never);",
          'describe("other", () => { beforeEach(Date.now); });',
          TEST_WITH_LONG_TIMEOUT,
        ),
        byLimit: wrapInDescribe("beforeAll(Date.now, 120_000);", "beforeAll(never, 30);"),
        either: wrapInDescribe("beforeAll(never);", "beforeAll(Date.now);"),
        preload: {
          "bunfig.toml": PRELOAD_BUNFIG,
          "setup.ts": createSource("beforeAll(never);"),
          "a.test.ts": createSource("beforeAll(() => {});", TEST_WITH_LONG_TIMEOUT),
        },
        hidden: {
          "node_modules/kit/index.js": createSource("export const useDatabase = () => beforeAll(never);"),
          "a.test.ts": createSource(
            'import { useDatabase } from "kit";',
            "useDatabase();",
            "beforeAll(Date.now);",
            TEST_WITH_LONG_TIMEOUT,
          ),
        },
        looped: createSource(
          `describe.each([1])("case %d", () => { beforeAll(Date.now); ${TEST_WITH_LONG_TIMEOUT} });`,
          `describe("d", () => { beforeAll(never); ${TEST_WITH_LONG_TIMEOUT} });`,
        ),
        cleanUp: createSource(
          'test("t", () => { onTestFinished(never); }, 120_000);',
          'test("other", () => { onTestFinished(Date.now); }, 120_000);',
        ),
        renamed: createSource(
          'import { beforeEach as setUp } from "bun:test"; setUp(never);',
          "afterEach(Date.now);",
          TEST_WITH_LONG_TIMEOUT,
        ),
        inTest: createSource("beforeEach(Date.now);", 'test("t", () => { afterAll(never); }, 120_000);'),
      },
      bun,
      { install: false },
    );
    const descriptions = Object.values(failures).map(
      ({ message, location }) => `${location.path}:${location.line} ${message}`,
    );
    assert.deepEqual(descriptions, [
      "before/a.test.ts:4 The beforeAll hook timed out after 100ms.",
      "after/a.test.ts:4 The afterAll hook timed out after 100ms.",
      "each/a.test.ts:2 The afterEach hook timed out.",
      "byLimit/a.test.ts:4 The beforeAll hook timed out after 30ms.",
      "either/a.test.ts:2 The beforeAll hook timed out after 100ms.",
      "preload/setup.ts:2 The beforeAll hook timed out after 100ms.",
      "hidden/a.test.ts:0 The beforeAll hook timed out after 100ms.",
      "looped/a.test.ts:3 The beforeAll hook timed out after 100ms.",
      "cleanUp/a.test.ts:2 The onTestFinished hook timed out.",
      "renamed/a.test.ts:4 The beforeEach or afterEach hook timed out.",
      "inTest/a.test.ts:3 The beforeEach or afterEach hook timed out.",
    ]);
    assert.match(failures.before.advice, /`beforeAll\(fn, 30_000\)`, or add `--timeout`/);
    assert.match(failures.byLimit.advice, /raise the timeout in its second argument\.$/);
    assert.match(failures.either.advice, /^It is one of the hooks at `either\/a.test.ts:3` and `either\/a.test.ts:4`/);
  });
}

test("the timeout advice for node:test suggests only options that work with node:test", async () => {
  const createNodeTestSource = (line) =>
    `import { before, test } from "node:test"; const never = () => new Promise(() => {});\n${line}`;
  const { slow, hook } = await runAndGetFailures({
    slow: createNodeTestSource('test("t", never);'),
    hook: createNodeTestSource('before(never); test("t", () => {});'),
  });
  assert.match(slow.advice, /in its `timeout` option, or add `--timeout`/);
  assert.equal(hook.advice, "If the hook only needs more time, add `--timeout` to `args`.");
});
