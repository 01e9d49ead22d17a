// Tests which test or file the action names as the location of a hang.

import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../../support/buns.ts";
import { runStuck, SPIN, SPINNING } from "../../../support/hangs.ts";
import { parseJunit } from "../../../support/markup.ts";
import { PASSING, project, tests } from "../../../support/project.ts";
import { cancelAt, runAction, SLOW_CLOCK } from "../../../support/runner.ts";

const ORDERED_PATHS = "./a.test.ts ./b.test.ts ./c.test.ts";
const THREE_FILES = { "a.test.ts": PASSING, "b.test.ts": SPINNING, "c.test.ts": PASSING };
const getLocation = ({ file, line }) => [file, line];

/**
 * Runs the packages and returns the hang of each as "phase file:line test names". A package is either an object of
 * files, or the text of its only test file.
 */
async function findHangs(packages, { bun, args = "" }) {
  const files = Object.entries(packages).flatMap(([name, content]) =>
    Object.entries(typeof content === "string" ? { "a.test.ts": content } : content).map(([path, text]) => [
      `${name}/${path}`,
      text,
    ]),
  );
  const inputs = { args, "working-directory": Object.keys(packages).join("\n") };
  const { report } = await runStuck(Object.fromEntries(files), { bun, inputs });
  const formatHang = ({ phase, location, tests: names }) =>
    [phase, location && `${location.path.split("/")[1]}:${location.line}`, ...names].filter(Boolean).join(" ");
  return Object.fromEntries(report.runs.map(({ directory, hang }) => [directory, hang && formatHang(hang)]));
}

for (const bun of buns(["1.3.14", "1.5.0"], ">=1.3.14")) {
  test(`Bun ${bun}: the stuck test comes first in the annotations and the job summary, and earlier results are reported`, async () => {
    const result = await runStuck(THREE_FILES, { bun, inputs: { args: ORDERED_PATHS } });
    assert.deepEqual([result.code, result.counts.passed, result.counts.failed], [143, 2, 1]);
    assert.equal(
      result.headline,
      "## ❌ Bun tests failed: The run was stuck in `spins` at `b.test.ts:4`: no test finished for 30 s",
    );
    assert.deepEqual(result.errors.map(getLocation), [
      ["b.test.ts", "4"],
      ["b.test.ts", "3"],
    ]);
    assert.match(
      result.errors[0].message,
      /What it printed:\nin the loop\n[\s\S]*Run it: bun test \.\/b\.test\.ts -t '\^ \*spins\$'$/,
    );
    assert.match(
      result.summary,
      /#### ❌ `spins` was stuck at \[`b.test.ts:4`\][\s\S]*in the loop[\s\S]*#### ❌ `fails`/,
    );
    assert.deepEqual([result.report.gaps, parseJunit(result.file("junit.xml")).broken.length], [["unfinished"], 2]);
  });

  test(`Bun ${bun}: the stuck test is found among loops, nesting and failures, and no test is blamed for a stuck hook or import`, async () => {
    const createFilesWithPreload = (setup) => ({
      "bunfig.toml": '[test]\npreload = ["./setup.ts"]',
      "setup.ts": setup,
      "a.test.ts": PASSING,
    });
    const packages = {
      looped: tests(
        'describe("outer", () => { beforeAll(() => {}); test.skip("s", () => {}); test.todo("t");',
        'describe.each(["x", "y"])("%s", (key) => { for (const n of [1, 2, 3])',
        `test("case " + n, () => { if (key + n === "y2") ${SPIN} }); }); });`,
      ),
      same: tests('test("twin", () => {});', `test("twin", () => ${SPIN});`, 'test("twin", () => {});'),
      afterFailures: tests(
        'describe("no start", () => { beforeAll(() => { throw 1; }); test("never", () => {}); });',
        'describe("no end", () => { afterEach(() => { throw 1; }); test("t", () => {}); });',
        'let tries = 0; test("retried", () => { expect(++tries).toBe(2); }, { retry: 1 });',
        `test("spins", () => ${SPIN});`,
      ),
      helper: {
        "shared.ts": tests(`export const register = () => test("shared", () => ${SPIN});`),
        "a.test.ts": 'import { register } from "./shared";\nregister();',
      },
      concurrent: tests(
        'test.concurrent("quick", async () => {});',
        'test.concurrent("waits", () => new Promise(() => {}));',
        `test.concurrent("spins", async () => { await Bun.sleep(50); ${SPIN} });`,
      ),
      byChance: tests("test(String(Math.random()), () => {});", `test("spins", () => ${SPIN});`),
      cleanUp: tests(
        'import { onTestFinished } from "bun:test"; test("twice", () => {}, { repeats: 1 });',
        `test("spins", () => { onTestFinished(() => ${SPIN}); });`,
      ),
      afterRepeats: tests(
        `describe("d", () => { afterAll(() => ${SPIN}); test("twice", () => {}, { repeats: 1 }); });`,
        'test("innocent", () => {});',
      ),
      atImport: tests(SPIN, 'test("innocent", () => {});'),
      beforeAll: tests(`beforeAll(() => ${SPIN});`, 'test("innocent", () => {});'),
      afterAll: tests(
        `describe("d", () => { afterEach(() => { throw 1; }); afterAll(() => ${SPIN}); test("t", () => {}); });`,
        'test("innocent", () => {});',
      ),
      preload: createFilesWithPreload(SPIN),
      mocking: { ...createFilesWithPreload("Bun.mmap = undefined;"), "a.test.ts": SPINNING },
    };
    assert.deepEqual(await findHangs(packages, { bun }), {
      looped: "test a.test.ts:4 outer > y > case 2",
      same: "test a.test.ts:3 twin",
      afterFailures: "test a.test.ts:5 spins",
      helper: "test shared.ts:2 shared",
      concurrent: "test a.test.ts:0 waits spins",
      byChance: "test a.test.ts:0",
      cleanUp: "test a.test.ts:3 spins",
      afterRepeats: "between-tests a.test.ts:0",
      atImport: "before-tests a.test.ts:0",
      beforeAll: "before-tests a.test.ts:0",
      afterAll: "between-tests a.test.ts:0",
      preload: "preloads setup.ts:0",
      mocking: "unknown a.test.ts:0",
    });
  });
}

