import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buns } from "../../../support/buns.ts";
import { fixture, PASSING, project, runPlainCommand, tests } from "../../../support/project.ts";
import { runAction, SLOW_CLOCK } from "../../../support/runner.ts";

const formatOrderedPaths = (files) =>
  Object.keys(files)
    .filter((name) => name.endsWith(".test.ts"))
    .map((name) => `./${name}`)
    .join(" ");
const getDiagnoses = (result) =>
  Object.fromEntries(
    result.tests.filter(({ failure }) => failure).map(({ name, failure }) => [name, failure.diagnosis]),
  );
/** Returns code that sets `runs` to the number of times that a test file has run. The file `name` keeps the count. */
const createRunCounter = (name) =>
  `const fs = require("node:fs"); fs.appendFileSync("${name}", "x"); const runs = fs.statSync("${name}").size;`;

for (const bun of buns(["1.5.0"])) {
  test(`Bun ${bun}: diagnose distinguishes leaked state, a real failure and a one-time failure, and changes no result`, async () => {
    const files = {
      "bunfig.toml": '[test]\ncoverage = true\ncoverageReporter = "lcov"\n[test.reporter]\njunit = "own.xml"',
      "lib.ts": "export const a = () => 1;",
      ...Object.fromEntries(
        [1, 2, 3, 4, 5].map((n) => [
          `p${n}.test.ts`,
          n === 2 ? `import "./lib"; globalThis.leaked = 1;\n${PASSING}` : PASSING,
        ]),
      ),
      "z.test.ts": tests(
        createRunCounter("runs"),
        'test("leak", () => { expect(globalThis.leaked).toBeUndefined(); });',
        'test("real", () => { expect(1).toBe(2); });',
        'test("once", () => { expect(runs).not.toBe(1); });',
      ),
    };
    const [folder, inputs] = [project(files), { args: formatOrderedPaths(files) }];
    const [result, plain] = await Promise.all([
      runAction(folder, { bun, inputs: { ...inputs, diagnose: true }, nodeArgs: SLOW_CLOCK }),
      runAction(project(files), { bun, inputs: { ...inputs, diagnose: false } }),
    ]);
    assert.deepEqual(getDiagnoses(result), {
      leak: { outcome: "fails-after", after: ["p2.test.ts"] },
      real: { outcome: "fails-alone" },
      once: { outcome: "did-not-recur" },
    });
    const getComparableResults = ({ report }) => [report.verdict, report.counts, report.coverage];
    assert.deepEqual(getComparableResults(result), getComparableResults(plain));
    assert.match(readFileSync(join(folder, "own.xml"), "utf8"), /p5\.test\.ts/);
    assert.match(readFileSync(join(folder, "coverage/lcov.info"), "utf8"), /lib\.ts/);
    assert.doesNotMatch(plain.summary, /diagnose/);
  });
}

for (const bun of buns(["1.4.5"], "<1.5")) {
  test(`Bun ${bun}: with a command, diagnose names the line of a leaked mock and a command that reproduces the failure`, async () => {
    const folder = fixture("field/mock-leak");
    const command = "bun test ./a.test.ts ./b.test.ts";
    const { errors } = await runAction(folder, { bun, inputs: { command, diagnose: true } });
    assert.match(
      errors[0].message,
      /passes when its file runs alone, but fails when it runs after `a.test.ts`. `a.test.ts:3` mocks a module/,
    );
    assert.match(
      runPlainCommand(bun, folder, /Run it: (.*)/.exec(errors[0].message)[1]).stderr,
      /\(fail\) the usual rate/,
    );
    assert.match(
      (await runAction(folder, { bun, inputs: { command }, nodeArgs: SLOW_CLOCK })).summary,
      /`diagnose: true`/,
    );
  });
}

test("diagnose is also suggested when a file fails to load after another file's partial mock", async () => {
  const files = {
    "api.ts": "export const get = 1, post = 2;",
    "a.test.ts": tests(
      'mock.module("./api", () => ({ get: 0 }));',
      'test("t", async () => { await import("./api"); });',
    ),
    "z.test.ts": 'import { post } from "./api";\nconsole.log(post);',
  };
  const { summary } = await runAction(project(files), {
    bun: "1.3.14",
    inputs: { args: formatOrderedPaths(files) },
    nodeArgs: SLOW_CLOCK,
  });
  assert.match(summary, /It passes when it runs alone. Set `diagnose: true`/);
});

test("diagnose blames no file for a flaky test, and stops at its time limit", async () => {
  const run = async (lines, diagnose) => {
    const files = { "a.test.ts": PASSING, "z.test.ts": tests(createRunCounter("runs"), lines) };
    return runAction(project(files), { inputs: { args: formatOrderedPaths(files), diagnose } });
  };
  assert.match(
    (await run('test("t", () => { expect([1, 3]).not.toContain(runs); });', true)).summary,
    /no clear result, because it failed in some/,
  );
  const slow = await run('test("t", async () => { if (runs > 1) await Bun.sleep(30_000); throw 1; }, 60_000);', 1);
  assert.deepEqual([slow.reasons, getDiagnoses(slow)], ["1 test failed.", { t: { outcome: "unsettled" } }]);
});

