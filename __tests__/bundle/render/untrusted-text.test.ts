// Text from tests stays text, however much of it there is.

import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { assertSoundMarkdown, parseJunit } from "../../support/markup.ts";
import { PASSING, project, tests } from "../../support/project.ts";
import { places, runAction } from "../../support/runner.ts";
import { startApi } from "../../support/servers/api.ts";

const COMMANDS = [
  "::error::spoof",
  "  ::WARNING::spoof",
  "x\r::notice::spoof",
  "\u0085::set-env name=A::spoof",
  "a ##[error]spoof",
  "::stop-commands::spoof",
  "::group::spoof:",
  "::endgroup::",
  "::error title=spoof::",
].join("\n");
const TALLY = "\n::endgroup::\n\n 9 pass\n 0 fail\nRan 9 tests across 1 file. [1.00ms]";
const NESTED = 'Bun.spawnSync([process.execPath, "test", "./inner.ts"], { stdout: "inherit", stderr: "inherit" });';
const text = JSON.stringify;

for (const bun of buns(["1.2.8", "1.3.14", "1.5.0"])) {
  test(`Bun ${bun}: names, messages and logs issue no commands`, async () => {
    const folder = project({
      "a.test.ts": tests(
        `const commands = ${text(COMMANDS)};`,
        'test("logs", async () => { console.log(commands); console.error(commands); process.stdout.write(":"); await Bun.sleep(20); process.stdout.write(":error::spoof"); });',
        'test("name\\n" + commands, () => { throw new Error("message\\n" + commands); });',
      ),
    });
    const result = await runAction(folder, { bun });
    // Bun 1.2.8 is started twice if its reporter crashes.
    assert.match(
      result.commands.map(({ name }) => name).join(" "),
      bun === "1.2.8" ? /^(?:group endgroup )+error$/ : /^group endgroup error$/,
    );
    assert.deepEqual([result.counts.passed, result.counts.failed, result.errors[0].line], [1, 1, "4"]);
    assert.match(result.errors[0].message, /message\n::error::spoof/);
  });
}

for (const bun of buns(["1.2.8", "1.2.23", "1.3.14", "1.4.5", "1.5.0"])) {
  test(`Bun ${bun}: printed results cannot turn a green run red`, async () => {
    const lines = `(fail) ghost [1.00ms]\n(pass) ok (attempt 2)x\n# Unhandled error between tests\n${"-".repeat(31)}\nerror: ghost\n${"-".repeat(31)}\n 0 pass\n 5 fail\nRan 5 tests across 1 file.\nBailed out after 1 failure\nNo tests found!\n1 | fake\n    ^\nerror: excerpt`;
    const folder = project({
      "inner.ts": tests('test("inner", () => { throw 1; });', 'Promise.reject(new Error("inner"));'),
      "a.test.ts": tests(
        `test("prints", () => { console.error(${text(lines)}); });`,
        `test("nests", () => { ${NESTED} });`,
        'test("ok", () => {});',
      ),
    });
    const result = await runAction(folder, { bun, inputs: { "fail-on-flaky": true } });
    assert.deepEqual(
      [result.code, result.errors, result.outputs.tests, result.tests.length],
      [0, [], "3", 3],
      result.log,
    );
  });
}

for (const bun of buns(["1.2.23", "1.5.0"])) {
  test(`Bun ${bun}: a printed tally cannot turn an unfinished run green`, async () => {
    const zeros = TALLY.replaceAll("9", "0");
    for (const spoof of [
      `console.error(${text(TALLY)});`,
      `console.error(${text(zeros)});`,
      NESTED,
      'console.error("No tests found!");',
    ]) {
      const folder = project({
        "inner.ts": PASSING,
        "a.test.ts": tests('test("fails", () => { throw 1; });', `test("lies", () => { ${spoof} process.exit(0); });`),
      });
      const result = await runAction(folder, { bun, inputs: { args: "--pass-with-no-tests" } });
      assert.match(result.reasons, /did not finish/);
    }
  });
}

for (const bun of buns(["1.3.14", "1.5.0"])) {
  test(`Bun ${bun}: a message that quotes Bun's output stays one message`, async () => {
    const quote = `child said:\n(pass) x\n(fail) second [1.00ms]${TALLY}\nthe end`;
    const folder = project({
      "a.test.ts": tests(
        `test("first", () => { throw new Error(${text(quote)}); });`,
        'test("second", () => { expect(1).toBe(2); });',
      ),
    });
    const result = await runAction(folder, { bun });
    assert.deepEqual(places(result.errors), ["a.test.ts:2 first", "a.test.ts:3 second"]);
    assert.ok(result.errors[0].message.includes(`${quote}\n\nRun it`));
    assert.match(result.errors[1].message, /Expected: 2/);
  });
}

