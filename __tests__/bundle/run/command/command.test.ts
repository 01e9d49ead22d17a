// Tests the `command` input, and compares what a command does in the action with what it does in a plain run step.

import assert from "node:assert/strict";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { bunPath, nodePath, TOOLS } from "../../../../scripts/tools.js";
import { buns } from "../../../support/buns.ts";
import { assertValidMarkdown, parseJunit } from "../../../support/markup.ts";
import { pathWith } from "../../../support/programs.ts";
import {
  cleanEnv,
  fixture,
  functions,
  listProjectFiles,
  PASSING,
  project,
  runPlainCommand,
  temporaryFolder,
  tests,
} from "../../../support/project.ts";
import { repository } from "../../../support/repository.ts";
import { cancelAt, listLocations, runCommand as run, runAction, runCli } from "../../../support/runner.ts";

const FAILING = tests('test("bad", () => { expect(1).toBe(2); });');
const createTestThatCalls = (name) =>
  tests('import * as lib from "./lib";', `test("${name}", () => { lib.${name}(); });`);
const EACH_COVERS_HALF = {
  "lib.ts": functions(2),
  "a.test.ts": createTestThatCalls("f0"),
  "b.test.ts": createTestThatCalls("f1"),
};
const RUN_EACH_FILE = 'for file in ./*.test.ts; do bun test "$file"; done';

const createWorkspace = (bun, secondTestFile = FAILING) => ({
  "package.json": JSON.stringify({ name: "root", packageManager: `bun@${bun}`, workspaces: ["p/*"] }),
  "turbo.json": '{ "tasks": { "test": {} } }',
  ".gitignore": ".turbo\nnode_modules",
  "p/a/package.json": '{ "name": "a", "scripts": { "test": "WHO=a bun test" } }',
  "p/a/bunfig.toml": '[test]\npreload = "./setup.ts"',
  "p/a/setup.ts": "globalThis.ready = true;",
  "p/a/a.test.ts": tests(
    'test("a", () => { console.log("::error::spoof"); expect([process.env.WHO, globalThis.ready]).toEqual(["a", true]); });',
  ),
  "p/b/package.json": '{ "name": "b", "scripts": { "test": "bun run inner", "inner": "bun test" } }',
  "p/b/b.test.ts": secondTestFile,
});

for (const bun of buns(["1.2.23"])) {
  test(`Bun ${bun}: a script's variables, flags and --cwd reach the tests, and a warning suggests the command input if it is not set`, async () => {
    for (const [name, directory, code] of [
      ["script-ignored", ".", 1],
      ["script-preload", ".", 0],
      ["root-bunfig", "packages/*", 0],
    ]) {
      const inputs = { "working-directory": directory };
      const [withCommand, plain] = await Promise.all([
        run(fixture(`field/${name}`), "bun run test", { bun, inputs }),
        runAction(fixture(`field/${name}`), { bun, inputs }),
      ]);
      assert.deepEqual([withCommand.code, withCommand.warnings, plain.code], [code, [], 1 - code], withCommand.log);
      assert.match(plain.warnings[0].message, /add `command: bun run test`/);
      assert.equal(plain.warnings.length, 1);
    }
  });
}

for (const bun of buns(["1.3.14"])) {
  test(`Bun ${bun}: failures keep their messages without GITHUB_ACTIONS`, async () => {
    const moreTests = tests(
      'test("logs", () => { console.error(new Error("logged")); return expect(1, "my words").toBe(2); });',
      'test("reads", () => Bun.file("/nowhere").text());',
    );
    const getFailureMessages = async (command) =>
      (await run(fixture("field/no-reason", { "b.test.ts": moreTests }), command, { bun })).tests.map(
        ({ failure }) => failure.message,
      );
    const [withoutVariable, withVariable] = await Promise.all([
      getFailureMessages("env -u GITHUB_ACTIONS bun test"),
      getFailureMessages("bun test"),
    ]);
    assert.deepEqual(withoutVariable, withVariable);
    assert.match(withoutVariable[0], /Expected: 2\nReceived: 1/);
  });
}

