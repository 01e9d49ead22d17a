// Arithmetic on coverage, and the lines of files that no test loads.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { shapeOf } from "../../../src/coverage/bun/source-shape.ts";
import { combineFiles } from "../../../src/report/coverage/combine-coverage.ts";
import { change, meets, percent } from "../../../src/report/coverage/ratios.ts";
import { SEEDED } from "../../support/property.ts";

const check = (...parts) => fc.assert(fc.property(...parts), SEEDED);

test("combining coverage does not depend on the order, and loses no hit", () => {
  const version = fc
    .tuple(fc.subarray([1, 2, 3, 4, 5]), fc.subarray([1, 2, 3, 4, 5]), fc.nat(4), fc.nat(4))
    .map(([lines, hit, ran, missed]) => {
      return {
        path: "a.ts",
        loaded: true,
        lines,
        hits: lines.map((line) => Number(hit.includes(line))),
        functions: { hit: ran, total: ran + missed },
      };
    });
  const orders = fc
    .array(version, { minLength: 1, maxLength: 4 })
    .chain((all) => fc.tuple(fc.constant(all), fc.shuffledSubarray(all, { minLength: all.length })));
  check(orders, ([all, shuffled]) => {
    const covered = ({ lines, hits }) => lines.filter((_line, index) => hits[index]);
    assert.deepEqual(combineFiles(shuffled), combineFiles(all));
    assert.deepEqual(covered(combineFiles(all)[0]), [...new Set(all.flatMap(covered))].sort());
  });
});

test("gates compare exact counts, and a miss never looks met", () => {
  assert.equal(percent({ hit: 79_996, total: 100_000 }), "79.99");
  assert.equal(meets({ hit: 79_996, total: 100_000 }, 80), false);
  for (let hit = 0; hit <= 100; hit++)
    assert.ok(meets({ hit, total: 100 }, hit) && percent({ hit, total: 100 }) === `${hit}.00`);
  assert.equal(change({ hit: 80_000, total: 100_000 }, { hit: 79_999, total: 100_000 }), "-0.01");
});

test("a line of an unloaded file counts when something that runs begins on it", () => {
  const lines = (path, ...source) => shapeOf(path, source.join("\n")).lines;
  assert.deepEqual(
    lines(
      "a.ts",
      "export * from './b';",
      "export { c } from './c';",
      "declare module 'x' {}",
      "namespace T { export type A = 1 }",
      "export {};",
    ),
    [],
  );
  assert.deepEqual(lines("a.ts", "export enum A {", "  B,", "}", "function f(", "  a: string,", "): void;"), [1, 2]);
  assert.deepEqual(
    lines("a.tsx", "/* a", "b */", "export default () => (", "  <p>", "    text", "  </p>", ");"),
    [3, 4],
  );
  assert.deepEqual(
    lines("a.ts", "class A {", "  constructor(@Inject() private b: B) {}", "}", "const c = <T>d;"),
    [1, 2, 4],
  );
  assert.deepEqual(lines("a.js", "// a", "this is ((( not code"), [2]);
});