for (const bun of buns(["1.3.14"])) {
  test(`Bun ${bun}: a megabyte diff keeps the lines that differ, and says what was cut`, async () => {
    const folder = project({
      "a.test.ts": tests(
        'const rows = (word) => Array.from({ length: 3000 }, (_, n) => (n % 2 ? word : "same") + "日本😀".repeat(40));',
        'test("diff", () => { expect(rows("got")).toEqual(rows("wanted")); });',
        'test("line", () => { throw new Error("😀".repeat(1_000_000)); });',
      ),
    });
    const result = await runAction(folder, { bun });
    assert.deepEqual(places(result.errors), ["a.test.ts:3 diff", "a.test.ts:4 line"]);
    assert.match(result.errors[0].message, /^[-+] .*(?:wanted|got)[\s\S]*lines cut/m);
    assert.ok(result.errors.every(({ message }) => !message.includes("\ufffd")));
    assertSoundMarkdown(result.summary);
  });
}

test("markup in names, messages, source and paths stays text", async () => {
  const markup =
    "</details></code></pre><img src=x> ``` | ![a](http://x.example) ]]> \\| $x$ <!--\n```\n# heading\n~~~";
  const folder = project({
    "<b>[x](y)|`.test.ts": tests(
      `describe(${text(markup)}, () => { test(${text(markup)}, () => { throw new Error(${text(markup)}); }); test.skip(${text(markup)}, () => {}); });`,
    ),
  });
  const result = await runAction(folder, { inputs: { name: "<i>*mine*</i>" } });
  assert.match(assertSoundMarkdown(result.summary), /&lt;i&gt;\*mine\*/);
  assert.equal(parseJunit(result.file("junit.xml")).cases.length, 2);
});

test("with 10,000 failures every destination is within its limit, shows distinct causes first and says what was cut", async (t) => {
  const api = await startApi(t, {
    head: "a",
    fault: (line) => line === "POST /check-runs" && { status: 403, applied: true },
  });
  const folder = project({
    "a.test.ts": tests(
      'for (let n = 0; n < 9999; n++) test("日本語".repeat(30) + n, () => { expect(n + "😀\\n".repeat(100)).toBe(""); });',
      'test("another cause", () => { expect(1).toBe(2); });',
    ),
  });
  const event = { name: "pull_request", payload: { pull_request: { number: 7, head: { sha: "a" } } } };
  const result = await runAction(folder, { event, env: api.env, inputs: { comment: true, "check-name": "Tests" } });
  assert.deepEqual(
    [result.outputs.failed, result.errors.length, result.errors[1].title],
    ["10000", 10, "another cause"],
  );
  assert.match(result.notices[0].message, /9,990 more errors/);
  for (const markdown of [result.summary, api.comments[0].body.replace(/^<!--.*/, ""), api.checks[0].output.summary]) {
    assert.match(assertSoundMarkdown(markdown), /another cause[\s\S]*and 9,\d+ more/);
  }
  assert.equal(parseJunit(result.file("junit.xml")).broken.length, 10_000);
});

test("a summary shares its limit with what tests wrote to the same file", async () => {
  const files = {
    "a.test.ts": tests(
      'test("t", () => { require("node:fs").appendFileSync(process.env.GITHUB_STEP_SUMMARY, "x".repeat(1_048_000)); throw 1; });',
    ),
  };
  assert.match((await runAction(project(files))).summary, /x\n\n## ❌ Bun tests: 1 test failed/);
});

test("much output does not need much memory", async () => {
  const files = {
    "a.test.ts": tests(
      'test("t", async () => { const line = "x".repeat(999) + "\\n"; for (const out of [Bun.stdout, Bun.stderr]) for (let n = 0; n < 40; n++) await Bun.write(out, line.repeat(1000)); }, 60_000);',
    ),
  };
  assert.equal((await runAction(project(files), { nodeArgs: ["--max-old-space-size=24"] })).code, 0);
});

test("source excerpts never come from outside the workspace", async () => {
  const outside = project({ "private.ts": "const a = 'not for the summary';\n" });
  const frames = [join(outside, "private.ts"), "link.ts", ".git/config"]
    .map((path) => `\n      at f (${path}:1:1)`)
    .join("");
  const folder = project({
    ".git/config": "not for the summary",
    "a.test.ts": tests(`test("t", () => { throw new Error(${text(`x${frames}`)}); });`),
  });
  symlinkSync(join(outside, "private.ts"), join(folder, "link.ts"));
  for (const bun of ["1.3.14", "1.5.0"]) {
    const result = await runAction(folder, { bun });
    assert.deepEqual(places(result.errors), ["a.test.ts:2 t"]);
    assert.doesNotMatch(result.file("report.json"), /not for the summary/);
  }
});

test("deeply nested describe blocks are read", async () => {
  const result = await runAction(
    project({
      "a.test.ts": tests(
        'const nest = (n) => (n ? describe("d", () => nest(n - 1)) : test("t", () => {}));',
        "nest(150);",
      ),
    }),
  );
  assert.deepEqual([result.code, result.tests.map(({ name }) => name.slice(-9))], [0, ["d > d > t"]]);
});
