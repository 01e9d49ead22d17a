import assert from "node:assert/strict";
import { test } from "node:test";
import { project, tests } from "../../support/project.ts";
import { runAction } from "../../support/runner.ts";

for (const bun of ["1.3.14", "1.5.0"]) {
  test(`Bun ${bun}: a large run reports the same tests as a small run, although less of its JUnit report is read`, async () => {
    const createTests = (count) =>
      `describe("d", () => { for (let n = 0; n < ${count}; n++) test("<t> " + n, () => {}); });`;
    const unusualFiles = {
      "lines.test.ts": tests('test("two\\nlines", () => {});'),
      "flaky.test.ts": tests("let n = 0;", 'test("f", () => { expect(n++).toBe(1); }, { retry: 1 });'),
      "ghost.test.ts": tests('test("g", () => { console.error("(pass) ghost [1.00ms]"); });'),
      "stray.test.ts": tests('test("s", async () => {});', 'describe("d", () => { throw new Error("stray"); });'),
      "plain.test.ts": tests(createTests(3)),
    };
    const [small, large] = await Promise.all(
      [
        unusualFiles,
        { ...unusualFiles, "z1.test.ts": tests(createTests(3000)), "z2.test.ts": tests(createTests(3000)) },
      ].map((files) => runAction(project(files), { bun })),
    );
    const listResults = ({ tests }) => tests.map(({ name, status, retried }) => [name, status, retried?.length]);
    assert.deepEqual(listResults(large).slice(0, -6000), listResults(small));
    assert.deepEqual(
      [large.counts, large.reasons, large.tests.at(-1).name],
      [{ ...small.counts, passed: small.counts.passed + 6000 }, small.reasons, "d > <t> 2999"],
    );
  });
}

test("a test inside deeply nested describe blocks is reported", async () => {
  const result = await runAction(
    project({
      "a.test.ts": tests(
        'const nest = (n) => (n ? describe("d", () => nest(n - 1)) : test("t", () => {}));',
        "nest(150);",
      ),
    }),
  );
  assert.deepEqual([result.code, result.tests.map(({ name }) => name.slice(-9))], [0, ["d > d > t"]]);
});
