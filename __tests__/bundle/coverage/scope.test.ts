// These tests check which files count for coverage when globs, packages, commands and merges are used together.

import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { fixture, functions, PASSING, project, temporaryFolder, tests } from "../../support/project.ts";
import { changedProject } from "../../support/repository.ts";
import { runAction } from "../../support/runner.ts";

const TEST_ALL_PACKAGES = "bun run --filter '*' test";
const listPaths = ({ report }) => report.coverage.files.map(({ path }) => path);
const getLineCoverage = ({ outputs }) => outputs["line-coverage"];
const createIgnoreConfig = (...patterns) => `[test]\ncoveragePathIgnorePatterns = ${JSON.stringify(patterns)}\n`;
const createImportingTest = (...files) => `${files.map((file) => `import "${file}";`).join("\n")}\n${PASSING}`;
const merge = (folder, jobs, inputs) =>
  runAction(folder, {
    bun: null,
    inputs: { merge: jobs.map(({ outputs }) => outputs["report-dir"]).join("\n"), ...inputs },
  });

const run = (engine, folder, inputs) => runAction(folder, { inputs: { "coverage-engine": engine, ...inputs } });

test("with a command, globs are relative both to the working directory and to the directory of each `bun test`", async () => {
  const folder = changedProject("command-globs");
  const runWithInclude = (glob) =>
    run("exact", folder, { command: TEST_ALL_PACKAGES, base: "main", "patch-threshold": 80, "coverage-include": glob });
  for (const result of [await runWithInclude("**/src/**"), await runWithInclude("packages/*/src/**")])
    assert.deepEqual([result.code, getLineCoverage(result), result.outputs["patch-coverage"]], [1, "33.33", "0.00"]);
  const relativeToCall = await runWithInclude("src/**");
  assert.deepEqual(
    [
      relativeToCall.code,
      getLineCoverage(relativeToCall),
      relativeToCall.report.coverage.uncounted.map(({ path }) => path),
    ],
    [0, "100.00", ["packages/c/src/c.ts"]],
  );
});

for (const engine of ["bun", "exact"]) {
  test(`the ${engine} engine: a package's ignore patterns apply to its own runs, but not to the runs of other packages`, async () => {
    const folder = fixture("field/sibling-ignore", { "packages/b/src/never.ts": functions(1) });
    const loadedFiles = ["packages/a/src/a.ts", "packages/b/src/b.ts"];
    assert.deepEqual(listPaths(await run(engine, folder, { "working-directory": "packages/*" })), loadedFiles);
    assert.deepEqual(
      listPaths(await run(engine, folder, { "working-directory": "packages/*", "coverage-include": "src" })),
      [...loadedFiles, "packages/b/src/never.ts"],
    );
    for (const include of ["", "../**"]) {
      const inputs = { "working-directory": "packages/app", "coverage-include": include };
      const result = await run(engine, fixture("field/bunfig-ignore-sibling"), inputs);
      assert.deepEqual([listPaths(result), getLineCoverage(result)], [["packages/app/app.ts"], "100.00"]);
    }
  });
}

for (const engine of ["bun", "exact"]) {
  test(`the ${engine} engine: a run adds no hits to a file that it ignores, even if the file counts in another run`, async () => {
    const createCallingTest = (name) =>
      tests(`import { ${name} } from "../b/lib";`, `test("t", () => { ${name}(); });`);
    const files = {
      "a/a.test.ts": createCallingTest("f0"),
      "b/b.test.ts": createCallingTest("f1"),
      "b/lib.ts": functions(2),
    };
    const measureCoverage = async (moreFiles) =>
      getLineCoverage(await run(engine, project({ ...files, ...moreFiles }), { "working-directory": "*" }));
    assert.deepEqual(
      [await measureCoverage({}), await measureCoverage({ "a/bunfig.toml": createIgnoreConfig("../**") })],
      ["100.00", "50.00"],
    );
  });
}

test("the files of a package that runs no tests count, unless its own bunfig.toml ignores them", async () => {
  const folder = project({
    "package.json": '{ "workspaces": ["p/*"] }',
    "p/a/package.json": '{ "name": "a", "scripts": { "test": "bun test" } }',
    "p/a/a.test.ts": PASSING,
    "p/b/bunfig.toml": createIgnoreConfig("src/made.ts"),
    "p/b/src/made.ts": functions(1),
    "p/b/src/b.ts": functions(1),
    "p/c/bunfig.toml": "[[[",
    "p/c/src/c.ts": functions(1),
  });
  const result = await run("bun", folder, { command: TEST_ALL_PACKAGES, "coverage-include": "p/*/src/**" });
  assert.deepEqual([result.code, listPaths(result)], [0, ["p/b/src/b.ts", "p/c/src/c.ts"]]);
});

test("a coverage-include that is set only on the merge respects the ignore patterns and excludes of the shards", async () => {
  const folder = fixture("field/two-halves", { "src/never.ts": functions(1), "src/skip.ts": functions(1) });
  const shards = [];
  for (const index of [1, 2])
    shards.push(await run("exact", folder, { args: `--shard=${index}/2`, "coverage-exclude": "**/skip.ts" }));
  assert.deepEqual(listPaths(await merge(folder, shards, { "coverage-include": "src/**" })), [
    "src/a.ts",
    "src/never.ts",
  ]);
});

