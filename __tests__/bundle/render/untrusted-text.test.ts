// Text that comes from tests must never act as a workflow command or as markup, and must never exceed a size limit.

import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { assertValidMarkdown, parseJunit } from "../../support/markup.ts";
import { project, tests } from "../../support/project.ts";
import { listLocations, runAction } from "../../support/runner.ts";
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
const toLiteral = JSON.stringify;

for (const bun of buns(["1.2.8", "1.5.0"])) {
  test(`Bun ${bun}: test names, error messages and logs cannot issue workflow commands`, async () => {
    const folder = project({
      "a.test.ts": tests(
        `const commands = ${toLiteral(COMMANDS)};`,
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

for (const bun of buns(["1.3.14"])) {
  test(`Bun ${bun}: a very large diff keeps the lines that differ, and says what was cut`, async () => {
    const folder = project({
      "a.test.ts": tests(
        'const rows = (word) => Array.from({ length: 3000 }, (_, n) => (n % 2 ? word : "same") + "日本😀".repeat(40));',
        'test("diff", () => { expect(rows("got")).toEqual(rows("wanted")); });',
        'test("line", () => { throw new Error("😀".repeat(1_000_000)); });',
      ),
    });
    const result = await runAction(folder, { bun });
    assert.deepEqual(listLocations(result.errors), ["a.test.ts:3 diff", "a.test.ts:4 line"]);
    assert.match(result.errors[0].message, /^[-+] .*(?:wanted|got)[\s\S]*lines cut/m);
    assert.ok(result.errors.every(({ message }) => !message.includes("\ufffd")));
    assertValidMarkdown(result.summary);
  });
}

test("markup in names, messages, source and paths is shown as plain text", async () => {
  const markup =
    "</details></code></pre><img src=x> ``` | ![a](http://x.example) ]]> \\| $x$ <!--\n```\n# heading\n~~~";
  const folder = project({
    "<b>[x](y)|`.test.ts": tests(
      `describe(${toLiteral(markup)}, () => { test(${toLiteral(markup)}, () => { throw new Error(${toLiteral(markup)}); }); test.skip(${toLiteral(markup)}, () => {}); });`,
    ),
  });
  const result = await runAction(folder, { inputs: { name: "<i>*mine*</i>" } });
  assert.match(assertValidMarkdown(result.summary), /&lt;i&gt;\*mine\*/);
  assert.equal(parseJunit(result.file("junit.xml")).cases.length, 2);
});

test("with 1,500 failures every destination is within its limit, shows distinct causes first and says what was cut", async (t) => {
  const api = await startApi(t, {
    head: "a",
    simulateError: (line) => line === "POST /check-runs" && { status: 403, applied: true },
  });
  const folder = project({
    "a.test.ts": tests(
      'for (let n = 0; n < 1499; n++) test("日本語".repeat(30) + n, () => { expect(n + "😀\\n".repeat(100)).toBe(""); });',
      'test("another cause", () => { expect(1).toBe(2); });',
    ),
  });
  const event = { name: "pull_request", payload: { pull_request: { number: 7, head: { sha: "a" } } } };
  const result = await runAction(folder, { event, env: api.env, inputs: { comment: true, "check-name": "Tests" } });
  assert.deepEqual(
    [result.outputs.failed, result.errors.length, result.errors[1].title],
    ["1500", 10, "another cause"],
  );
  assert.match(result.notices[0].message, /1,490 more errors/);
  for (const markdown of [result.summary, api.comments[0].body.replace(/^<!--.*/, ""), api.checks[0].output.summary]) {
    assert.match(assertValidMarkdown(markdown), /another cause[\s\S]*and 1,\d+ more/);
  }
  assert.equal(parseJunit(result.file("junit.xml")).broken.length, 1500);
});

test("the job summary shares its size limit with what tests wrote to the same file", async () => {
  const files = {
    "a.test.ts": tests(
      'test("t", () => { require("node:fs").appendFileSync(process.env.GITHUB_STEP_SUMMARY, "x".repeat(1_048_000)); throw 1; });',
    ),
  };
  assert.match((await runAction(project(files))).summary, /x\n\n## ❌ Bun tests: 1 test failed/);
});

test("the job summary still fits after the runner has changed its line endings to CRLF", async () => {
  const files = {
    "a.test.ts": tests(
      'test("writes", () => { require("node:fs").appendFileSync(process.env.GITHUB_STEP_SUMMARY, "x\\n".repeat(348_000)); });',
      'for (let n = 0; n < 50; n++) test("t" + n, () => { expect(n + "\\n.".repeat(100)).toBe(""); });',
    ),
  };
  const { summary } = await runAction(project(files));
  assert.match(summary.slice(696_000), /^\n\n## ❌ Bun tests: 50 tests failed/);
  assert.ok(Buffer.byteLength(summary.replaceAll("\n", "\r\n")) <= 1_048_576);
});

test("the action needs little memory even if the tests print a lot of output", async () => {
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
    "a.test.ts": tests(`test("t", () => { throw new Error(${toLiteral(`x${frames}`)}); });`),
  });
  symlinkSync(join(outside, "private.ts"), join(folder, "link.ts"));
  for (const bun of ["1.3.14", "1.5.0"]) {
    const result = await runAction(folder, { bun });
    assert.deepEqual(listLocations(result.errors), ["a.test.ts:2 t"]);
    assert.doesNotMatch(result.file("report.json"), /not for the summary/);
  }
});
