import assert from "node:assert/strict";
import { renameSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { functions, PASSING, project, tests } from "../../support/project.ts";
import { repository } from "../../support/repository.ts";
import { listLocations, runAction } from "../../support/runner.ts";

const createMonorepo = (more = {}) =>
  project({
    "package.json": '{ "workspaces": ["packages/*"] }',
    "packages/a/package.json": '{ "name": "a", "dependencies": { "shared": "workspace:*" } }',
    "packages/a/a.test.ts": tests('import { f0 } from "shared";', 'test("a", () => { expect(f0()).toBe(1); });'),
    "packages/b/package.json": '{ "name": "b", "dependencies": { "shared": "workspace:*" } }',
    "packages/b/bunfig.toml": '[test]\npreload = ["./setup.ts"]',
    "packages/b/setup.ts": "globalThis.expected = 1;",
    "packages/b/b.test.ts": tests(
      'import { f1 } from "shared";',
      'test("b", () => { expect(f1()).toBe(globalThis.expected); });',
    ),
    "packages/shared/package.json": '{ "name": "shared", "main": "src/index.ts" }',
    "packages/shared/src/index.ts": functions(2),
    "packages/notes.txt": "",
    ...more,
  });

for (const bun of buns(["1.3.14"])) {
  test(`Bun ${bun}: packages share one install and one report, but each uses its own bunfig.toml`, async () => {
    const result = await runAction(createMonorepo(), {
      bun,
      inputs: { "working-directory": "packages/*", "coverage-include": "src/**" },
    });
    assert.deepEqual([result.code, result.outputs.passed, result.reasons], [1, "1", "1 test failed."], result.log);
    assert.deepEqual(
      result.groups.filter((title) => title.includes("install")),
      ["bun install --no-save in ."],
    );
    assert.deepEqual(listLocations(result.errors), ["packages/a/a.test.ts:3 a"]);
    assert.match(result.summary, /❌ `packages\/a`[\s\S]*✅ `packages\/b`[\s\S]*`packages\/shared` \(no tests\)/);
    assert.deepEqual(
      [result.file("lcov.info").match(/^SF:.*/gm), result.outputs["line-coverage"]],
      [["SF:packages/shared/src/index.ts"], "100.00"],
    );
  });
}

test("a package may have no tests only if a glob matched it and another package has tests", async () => {
  const run = (pattern, args = "") =>
    runAction(createMonorepo({ "packages/docs/a.md": "" }), { inputs: { "working-directory": pattern, args } });
  const withEmptyPackages = await run("packages/*\n!packages/a");
  assert.deepEqual([withEmptyPackages.code, withEmptyPackages.outputs["exit-code"]], [0, "0"]);
  assert.equal((await run("packages/*", "-t ^b$")).code, 0);
  assert.equal((await run("packages/b\npackages/shared")).reasons, "No test file was found (`packages/shared`).");
  assert.equal((await run("packages/{docs,shared}")).reasons, "No test file was found in any package.");
  assert.match((await run("packages/*\napps/*")).reasons, /`apps\/\*`, which matches no directory/);
});

test("each package has its own threshold, and a broken bunfig.toml stops only its package", async () => {
  const files = {
    "p/a/bunfig.toml": "[test]\ncoverageThreshold = 0.9",
    "p/c/bunfig.toml": "[[[",
    "p/c/c.test.ts": PASSING,
  };
  for (const name of ["a", "d"])
    Object.assign(files, {
      [`p/${name}/lib.ts`]: functions(2),
      [`p/${name}/x.test.ts`]: `import "./lib";\n${PASSING}`,
    });
  const result = await runAction(project(files), { inputs: { "working-directory": "p/*" } });
  assert.equal(result.outputs.passed, "2");
  assert.match(result.reasons, /^`p\/c\/bunfig.toml` cannot be read.*\n1 file is below .*`p\/a\/lib.ts`/);
});

test("working directories that overlap cause a warning", async () => {
  const result = await runAction(project({ "p/a/a.test.ts": PASSING }), { inputs: { "working-directory": "p\np/a" } });
  assert.match(result.warnings[0].message, /overlap, so `p\/a\/a.test.ts`/);
});

test("the tests of two repositories in one workspace run, but coverage is unknown and its gate fails", async () => {
  const workspace = project({ "docs/readme.md": "" });
  for (const [name, count] of Object.entries({ one: 1, two: 5 })) {
    const files = {
      "lib.ts": functions(count),
      "a.test.ts": tests('import { f0 } from "./lib";', 'test("t", () => { f0(); });'),
    };
    renameSync(repository(files), join(workspace, name));
  }
  const run = (directories, inputs) =>
    runAction(workspace, { inputs: { "working-directory": directories, ...inputs } });
  const expectedMessage = /^Coverage is unknown, because tests ran in `two`, which is outside the repository `one`\./;
  for (const more of [{}, { command: "bun test" }, { "coverage-engine": "exact" }]) {
    const gated = await run("one\ntwo", { "coverage-threshold": 90, ...more });
    assert.deepEqual([gated.code, gated.outputs.passed, gated.outputs["line-coverage"]], [1, "2", ""]);
    assert.match(gated.reasons, expectedMessage);
  }
  const ungated = await run("one\ntwo");
  assert.deepEqual([ungated.code, ungated.outputs.passed, ungated.outputs["line-coverage"]], [0, "2", ""]);
  assert.match(ungated.warnings[0].message, expectedMessage);
  assert.deepEqual((await run("one\ntwo", { coverage: false })).warnings, []);
  const runAlsoInFolder = (folder) =>
    run("one", { "coverage-threshold": 90, command: `bun test; cd ${folder}; bun test` });
  assert.match((await runAlsoInFolder("../two")).reasons, expectedMessage);
  assert.equal((await runAlsoInFolder(project({ "a.test.ts": PASSING }))).code, 0);
  // A folder outside the repository does not make coverage unknown if it has no tests.
  assert.equal((await run("one\nd*", { "coverage-threshold": 90 })).code, 0);
});
