// These tests check that `coverage-engine: exact` measures correctly and does not change how a project's tests behave.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { ROOT } from "../../../../scripts/tools.js";
import { readReport } from "../../../../src/store/read.ts";
import { buns } from "../../../support/buns.ts";
import {
  fixture,
  functions,
  isAtLeast,
  listProjectFiles,
  PASSING,
  project,
  temporaryFolder,
  tests,
  write,
} from "../../../support/project.ts";
import { changedProject, commit, repository } from "../../../support/repository.ts";
import { runAction } from "../../../support/runner.ts";

const EXACT = { "coverage-engine": "exact" };
const getPercentages = ({ outputs }) =>
  ["line", "statement", "branch", "function"].map((metric) => outputs[`${metric}-coverage`]);
const listUninstrumentedFiles = ({ report }) =>
  report.coverage.files.filter((file) => file.withoutCounters).map(({ path }) => path);
const SIGN_SOURCE =
  'export function sign(n: number) {\n  if (n < 0) return "minus";\n  return n ? "plus" : "zero";\n}\nexport const unused = () => 1;\n';
const createSignTest = (n) => tests('import { sign } from "./lib";', `test("t", () => { sign(${n}); });`);
const SIGN_PROJECT = { "lib.ts": SIGN_SOURCE, "a.test.ts": createSignTest(1), "b.test.ts": createSignTest(-1) };
const METRICS = ["lines", "statements", "branches", "functions"];
const SIGN_PERCENTAGES = ["100.00", "80.00", "75.00", "50.00"];

const FEATURES = {
  "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true, "jsx": "react", "jsxFactory": "h" } }',
  "bunfig.toml": '[test]\npreload = ["./setup.ts"]',
  "setup.ts": 'import { early } from "./early";\nearly();',
  "early.ts": "export function early() {\n  return 1;\n}",
  "view.tsx":
    'const h = (tag: string, _props: unknown, ...all: unknown[]) => [tag, ...all];\nexport const View = ({ on = true }) => <b>{on && "on"}</b>;',
  "shape.ts":
    "\ufeffconst seen: string[] = [];\r\nconst log = (_target: unknown, key: string) => { seen.push(key); };\r\nclass Base { constructor(public a: number) {} }\r\nexport class Shape extends Base {\r\n  handler = () => 1;\r\n  constructor(private b: number) { super(1); }\r\n  @log area() { return [this.a, this.b, seen]; }\r\n}\r\nexport const first = 1, second = () => 2, named = (f = () => 3) => [f.name, f()];",
  "dep.ts": "export const value = () => 1;",
  "a.test.ts": tests(
    'import { View } from "./view"; import * as shape from "./shape";',
    'test("tsx", () => { expect(View({})).toMatchInlineSnapshot(`\n[\n  "b",\n  "on",\n]\n`); });',
    'test("class", () => { expect(new shape.Shape(2).area()).toEqual([1, 2, ["area"]]); });',
    'test("names", () => { expect([shape.second.name, shape.second(), shape.named(), new shape.Shape(1).handler.name, new shape.Shape(1).handler()]).toEqual(["second", 2, ["f", 3], "handler", 1]); });',
  ),
  "b.test.ts": tests(
    'import * as dep from "./dep";',
    'test("spy", () => { const spy = spyOn(dep, "value"); dep.value(); expect(spy).toHaveBeenCalled(); spy.mockRestore(); });',
    'test("mock", async () => { mock.module("./dep", () => ({ value: () => 2 })); expect((await import("./dep")).value()).toBe(2); });',
  ),
};

for (const [args, versions] of [
  ["", buns(["1.2.23", "1.5.0"], ">=1.2.23")],
  ["--isolate", buns(["1.4.5"], ">=1.3")],
  ["--parallel=2", buns(["1.3.14", "1.5.0"], ">=1.3")],
]) {
  for (const bun of versions) {
    test(`Bun ${bun}: preloads, TSX, decorators, names, mocks and snapshots work, and all their code is counted ${args}`, async () => {
      const folder = project(FEATURES);
      const result = await runAction(folder, { bun, inputs: { ...EXACT, args } });
      assert.deepEqual(
        [result.code, result.counts.passed, result.warnings, getPercentages(result)],
        [0, 5, [], Array(4).fill("100.00")],
        result.log,
      );
      assert.deepEqual(
        result.report.coverage.files.map(({ path }) => path),
        ["dep.ts", "early.ts", "setup.ts", "shape.ts", "view.tsx"],
      );
      assert.deepEqual(listProjectFiles(folder), Object.keys(FEATURES).sort());
    });
  }
}

