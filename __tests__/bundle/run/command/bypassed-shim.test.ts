// Tests a `bun test` that could bypass the shim (the `bun` that the action puts first on PATH), because another `bun`
// comes earlier on PATH, or because Bun is started by its full path.

import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { bunPath } from "../../../../scripts/tools.js";
import { buns } from "../../../support/buns.ts";
import { pathWith } from "../../../support/programs.ts";
import { cleanEnv, fixture, functions, LATEST, project, temporaryFolder, tests } from "../../../support/project.ts";
import { listLocations, runAction, runCommand } from "../../../support/runner.ts";

const createPassingTest = (name) => tests(`test("${name}", () => {});`);
const createFailingTest = (name) => tests(`test("${name}", () => { expect(1).toBe(2); });`);
const createManifest = (allScripts, otherFields) => JSON.stringify({ scripts: allScripts, ...otherFields });
const COVERED = {
  "lib.ts": functions(1),
  "a.test.ts": tests('import { f0 } from "./lib";', 'test("t", () => { f0(); console.log("on", Bun.version); });'),
};

function createProjectWithOwnBun(files, version) {
  const folder = project(files);
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  symlinkSync(bunPath(version), join(folder, "node_modules/.bin/bun"));
  return folder;
}

for (const bun of buns(["1.2.23"])) {
  test(`Bun ${bun}: a script that uses --bun, [run] bun or the project's own Bun is fully reported, and runs on its usual binary`, async () => {
    const manifest = createManifest({ test: "env A=1 bun test", outer: "bun --bun run test" });
    const files = { ...COVERED, "package.json": manifest };
    const otherVersion = bun === "1.3.14" ? LATEST : "1.3.14";
    for (const [folder, command, version] of [
      [project(files), "bun run outer", bun],
      [project({ ...files, "bunfig.toml": "[run]\nbun = true" }), "bun run test", bun],
      [createProjectWithOwnBun(files, otherVersion), "bun run outer", otherVersion],
    ]) {
      const { code, outputs, warnings, log } = await runCommand(folder, command, { bun });
      assert.deepEqual(
        [code, outputs.passed, outputs["line-coverage"], outputs["bun-version"], /^on (.*)/m.exec(log)[1], warnings],
        [0, "1", "100.00", version, version, []],
        log,
      );
    }
  });
}