test("diagnose does not repeat a passing run, and is not suggested for an ordinary failure", async () => {
  const folder = project({ "a.test.ts": tests(createRunCounter("runs"), 'test("t", () => {});') });
  await runAction(folder, { inputs: { diagnose: true } });
  assert.equal(readFileSync(join(folder, "runs"), "utf8"), "x");
  assert.doesNotMatch((await runAction(fixture("cases/mixed"))).summary, /diagnose/);
});

test("diagnose says when only the action's coverage or instrumentation causes a failure, and the suggested fix works", async () => {
  const createFiles = (comment) => ({
    "lib.ts": `export const inOtherRealm = () => require("node:vm").runInNewContext("(" + ${comment} (() => { return 21; }) + ")()");`,
    "a.test.ts": tests(
      'import { inOtherRealm } from "./lib";',
      'test("realm", () => { expect(inOtherRealm()).toBe(21); });',
      'test("source", () => { expect(String(() => !0)).toBe(String(() => true)); });',
      'test("real", () => { expect(1).toBe(2); });',
    ),
  });
  const run = (comment, inputs) => runAction(project(createFiles(comment)), { inputs, nodeArgs: SLOW_CLOCK });
  const exact = await run("", { diagnose: true, "coverage-engine": "exact" });
  assert.deepEqual(getDiagnoses(exact), {
    realm: { outcome: "fails-alone", onlyWith: "counters" },
    source: { outcome: "fails-alone", onlyWith: "coverage" },
    real: { outcome: "fails-alone" },
  });
  assert.match(
    exact.summary,
    /`\/\* istanbul ignore next \*\/`[\s\S]*fails only with the code that `coverage-engine: exact` adds/,
  );
  assert.match(exact.summary, /fails only when this action collects coverage/);
  const withIgnoreComment = await run("/* istanbul ignore next */", { "coverage-engine": "exact" });
  assert.equal(withIgnoreComment.tests[0].status, "passed");
});

for (const bun of buns(["1.2.8", "1.5.0"])) {
  test(`Bun ${bun}: by default, the report opens with a test that fails only because of the action's coverage`, async () => {
    const files = {
      "handler.ts": 'export function handler() {\n  if (false) console.log("debug");\n  return "ok";\n}\n',
      "a.test.ts": tests(
        'import { handler } from "./handler";',
        'test("real", () => { expect(1).toBe(2); });',
        'test("has no logging", () => { expect(handler.toString().includes("console")).toBe(false); });',
      ),
    };
    for (const inputs of [{}, { command: "bun test" }]) {
      const result = await runAction(project(files), { bun, inputs, nodeArgs: SLOW_CLOCK });
      assert.deepEqual(getDiagnoses(result), {
        real: undefined,
        "has no logging": { outcome: "fails-alone", onlyWith: "coverage" },
      });
      assert.match(result.summary.split("\n")[2], /^🔎 `has no logging` fails only when .*`coverage: false`/);
      assert.equal(result.reasons, "2 tests failed.");
      const command = /Run it: (.*)/.exec(result.errors.find(({ title }) => title === "has no logging").message)[1];
      assert.match(runPlainCommand(bun, project(files), command).stderr, /\(fail\) has no logging/);
    }
    // The project's own coverage is not the action's doing, and the test does not pass alone either.
    const ownCoverage = await runAction(project(files), { bun, inputs: { args: "--coverage" } });
    assert.doesNotMatch(ownCoverage.summary, /🔎/);
  });
}

test("by default only the first test of three causes runs again, and with `diagnose: false` none does", async () => {
  const logRun = (name) => `require("node:fs").appendFileSync("runs", "${name}");`;
  const files = {
    "a.test.ts": tests(
      `function fail() { throw new Error("shared"); }`,
      ...["a", "b"].map((name) => `test("${name}", () => { ${logRun(name)} fail(); });`),
      ...["c", "d", "e"].map((name) => `test("${name}", () => { ${logRun(name)} expect("${name}").toBe(0); });`),
      `test("f", () => { ${logRun("f")} });`,
    ),
  };
  for (const [inputs, expected] of [
    [{}, "abcdefacd"],
    [{ diagnose: "AUTO" }, "abcdefacd"],
    [{ diagnose: false }, "abcdef"],
  ]) {
    const folder = project(files);
    const { summary } = await runAction(folder, { inputs, nodeArgs: SLOW_CLOCK });
    assert.equal(readFileSync(join(folder, "runs"), "utf8"), expected);
    assert.doesNotMatch(summary, /🔎/);
  }
});

test("by default a test that took ten seconds does not run again, and a rerun that hangs is stopped", async () => {
  const run = async (body) => {
    const folder = project({
      "a.test.ts": tests(createRunCounter("runs"), `test("t", async () => { ${body} throw 1; });`),
    });
    const result = await runAction(folder);
    return [result.reasons, getDiagnoses(result), readFileSync(join(folder, "runs"), "utf8")];
  };
  const [slow, hanging] = await Promise.all([
    run("await Bun.sleep(10_050);"),
    run("if (runs > 1) return Bun.sleep(100_000);"),
  ]);
  assert.deepEqual(slow, ["1 test failed.", { t: undefined }, "x"]);
  assert.deepEqual(hanging.slice(0, 2), ["1 test failed.", { t: undefined }]);
});