test("a merge needs no checkout if it has the same coverage-include as its jobs", async () => {
  const inputs = { "coverage-include": "src" };
  assert.equal(
    getLineCoverage(await merge(temporaryFolder(), [await run("exact", fixture("field/two-halves"), inputs)], inputs)),
    "100.00",
  );
});

test("a file that is touched or written again keeps its hits", async () => {
  for (const commandBetween of ["touch src/a.ts", "cp src/a.ts a.txt; rm src/a.ts; mv a.txt src/a.ts"]) {
    const result = await run("exact", fixture("field/touched-source"), {
      command: `bun test a.test\n${commandBetween}\nbun test b.test`,
    });
    assert.deepEqual(
      [getLineCoverage(result), /Bun's line coverage|measured by Bun/.test(result.summary)],
      ["40.00", false],
    );
  }
});

for (const engine of ["bun", "exact"]) {
  test(`the ${engine} engine: files written during or after the tests count, and so do test files if bunfig.toml says so`, async () => {
    const folder = project({
      "bunfig.toml": "[test]\ncoverageSkipTestFiles = false",
      "a.test.ts": tests(
        'await Bun.write("written.ts", "export const a = 1;");',
        'await import("./written.ts");',
        'test("t", () => {});',
      ),
    });
    const result = await run(engine, folder, {
      command: "bun test\necho 'console.log(1)' > built.ts",
      "coverage-include": "*.ts",
    });
    assert.deepEqual(listPaths(result), ["a.test.ts", "built.ts", "written.ts"]);
  });
}

for (const bun of buns(["1.3.14"], ">=1.2.23")) {
  test(`Bun ${bun}: an ignore pattern excludes the same files whether or not a test loads them`, async () => {
    const names = ["folder/a.ts", "dot/b.ts", "(group)/c.ts", "group/d.ts", "ext.ts", "n1.ts", "n2.ts"];
    const files = {
      ...Object.fromEntries(names.map((name) => [name, functions(1)])),
      "bunfig.toml": createIgnoreConfig("folder", "./dot/**", "(group)/**", "+(ext).ts", "n[!1].ts"),
    };
    const listCountedFiles = async (engine, loaded) =>
      listPaths(
        await runAction(project({ ...files, "a.test.ts": createImportingTest(...loaded.map((name) => `./${name}`)) }), {
          bun,
          inputs: { "coverage-engine": engine, "coverage-include": loaded.length > 0 ? "" : "." },
        }),
      );
    const countedByBun = await listCountedFiles("bun", names);
    assert.ok(countedByBun.includes("folder/a.ts") && !countedByBun.includes("n2.ts"));
    assert.deepEqual(
      [await listCountedFiles("bun", []), await listCountedFiles("exact", names)],
      [countedByBun, countedByBun],
    );
  });
}

test("hits count only for the text that ran, even if a rewritten file keeps its size and modification time", async () => {
  const folder = project({
    "lib.ts": functions(2),
    "a.test.ts": tests('import * as lib from "./lib";', 'test("t", () => { (lib.f0 ?? lib.f1)(); });'),
  });
  const rewrite = "cp -p lib.ts old.txt; sed s/f0/g0/ old.txt > lib.ts; touch -r old.txt lib.ts";
  const listFunctionHits = async (lastCommand) => {
    const inputs = { "coverage-engine": "exact", command: `bun test\n${rewrite}\nbun test\n${lastCommand}` };
    const [{ exact }] = (await runAction(folder, { inputs })).report.coverage.files;
    return exact.functions.map(({ name, hit }) => `${name} ${hit}`);
  };
  assert.deepEqual(await listFunctionHits("cp old.txt lib.ts"), ["f0 true", "f1 false"]);
  assert.deepEqual(await listFunctionHits(""), ["g0 false", "f1 true"]);
});

test("a file is not instrumented if an exclude matches it relative to the directory of the `bun test`", async () => {
  const folder = project({
    "app/lib.ts": functions(1),
    "app/a.test.ts": tests(
      'import { f0 } from "./lib";',
      'test("t", () => { expect(String(f0)).not.toContain("cov"); });',
    ),
  });
  const run = (exclude) =>
    runAction(folder, {
      inputs: { "coverage-engine": "exact", command: "cd app && bun test", "coverage-exclude": exclude },
    });
  assert.deepEqual([(await run("lib.ts")).code, (await run("other.ts")).code], [0, 1]);
});

test("files are still instrumented when the project has its own --import in BUN_OPTIONS", async () => {
  const folder = project({ "setup.ts": "", "lib.ts": functions(1), "a.test.ts": createImportingTest("./lib") });
  const { report } = await runAction(folder, {
    inputs: { "coverage-engine": "exact" },
    env: { BUN_OPTIONS: "--import=./setup.ts" },
  });
  assert.equal(report.coverage.files.find(({ path }) => path === "lib.ts").exact.functions.length, 1);
});

test("with the exact engine, a merge cannot include files that its jobs did not instrument", async () => {
  const folder = fixture("field/touched-source");
  const job = await runAction(folder, { inputs: { "coverage-engine": "exact", "coverage-include": "src/a.ts" } });
  assert.match(
    (await merge(folder, [job], { "coverage-include": "src" })).reasons,
    /measured only the files that their own globs match/,
  );
});
