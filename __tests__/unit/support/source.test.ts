import assert from "node:assert/strict";
import { test } from "node:test";
import { getLoader, isTestFile, stripQuery, toModulePath } from "../../../src/support/source/file-kinds.ts";
import { parseImports } from "../../../src/support/source/parser.ts";
import { createSources, followImports } from "../../../src/support/source/sources.ts";
import { project } from "../../support/project.ts";

const formatImport = ({ specifier, isRequire, type, names }) =>
  [isRequire && "require", specifier, type, ...names.map(({ name }) => name)].filter(Boolean).join(" ");

test("every way to load a file is recognised as an import", () => {
  const text = `import a, { b as c } from "./named";
    import * as all from "./macro" with { type: "macro" };
    import "./text.ts" assert { type: "text" };
    export { default as d, e } from "./again";
    export * from "./all";
    import old = require("./old");
    const later = () => import("./file.ts", { with: { type: "file" } });
    import.meta.require("./meta");`;
  assert.deepEqual(parseImports("a.ts", text).map(formatImport), [
    "./named default b",
    "./macro macro",
    "./text.ts text",
    "./again default e",
    "./all",
    "require ./old",
    "./file.ts file",
    "require ./meta",
  ]);
  assert.deepEqual(parseImports("a.ts", text)[0].names[1], { name: "b", line: 1, column: 13 });
});

test("no import is found in types, comments, strings, computed names or a file that does not parse", () => {
  const text = `import type { A } from "./a"; export type { B } from "./b"; type C = typeof import("./c");
    /* import "./d"; */ const e = 'require("./e")'; require(e); load("./f");`;
  assert.deepEqual([parseImports("a.ts", text), parseImports("a.ts", 'import "./a"; }{(')], [[], []]);
});

test("imports are followed nearest first, only once each, and only within the repository", async () => {
  const root = project({
    "a.test.ts": 'import "./lib"; import "./b.js"; import "pkg"; import "./node_modules/pkg"; import "./gone";',
    "lib/index.tsx": 'import "../data.json"; import "../a.test"; export const view = <p />;',
    "b.ts": 'import "./lib";',
    "data.json": "{}",
    "node_modules/pkg/index.js": "",
  });
  const found = followImports(["a.test.ts"], createSources(root));
  assert.deepEqual(found, ["a.test.ts", "lib/index.tsx", "b.ts", "data.json"]);
});

test("a file's loader, kind and module path are derived from its name", () => {
  assert.deepEqual(["a.mts", "a.TSX", "a.cjs", "a.json"].map(getLoader), ["ts", "tsx", "jsx", undefined]);
  assert.deepEqual(["a_spec.cts", "a.test.json", "test.ts"].map(isTestFile), [true, false, false]);
  assert.deepEqual(["a/b.mjs", "a/b/index.ts", "a/b/", "a/b.css"].map(toModulePath), ["a/b", "a/b", "a/b", "a/b.css"]);
  assert.deepEqual(["a.ts?fresh", "what?/a.ts"].map(stripQuery), ["a.ts", "what?/a.ts"]);
});