for (const bun of buns(["1.2.8"])) {
  test(`Bun ${bun}: if Bun is started through process.execPath, counts and failures are read from the output and shown once`, async () => {
    const moreFiles = {
      "b.test.ts": tests('test.skip("later", () => {});', 'test("bad", () => { expect(1).toBe(2); });'),
      "c.test.ts": 'import "./nowhere";',
    };
    const [passing, failing, intercepted] = await Promise.all([
      runCommand(fixture("field/exec-path"), "bun run.ts", { bun }),
      runCommand(fixture("field/exec-path", moreFiles), "bun run.ts", { bun }),
      runCommand(fixture("field/exec-path", moreFiles), "bun test", { bun }),
    ]);
    assert.deepEqual(
      [passing.code, passing.outputs.passed, passing.errors, passing.warnings],
      [0, "1", [], []],
      passing.log,
    );
    assert.match(passing.summary, /read from the command's output.*`process.execPath`/);
    assert.doesNotMatch(passing.summary, /turbo|--force/);
    const getComparableResults = ({ code, counts, reasons, errors }) => [
      code,
      counts,
      reasons,
      listLocations(errors),
      errors.length,
    ];
    assert.deepEqual(getComparableResults(failing), getComparableResults(intercepted), failing.log);
    assert.match(failing.errors.find(({ title }) => title === "bad").message, /Expected: 2\nReceived: 1/);
  });
}

for (const bun of buns(["1.3.14"])) {
  test(`Bun ${bun}: a log that is printed twice, or only partly, does not count as a second call`, async () => {
    const script = [
      "bun test a.test 2>&1 | tee a.log",
      `${bunPath(bun)} test b.test > b.log 2>&1 || true`,
      "tail -n 6 b.log; cat a.log b.log b.log; tail -n 5 a.log; sed 's/^/again | /' a.log b.log",
    ];
    const files = { "a.test.ts": createPassingTest("a"), "b.test.ts": createFailingTest("b") };
    const result = await runCommand(files, script.join("\n"), { bun });
    assert.deepEqual(
      [result.counts.passed, result.reasons, listLocations(result.errors), result.errors.length, result.warnings],
      [1, "1 test failed.", ["b.test.ts:2 b"], 1, []],
      result.log,
    );
  });
}

for (const bun of buns(["1.4.5"])) {
  test(`Bun ${bun}: each call is assigned to its package, even when a task runner adds prefixes and colours`, async () => {
    const createPackageManifest = (name) => createManifest({ test: `${bunPath(bun)} test` }, { name });
    const files = {
      "package.json": '{ "workspaces": ["p/*"] }',
      "p/a/package.json": createPackageManifest("a"),
      "p/a/index.test.ts": createPassingTest("first"),
      "p/b/package.json": createPackageManifest("b"),
      "p/b/index.test.ts": createFailingTest("second"),
    };
    const command = "bun run --filter '*' --elide-lines=0 test";
    const inputs = { install: false };
    for (const env of [{}, { FORCE_COLOR: "1" }]) {
      const result = await runCommand(files, env.FORCE_COLOR ? command : command.replace(/--elide\S+/, ""), {
        bun,
        env,
        inputs,
      });
      assert.deepEqual(
        [
          result.report.runs.map(({ directory }) => directory).sort(),
          result.counts.passed,
          listLocations(result.errors),
        ],
        [["p/a", "p/b"], 1, ["p/b/index.test.ts:2 second"]],
      );
      assert.deepEqual([result.reasons, result.warnings], ["1 test failed.", []]);
    }
  });
}

const BUN_BINARY = bunPath(LATEST);

test("a script that uses the project's own Bun is also fully reported with npm, without bash, and with the exact engine", async () => {
  const files = { ...COVERED, "package.json": createManifest({ test: "bun test" }) };
  for (const [command, env, inputs] of [
    ["npm test", { PATH: `${cleanEnv(LATEST).PATH}:${pathWith("npm", "node")}`, NO_UPDATE_NOTIFIER: "1" }],
    ["bun run test", { PATH: `${join(BUN_BINARY, "..")}:${pathWith("sh", "node")}` }],
    ["bun run test", {}, { "coverage-engine": "exact" }],
  ]) {
    const { code, outputs, log } = await runCommand(createProjectWithOwnBun(files, "1.3.14"), command, { env, inputs });
    assert.deepEqual([code, outputs["line-coverage"], outputs["bun-version"]], [0, "100.00", "1.3.14"], log);
  }
});

test("no call is added or lost when a task runner redraws the last lines of its tasks", async () => {
  const createManyTests = (name) => tests(`test.each([...Array(15).keys()])("${name} %d", () => Bun.sleep(3));`);
  for (const call of ["bun test", `${BUN_BINARY} test`]) {
    const files = Object.fromEntries(
      ["a", "b"].flatMap((name) => [
        [`p/${name}/package.json`, createManifest({ test: call }, { name })],
        [`p/${name}/index.test.ts`, createManyTests(name)],
      ]),
    );
    const { code, outputs, warnings } = await runCommand(
      { ...files, "package.json": '{ "workspaces": ["p/*"] }' },
      "bun run --filter '*' --elide-lines=10 test",
      { env: { FORCE_COLOR: "1" }, inputs: { install: false } },
    );
    assert.deepEqual([code, outputs.passed, warnings], [0, "30", []]);
  }
});

test("the shims for the shells do not change how a script behaves", async () => {
  const script = [
    'greet() { echo "hello $1"; }; export -f greet',
    "export SHELLOPTS",
    "bash -c 'false; echo went on' || echo stopped",
    "bun run greet",
    "echo in | sh -c 'cat; echo \"$0 $1\"; exit 3' zero 'o n e' || echo \"code $?\"",
  ];
  const { log } = await runCommand({ "package.json": createManifest({ greet: "greet you" }) }, script.join("\n"));
  assert.match(log, /^stopped\n\$ greet you\nhello you\nin\nzero o n e\ncode 3\n/m);
});

test("a coverage gate fails with advice when coverage is unknown, with both engines and in a merge", async () => {
  const files = { ...COVERED, "b.test.ts": createPassingTest("b") };
  const command = `bun test a.test\n${BUN_BINARY} test b.test`;
  const gate = { "coverage-threshold": 50 };
  const reportsFolder = temporaryFolder();
  const runJob = (name, script, inputs) =>
    runCommand(files, script, { inputs: { name, ...inputs, "report-dir": join(reportsFolder, name) } });
  await Promise.all([runJob("a", "bun test"), runJob("b", command), runJob("c", command, { coverage: false })]);
  for (const result of [
    await runCommand(files, command, { inputs: gate }),
    await runCommand(files, command, { inputs: { ...gate, "coverage-engine": "exact" } }),
    await runAction(reportsFolder, { inputs: { ...gate, merge: "[ab]" } }),
  ]) {
    assert.deepEqual([result.code, result.errors.length], [1, 1], result.log);
    assert.match(result.errors[0].message, /could only be read from the command's output.*through `PATH`/);
  }
  assert.equal((await runAction(reportsFolder, { inputs: { ...gate, merge: "[ac]" } })).code, 0);
});

test("when a call bypasses the shim, results that its tests print and runs that they start are not counted", async () => {
  const files = {
    "fixture.ts": createFailingTest("inner"),
    "a.test.ts": tests(
      'test("by path", () => { Bun.spawnSync(["bun", "test", "./fixture.ts"]); });',
      'test("aloud", () => { Bun.spawnSync([process.execPath, "test", "./fixture.ts"], { stdio: ["ignore", 1, 2] }); });',
      'test("logs", () => { console.log(String(Bun.spawnSync([process.execPath, "test", "./fixture.ts"]).stderr)); });',
      'test("prints", () => { console.log("(fail) ghost [1.00ms]"); });',
    ),
  };
  const result = await runCommand(files, `${BUN_BINARY} test`);
  assert.deepEqual([result.code, result.outputs.tests, result.errors, result.warnings], [0, "4", [], []], result.log);
});

test("a test file's name in other output does not count as a call", async () => {
  const script = [
    'for file in *.test.ts; do echo "$file:"; bun test "$file" > log 2>&1; tail -n 4 log; done',
    "bun test a.test 2> /dev/null",
    "echo other.spec.ts:; echo ' 3 pass'",
  ];
  const files = { "a.test.ts": createPassingTest("a"), "b.test.ts": createPassingTest("b"), "sub/other.spec.ts": "" };
  const result = await runCommand(files, script.join("\n"));
  assert.deepEqual([result.code, result.outputs.passed, result.warnings], [0, "3", []], result.log);
});

test("an intercepted call is not counted twice when a script rewrites its output", async () => {
  for (const filter of [
    'sed "s/ \\[.*ms\\]//"',
    "sed 's/[0-9.]*ms/Xms/'",
    "sed 's/) t/) renamed/'",
    "tee log; sed 's/[0-9.]*ms//' log",
  ]) {
    const result = await runCommand(COVERED, `bun test 2>&1 | ${filter}`, { inputs: { "coverage-threshold": 100 } });
    assert.deepEqual([result.code, result.outputs.tests], [0, "1"], result.log);
  }
});

test("a failed test still fails the step when its call exits early while a passing call runs at the same time", async () => {
  const createWaitLoop = (name) => `while (!(await Bun.file("${name}").exists())) await Bun.sleep(5);`;
  const files = {
    "a.test.ts": tests(
      `test("bad", async () => { await Bun.write("a", ""); ${createWaitLoop("b")} expect(1).toBe(2); }, 60_000);`,
      'test("exits", async () => { await Bun.write("failed", ""); process.exit(0); });',
    ),
    "b.test.ts": tests(`test("ok", async () => { await Bun.write("b", ""); ${createWaitLoop("failed")} }, 60_000);`),
  };
  // These are the ways in which two banners can mix when the calls start together. "B" and "1" are a banner's halves.
  for (const banners of ["B1\\nB1", "B1B1", "BB11", "BB1\\n1", "B1B\\n1"]) {
    const script = [
      `printf '${banners.replaceAll("B", "bun test v").replaceAll("1", "1.5.0 (9749a871a)")}\\n'`,
      `${BUN_BINARY} test a.test > /dev/null &`,
      "until test -f a; do sleep 0.02; done",
      `${BUN_BINARY} test b.test > /dev/null; wait`,
    ];
    const result = await runCommand(files, script.join("\n"));
    assert.deepEqual([result.code, listLocations(result.errors)], [1, ["a.test.ts:2 bad"]], result.log);
  }
});

test("a call that bypasses the shim can be a retry with --dots, cannot then pass fail-on-flaky, and may match no test", async () => {
  const call = `${BUN_BINARY} test --dots`;
  const retried = await runCommand(fixture("field/retry-loop"), `${call} || ${call}`);
  assert.deepEqual([retried.code, retried.outputs.tests], [0, "1"], retried.log);
  assert.match(retried.warnings[0].message, /^`bun test` is flaky/);
  const withGate = await runCommand(COVERED, call, { inputs: { "fail-on-flaky": true } });
  assert.match(withGate.reasons, /`fail-on-flaky` is set but cannot be checked/);
  const noMatchArgs = "test -t nothing --pass-with-no-tests";
  const [intercepted, bypassed] = [
    await runCommand(COVERED, `bun ${noMatchArgs}`),
    await runCommand(COVERED, `${BUN_BINARY} ${noMatchArgs}`),
  ];
  assert.deepEqual([intercepted.code, intercepted.warnings, bypassed.code], [0, [], 0], bypassed.log);
});

test("if Bun's summary is missing, the step gives a warning when Bun may have lost output, and fails otherwise", async () => {
  const large = tests('test("t", () => { console.log("x".repeat(40_000)); });');
  const runWithoutSummary = (bun, file) =>
    runCommand({ "a.test.ts": file }, `${bunPath(bun)} test > log 2>&1; grep -v -e '^Ran' -e '^ [0-9]' log`, { bun });
  const lost = await runWithoutSummary("1.3.14", large);
  assert.deepEqual([lost.code, lost.outputs.passed], [0, "1"]);
  assert.match(lost.warnings[0].message, /final summary for a `bun test` is missing/);
  for (const result of [
    await runWithoutSummary(LATEST, large),
    await runWithoutSummary("1.3.14", createPassingTest("a")),
  ])
    assert.match(result.reasons, /did not finish/);
});

test("calls with the same duration are distinguished by their files and their summary counts", async () => {
  const createFixedTimeCommand = (name) =>
    `${BUN_BINARY} test ${name} 2>&1 | sed 's/[0-9.]*ms/1.00ms/; s/^(pass) t$/& [1.00ms]/'`;
  const files = { "a.test.ts": createPassingTest("t"), "b.test.ts": createPassingTest("t") };
  assert.equal(
    (await runCommand(files, `${createFixedTimeCommand("a.test")}\n${createFixedTimeCommand("b.test")}`)).outputs
      .passed,
    "2",
  );
  const retry = `${createFixedTimeCommand("--dots")} || ${createFixedTimeCommand("--dots")}`;
  assert.equal((await runCommand(fixture("field/retry-loop"), retry)).code, 0);
});

test("calls that overlap are all counted, and each test is listed under its own file", async () => {
  const createWaitingTests = (own, other) =>
    tests(
      `test("${own} begins", () => Bun.write("${own}", ""));`,
      `test("${own} waits", async () => { while (!(await Bun.file("${other}").exists())) await Bun.sleep(5); }, 60_000);`,
      `test("${own} ends", () => {});`,
    );
  const files = { "a.test.ts": createWaitingTests("a", "b"), "b.test.ts": createWaitingTests("b", "a") };
  const script = `${BUN_BINARY} test a.test &\nuntil test -f a; do sleep 0.02; done\n${BUN_BINARY} test b.test\nwait`;
  const result = await runCommand(files, script);
  const listed = result.report.runs.flatMap(({ files }) => files.map(({ path, tests }) => `${path} ${tests.length}`));
  assert.deepEqual([result.code, result.outputs.passed, listed], [0, "6", ["a.test.ts 3", "b.test.ts 3"]], result.log);
});

test("an ignored failure or an early exit still fails the step, and a call whose results are hidden gets a warning", async () => {
  for (const [file, flags, expectedReason] of [
    [createFailingTest("bad"), "|| true", /^1 test failed\.$/],
    [createFailingTest("bad"), "--bail", /^1 test failed\.$/],
    [
      `${createPassingTest("a")}test("b", () => process.exit(0));`,
      "",
      /^The run did not finish.*`a.test.ts` was running\.$/,
    ],
  ])
    assert.match((await runCommand({ "a.test.ts": file }, `${BUN_BINARY} test ${flags}`)).reasons, expectedReason);
  const hidden = await runCommand({ "a.test.ts": createPassingTest("a") }, `${BUN_BINARY} test 2> /dev/null`);
  assert.equal(hidden.code, 0);
  assert.match(
    hidden.warnings[0].message,
    /shows 1 call of `bun test` whose tests and coverage are not in this report/,
  );
});

test("the script's own annotation is kept after a call is killed, and args that were not applied get a warning", async () => {
  const dying = tests('test("t", () => { process.kill(process.pid, "SIGKILL"); });');
  const own = await runCommand({ "a.test.ts": dying }, "bun test || echo '::error title=Mine::It died'");
  assert.equal(own.errors.filter(({ title }) => title === "Mine").length, 1);
  const { warnings } = await runCommand(fixture("field/exec-path"), "bun run.ts", { inputs: { args: "--bail" } });
  assert.match(warnings[0].message, /`args` was not applied/);
});

test("a log that turbo replays is recognised even if Bun's banner comes last, as it does now and then", async () => {
  const replay = `echo 'cache hit, replaying logs 5ecc1367'; ${BUN_BINARY} test 2>&1 >banner.log; cat banner.log`;
  for (const prefix of ["", "a:test: "]) {
    const files = { "a.test.ts": createPassingTest("a") };
    const { report, outputs, warnings } = await runCommand(files, `{ ${replay}; } | sed 's/^/${prefix}/'`);
    assert.deepEqual([outputs.passed, report.runs[0].fromOutput.replayed, warnings], ["1", true, []]);
  }
});

test("another failed task is noticed even if Bun's banner comes after its results", async () => {
  const command = "bun test >banner.log || cat banner.log; echo 'Failed:    a#test, a#build'; exit 1";
  const { summary } = await runCommand({ "a.test.ts": createFailingTest("a") }, command);
  assert.match(summary, /The end of the command's output\n\n```text\nFailed: +a#test, a#build\n```/);
});

test("a build that turbo replayed is not blamed for a later call that bypassed the shim", async () => {
  const turbo = "echo 'cache hit, replaying logs 5ecc1367'; echo ' Tasks:    1 successful, 1 total'";
  const { summary } = await runCommand({ "a.test.ts": createPassingTest("a") }, `${turbo}; ${BUN_BINARY} test`);
  assert.match(summary, /read from the command's output.*`process.execPath`/);
  assert.doesNotMatch(summary, /--force/);
});