for (const bun of buns(["1.4.5"], ">=1.2.23")) {
  test(`Bun ${bun}: a changed line is covered only if all the code that begins on it ran`, async () => {
    const run = (name) =>
      runAction(changedProject(name), { bun, inputs: { ...EXACT, base: "main", "patch-threshold": 80 } });
    const [uncalled, guard] = [await run("patch-green-new-function"), await run("patch-green-one-line-guard")];
    assert.deepEqual(
      [
        uncalled.code,
        guard.code,
        (await run("patch-red-subprocess")).code,
        (await run("patch-red-ignore-comments")).code,
      ],
      [1, 1, 0, 0],
    );
    assert.match(uncalled.warnings[0].message, /No test runs the function `refund`/);
    assert.match(guard.warnings[0].message, /the body of this `if` \(line 2\).*the true side of this `\?:` \(line 3\)/);
  });
}

for (const bun of buns(["1.3.14"], ">=1.2.23")) {
  test(`Bun ${bun}: instrumentation does not change a failure's message or location, and never shows in the output`, async () => {
    const files = {
      "lib.ts": 'export const pick = (n: number) => { if (n > 0) throw new Error(n ? "up" : "down"); };',
      "broken.ts": "export const a = 1;\nconst b = { c: 1;",
      "a.test.ts": tests(
        'import { pick } from "./lib";',
        'test("t", () => { pick(1); });',
        'test("source", () => { expect(String(pick)).toBe(""); });',
      ),
      "b.test.ts": 'import "./broken";',
    };
    const [exact, plain] = await Promise.all([EXACT, {}].map((inputs) => runAction(project(files), { bun, inputs })));
    const summariseErrors = ({ errors }) =>
      errors.map(({ file, line, col, title, message }) => [file, line, col, title !== "source" && message]);
    assert.deepEqual(summariseErrors(exact), summariseErrors(plain));
    assert.doesNotMatch(exact.log + exact.file("report.json"), /__cov|cov\*/);
  });
}

for (const bun of buns(["1.2.23", "1.3.14"], ">=1.2.23")) {
  test(`Bun ${bun}: a module can be required after it was imported, and a computed field keeps its name`, async () => {
    const files = {
      "twice.ts": "export const one = () => 1;",
      "lib.ts": 'const key = "k";\nexport class A { n = 1\n  m = 2; [key] = () => 1; static [key] = () => 2 }',
      "a.test.ts": tests(
        'import { A } from "./lib";',
        'test("twice", async () => { await import("./twice"); expect(require("./twice").one()).toBe(1); });',
        'test("name", () => { expect([new A().k.name, A.k.name, new A().k(), A.k()]).toEqual(["k", "k", 1, 2]); });',
      ),
    };
    const result = await runAction(project(files), { bun, inputs: EXACT });
    assert.deepEqual(
      [result.code, result.outputs["statement-coverage"], listUninstrumentedFiles(result)],
      [0, "100.00", isAtLeast(bun, "1.3.14") ? [] : ["twice.ts"]],
      result.log,
    );
  });
}

for (const bun of buns(["1.4.5", "1.5.0"], ">=1.2.23")) {
  test(`Bun ${bun}: scripts that Bun treats as CommonJS still run, and a threshold of 100% is still met`, async () => {
    const files = {
      "bunfig.toml": "[test]\ncoverageThreshold = 1.0",
      "lib.ts": "export function f(x: number) {\n  if (x) {\n    x++;\n  }\n  return x;\n}\n",
      "main.ts": 'import type { f } from "./lib";\nif (require.main === module) console.log("ran");',
      "assigned.ts": "const a = 1; export = { a };",
      "b.test.ts": tests('test("export =", () => { expect(require("./assigned").a).toBe(1); });'),
      "here.ts": "globalThis.here = __dirname;",
      "polyfill.js": "((root) => { root.filled = 1; })(globalThis || this);",
      "a.test.ts": tests(
        'import { f } from "./lib"; import "./here"; import "./polyfill";',
        'test("t", async () => { expect([f(1), here, filled, await Bun.$`bun main.ts`.text()]).toEqual([2, import.meta.dir, 1, "ran\\n"]); });',
      ),
    };
    const result = await runAction(project(files), { bun, inputs: EXACT });
    assert.deepEqual([result.reasons, result.report.gates[0].status], ["", "met"], result.log);
  });
}

