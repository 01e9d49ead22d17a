import assert from "node:assert/strict";
import { test } from "node:test";
import { parseStructure } from "../../../src/coverage/bun/source-structure.ts";

test("a line of a file that no test loads counts if executable code starts on it", () => {
  const listCodeLines = (path, ...source) => parseStructure(path, source.join("\n")).lines;
  assert.deepEqual(
    listCodeLines(
      "a.ts",
      "export * from './b';",
      "export { c } from './c';",
      "declare module 'x' {}",
      "namespace T { export type A = 1 }",
      "export {};",
    ),
    [],
  );
  assert.deepEqual(
    listCodeLines("a.ts", "export enum A {", "  B,", "}", "function f(", "  a: string,", "): void;"),
    [1, 2],
  );
  assert.deepEqual(
    listCodeLines("a.tsx", "/* a", "b */", "export default () => (", "  <p>", "    text", "  </p>", ");"),
    [3, 4],
  );
  assert.deepEqual(
    listCodeLines("a.ts", "class A {", "  constructor(@Inject() private b: B) {}", "}", "const c = <T>d;"),
    [1, 2, 4],
  );
  assert.deepEqual(listCodeLines("a.js", "// a", "this is ((( not code"), [2]);
});
