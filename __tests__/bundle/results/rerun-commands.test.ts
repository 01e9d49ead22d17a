// The command that the action prints for a failed test must run that test, whatever its titles are.

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { buns } from "../../support/buns.ts";
import { project, runPlainCommand, tests } from "../../support/project.ts";
import { PIECES, SEEDED } from "../../support/property.ts";
import { runAction } from "../../support/runner.ts";

/** The summary shows at most 50 causes in full. */
const TESTS_PER_PROJECT = 40;
const TITLE_PIECES = [
  " > ",
  ">",
  " ",
  "-",
  "--x",
  "'",
  '"',
  "$",
  "!",
  "(",
  ".",
  "***",
  "test",
  "word",
  "\u00a0",
  "\u2028",
];

const title = fc
  .array(fc.oneof(fc.constantFrom(...TITLE_PIECES), fc.constantFrom(...TITLE_PIECES, ...PIECES)), { maxLength: 3 })
  .map((pieces) => pieces.join(""));
const declaration = fc.record({
  describes: fc.array(title, { maxLength: 2 }),
  title,
  how: fc.constantFrom("test", "each", "helper"),
});

/** Each test has its own line and its own error, so that it is a cause of its own. */
function declare({ describes, title, how }, id) {
  const [name, body] = [JSON.stringify(title), `() => { throw new Error("id" + ${id} + "!"); }`];
  const call = {
    test: `test(${name}, ${body});`,
    each: `test.each([${name}])("%s", ${body});`,
    helper: `declareTest(${name}, ${body});`,
  }[how];
  return describes.reduceRight((inner, outer) => `describe(${JSON.stringify(outer)}, () => { ${inner} });`, call);
}

/** Runs the action, and then the command of each cause. Returns the commands, and the tests that each of them ran. */
async function runEachCommand(bun, declarations, options = {}) {
  const folder = project({
    "helper.ts": tests("export const declareTest = (name, body) => { test(name, body); };"),
    "a.test.ts": tests('import { declareTest } from "./helper";', ...declarations.map(declare)),
  });
  const { summary } = await runAction(folder, { bun, ...options });
  const causes = [...summary.matchAll(/^error: id(\d+)!$[\s\S]*?^(`{3,})sh\n([^\n]*)\n\2$/gim)];
  assert.equal(causes.length, declarations.length, summary);
  return causes.map(([, id, , command]) => {
    const ran = runPlainCommand(bun, folder, command).stderr.match(/(?<=^error: id)\d+(?=!$)/gm) ?? [];
    assert.ok(ran.includes(id), `${JSON.stringify(declarations[id])} is not selected by: ${command}`);
    return { command, ran };
  });
}

for (const bun of buns(["1.2.8", "1.3.14", "1.5.0"])) {
  test(`Bun ${bun}: the rerun command selects its test, for generated titles`, async () => {
    const declarations = fc.array(declaration, { minLength: TESTS_PER_PROJECT, maxLength: TESTS_PER_PROJECT });
    for (const sample of fc.sample(declarations, { seed: SEEDED.seed, numRuns: Math.ceil(SEEDED.numRuns / 300) }))
      await runEachCommand(bun, sample);
  });
}

for (const bun of buns(["1.2.8", "1.5.0"])) {
  test(`Bun ${bun}: the rerun command selects no other test, unless a title has control characters`, async () => {
    const declarations = [
      { describes: ["cart"], title: "ships free", how: "test" },
      { describes: [], title: "ships free", how: "helper" },
      { describes: [], title: "parses x > y", how: "each" },
      { describes: ["", "a > b", ""], title: "", how: "test" },
      { describes: [], title: "-t\ttab ", how: "test" },
      { describes: [], title: "a \x1b[31mred\x1b[39m word", how: "test" },
      { describes: [], title: "n\0ul", how: "each" },
    ];
    for (const env of [{}, { FORCE_COLOR: "1" }]) {
      const results = await runEachCommand(bun, declarations, { env });
      assert.deepEqual(results.map(({ ran }) => ran.length).sort(), [1, 1, 1, 1, 1, 7, 7]);
      assert.ok(results.some(({ command }) => command === "bun test ./a.test.ts -t '^ *cart[ >]+ships free$'"));
    }
  });
}

for (const bun of buns(["1.2.8"])) {
  test(`Bun ${bun}: the rerun command names the test file, even if a helper declares all its tests`, async () => {
    const folder = project({
      "helper.ts": tests('export const suite = () => { test("t", () => { throw new Error("boom"); }); };'),
      "a.test.ts": 'import { suite } from "./helper";\nsuite();',
    });
    const { errors } = await runAction(folder, { bun });
    assert.match(errors[0].message, /boom[\s\S]*Run it: bun test \.\/a\.test\.ts -t /);
  });
}
