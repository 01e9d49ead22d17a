// These tests check that a project's own plugins, macros and compiler flags still work with the exact engine.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { readReport } from "../../../../src/store/read.ts";
import { buns } from "../../../support/buns.ts";
import {
  fixture,
  functions,
  isAtLeast,
  LATEST,
  project,
  runPlainBun,
  temporaryFolder,
  tests,
} from "../../../support/project.ts";
import { commit, repository } from "../../../support/repository.ts";
import { runAction } from "../../../support/runner.ts";

const EXACT = { "coverage-engine": "exact" };
const getCoverageKinds = ({ report }) =>
  Object.fromEntries(report.coverage.files.map(({ path, exact }) => [path, exact ? "instrumented" : "lines"]));
const ON_LOAD =
  'build.onLoad({ filter: /\\.tsx$/ }, ({ path }) => ({ contents: require("node:fs").readFileSync(path, "utf8").replace("COMPILED", "true"), loader: "tsx" }))';
const PLUGIN_PROJECT = {
  "node_modules/compiler/index.js": `export function ensure() { Bun.plugin({ name: "c", setup(build) { ${ON_LOAD}; } }); }`,
  "node_modules/compiler/register.js": 'import { ensure } from "./index.js"; ensure();',
  "node_modules/compiler/package.json": '{ "name": "compiler", "type": "module" }',
  "view.tsx": "export function view() {\n  return COMPILED;\n}\n",
  "lib.ts": functions(1),
  "a.test.ts": tests(
    'import { view } from "./view"; import "./lib";',
    'test("t", () => { expect(view()).toBe(true); });',
  ),
};
const HELPER = 'import { ensure } from "compiler";\nensure();';
const createPreloadConfig = (...paths) => `[test]\npreload = ${JSON.stringify(paths)}`;

const WAYS_TO_REGISTER = {
  "through a package's helper": ["1.2.23", { "bunfig.toml": createPreloadConfig("./setup.ts"), "setup.ts": HELPER }],
  "as a package": ["1.3.14", { "bunfig.toml": '[test]\npreload = "compiler/register.js"' }],
  "after importing the file for a type, and before a later preload imports the file,": [
    "1.4.5",
    {
      "bunfig.toml": createPreloadConfig("./setup.ts", "./later.ts"),
      "setup.ts": `import { view } from "./view";\nexport type View = typeof view;\n${HELPER}`,
      "later.ts": 'import { view } from "./view";\nview();',
    },
  ],
  "by import(), before the preload loads the file,": [
    "1.5.0",
    {
      "bunfig.toml": createPreloadConfig("./setup.ts"),
      "setup.ts": '(await import("compiler")).ensure();\nawait import("./view");',
    },
  ],
  "by --preload": ["1.2.23", { "setup.ts": HELPER }, "--preload ./setup.ts"],
  "by --import": ["1.5.0", { "setup.ts": HELPER }, "--import=./setup.ts"],
};

for (const [how, [usualVersion, files, args = ""]] of Object.entries(WAYS_TO_REGISTER)) {
  for (const bun of buns([usualVersion], ">=1.2.23")) {
    test(`Bun ${bun}: a plugin that a preload registers ${how} takes priority over instrumentation`, async () => {
      const result = await runAction(project({ ...PLUGIN_PROJECT, ...files }), { bun, inputs: { ...EXACT, args } });
      const { "view.tsx": view, "lib.ts": lib } = getCoverageKinds(result);
      assert.deepEqual([result.code, view, lib], [0, "lines", "instrumented"], result.log);
    });
  }
}

