import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { cpSync, existsSync, lutimesSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { bunPath } from "../../../scripts/tools.js";
import { buns } from "../../support/buns.ts";
import {
  cleanEnv,
  fixture,
  LATEST,
  listProjectFiles,
  PASSING,
  project,
  temporaryFolder,
  tests,
  write,
} from "../../support/project.ts";
import { git, repository } from "../../support/repository.ts";
import { runAction, runCli } from "../../support/runner.ts";
import { startRegistry } from "../../support/servers/registry.ts";

const createPassingProject = (files = {}) => project({ "a.test.ts": PASSING, ...files });
const createProjectWithDependency = () =>
  project({
    "package.json": '{ "dependencies": { "local": "file:./local" } }',
    "local/package.json": '{ "name": "local", "version": "1.0.0" }',
    "local/index.js": "export default 1;",
    "a.test.ts": tests('import one from "local";', 'test("t", () => { expect(one).toBe(1); });'),
  });
const listInstalls = (result) => result.groups.filter((title) => title.startsWith("bun install"));

test("`install: auto` installs missing dependencies only once, and adds no lockfile", async () => {
  const folder = createProjectWithDependency();
  const [first, second] = [await runAction(folder), await runAction(folder)];
  assert.deepEqual([first.code, listInstalls(first).length, listInstalls(second).length], [0, 1, 0]);
  assert.equal(existsSync(join(folder, "bun.lock")), false);
  assert.equal(listInstalls(await runAction(folder, { inputs: { install: "true" } })).length, 1);
  assert.deepEqual(listInstalls(await runAction(createPassingProject({ "package.json": "{}" }))), []);
});

test("`install: false` installs nothing, and an out-of-date lockfile fails the install", async () => {
  const folder = createProjectWithDependency();
  const notInstalled = write(createProjectWithDependency(), { "node_modules/.keep": "" });
  assert.match((await runAction(notInstalled, { inputs: { install: "false" } })).reasons, /failed to load/);

  execFileSync(bunPath("1.5.0"), ["install"], { cwd: folder, stdio: "ignore" });
  cpSync(join(folder, "local"), join(folder, "other"), { recursive: true });
  write(folder, { "package.json": '{ "dependencies": { "local": "file:./local", "other": "file:./other" } }' });
  const result = await runAction(folder);
  assert.match(result.errors[0].message, /`bun install` failed.*lockfile.*commit the lockfile/);
  assert.deepEqual([result.outputs.tests, listInstalls(result).length], ["0", 1]);
});

const execFileAsync = promisify(execFile);
const PACKAGES = {
  "top@1.0.0": { leaf: "^1.0.0" },
  "top@2.0.0": { leaf: "^1.0.0" },
  "leaf@1.0.0": {},
  "leaf@1.1.0": {},
};
const createPackageJson = (range, more) => JSON.stringify({ dependencies: { top: range }, ...more });
const createVersionTest = (versions) =>
  tests('import top from "top";', `test("t", () => { expect(top).toBe("${versions}"); });`);
const findInstallReason = ({ log }) => /^Installing dependencies: (.*)/m.exec(log)?.[1];

async function createInstalledProject(files, env, bun = LATEST) {
  const folder = project(files);
  await execFileAsync(bunPath(bun), ["install"], { cwd: folder, env: { ...cleanEnv(bun), ...env } });
  // On a busy machine the lockfile can be saved a while after the packages.
  backdate(join(folder, "node_modules"), 0);
  return folder;
}

function backdate(folder, days = 1) {
  const then = new Date(Date.now() - days * 86_400_000);
  for (const path of ["", ...listProjectFiles(folder)]) lutimesSync(join(folder, path), then, then);
}

/** Restores node_modules as actions/cache does, which keeps the times that the files had when they were saved. */
function restoreCache(from, into) {
  const nodeModules = join(into, "node_modules");
  rmSync(nodeModules, { recursive: true });
  cpSync(join(from, "node_modules"), nodeModules, { recursive: true, verbatimSymlinks: true });
  backdate(nodeModules);
}

for (const [bunfig, versions] of [
  ["", buns(["1.5.0"])],
  ["[install]\nsaveTextLockfile = false", buns(["1.2.8"])],
  ['[install]\nlinker = "isolated"', buns(["1.3.14"], ">=1.2.23")],
]) {
  for (const bun of versions) {
    test(`Bun ${bun}: a fresh node_modules causes no install and a stale cache causes one, with the bunfig.toml ${JSON.stringify(bunfig)}`, async (t) => {
      const env = await startRegistry(t, PACKAGES);
      const files = { "bunfig.toml": bunfig, "a.test.ts": createVersionTest("top 2.0.0 leaf 1.1.0") };
      const folder = await createInstalledProject({ ...files, "package.json": createPackageJson("*") }, env, bun);
      const fresh = await runAction(folder, { bun, env });
      restoreCache(
        await createInstalledProject({ ...files, "package.json": createPackageJson("1.0.0") }, env, bun),
        folder,
      );
      const [first, second] = [await runAction(folder, { bun, env }), await runAction(folder, { bun, env })];
      assert.deepEqual(
        [fresh, first, second].map((result) => [result.code, listInstalls(result).length]),
        [
          [0, 0],
          [0, 1],
          [0, 0],
        ],
        first.log,
      );
      assert.match(first.log, /Installing dependencies: node_modules is older than bun.lockb?\./);
    });
  }
}

for (const bun of buns(["1.2.23"])) {
  test(`Bun ${bun}: a corrupt download is retried once, and a missing package or a failing script is not`, async (t) => {
    const sendJunk = (response) => response.end("junk");
    const runAndCountInstalls = async (sendBadResponse, scripts, times = 1) => {
      let started = 0;
      const onLog = (log) => {
        started = log.match(/^::group::bun install/gm)?.length ?? 0;
      };
      const deliver = (response, bytes) => (started <= times ? sendBadResponse(response) : response.end(bytes));
      const env = await startRegistry(t, PACKAGES, { deliver: sendBadResponse && deliver });
      const result = await runAction(
        createPassingProject({ "package.json": createPackageJson("1.0.0", { scripts }) }),
        { bun, env, onLog },
      );
      return [result.code, listInstalls(result).length];
    };
    assert.deepEqual(await runAndCountInstalls(sendJunk), [0, 2]);
    assert.deepEqual(await runAndCountInstalls(sendJunk, {}, 2), [1, 2]);
    assert.deepEqual(await runAndCountInstalls((response) => response.writeHead(404).end()), [1, 1]);
    const postinstall = "echo error: ConnectionClosed downloading tarball; exit 1";
    assert.deepEqual(await runAndCountInstalls(undefined, { postinstall }), [1, 1]);
  });
}

for (const bun of buns(["1.3.14"])) {
  test(`Bun ${bun}: the install does not change the files of another package manager`, async () => {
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
    for (const source of [npm, yarn, createPassingProject(workspace)]) {
      const folder = repository({ ".gitignore": "node_modules" });
      cpSync(source, folder, { recursive: true });
      git(folder, "add", "-A");
      const result = await runAction(folder, { bun });
      assert.deepEqual(
        [listInstalls(result).length, git(folder, "diff"), git(folder, "ls-files", "--others", "--exclude-standard")],
        [1, "", ""],
      );
    }
  });
}

test("an install that finds nothing to do keeps bundled packages, and is not repeated", async (t) => {
  const bundled = {
    "package/package.json": JSON.stringify({
      name: "top",
      version: "1.0.0",
      dependencies: { leaf: "^1.0.0" },
      bundleDependencies: ["leaf"],
    }),
    "package/node_modules/leaf/package.json": '{ "name": "leaf", "version": "1.0.0" }',
    "package/node_modules/leaf/index.js": 'module.exports = "bundled";',
  };
  const env = await startRegistry(t, PACKAGES, { more: { "top@1.0.0": bundled } });
  const folder = await createInstalledProject(
    { "package.json": createPackageJson("1.0.0"), "a.test.ts": createVersionTest("top 1.0.0 bundled") },
    env,
  );
  backdate(join(folder, "node_modules"));
  const before = listProjectFiles(folder);
  const [first, second] = [await runAction(folder, { env }), await runAction(folder, { env })];
  assert.deepEqual(
    [first.code, listInstalls(first).length, listInstalls(second).length, listProjectFiles(folder)],
    [0, 1, 0, before],
    first.log,
  );
});

test("a newer package.json in a workspace causes an install, even if a tool has since written to node_modules/.cache", async (t) => {
  const env = await startRegistry(t, PACKAGES);
  const files = {
    "package.json": createPackageJson("1.0.0", { workspaces: ["p/*"] }),
    "p/x/package.json": '{ "name": "x" }',
  };
  const folder = await createInstalledProject({ ...files, "a.test.ts": PASSING }, env);
  assert.equal(findInstallReason(await runAction(folder, { env })), undefined);

  // A test cannot set a file's change time (ctime) back, so files that must look newer get a time in the future.
  write(folder, { "node_modules/.cache/turbo": "" });
  backdate(join(folder, "node_modules/.cache"), -2);
  for (const [path, days] of Object.entries({ "p/x/package.json": 1, node_modules: 2 }))
    lutimesSync(join(folder, path), 1000, new Date(Date.now() + days * 86_400_000));
  assert.equal(findInstallReason(await runAction(folder, { env })), "node_modules is older than p/x/package.json.");
});

test("a restored cache counts as stale even if the checked-out files have the older time of their commit", async (t) => {
  const env = await startRegistry(t, PACKAGES);
  const cache = await createInstalledProject({ "package.json": createPackageJson("1.0.0") }, env);
  for (const hasLockfile of [true, false]) {
    const files = {
      "package.json": createPackageJson("2.0.0"),
      "a.test.ts": createVersionTest("top 2.0.0 leaf 1.1.0"),
    };
    const folder = await createInstalledProject(files, env);
    if (!hasLockfile) rmSync(join(folder, "bun.lock"));
    backdate(folder, 2);
    restoreCache(cache, folder);
    const [first, second] = [await runAction(folder, { env }), await runAction(folder, { env })];
    assert.deepEqual(
      [first.code, findInstallReason(first), findInstallReason(second)],
      [0, `node_modules is older than ${hasLockfile ? "bun.lock" : "package.json"}.`, undefined],
    );
  }
});

test("a node_modules that links out of the repository is not touched", async (t) => {
  const env = await startRegistry(t, PACKAGES);
  const elsewhere = join(
    await createInstalledProject({ "package.json": createPackageJson("1.0.0") }, env),
    "node_modules",
  );
  backdate(elsewhere);
  const folder = project({
    "package.json": createPackageJson("2.0.0"),
    "a.test.ts": createVersionTest("top 1.0.0 leaf 1.1.0"),
  });
  symlinkSync(elsewhere, join(folder, "node_modules"));
  const result = await runAction(folder, { env });
  assert.deepEqual([result.code, listInstalls(result), result.warnings], [0, [], []], result.log);
});

test("a node_modules from npm is not changed, even if it is old or incomplete, until the project has moved to Bun", async (t) => {
  const env = await startRegistry(t, { ...PACKAGES, "extra@1.0.0": {} });
  const folder = createPassingProject({ "package.json": createPackageJson("^1.0.0") });
  await execFileAsync(
    "npm",
    ["install", "--no-audit", `--registry=${env.NPM_CONFIG_REGISTRY}`, `--cache=${temporaryFolder()}`],
    {
      cwd: folder,
    },
  );
  backdate(join(folder, "node_modules"));
  const lock = readFileSync(
    join(await createInstalledProject({ "package.json": createPackageJson("^1.0.0") }, env), "bun.lock"),
  );
  assert.equal(findInstallReason(await runAction(write(folder, { "bun.lock": lock }), { env })), undefined);

  write(folder, { "package.json": createPackageJson("^1.0.0", { devDependencies: { extra: "1" } }) });
  const withMissingPackage = await runAction(folder, { env });
  assert.deepEqual([withMissingPackage.code, listInstalls(withMissingPackage)], [0, []]);
  assert.match(withMissingPackage.warnings[0].message, /`extra` is not installed.*installed by npm.*`install: true`/);

  rmSync(join(folder, "package-lock.json"));
  write(folder, { "package.json": createPackageJson("^1.0.0") });
  assert.equal(findInstallReason(await runAction(folder, { env })), "node_modules is older than bun.lock.");
});

test("the error for a lockfile from a newer Bun advises raising `bun-version`", async () => {
  for (const bun of ["1.2.23", "1.3.14"]) {
    const { errors } = await runAction(fixture("field/lockfile-v2"), { bun });
    assert.match(errors[0].message, /^(?!.*commit).*from a newer Bun.*Raise `bun-version`/);
  }
});

for (const bun of buns(["1.2.8", "1.5.0"])) {
  test(`Bun ${bun}: a failed install shows the end of its output everywhere, as text and without secrets`, async () => {
    const files = {
      "package.json": '{ "scripts": { "postinstall": "bun generate.ts" } }',
      "generate.ts": [
        'for (let n = 0; n < 500; n++) console.error("step", n);',
        'console.error("```\\n::error::<b>unknown type</b>", process.env.MY_TOKEN);',
        "process.exit(1);",
      ].join("\n"),
    };
    const options = { bun, env: { MY_TOKEN: "s3cr3t-value" } };
    const result = await runAction(createPassingProject(files), { ...options, inputs: { install: true } });
    const { log } = await runCli(createPassingProject(files), ["--install", "true"], options);
    assert.equal(result.errors.length, 1);
    const [{ output }] = result.report.verdict.reasons;
    for (const text of [result.summary, result.errors[0].message, output, log.slice(log.indexOf("❌"))]) {
      assert.match(text, /step 499\n[\s\S]*<b>unknown type<\/b> \*\*\*\n.*postinstall script/);
      assert.doesNotMatch(text, /s3cr3t|step 1\n/);
    }
    assert.match(result.summary, /^````text\nstep/m);
    const merged = await runAction(project({}), { inputs: { merge: result.outputs["report-dir"] } });
    assert.match(merged.summary, /unknown type/);
  });
}
