// These tests check that the diagnosis names no hunk, and claims nothing, unless its experiments prove it.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { changedRepository, createModule, diagnoseLastCommit, getFindings, SHOP } from "../../../support/changes.ts";
import { assertEnded } from "../../../support/programs.ts";
import { temporaryFolder, tests, write } from "../../../support/project.ts";
import { git, repository } from "../../../support/repository.ts";
import { listLocations, runCli, SLOW_CLOCK } from "../../../support/runner.ts";

const BROKEN = tests('test("broken", () => { expect(1).toBe(2); });');

async function diagnose(before, after, options) {
  const result = await diagnoseLastCommit(changedRepository(before, after), options);
  assert.doesNotMatch(result.summary, /Undoing/);
  return { findings: getFindings(result.report), summary: result.summary };
}

test("a flaky test blames neither a hunk nor coverage, whatever its rhythm", async () => {
  for (const fails of [
    "runs % 2 === 0",
    "runs % 2 === 1 || runs === 2",
    "runs % 3 !== 0",
    "runs < 3",
    "runs % 4 !== 3",
  ]) {
    const flaky = tests(
      'const fs = require("node:fs"); fs.appendFileSync(process.env.COUNTER, "x"); const runs = fs.statSync(process.env.COUNTER).size;',
      `test("flaky", () => { expect(runs === 1 || ${fails}).toBe(false); });`,
    );
    for (const inputs of [{}, { diagnose: "auto" }]) {
      const env = { COUNTER: join(temporaryFolder(), "runs") };
      const { summary } = await diagnose({ ...SHOP.before, "shop.test.ts": flaky }, SHOP.after, { env, inputs });
      assert.doesNotMatch(summary, /collects coverage|also fails without/, fails);
      if (fails === "runs < 3" && !inputs.diagnose) assert.match(summary, /seems to be flaky/);
    }
  }
});

test("a new test of new code, a new assertion and a new snapshot blame no hunk", async () => {
  const snapshot = (value) =>
    `// Bun Snapshot v1, https://bun.sh/docs/test/snapshots\n\nexports[\`snapshot 1\`] = \`${value}\`;\n`;
  const createTests = (assertion, ...more) =>
    tests('import * as lib from "./lib";', `test("assertion", () => { ${assertion} });`, ...more);
  const before = {
    "lib.ts": createModule({ old: 1 }),
    "a.test.ts": createTests(""),
    "b.test.ts": tests('test("snapshot", () => { expect(1).toMatchSnapshot(); });'),
    "__snapshots__/b.test.ts.snap": snapshot(1),
  };
  const after = {
    "lib.ts": createModule({ old: 1, added: 1 }),
    "a.test.ts": createTests(
      "expect(lib.added()).toBe(2);",
      'test("in an old file", () => { expect(lib.added()).toBe(3); });',
    ),
    "__snapshots__/b.test.ts.snap": snapshot(2),
    "c.test.ts": tests('import { added } from "./lib";', 'test("in a new file", () => { expect(added()).toBe(4); });'),
  };
  const { findings, summary } = await diagnose(before, after);
  assert.deepEqual(findings, {
    assertion: "test-changed",
    "in an old file": "not-run",
    snapshot: "test-changed",
    "in a new file": "new-test",
  });
  assert.doesNotMatch(summary, /also fails without/);
});

test("it says that a test also fails without the change only if all of the change could be undone", async () => {
  const before = {
    ".gitignore": "dist\nnode_modules",
    "lib.ts": "// 1",
    "README.md": "1",
    "icon.png": "\x001",
    "a.test.ts": BROKEN,
  };
  const harmless = { "lib.ts": "// 2", "README.md": "2", "a.test.ts": `// A comment.\n${BROKEN}` };
  assert.match((await diagnose(before, harmless)).summary, /It also fails without this change: .* \(3 hunks\)/);
  const copied = { "package.json": '{ "optionalDependencies": { "x": "file:./x" } }' };
  for (const [file, moreBefore, moreAfter, command] of [
    ["bun.lock", {}, { "bun.lock": "{}" }],
    ["icon.png", {}, { "icon.png": "\x002" }],
    ["package.json", copied, {}],
    ["dist/lib.js", {}, {}, "bun build lib.ts --outdir dist && bun test"],
    ["built.js", { "built.js": "old" }, {}, "bun build lib.ts --outfile built.js && bun test"],
  ]) {
    const inputs = { install: false, ...(command && { command }) };
    const { findings, summary } = await diagnose(
      { ...before, ...moreBefore },
      { ...harmless, ...moreAfter },
      { inputs },
    );
    assert.deepEqual(findings, { broken: "still-fails" });
    assert.ok(summary.includes(`may still affect it through \`${file}\`.`), summary);
  }
});