for (const bun of buns(["1.4.5"], ">=1.3.14")) {
  test(`Bun ${bun}: the correct test is named with a name filter, with a random order, and when the test catches the signal`, async () => {
    const many = tests("for (let n = 0; n < 40; n++)", `test("t" + n, () => { if (n === 27) ${SPIN} });`);
    for (const args of ["-t 't[23]'", "--randomize --isolate"])
      assert.deepEqual(await findHangs({ many }, { bun, args }), { many: "test a.test.ts:3 t27" }, args);
    const catchesSignal = tests(
      'test("waits", () => new Promise((done) => { process.on("SIGTERM", () => done()); console.log("in the loop"); }));',
      'test("innocent", () => {});',
    );
    const result = await runStuck({ "a.test.ts": catchesSignal }, { bun });
    assert.deepEqual([result.outputs.conclusion, result.errors[0].title], ["failure", "waits was stuck"]);
  });

  test(`Bun ${bun}: with --parallel, the report names only the stuck files that Bun names, if any`, async () => {
    // A worker's output appears only when its test finishes, so b.test.ts passes to show that a.test.ts is stuck.
    const files = {
      "a.test.ts": tests('test("spins", () => { require("node:fs").writeFileSync("stuck", ""); while (true); });'),
      "b.test.ts": tests(
        'test("waits", async () => { while (!(await Bun.file("stuck").exists())) await Bun.sleep(5); });',
      ),
      "c.test.ts": tests('test("in the loop", () => {});', `test("spins", () => { while (true); });`),
    };
    const onLog = (log, child) => {
      if (!child.wasSignalled && log.includes("(pass) in the loop") && log.includes("(pass) waits"))
        child.wasSignalled = child.kill("SIGUSR2");
    };
    for (const inputs of [{ args: "--parallel=2" }, { command: "bun test --parallel=2" }]) {
      const { reasons, errors, counts } = await runStuck(files, { bun, inputs, onLog });
      // Bun 1.3 names a file only if it happens to see the worker for that file die first.
      const where = bun === "1.3.14" ? "(?: in `[ac].test.ts`.*)?" : " in `a.test.ts` and `c.test.ts`";
      assert.match(reasons, new RegExp(`^The run was stuck${where}: no test finished for 30 s.$`));
      assert.deepEqual([errors.length, counts.failed], [1, 0]);
    }
  });
}

for (const bun of buns(["1.2.8"], "<1.3")) {
  test(`Bun ${bun}: the stuck file is found from the output, and the action does not guess a test`, async () => {
    const { errors } = await runStuck(THREE_FILES, { bun, inputs: { args: ORDERED_PATHS } });
    assert.deepEqual([errors[0].title, ...getLocation(errors[0])], ["b.test.ts was stuck", "b.test.ts", undefined]);
    assert.match(errors[0].message, /in the loop\n\nThe last test to finish was `fails`/);
  });
}

test("a test that timed out but kept running is named together with the current test", async () => {
  const outlivesTimeout = tests(
    "const next = Promise.withResolvers();",
    `test("slow", async () => { await next.promise; ${SPIN} }, 20);`,
    'test("next", () => { next.resolve(); return new Promise(() => {}); });',
  );
  const [{ message }] = (await runStuck({ "a.test.ts": outlivesTimeout })).errors;
  assert.match(message, /stuck in `next`[\s\S]*`slow` timed out earlier, and its code may still have been running/);
});

test("the output of the stuck test is shown when a command separates stdout from stderr", async () => {
  const { errors } = await runStuck({ "b.test.ts": SPINNING }, { inputs: { command: "bun test | cat" } });
  assert.match(errors[0].message, /stuck in `spins`[\s\S]*\(some of it may come from another test\):\nin the loop\n/);
});

test("a cancel is reported like a hang, with as exact a location as is known", async () => {
  const runAndCancel = (files, inputs) =>
    runAction(project(files), { inputs, nodeArgs: SLOW_CLOCK, onLog: cancelAt("in the loop\n") });
  const [withStallTimeout] = (await runAndCancel({ "b.test.ts": SPINNING }, { "stall-timeout": 600 })).errors;
  assert.deepEqual(getLocation(withStallTimeout), ["b.test.ts", "4"]);
  assert.match(
    withStallTimeout.message,
    /^The run was cancelled or timed out while `spins` at `b.test.ts:4` was running\./,
  );
  const [plain] = (await runAndCancel({ "b.test.ts": SPINNING })).errors;
  assert.deepEqual(getLocation(plain), ["b.test.ts", undefined]);
  assert.match(plain.message, /in the loop[\s\S]*Run it: bun test \.\/b\.test\.ts$/);

  const early = await runAndCancel({
    "bunfig.toml": '[test]\npreload = "./setup.ts"',
    "setup.ts": SPIN,
    "a.test.ts": PASSING,
  });
  assert.match(
    early.headline,
    /the preload `setup.ts` or the first test file was running, before any test had finished$/,
  );
  assert.deepEqual(early.errors.map(getLocation), [[undefined, undefined]]);
});
