import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { promisify } from "node:util";
import { BUN_VERSIONS, bunPath } from "../../scripts/tools.js";
import { atLeast, cleanEnv, fixture, PASSING, project, scratch, tests, write } from "../support/project.ts";
import { startRegistry } from "../support/registry.ts";
import { commit, git, repository } from "../support/repository.ts";
import { runAction } from "../support/runner.ts";

const passing = (files = {}) => project({ "a.test.ts": PASSING, ...files });
const withDependency = () =>
  project({
    "package.json": '{ "dependencies": { "local": "file:./local" } }',
    "local/package.json": '{ "name": "local", "version": "1.0.0" }',
    "local/index.js": "export default 1;",
    "a.test.ts": tests('import one from "local";', 'test("t", () => { expect(one).toBe(1); });'),
  });
const installs = (result) => result.groups.filter((title) => title.startsWith("bun install"));

test("install: auto installs what is missing, once, and adds no lockfile", async () => {
  const folder = withDependency();
  const [first, second] = [await runAction(folder), await runAction(folder)];
  assert.deepEqual([first.code, installs(first).length, installs(second).length], [0, 1, 0]);
  assert.equal(existsSync(join(folder, "bun.lock")), false);
  assert.equal(installs(await runAction(folder, { inputs: { install: "true" } })).length, 1);
  assert.deepEqual(installs(await runAction(passing({ "package.json": "{}" }))), []);
});

test("the copy of a local folder is installed over once the folder has changed", async () => {
  const folder = withDependency();
  await runAction(folder);
  rmSync(join(folder, "local/index.js"));
  const result = await runAction(write(folder, { "local/index.js": "export default 2;" }));
  assert.equal(result.reasons, "1 test failed.");
  assert.match(result.log, /Installing dependencies: local is an outdated copy of .\/local/);
});

test("install: false installs nothing, and a lockfile is frozen", async () => {
  const folder = withDependency();
  const bare = write(withDependency(), { "node_modules/.keep": "" });
  assert.match((await runAction(bare, { inputs: { install: "false" } })).reasons, /failed to load/);

  execFileSync(bunPath("1.5.0"), ["install"], { cwd: folder, stdio: "ignore" });
  cpSync(join(folder, "local"), join(folder, "other"), { recursive: true });
  write(folder, { "package.json": '{ "dependencies": { "local": "file:./local", "other": "file:./other" } }' });
  const result = await runAction(folder);
  assert.match(result.errors[0].message, /`bun install` failed.*lockfile.*commit the lockfile/);
  assert.equal(result.outputs.tests, "0");
});

const run = promisify(execFile);
const PACKAGES = {
  "top@1.0.0": { leaf: "^1.0.0" },
  "top@2.0.0": { leaf: "^1.0.0" },
  "leaf@1.0.0": {},
  "leaf@1.1.0": {},
};
const needing = (range, more) => JSON.stringify({ dependencies: { top: range }, ...more });
const expecting = (versions) =>
  tests('import top from "top";', `test("t", () => { expect(top).toBe("${versions}"); });`);