for (const bun of buns(["1.2.23", "1.5.0"], ">=1.2.23")) {
  test(`Bun ${bun}: instrumentation does not break CommonJS, import queries, mixing import with require, or forking Node`, async () => {
    const files = {
      "add.js": "exports.add = (a, b) => a + b;",
      "codegen.js": "const text = `\nexport default 1;\n`;\nmodule.exports = { text };",
      "small.js": "function a(){return this||1}export{a}",
      "config.ts": "export const n: number = 1;",
      "both.ts": "export const m = 2;",
      "child.cjs": "process.exit(0);",
      "a.test.ts": tests(
        'import { m } from "./both"; import "./small";',
        'test("common", () => { expect([require("./add").add(1, 2), require("./codegen").text.length]).toEqual([3, 19]); });',
        'test("query", async () => { expect((await import("./config.ts?v=1")).n).toBe(1); });',
        'test("raw", async () => { expect((await import("./config.ts?raw")).default).toStartWith("export const n: number = 1"); });',
        'test("both", () => { expect(require("./both").m).toBe(m); });',
        `test("fork", (done) => { require("node:child_process").fork("child.cjs", [], { execPath: ${JSON.stringify(process.execPath)} }).on("exit", (code) => done(code || undefined)); });`,
      ),
    };
    const result = await runAction(project(files), { bun, inputs: EXACT });
    assert.deepEqual([result.code, result.counts.passed], [0, 5], result.log);
    assert.deepEqual(
      listUninstrumentedFiles(result),
      isAtLeast(bun, "1.5") ? [] : ["add.js", ...(isAtLeast(bun, "1.3") ? [] : ["both.ts"]), "codegen.js"],
    );
  });
}

for (const bun of buns(["1.4.5", "1.5.0"], ">=1.2.23")) {
  test(`Bun ${bun}: a file that cannot be instrumented still works, has Bun's line coverage, and is listed with the reason`, async () => {
    const result = await runAction(
      project({
        "bunfig.toml": '[test]\npreload = ["./plugin.ts"]',
        "plugin.ts":
          'Bun.plugin({ name: "p", setup(b) { b.onLoad({ filter: /magic\\.ts$/ }, () => ({ contents: "export default 7", loader: "js" })); } });',
        "magic.ts": "export default 0;",
        "old.js": "module.exports = { two: 2 };",
        "idle.cjs": "module.exports = 1;",
        "macro.ts": "export const three = (n: number) => n;",
        "uses.ts": 'import { three } from "./macro" with { type: "macro" };\nconst n = 3;\nexport default three(n);',
        "text.ts": "export const a = 1;",
        "lib.ts": functions(1),
        "a.test.ts": tests(
          'import magic from "./magic"; import { two } from "./old"; import three from "./uses"; import text from "./text.ts" with { type: "text" }; import "./lib";',
          'test("t", () => { expect([magic, two, three, text]).toEqual([7, 2, 3, "export const a = 1;"]); });',
        ),
      }),
      { bun, inputs: EXACT },
    );
    const { files, unmeasured } = result.report.coverage;
    assert.deepEqual(
      [result.code, files.filter(({ exact }) => exact).map(({ path }) => path), unmeasured, result.warnings],
      [0, ["lib.ts", ...(isAtLeast(bun, "1.5") ? ["old.js"] : []), "plugin.ts"], [], []],
      result.log,
    );
    const skipReasons = files.map(({ path, withoutCounters }) => `${path} ${withoutCounters}`).join("\n");
    for (const reason of [
      /magic.ts one of the project's plugins/,
      /uses.ts it imports a macro/,
      isAtLeast(bun, "1.5") ? /^(?![\s\S]*CommonJS)/ : /old.js it is CommonJS/,
    ])
      assert.match(skipReasons, reason);
    assert.match(
      result.summary,
      /These files have only Bun's line coverage, without statements or branches: `uses.ts`/,
    );
  });
}