for (const bun of buns(["1.4.5"], ">=1.2.23")) {
  test(`Bun ${bun}: a project's plugin takes priority in workers and child processes, and its preload's imports are instrumented`, async () => {
    const files = {
      ...PLUGIN_PROJECT,
      "bunfig.toml": createPreloadConfig("./setup.ts"),
      "setup.ts": `import "./early";\n${HELPER}`,
      "early.ts": functions(1),
      "main.ts": 'import { view } from "./view";\nconsole.log(view());',
      "b.test.ts": tests(
        'test.each(["--preload", "--import"])("%s", async (flag) => { expect(String(Bun.spawnSync(["bun", flag, "compiler/register.js", "main.ts"]).stdout)).toBe("true\\n"); });',
      ),
    };
    const args = isAtLeast(bun, "1.3") ? "--parallel=2" : "";
    const result = await runAction(project(files), { bun, inputs: { ...EXACT, args } });
    assert.deepEqual([result.code, getCoverageKinds(result)["early.ts"]], [0, "instrumented"], result.log);
  });
}

for (const bun of buns(["1.3.14", "1.5.0"], ">=1.2.23")) {
  test(`Bun ${bun}: a macro is expanded in a file that several others import, and in one that is required`, async () => {
    const macroImporter = 'import { three } from "./macro" with { type: "macro" };\nexport const value = three();';
    const names = ["b", "c", "d"];
    const files = {
      "macro.ts": "export const three = () => 3;\nexport const slow = () => Bun.sleep(30).then(three);",
      "uses.ts": macroImporter.replaceAll("three", "slow"),
      "required.ts": macroImporter,
      ...Object.fromEntries(names.map((name) => [`${name}.ts`, 'export { value } from "./uses";'])),
      "a.test.ts": tests(
        ...names.map((name) => `import { value as ${name} } from "./${name}";`),
        'test("t", () => { expect([b, c, d, require("./required").value]).toEqual([3, 3, 3, 3]); });',
      ),
    };
    const result = await runAction(project(files), { bun, inputs: EXACT });
    assert.deepEqual([result.code, getCoverageKinds(result)["required.ts"]], [0, "lines"], result.log);
  });
}

for (const bun of buns(["1.2.23"], ">=1.2.23")) {
  test(`Bun ${bun}: a Svelte component has the same coverage as it has with Bun's own engine`, async () => {
    const run = (inputs) =>
      runAction(fixture("field/plugin-svelte"), { bun, inputs: { "coverage-threshold": 90, ...inputs } });
    const [exact, plain] = await Promise.all([run(EXACT), run({})]);
    const findComponent = ({ report }) => report.coverage.files.find(({ path }) => path === "view.svelte");
    assert.deepEqual([exact.code, findComponent(exact).hits], [1, findComponent(plain).hits]);
    assert.match(
      exact.summary,
      /`view.svelte` \(it is neither JavaScript nor TypeScript\)[\s\S]*\) \(measured by Bun\) \|/,
    );
  });
}

test("Bun's line coverage of an uninstrumented file is merged across shards and calls, and counts for changed lines", async () => {
  const createCallingTest = (name) =>
    tests('import * as view from "./view.tsx"; import "./lib";', `test("t", () => { view.${name}(); });`);
  const start = {
    ...PLUGIN_PROJECT,
    ...WAYS_TO_REGISTER["as a package"][1],
    "a.test.ts": createCallingTest("f0"),
    "b.test.ts": createCallingTest("f1"),
  };
  const folder = repository({ ...start, "view.tsx": functions(1) });
  commit(folder, { "view.tsx": functions(3) });
  const workspace = temporaryFolder();
  const inputs = { ...EXACT, base: "HEAD~1", "patch-threshold": 80 };
  for (const index of [1, 2])
    await runAction(folder, {
      inputs: { ...inputs, args: `--shard=${index}/2`, "report-dir": join(workspace, `s${index}`) },
    });
  const results = [
    await runAction(folder, { inputs }),
    await runAction(folder, { inputs: { ...inputs, command: "bun test a.test; bun test b.test" } }),
    await runAction(workspace, { inputs: { merge: "s*" } }),
  ];
  for (const result of results) {
    assert.deepEqual(
      [getCoverageKinds(result), result.outputs["line-coverage"], result.reasons],
      [
        { "lib.ts": "instrumented", "view.tsx": "lines" },
        results[0].outputs["line-coverage"],
        "Coverage of the changed lines is 50.00%, below the required 80%.",
      ],
    );
    assert.deepEqual(readReport(join(result.outputs["report-dir"], "report.json")), result.report);
  }
});