for (const bun of BUN_VERSIONS) {
  describe(`Bun ${bun}`, { concurrency: 2 }, () => {
    for (const bunfig of [
      "",
      "[install]\nsaveTextLockfile = false",
      ...(atLeast(bun, "1.2.23") ? ['[install]\nlinker = "isolated"'] : []),
    ]) {
      test(`node_modules from a stale cache is installed over, once ${JSON.stringify(bunfig)}`, async (t) => {
        const env = await startRegistry(t, PACKAGES);
        const installed = async (manifest) => {
          const folder = project({
            "package.json": manifest,
            "bunfig.toml": bunfig,
            "a.test.ts": expecting("top 2.0.0 leaf 1.1.0"),
          });
          await run(bunPath(bun), ["install"], { cwd: folder, env: { ...cleanEnv(bun), ...env } });
          return folder;
        };
        const indirect = needing("2.0.0", { overrides: { leaf: "1.0.0" } });
        for (const earlier of bunfig ? [indirect] : [needing("1.0.0"), indirect]) {
          const folder = await installed(needing("*"));
          rmSync(join(folder, "node_modules"), { recursive: true });
          cpSync(join(await installed(earlier), "node_modules"), join(folder, "node_modules"), {
            recursive: true,
            verbatimSymlinks: true,
          });
          const [first, second] = [await runAction(folder, { bun, env }), await runAction(folder, { bun, env })];
          assert.deepEqual([first.code, installs(first).length, installs(second).length], [0, 1, 0], first.log);
          assert.match(first.log, /Installing dependencies: (?:top|leaf) is 1.0.0, but bun.lockb? has/);
        }
      });
    }

    test("another package manager's files are left as they were", async () => {
      const workspace = {
        "package.json": '{"name":"root"}',
        "pnpm-workspace.yaml": "packages:\n  - 'p/*'\n",
        "pnpm-lock.yaml":
          "lockfileVersion: '9.0'\nimporters:\n  .: {}\n  p/a:\n    dependencies:\n      b:\n        specifier: workspace:*\n        version: link:../b\n  p/b: {}\n",
        "p/a/package.json": '{"name":"a","dependencies":{"b":"workspace:*"}}',
        "p/b/package.json": '{"name":"b"}',
      };
      const npm = fixture("field/writes-lockfile");
      const yarn = write(fixture("field/writes-lockfile"), {
        "yarn.lock": '# yarn lockfile v1\n\n\n"leaf@file:./leaf":\n  version "1.0.0"\n',
      });
      rmSync(join(yarn, "package-lock.json"));
      for (const source of [npm, yarn, passing(workspace)]) {
        const folder = repository({ ".gitignore": "node_modules" });
        cpSync(source, folder, { recursive: true });
        git(folder, "add", "-A");
        const result = await runAction(folder, { bun });
        assert.deepEqual(
          [installs(result).length, git(folder, "diff"), git(folder, "ls-files", "--others", "--exclude-standard")],
          [1, "", ""],
        );
      }
    });
  });
}

for (const bun of ["1.2.8", "1.5.0"]) {
  test(`Bun ${bun}: a patch that was added, changed or taken out is installed, once`, async (t) => {
    const env = await startRegistry(t, PACKAGES);
    const patching = (text) => ({
      "package.json": JSON.stringify({
        dependencies: { leaf: "1.0.0" },
        patchedDependencies: text && { "leaf@1.0.0": "leaf.patch" },
      }),
      "leaf.patch": `diff --git a/note.txt b/note.txt\nnew file mode 100644\n--- /dev/null\n+++ b/note.txt\n@@ -0,0 +1 @@\n+${text}\n`,
    });
    const folder = passing();
    const note = join(folder, "node_modules/leaf/note.txt");
    const install = (cwd) => run(bunPath(bun), ["install"], { cwd, env: { ...cleanEnv(bun), ...env } });
    await install(write(folder, patching()));
    for (const [text, expected] of [
      ["one", 1],
      ["one", 0],
      ["two", 1],
      [undefined, 1],
    ]) {
      const committed = project(patching(text));
      await install(committed);
      write(folder, { ...patching(text), "bun.lock": readFileSync(join(committed, "bun.lock")) });
      const result = await runAction(folder, { bun, env });
      assert.deepEqual(
        [result.code, installs(result).length, existsSync(note) ? readFileSync(note, "utf8").trim() : undefined],
        [0, expected, text],
        result.log,
      );
    }
  });
}

test("what a sibling workspace needs is compared too, and a nested copy that the lockfile has dropped goes", async (t) => {
  const env = await startRegistry(t, PACKAGES);
  const installed = async (range) => {
    const folder = project({
      "bunfig.toml": '[install]\nlinker = "hoisted"',
      "package.json": JSON.stringify({ workspaces: ["p/*"], dependencies: { leaf: "1.1.0" } }),
      "p/x/package.json": '{ "name": "x", "dependencies": { "y": "workspace:*" } }',
      "p/x/a.test.ts": tests('import y from "y";', 'test("t", () => { expect(y).toBe("leaf 1.1.0"); });'),
      "p/y/package.json": JSON.stringify({ name: "y", dependencies: { leaf: range } }),
      "p/y/index.js": 'export { default } from "leaf";',
    });
    await run(bunPath("1.5.0"), ["install"], { cwd: folder, env: { ...cleanEnv(), ...env } });
    return folder;
  };
  const [earlier, folder] = [await installed("1.0.0"), await installed("1.1.0")];
  cpSync(join(earlier, "p/y/node_modules"), join(folder, "p/y/node_modules"), { recursive: true });
  const options = { env, inputs: { "working-directory": "p/x" } };
  const [first, second] = [await runAction(folder, options), await runAction(folder, options)];
  assert.deepEqual([first.code, installs(first).length, installs(second).length], [0, 1, 0], first.log);
  assert.match(first.summary, /leaf is 1.0.0, but bun.lock has 1.1.0.*`install: false`/);
});