test("coverage merges exactly across Bun versions, line endings, shards and several `bun test` calls in a command", async () => {
  const workspace = temporaryFolder();
  const runJob = (name, bun, files, inputs) =>
    runAction(project(files), { bun, inputs: { ...EXACT, ...inputs, "report-dir": join(workspace, name) } });
  await runJob("a", "1.2.23", { ...SIGN_PROJECT, "lib.ts": SIGN_SOURCE.replaceAll("\n", "\r\n") }, { args: "a.test" });
  await runJob("b", "1.5.0", SIGN_PROJECT, { args: "b.test" });
  for (const index of [1, 2])
    await runJob(`s${index}`, "1.3.14", SIGN_PROJECT, { args: `--shard=${index}/2`, "branch-threshold": 76 });
  const [matrixJobs, shards] = [
    await runAction(workspace, { inputs: { merge: "[ab]/*.json" } }),
    await runAction(workspace, { inputs: { merge: "s*" } }),
  ];
  const calls = await runAction(project(SIGN_PROJECT), {
    inputs: { ...EXACT, command: "cp lib.ts built.ts; bun test a.test; bun test b.test" },
  });
  assert.deepEqual([matrixJobs, shards, calls].map(getPercentages), [
    SIGN_PERCENTAGES,
    SIGN_PERCENTAGES,
    SIGN_PERCENTAGES,
  ]);
  assert.deepEqual([matrixJobs.code, shards.reasons], [0, "Branch coverage is 75.00%, below the required 76%."]);

  await runJob("c", "1.5.0", SIGN_PROJECT, { "coverage-engine": "bun" });
  assert.match(
    (await runAction(workspace, { inputs: { merge: "[abc]" } })).reasons,
    /engines `bun` and `exact` cannot be merged/,
  );
  const compareWithBaseline = (name) =>
    runAction(project(SIGN_PROJECT), { inputs: { ...EXACT, baseline: join(workspace, name), "max-coverage-drop": 0 } });
  assert.match((await compareWithBaseline("c")).summary, /a different `coverage-engine`, so it was not compared/);
  assert.match((await compareWithBaseline("a")).summary, /branch coverage 50\.00% → 75\.00% \(\+25\.00\)/);
});

test("a statement or branch threshold selects the exact engine, and `coverage-engine: bun` or an old Bun is an error", async () => {
  const result = await runAction(project({ ...SIGN_PROJECT, "never.ts": functions(1) }), {
    inputs: { "statement-threshold": 67, "coverage-include": "*.ts" },
  });
  assert.equal(result.reasons, "Statement coverage is 66.66%, below the required 67%.");
  assert.match(result.summary, /\| Statements \| Branches \|/);
  assert.deepEqual(readReport(join(result.outputs["report-dir"], "report.json")), result.report);
  const passing = project({ "a.test.ts": PASSING });
  assert.match(
    (await runAction(passing, { inputs: { "branch-threshold": 1, "coverage-engine": "Bun" } })).reasons,
    /needs the exact engine/,
  );
  assert.match((await runAction(passing, { bun: "1.2.8", inputs: EXACT })).reasons, /needs Bun 1.2.23/);
});

test("the threshold in bunfig.toml still applies, and the reports that it asks for are still written", async () => {
  const folder = fixture("cases/bunfig-own-paths");
  await runAction(folder, { inputs: EXACT });
  assert.deepEqual(
    readFileSync(join(folder, "mycov/lcov.info"), "utf8")
      .match(/^SF:.*/gm)
      .sort(),
    ["SF:good.ts", "SF:poor.ts"],
  );
  assert.match(
    (await runAction(fixture("cases/bunfig-threshold"), { inputs: EXACT })).reasons,
    /bunfig.toml: `poor.ts`/,
  );
});

test("lcov.info has functions and branches, and nyc gets the same totals from coverage-final.json", async () => {
  // By default, nyc would leave out more.mts and test/helper.ts.
  const folder = project({ ...SIGN_PROJECT, "more.mts": functions(1), "test/helper.ts": functions(1) });
  const result = await runAction(folder, { inputs: { ...EXACT, "coverage-include": "**", "report-dir": "report" } });
  assert.match(
    result.file("lcov.info"),
    /FN:1,sign\nFN:5,unused\nFNDA:1,sign\nFNDA:0,unused\n[\s\S]*BRDA:3,1,1,0\nBRF:4\nBRH:3\n/,
  );
  write(folder, { ".nyc_output/coverage.json": result.file("coverage-final.json") });
  const flags = ["--reporter=html", "--reporter=json-summary", "--exclude-after-remap=false"];
  execFileSync(process.execPath, [join(ROOT, "node_modules/nyc/bin/nyc.js"), "report", ...flags], { cwd: folder });
  const { total } = JSON.parse(readFileSync(join(folder, "coverage/coverage-summary.json"), "utf8"));
  assert.deepEqual(
    METRICS.map((metric) => ({ hit: total[metric].covered, total: total[metric].total })),
    METRICS.map((metric) => result.report.coverage[metric]),
  );
  const page = listProjectFiles(folder).find((path) => path.endsWith("/lib.ts.html"));
  assert.match(readFileSync(join(folder, page), "utf8"), /branch not covered/);
});