test("the React Compiler still works, whether a flag or bunfig.toml turns it on", async () => {
  const files = {
    "node_modules/react/index.js": "export const useState = (value) => [value];",
    "node_modules/react/compiler-runtime.js":
      'const cache = Array(9).fill(Symbol.for("react.memo_cache_sentinel")); export const c = () => cache;',
    "hook.ts":
      'import { useState } from "react";\nexport function useBox(a: number) {\n  const [b] = useState(1);\n  return { sum: a + b };\n}\n',
    "lib.ts": functions(1),
    "a.test.ts": tests(
      'import { useBox } from "./hook"; import "./lib";',
      'test("memo", () => { expect(useBox(1)).toBe(useBox(1)); });',
    ),
  };
  assert.equal(runPlainBun(LATEST, project(files)).status, 1);
  for (const [moreFiles, args] of [
    [{}, "--react-compiler"],
    [{ "bunfig.toml": "[test]\nreactCompiler = true" }, ""],
  ]) {
    const result = await runAction(project({ ...files, ...moreFiles }), { inputs: { ...EXACT, args } });
    assert.deepEqual(
      [result.code, getCoverageKinds(result)],
      [0, { "hook.ts": "lines", "lib.ts": "instrumented" }],
      result.log,
    );
  }
});

for (const bun of buns(["1.3.14"], ">=1.3")) {
  test(`Bun ${bun}: flags that change how a file is compiled keep their effect`, async () => {
    const files = {
      "flags.ts":
        'import { feature } from "bun:bundle";\nexport const defined = MODE;\nexport const flagged = feature("ON") ? 1 : 0;\nexport let calls = 0;\nconsole.log(calls++);',
      "typed.js": "export const typed: number = 1;",
      "tag.tsx": "const make = (tag: string) => tag;\nexport const tag = <b />;",
      "a.test.ts": tests(
        'import * as flags from "./flags"; import { typed } from "./typed"; import { tag } from "./tag";',
        'test("t", () => { expect([flags.defined, flags.flagged, flags.calls, typed, tag]).toEqual([7, 1, 0, 1, "b"]); });',
      ),
    };
    const args = "--define MODE:7 --feature ON --drop console --loader .js:ts --jsx-runtime classic --jsx-factory make";
    assert.equal(runPlainBun(bun, project(files), args.split(" ")).status, 0);
    const result = await runAction(project(files), { bun, inputs: { ...EXACT, args } });
    assert.deepEqual([result.code, getCoverageKinds(result)["flags.ts"]], [0, "instrumented"], result.log);
  });
}

for (const bun of buns(["1.3.14"], ">=1.2.23")) {
  test(`Bun ${bun}: a plugin that matches every JavaScript file is not given any of the action's own files`, async () => {
    const files = {
      "bunfig.toml": createPreloadConfig("./setup.ts"),
      "setup.ts": `const refuse = () => { throw new Error("not mine"); };
Bun.plugin({ name: "p", setup(build) { build.onLoad({ filter: /\\.[cm]?js$/ }, refuse); } });`,
      "lib.ts": functions(1),
      "a.test.ts": tests('import { f0 } from "./lib";', 'test("t", () => { expect(f0()).toBe(0); });'),
    };
    // With these inputs, no file is instrumented in advance and the preload is not instrumented either. The
    // instrumenter is therefore first needed after the project's plugin has been registered.
    const inputs = { ...EXACT, args: "a.test", "coverage-exclude": "setup.ts" };
    const result = await runAction(project(files), { bun, inputs });
    assert.deepEqual(
      [result.code, result.counts.passed, getCoverageKinds(result)["lib.ts"]],
      [0, 1, "instrumented"],
      result.log,
    );
  });
}
