// Each failed test must be reported with its own complete error message.

import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { project, tests } from "../../support/project.ts";
import { compareWithPlainBun, getFailureMessage, mixedFile } from "../../support/results.ts";
import { listLocations, runCli } from "../../support/runner.ts";

const MODES = [
  [buns(["1.2.8", "1.5.0"]), "", { FORCE_COLOR: "1" }],
  [buns(["1.2.23", "1.4.5"]), "", { AGENT: "1" }],
  [buns(["1.2.23", "1.5.0"], ">=1.2.23"), "--concurrent"],
  [buns(["1.4.5"], ">=1.2.23"), "--randomize"],
  [buns(["1.3.14", "1.5.0"], ">=1.3"), "--dots"],
  [buns(["1.3.14"], ">=1.3"), "--only-failures"],
  [buns(["1.4.5"], ">=1.3"), "--reporter=dots"],
  [buns(["1.3.14", "1.5.0"], ">=1.3"), "--parallel=2"],
  [buns(["1.4.5"], ">=1.3"), "--parallel=2 --concurrent"],
  [buns(["1.5.0"], ">=1.5"), "--reporter-junit-suites=flat"],
];

for (const [versions, args, env] of MODES) {
  for (const bun of versions) {
    test(`Bun ${bun}: each failure has its own error under ${args || JSON.stringify(env)}`, async () => {
      const result = await compareWithPlainBun(
        bun,
        { "a.test.ts": mixedFile("a"), "b.test.ts": mixedFile("b") },
        args,
        env,
      );
      assert.equal(result.tests.length, 14);
      for (const id of ["a", "b"]) {
        for (const [index, name] of ["one", "two", "each 3", "each 4"].entries()) {
          assert.match(
            getFailureMessage(result, `${id} ${name}`).split("What it printed")[0],
            new RegExp(`^[^"]*"${id}-${index + 1}"[^"]*$`),
            result.log,
          );
        }
        assert.ok(listLocations(result.errors).includes(`${id}.test.ts:6 ${id} slow`));
      }
      assert.deepEqual([...new Set(result.groups)].sort(), ["a.test.ts:", "b.test.ts:"]);
      if (/dots|only-failures/.test(args)) assert.doesNotMatch(result.log, /\(pass\)/);
    });
  }
}

for (const bun of buns(["1.2.8", "1.3.14", "1.5.0"])) {
  test(`Bun ${bun}: every kind of thrown value keeps its text, and a logged error is not mistaken for the failure`, async () => {
    const files = {
      "node_modules/lib/index.js": 'exports.fail = () => { throw new Error("from a dependency"); };',
      "a.test.ts": tests(
        'test("logs", () => { console.error(new Error("only logged"));',
        "  expect(1).toBe(2); });",
        'test("cause", async () => { await 1; throw new Error("outer", { cause: new TypeError("inner") }); });',
        'test("object", async () => { await 1; throw { reason: "an object" }; });',
        'test("property", async () => { await 1; throw Object.assign(new Error("p"), { code: "E_CODE" }); });',
        'test("dependency", () => { require("lib").fail(); });',
        'test("unended", () => { process.stderr.write("no line feed"); expect.assertions(1); });',
        'test("text", () => { throw new Error("größer 日本語\\n1 | not source\\nerror: second line"); });',
      ),
    };
    const result = await compareWithPlainBun(bun, files);
    assert.deepEqual(result.errors.map(({ line }) => Number(line)).sort(), [3, 4, 5, 6, 7, 8, 9]);
    assert.match(getFailureMessage(result, "logs"), /^error: expect[\s\S]*What it printed:\nerror: only logged/);
    assert.match(getFailureMessage(result, "cause"), /^TypeError: inner[\s\S]*outer/);
    assert.match(getFailureMessage(result, "object"), /an object/);
    assert.match(getFailureMessage(result, "property"), /E_CODE/);
    assert.match(getFailureMessage(result, "dependency"), /from a dependency[\s\S]*node_modules\/lib\/index.js/);
    assert.match(getFailureMessage(result, "text"), /größer 日本語\n1 \| not source\nerror: second line/);

    const terminal = (await runCli(project(files), [], { bun })).log.split(/^Ran \d+ tests.*/m)[1];
    assert.match(terminal, /outer[\s\S]*TypeError: inner/);
    assert.doesNotMatch(terminal, /^ {3}error: only logged/m);
  });
}

for (const bun of buns(["1.2.23"])) {
  test(`Bun ${bun}: concurrent tests that fail in the same tick each keep their own error`, async () => {
    const files = {
      "a.test.ts": tests(
        "const tick = Bun.sleep(50);",
        'test.each([1, 2, 3])("t%d", async (n) => { await tick; expect(n).toBe(0); });',
      ),
    };
    const { errors } = await compareWithPlainBun(bun, files, "--concurrent");
    assert.deepEqual(
      errors.map(({ title, message }) => `${title} ${message.match(/Received: \d/g)}`).sort(),
      [1, 2, 3].map((n) => `t${n} Received: ${n}`),
    );
  });
}