test("an alias, a catalog and a tarball's name say what package.json asks for", async (t) => {
  for (const [manifest, why] of [
    [{ dependencies: { leaf: "npm:fork@1.0.0" } }, "leaf is leaf, but package.json asks for npm:fork@1.0.0."],
    [
      { dependencies: { leaf: "catalog:" }, workspaces: { catalog: { leaf: "^2.0.0" } } },
      "leaf is 1.0.0, but package.json asks for ^2.0.0.",
    ],
    [{ dependencies: { leaf: "file:./leaf-2.0.0.tgz" } }, "leaf is 1.0.0, but package.json asks for 2.0.0."],
    [{ dependencies: { leaf: "catalog:old" }, catalogs: { old: { leaf: "1" } } }, undefined],
  ]) {
    const folder = passing({
      "package.json": JSON.stringify(manifest),
      "node_modules/leaf/package.json": '{ "name": "leaf", "version": "1.0.0" }',
    });
    const { log } = await runAction(folder, { env: await startRegistry(t, {}) });
    assert.equal(/^Installing dependencies: (.*)/m.exec(log)?.[1], why);
  }
});

test("a git dependency at another commit than the lockfile's is installed over, once", async () => {
  const dependency = repository({
    "package.json": '{ "name": "top", "version": "1.0.0" }',
    "index.js": 'export default "old";',
  });
  const env = { BUN_INSTALL_CACHE_DIR: scratch() };
  const installed = async () => {
    const folder = project({
      "package.json": needing(`git+file://${dependency}#${git(dependency, "rev-parse", "HEAD")}`),
      "a.test.ts": expecting("new"),
    });
    await run(bunPath("1.5.0"), ["install"], { cwd: folder, env: { ...cleanEnv(), ...env } });
    return folder;
  };
  const earlier = await installed();
  commit(dependency, { "index.js": 'export default "new";' });
  const folder = await installed();
  rmSync(join(folder, "node_modules"), { recursive: true });
  cpSync(join(earlier, "node_modules"), join(folder, "node_modules"), { recursive: true });
  const [first, second] = [await runAction(folder, { env }), await runAction(folder, { env })];
  assert.deepEqual([first.code, installs(first).length, installs(second).length], [0, 1, 0], first.log);
});

test("a sound install by npm is left alone, and one that package.json or its lockfile has outgrown is not", async (t) => {
  const env = await startRegistry(t, PACKAGES);
  const folder = project({ "package.json": needing("^1.0.0"), "a.test.ts": PASSING });
  await run("npm", ["install", "--no-audit", `--registry=${env.NPM_CONFIG_REGISTRY}`, `--cache=${scratch()}`], {
    cwd: folder,
  });
  const why = async (files) => {
    const copy = scratch();
    cpSync(folder, copy, { recursive: true });
    return /^Installing dependencies: (.*)/m.exec((await runAction(write(copy, files), { env })).log)?.[1];
  };
  const lock = readFileSync(join(folder, "package-lock.json"), "utf8");
  assert.equal(await why({ "bun.lock": '{ "packages": { "leaf": ["leaf@1.0.0"], } }' }), undefined);
  assert.equal(await why({ "package.json": needing("^2.0.0", { overrides: { top: "1.0.0" } }) }), undefined);
  assert.equal(
    await why({ "package.json": needing("^2.0.0", { overrides: { topaz: "1.0.0" } }) }),
    "top is 1.0.0, but package.json asks for ^2.0.0.",
  );
  assert.equal(
    await why({ "package-lock.json": lock.replaceAll("1.1.0", "1.0.0") }),
    "leaf is 1.1.0, but package-lock.json has 1.0.0.",
  );
});

test("a lockfile from a newer Bun asks for a newer Bun", async () => {
  for (const bun of ["1.2.23", "1.3.14"]) {
    const { errors } = await runAction(fixture("field/lockfile-v2"), { bun });
    assert.match(errors[0].message, /^(?!.*commit).*from a newer Bun.*Raise `bun-version`/);
  }
});

test("a project that depends on a published copy of itself is not taken for stale", async (t) => {
  const env = await startRegistry(t, { ...PACKAGES, "top@1.0.0": { leaf: "1.0.0" } });
  const folder = passing({
    "package.json": JSON.stringify({ name: "top", dependencies: { top: "1.0.0", leaf: "1.1.0" } }),
  });
  await run(bunPath("1.5.0"), ["install"], { cwd: folder, env: { ...cleanEnv(), ...env } });
  assert.deepEqual(installs(await runAction(folder, { env })), []);
});