describe("the gate on changed lines", () => {
  const runWithGate = (start, change, inputs) => {
    const folder = repository(start);
    commit(folder, change);
    return runAction(folder, {
      bun: "1.3.14",
      inputs: { ...EXACT, base: "HEAD~1", "patch-threshold": 100, ...inputs },
    });
  };

  test("uses Bun's line coverage for a file that is not instrumented", async () => {
    const createCallingTest = (name) => `require("./old.cjs").${name}();\n${PASSING}`;
    const start = { "old.cjs": "exports.f = () => 1;\n", "a.test.ts": createCallingTest("f") };
    const change = {
      "old.cjs": `${start["old.cjs"]}exports.g = () => {\n  const two = Math.max(2);\n  return two + two;\n};\n`,
    };
    assert.match((await runWithGate(start, change)).reasons, /^Coverage of the changed lines is \d/);
    assert.match(
      (await runWithGate(start, change, { "branch-threshold": 1 })).reasons,
      /the exact engine could not measure branches or statements in any of the files/,
    );
    const passing = [
      await runWithGate(start, { ...change, "a.test.ts": createCallingTest("g") }),
      await runWithGate(start, change, { "coverage-exclude": "old.cjs" }),
      await runWithGate(start, { "old.cjs": `${start["old.cjs"]}// A comment\n`, "config.cjs": "exports.a = 1;" }),
    ];
    assert.deepEqual(
      passing.map(({ code }) => code),
      [0, 0, 0],
    );
  });

  test("counts a line in the middle of a statement as covered if the statement ran", async () => {
    const createSource = (amount) =>
      ["paid", "refund"]
        .map(
          (name) =>
            `export function ${name}() {\n  return {\n    // Cents: ${amount}.\n    amount: ${amount},\n  };\n}\n`,
        )
        .join("");
    const start = { "lib.ts": createSource(1), "a.test.ts": `import { paid } from "./lib";\npaid();\n${PASSING}` };
    const { lines, files } = (await runWithGate(start, { "lib.ts": createSource(2) })).report.patch;
    assert.deepEqual([lines, files[0].uncovered], [{ hit: 1, total: 2 }, [[10, 10]]]);
  });

  test("does not show ignored code as untested", async () => {
    const lib = functions(3).replace("export function f1", "/* istanbul ignore next */\nexport function f1");
    const start = { "lib.ts": "", "a.test.ts": `import "./lib";\n${PASSING}` };
    assert.deepEqual((await runWithGate(start, { "lib.ts": lib })).report.patch.files[0].uncovered, [
      [1, 2],
      [8, 9],
    ]);
  });

  test("still measures a file if a text import of it is in a comment, or refers to another file of the same name", async () => {
    const start = {
      ...SIGN_PROJECT,
      "data/lib.ts": "export {};",
      "c.test.ts": `import text from "./data/lib.ts" with { type: "text" };\n${PASSING}`,
    };
    const change = {
      "lib.ts": `${SIGN_SOURCE}export const more = () => 2;\n// import t from "./lib.ts" with { type: "text" }\n`,
    };
    assert.match((await runWithGate(start, change)).reasons, /changed lines is 0.00%/);
  });

  for (const engine of ["bun", "exact"]) {
    test(`fails when a mistyped include leaves nothing to measure (${engine})`, async () => {
      const inputs = { "coverage-engine": engine, "coverage-include": "scr/**" };
      const result = await runWithGate(
        SIGN_PROJECT,
        { "lib.ts": `${SIGN_SOURCE}export const more = () => 2;\n` },
        inputs,
      );
      assert.match(result.reasons, /cannot be checked: no source file was measured/);
      if (engine === "exact") assert.equal((await runWithGate(SIGN_PROJECT, { "README.md": "Words" }, inputs)).code, 0);
    });
  }
});