for (const bun of buns(["1.2.8"])) {
  test(`Bun ${bun}: --filter runs each package with its own bunfig`, async () => {
    const result = await run(createWorkspace(bun), "bun run --filter '*' test", { bun });
    assert.deepEqual(
      [result.code, result.counts.passed, result.reasons, listLocations(result.errors), result.errors.length],
      [1, 1, "1 test failed.", ["p/b/b.test.ts:2 bad"], 1],
      result.log,
    );
    assert.match(result.summary, /❌ `p\/b`[\s\S]*✅ `p\/a`/);
  });
}

for (const bun of buns(["1.3.14", "1.4.5"])) {
  test(`Bun ${bun}: the script sees the same exit codes and files as with plain Bun`, async () => {
    const files = { ...EACH_COVERS_HALF, "c.test.ts": FAILING, "bunfig.toml": "[test]\ncoverageThreshold = 0.9" };
    const script = [
      "./a.test.ts",
      "./a.test.ts --coverage",
      "./a.test.ts --coverage --coverage-reporter=lcov --coverage-dir=one",
      "./a.test.ts --coverage-reporter=lcov --coverage-dir=two",
      "./a.test.ts ./b.test.ts --coverage --reporter=junit --reporter-outfile=own.xml",
      "./c.test.ts",
    ]
      .map((args) => `bun test ${args} && echo 0 >> codes || echo $? >> codes; ls >> codes`)
      .join("\n");
    const [actionFolder, plainFolder] = [project(files), project(files)];
    const result = await run(actionFolder, script, { bun });
    runPlainCommand(bun, plainFolder, script);
    assert.deepEqual(
      [listProjectFiles(actionFolder), readFileSync(join(actionFolder, "codes"), "utf8")],
      [listProjectFiles(plainFolder), readFileSync(join(plainFolder, "codes"), "utf8")],
    );
    assert.deepEqual([result.code, result.reasons], [1, "1 test failed."]);
  });
}

for (const bun of buns(["1.4.5", "1.5.0"])) {
  test(`Bun ${bun}: a config file is read only if Bun reads it, and its threshold is checked only if Bun collects coverage`, async () => {
    const files = {
      ...EACH_COVERS_HALF,
      "bunfig.toml": "[test]\ncoverageThreshold = 0.9",
      "ci.toml": '[test]\npreload = "./gone.ts"',
    };
    const script = ["--config ci.toml a.test", "-c=ci.toml", "--config=ci.toml"]
      .map((args) => `bun test ${args} && echo 0 >> codes || echo $? >> codes`)
      .join("\n");
    const [actionFolder, plainFolder] = [project(files), project(files)];
    const result = await run(actionFolder, script, { bun });
    runPlainCommand(bun, plainFolder, script);
    assert.deepEqual(
      [readFileSync(join(actionFolder, "codes"), "utf8"), result.report.gates],
      [readFileSync(join(plainFolder, "codes"), "utf8"), []],
    );
  });
}

for (const bun of buns(["1.3.14"])) {
  test(`Bun ${bun}: a burst of output arrives complete, and each stream goes where the script sends it`, async () => {
    const folder = fixture("field/output-burst", {
      "b.test.ts": tests('test("t", () => { console.log("out"); console.error("err"); });'),
    });
    const result = await run(folder, "bun test ./a.test.ts 2>&1 | cat\nbun test ./b.test.ts > out.txt 2> err.txt", {
      bun,
    });
    assert.deepEqual(
      [result.code, result.outputs.passed, result.log.match(/^\(pass\) case/gm).length],
      [0, "501", 500],
    );
    const readLines = (name) => readFileSync(join(folder, name), "utf8").match(/^(?:out|err| 1 pass)$/gm);
    assert.deepEqual([readLines("out.txt"), readLines("err.txt")], [["out"], ["err", " 1 pass"]]);
  });
}