test("a test is not said to fail without the change if changed code ran before it, or left a file for it", async () => {
  const check = (actual) => tests(`test("t", async () => { expect(${actual}).toBe("1"); });`);
  const wrapper = (value) =>
    `process.exit(Bun.spawnSync(["bun", "test"], { env: { ...process.env, VALUE: "${value}" } }).exitCode);`;
  const wrapped = await diagnose(
    { "run.ts": wrapper(1), "a.test.ts": check("process.env.VALUE") },
    { "run.ts": wrapper(2) },
    { inputs: { command: "bun run.ts" } },
  );
  assert.match(wrapped.summary, /may still affect it through the other steps of your `command`/);

  const generate = (value) => `await Bun.write("out.txt", "${value}");`;
  const before = {
    ".gitignore": "out.txt",
    "gen.ts": generate(1),
    "a.test.ts": check('await Bun.file("out.txt").text()'),
    "b.test.ts": BROKEN,
  };
  const folder = write(changedRepository(before, { "gen.ts": generate(2) }), { "out.txt": "2" });
  const { report, summary } = await diagnoseLastCommit(folder);
  assert.deepEqual(getFindings(report), { t: "still-fails", broken: "fails-without" });
  assert.match(summary, /may still affect it through `out.txt`/);
});

test("in a terminal, a file that the command rewrote is not taken for a part of the change", async () => {
  const before = {
    "lib.ts": "export const a = 1;",
    "built.ts": "export const a = 1;",
    "a.test.ts": tests('import { a } from "./built";', 'test("t", () => { expect(a).toBe(1); });'),
  };
  const folder = write(repository(before), { "lib.ts": "export const a = 2;" });
  const { log } = await runCli(folder, ["--diagnose", "--command", "cp lib.ts built.ts; bun test"], {
    nodeArgs: SLOW_CLOCK,
  });
  assert.match(log, /It still fails with the change .* through `built.ts`/);
});

test("a test that had another error before the change is not said to fail without it", async () => {
  const expectsTwelve = { "shop.test.ts": SHOP.before["shop.test.ts"].replace("toBe(10)", "toBe(12)") };
  const { summary } = await diagnose({ ...SHOP.before, ...expectsTwelve }, SHOP.after);
  assert.match(summary, /It still fails with the change .* undone, but in a different way/);
});

test("a test that fails for another reason in the copy blames no hunk", async () => {
  // In the copy, the harmless edit of `stock` throws, because there is no `.git`.
  const after = {
    "shop.ts": createModule({ label: '"a"', price: 10, stock: 'require("node:fs").statSync(".git") && 1' }),
  };
  const file = tests(
    'import { stock } from "./shop";',
    'test("t", () => { stock(); expect(require("node:fs").existsSync(".git")).toBe(false); });',
  );
  const { findings } = await diagnose({ ...SHOP.before, "shop.test.ts": file }, after);
  assert.deepEqual(findings, { t: "not-reproduced" });
});

/** The test needs the hunk of `price`, and runs `onMixture` when that is undone but the hunk of `label` is not. */
function createSlowRepository(onMixture) {
  const file = tests(
    'import { label, price } from "./shop";',
    `test("price", () => { if (label() === "b" && price() === 10) { ${onMixture} } expect(price()).toBe(10); });`,
  );
  return changedRepository({ ...SHOP.before, "shop.test.ts": file }, SHOP.after);
}

test("a cancel stops the search and its Bun, and the report has the best set so far", async () => {
  const folder = createSlowRepository(
    'require("node:fs").writeFileSync(process.env.PID_FILE, String(process.pid)); for (;;);',
  );
  const pidFile = join(temporaryFolder(), "pid");
  let timer = null;
  const onLog = (_log, child) => {
    timer ??= setInterval(() => existsSync(pidFile) && child.kill("SIGINT"), 50);
  };
  const result = await diagnoseLastCommit(folder, { env: { PID_FILE: pidFile }, onLog }).finally(() =>
    clearInterval(timer),
  );
  await assertEnded(readFileSync(pidFile, "utf8"));
  assert.deepEqual([result.reasons, git(folder, "status", "--short")], ["1 test failed.", ""]);
  assert.deepEqual(getFindings(result.report), { price: "shop.ts:2 shop.ts:12" });
  assert.match(result.summary, /may only be flaky.* fewer hunks may be enough/);
  // It is not known yet which of the hunks matters, so none of them is annotated.
  assert.deepEqual(listLocations(result.errors), [
    "shop.test.ts:3 Undoing these 2 changes makes 1 failing test pass (not confirmed)",
  ]);
});

test("the search stops at its time limit", async () => {
  const result = await diagnoseLastCommit(createSlowRepository("for (;;);"), { nodeArgs: [], inputs: { diagnose: 2 } });
  // Without the limit, the search would get past the endless mixtures and finish.
  assert.equal(result.reasons, "1 test failed.");
  assert.match(result.summary, /time ran out|did not finish in (?:the )?time/);
});