for (const bun of buns(["1.5.0"], ">=1.2.23")) {
  test(`Bun ${bun}: tests are reported when the real turbo runs them in parallel, and when it replays them from its cache`, async () => {
    const env = {
      PATH: `${cleanEnv(bun).PATH}:${dirname(nodePath(24))}`,
      TURBO_TELEMETRY_DISABLED: "1",
      TURBO_NO_UPDATE_NOTIFIER: "1",
    };
    const turbo = `node ${join(TOOLS, "node_modules/turbo/bin/turbo")} run test`;
    const folder = repository(createWorkspace(bun, PASSING));
    const first = await run(folder, turbo, { bun, env });
    assert.deepEqual([first.code, first.outputs.passed, first.errors], [0, "2", []], first.log);
    const cached = await run(folder, turbo, { bun, env });
    assert.deepEqual(
      [cached.code, cached.report.runs.map(({ files }) => files[0].path).sort(), cached.outputs.passed],
      [0, ["p/a/a.test.ts", "p/b/b.test.ts"], "2"],
      cached.log,
    );
    assert.match(cached.summary, /read from the command's output.*turbo replayed.*--force/);
    // Turbo prints a prefix before each line, except on GitHub Actions. Its other tasks may come from the cache too.
    const withPrefixes = await run(folder, `${turbo} --log-order=stream --log-prefix=task`, { bun, env });
    assert.deepEqual(
      [cached, withPrefixes].flatMap(({ report }) => report.runs.map(({ fromOutput }) => fromOutput.replayed)),
      [true, true, true, true],
    );
    const failing = await run(repository(createWorkspace(bun)), turbo, { bun, env });
    assert.deepEqual([failing.code, listLocations(failing.errors)], [1, ["p/b/b.test.ts:2 bad"]]);
    assert.match(failing.headline, /1 test failed$/);
    assert.doesNotMatch(failing.summary, /end of the command's output|::endgroup::/);
    const withBrokenBuild = repository({
      ...createWorkspace(bun),
      "p/c/package.json": JSON.stringify({ name: "c", scripts: { test: "echo the build broke; exit 1" } }),
    });
    for (const command of [`${turbo} --continue --force`, "bun run --filter '*' test"]) {
      const { summary, log } = await run(withBrokenBuild, command, { bun, env });
      const [, lastOutput] = summary.split("### The end of the command's output");
      assert.match(lastOutput ?? log, /^\s+```text\n.*the build broke/s);
      assert.doesNotMatch(lastOutput, /Expected|::endgroup::/);
    }
  });
}

test("if a test failed and the command has an exit code of its own, its output is shown without the tests", async () => {
  const script = "sleep 0.5; bun test || { echo 'task: ::endgroup::'; echo 'make: *** [test] Error 1'; exit 2; }";
  const { summary, report } = await run({ "a.test.ts": tests('test("bad", () => expect(1).toBe(2));') }, script);
  assert.match(summary, /### The end of the command's output\n\n```text\nmake: \*\*\* \[test\] Error 1\n```/);
  assert.match(summary, /the command took [\d. minsm]+, and the tests \d/);
  assert.ok(report.commands[0].ms >= report.runs[0].ms + 400);
});

test("the coverage of several calls is combined, gates apply to the total, and the calls share one summary row", async () => {
  const result = await run(EACH_COVERS_HALF, RUN_EACH_FILE, { inputs: { "coverage-threshold": 100 } });
  assert.deepEqual([result.code, result.outputs["line-coverage"], result.report.runs.length], [0, "100.00", 2]);
  assert.match(result.summary, /2 calls of bun test/);
  assert.doesNotMatch(result.summary, /\| Run \|/);
});

test("gates are checked when a script runs every shard, and are left to the merge when it runs only one", async () => {
  const inputs = { "coverage-threshold": 100, "coverage-include": "*.ts" };
  const files = { ...EACH_COVERS_HALF, "never.ts": functions(1) };
  assert.match(
    (await run(files, "bun test --shard=1/2 & bun test --shard=2/2 & wait", { inputs })).reasons,
    /^Line coverage is 66/,
  );
  const reportsFolder = temporaryFolder();
  for (const index of [1, 2]) {
    const shard = await run(files, "bun test", {
      inputs: { ...inputs, args: `--shard=${index}/2`, "report-dir": join(reportsFolder, `s${index}`) },
    });
    assert.equal(shard.code, 0);
  }
  assert.match((await runAction(reportsFolder, { inputs: { merge: "s*" } })).reasons, /^Line coverage is 66/);
});

test("a command that fails outside the tests fails the step with its exit code and last output, also in a merge", async () => {
  const result = await run(
    { "a.test.ts": PASSING },
    "bun test\r\necho 'src/a.ts(1,1): error </details>' >&2\r\n(exit 2) | cat\r\necho never",
    { env: { GITHUB_JOB: "one" } },
  );
  const merged = await runAction(temporaryFolder(), { inputs: { merge: result.outputs["report-dir"] } });
  for (const { code, reasons, summary, errors, file } of [result, merged]) {
    assert.deepEqual(
      [code, reasons, parseJunit(file("junit.xml")).broken.length],
      [2, "The command exited with code 2, but not because a test failed.", 1],
    );
    assert.match(assertValidMarkdown(summary), /<h3>The end of the command's output[\s\S]*src\/a.ts\(1,1\)/);
    assert.match(errors[0].message, /src\/a.ts\(1,1\): error <\/details>$/);
  }
  assert.equal((await run({}, "exit 3")).reasons, "The command exited with code 3 before any test ran.");
});

test("a call that fails, is killed or is left running fails the step even though the script continues", async () => {
  const waiting = tests('test("t", async () => { await Bun.write("started", ""); await Bun.sleep(60_000); }, 60_000);');
  const dying = tests('test("t", () => { process.kill(process.pid, "SIGKILL"); });');
  for (const [file, script, expectedReason] of [
    [FAILING, "bun test || true", /^1 test failed/],
    ["process.exit(0);", "bun test", /did not finish/],
    [dying, "bun test || test $? = 137", /^The run did not finish: Bun was killed by SIGKILL[^\n]*$/],
    [waiting, "bun test & until test -f started; do sleep 0.05; done", /ended without waiting/],
    [PASSING, "bun test --cwd nowhere || true", /not a directory/],
    [PASSING, `${bunPath("1.5.0")} test > /dev/null 2>&1`, /did not start any `bun test` that the action could detect/],
  ]) {
    const result = await run({ "a.test.ts": file }, script);
    assert.match(result.reasons, expectedReason);
    assert.notEqual(result.code, 0);
  }
});

test("when a wrapper changes the exit code of a failed test, the report does not deny that the test was the cause", async () => {
  const files = { "b.test.ts": FAILING };
  const wrapped = await run(files, "echo b.test | xargs bun test");
  assert.deepEqual(
    [wrapped.reasons.split("\n")[0], wrapped.reasons.includes("not because"), wrapped.warnings],
    ["1 test failed.", false, []],
  );
});

test("other uses of bun work as usual, a bun test that a test starts is not counted, and the shim is removed afterwards", async () => {
  const folder = project({
    "inner.ts": FAILING,
    "wrapper.ts": 'await Bun.$`bun test`; Bun.spawnSync(["bun", "--smol", "test"]);',
    "a.test.ts": tests(
      'test("nests", () => { expect(Bun.spawnSync(["bun", "test", "./inner.ts"]).exitCode).toBe(1); });',
      'test("sees", () => { expect([process.env["A-B"], process.env.NODE_OPTIONS, process.env.PATH.includes("bun-cmd-")]).toEqual(["1", "--require ./none", false]); });',
      'test("filtered", () => { throw 1; });',
    ),
  });
  const script = `command -v bun > where\necho in | bun -e 'console.log("got", await Bun.stdin.text(), process.env["A-B"])'\nbun test --help > /dev/null\nNODE_OPTIONS="--require ./none" bun wrapper.ts`;
  const result = await run(folder, script, { env: { "A-B": "1" }, inputs: { args: "-t 'nests|sees'" } });
  assert.deepEqual([result.code, result.outputs.passed, result.report.runs.length], [0, "4", 2], result.log);
  assert.match(result.log, /^got in\n 1$/m);
  const shimPath = readFileSync(join(folder, "where"), "utf8").trim();
  assert.deepEqual([existsSync(shimPath), result.addedToPath.includes(dirname(shimPath))], [false, false]);
});

test("the script may issue workflow commands, tests may not, and secrets stay hidden", async () => {
  const files = {
    "a.test.ts": tests(
      'test("t", () => { console.log("::error::spoof\\n::add-mask::hush-hush\\nhush-hush", process.env.MY_TOKEN); });',
    ),
  };
  const script =
    'echo "::group::Mine"\necho "::notice::mine $MY_TOKEN"\nbun test | cat\nbun test\necho "::endgroup::"\nexit 1';
  const result = await run(files, script, { env: { MY_TOKEN: "s3cr3t-value" } });
  assert.deepEqual(
    [result.notices.map(({ message }) => message), result.errors.length, result.groups],
    [["mine ***"], 1, ["Mine", "a.test.ts:", "a.test.ts:"]],
  );
  assert.doesNotMatch(result.log.replace(/^::add-mask.*/gm, "") + result.file("report.json"), /hush-hush|s3cr3t/);
});

test("a cancel stops the running tests, or the script itself if no tests are running", async () => {
  const inTests = await run(fixture("cases/hang"), "bun test --timeout 100000\necho never", {
    onLog: cancelAt("(pass) ok"),
  });
  assert.deepEqual(
    [inTests.outputs.passed, inTests.reasons],
    ["1", "The run was cancelled or timed out while `a.test.ts` was running."],
  );
  const between = await run({ "a.test.ts": PASSING }, "bun test\necho waiting\nsleep 60", {
    onLog: cancelAt("waiting\n"),
  });
  assert.equal(between.reasons, "The command was cancelled or timed out.");
});

test("without bash, Bun's shell runs the lines and stops at the first that fails", async () => {
  const PATH = pathWith();
  symlinkSync(bunPath("1.5.0"), join(PATH, "bun"));
  const files = { "sub/a.test.ts": tests('test("t", () => { expect(process.env.A).toBe("1"); });') };
  const result = await run(files, "# Tests.\ncd sub\nexport A=1\nbun test\nfalse\nfalse || bun test", {
    env: { PATH },
  });
  assert.deepEqual([result.code, result.outputs.passed, result.warnings], [1, "1", []], result.log);
});

test("the command-line tool also accepts a command, on Node 20", async () => {
  const withCommand = await runCli(fixture("field/script-ignored"), ["--command", "bun run test"]);
  assert.deepEqual([withCommand.code, /^::/m.test(withCommand.log)], [1, false]);
  assert.match(withCommand.log, /❌ saves\n +save.test.ts:4/);
  assert.match((await runCli(fixture("field/script-ignored"), [])).log, /add `--command "bun run test"`/);
});

test("a package's failure is not blamed on the root's preload", async () => {
  const result = await run(fixture("field/preload-warning"), "cd cli && bun run test");
  assert.deepEqual([result.reasons, result.warnings], ["1 test failed.", []]);
});

test("there is no warning about the test script if it is a plain bun test, or if args is set", async () => {
  const createProject = (test) =>
    project({ "a.test.ts": PASSING, "package.json": JSON.stringify({ scripts: { test } }) });
  assert.deepEqual((await runAction(createProject(" bun  test"))).warnings, []);
  assert.deepEqual((await runAction(createProject("bun test --bail"), { inputs: { args: "--bail" } })).warnings, []);
});

test("a build error is still shown when passing tests print a lot of output after it", async () => {
  const names = Array.from({ length: 40 }, (_none, n) => `m${n}`);
  const files = {
    ...Object.fromEntries(names.map((name) => [`${name}.ts`, "export default 1;\n"])),
    "a.test.ts": tests(...names.map((name) => `import "./${name}"; test("${name}", () => {});`)),
  };
  const script = "echo 'index.ts(1,1): error TS2322'\nbun test --coverage 2>&1 | sed 's/^/app:test: /'\nexit 2";
  const { summary, errors } = await run(files, script);
  for (const text of [summary, errors[0].message]) assert.match(text, /error TS2322[\s\S]*Ran 40 tests/);
});

test("lines from another program are not mistaken for Bun's routine output", async () => {
  const lines = ["erreur : « x » est inconnu", "| main.js | 12 | 340 |"];
  const { summary } = await run({}, `${lines.map((line) => `echo '${line}'\n`).join("")}exit 2`);
  assert.ok(summary.includes(lines.join("\n")), summary);
});
