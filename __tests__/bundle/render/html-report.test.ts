// Tests when the HTML report is written, and which source code it has. e2e/html-report.test.ts opens it in a browser.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { readSourceLines } from "../../support/markup.ts";
import { fixture, functions, listProjectFiles, project, temporaryFolder, tests, write } from "../../support/project.ts";
import { commit, repository } from "../../support/repository.ts";
import { cancelAt, runAction, runCli } from "../../support/runner.ts";

const HTML = { "html-report": true };
const createTest = (n) => tests('import * as lib from "./lib";', `test("t${n}", () => { lib.f${n}(); });`);
const FILES = { "lib.ts": functions(3), "a.test.ts": createTest(0), "b.test.ts": createTest(1) };

test("the command line writes the page and prints its path, and a later run without the flag removes it", async () => {
  const folder = fixture("demo");
  const path = join(folder, "out/report.html");
  const { code, log } = await runCli(folder, ["--html-report", ".", "--report-dir", "out"]);
  assert.deepEqual([code, log.trimEnd().split("\n").at(-1)], [0, `   HTML report: ${path}`]);
  assert.match(readFileSync(path, "utf8"), /^<!doctype html>.*7 tests passed/s);
  await runCli(folder, ["--report-dir", "out"]);
  assert.ok(!listProjectFiles(join(folder, "out")).includes("report.html"));
  write(folder, { "out/report.html": "my own page" });
  await runCli(folder, ["--report-dir", "out"]);
  assert.equal(readFileSync(path, "utf8"), "my own page");
});

test("a page that cannot be written gives only a warning", async () => {
  const folder = project(FILES);
  mkdirSync(join(folder, "out/report.html"), { recursive: true });
  const { code, warnings, outputs } = await runAction(folder, { inputs: { ...HTML, "report-dir": "out" } });
  assert.deepEqual([code, outputs.passed], [0, "2"]);
  assert.match(warnings[0].message, /report\.html` could not be written/);
});

test("a step that ran no test still gets a page that says why", async () => {
  const { file } = await runAction(project(FILES), { inputs: { ...HTML, command: "echo 'the build broke'; exit 3" } });
  assert.match(
    file("report.html"),
    /exited with code 3 before any test ran.*<pre>the build broke<\/pre>.*No test ran/s,
  );
});

test("the page has what the command printed after a failed test, which the summary leaves out", async () => {
  const inputs = { ...HTML, command: "bun test || { echo 'lint failed too'; exit 1; }" };
  const { file, summary } = await runAction(project({ "a.test.ts": tests('test("t", () => { throw 1; });') }), {
    inputs,
  });
  assert.doesNotMatch(summary, /lint failed too/);
  assert.match(file("report.html"), /Other output of the command<\/summary><pre>lint failed too<\/pre>/);
});

for (const bun of buns(["1.2.23"], ">=1.2.23")) {
  for (const engine of ["bun", "exact"]) {
    test(`Bun ${bun}: with the ${engine} engine, a BOM and CRLF do not change the lines of a package's file`, async () => {
      const readLines = async (source) => {
        const files = { "p/a/lib.ts": source, "p/a/a.test.ts": createTest(0) };
        const inputs = { ...HTML, "coverage-engine": engine, "working-directory": "p/*", command: "bun test" };
        return readSourceLines((await runAction(project(files), { bun, inputs })).file("report.html"), "p/a/lib.ts");
      };
      const [clean, saved] = await Promise.all(
        [functions(2), `\ufeff${functions(2).replaceAll("\n", "\r\n")}`].map(readLines),
      );
      assert.deepEqual(
        saved.map(({ text }) => text),
        functions(2).trimEnd().split("\n"),
      );
      assert.deepEqual([saved[1].classes, saved[3].classes], ["c", "u"]);
      assert.deepEqual(saved[4], clean[4]);
    });
  }
}

test("a merge has the source only if the tested commit is checked out, and otherwise says so", async () => {
  const [folder, reports] = [repository(FILES), temporaryFolder()];
  for (const index of [1, 2])
    await runAction(folder, { inputs: { args: `--shard=${index}/2`, "report-dir": join(reports, `s${index}`) } });
  const merge = async (workspace) =>
    (await runAction(workspace, { bun: null, inputs: { ...HTML, merge: `${reports}/*` } })).file("report.html");
  const lines = readSourceLines(await merge(folder), "lib.ts");
  assert.deepEqual(
    [1, 4, 7].map((index) => lines[index].classes),
    ["c", "c", "u"],
  );
  commit(folder, { "lib.ts": `// Another commit.\n${functions(3)}` });
  for (const page of [await merge(folder), await merge(temporaryFolder())]) {
    assert.deepEqual(readSourceLines(page, "lib.ts"), []);
    assert.match(page, /The source of 1 file is not shown, because .* no checkout.*Uncovered lines: 7–8/s);
  }
});

test("the report of a triggering run cannot put files of the checkout into the page", async () => {
  const folder = repository(FILES);
  const { outputs, report } = await runAction(folder, { env: { GITHUB_RUN_ID: "41" } });
  const workflow_run = { id: 41, event: "pull_request", conclusion: "success", head_sha: report.origin.commit };
  const { file } = await runAction(folder, {
    event: { name: "workflow_run", payload: { workflow_run } },
    inputs: { ...HTML, merge: outputs["report-dir"] },
  });
  assert.match(file("report.html"), /2 tests passed.*no checkout/s);
  assert.deepEqual(readSourceLines(file("report.html"), "lib.ts"), []);
});

test("secrets are masked in the source, and the lines after a secret keep their numbers", async () => {
  const secret = "first-line-of-key\nsecond-line-of-key";
  const files = {
    "lib.ts": `export const key = \`${secret}\`;\nexport const other = "<masked-later>";\n${functions(1)}`,
    "a.test.ts": tests(
      'import { key, other } from "./lib";',
      'test(key, () => { console.log("::add-mask::" + other); throw new Error(key + other); });',
    ),
  };
  const page = (await runAction(project(files), { inputs: HTML, env: { PRIVATE_KEY: secret } })).file("report.html");
  assert.doesNotMatch(page, /line-of-key|masked-later/);
  assert.deepEqual(
    readSourceLines(page, "lib.ts")
      .slice(0, 4)
      .map(({ text }) => text),
    ["export const key = `***", "***`;", 'export const other = "***";', "export function f0() {"],
  );
});

test("a file is not shown if it changed after it was measured, or if it is outside the repository", async () => {
  const folder = project({ ...FILES, "c.test.ts": tests('import "./link";', 'test("t", () => {});') });
  symlinkSync(
    join(project({ "private.ts": "export const a = 'not for the page';\n" }), "private.ts"),
    join(folder, "link.ts"),
  );
  const inputs = { ...HTML, command: "bun test; echo '// Rewritten.' > lib.ts" };
  const page = (await runAction(folder, { inputs })).file("report.html");
  assert.doesNotMatch(page, /not for the page|Rewritten\.<\/i>/);
  assert.match(page, /The source of 1 file is not shown, because it is no longer the text that was measured/);
});

test("a missed branch gate shows the lines to test, also after a Unicode line separator", async () => {
  const files = {
    "lib.ts": "/* \u2028 */\nexport const f0 = (a) => (a ? 1 : 2);\n",
    "full.ts": functions(1),
    "a.test.ts": `${createTest(0)}import { f0 } from "./full"; f0();`,
  };
  const { summary, file } = await runAction(project(files), { inputs: { ...HTML, "branch-threshold": 100 } });
  assert.match(summary, /### Coverage\n[^<]*`lib.ts`.*\| partly \[3\]/);
  assert.deepEqual(
    readSourceLines(file("report.html"), "lib.ts").map(({ classes }) => classes),
    ["", "", "p"],
  );
  assert.match(file("report.html"), /Missed branches and functions: <a href="#\/lib.ts:3">/);
});

test("a cancelled step writes the page without reading any source", async () => {
  const files = {
    "a.test.ts": tests(
      'test("bad", () => { throw 1; });',
      'test("waits", () => { console.log("waiting"); return Bun.sleep(1e6); });',
    ),
  };
  const { file } = await runAction(project(files), { inputs: HTML, onLog: cancelAt("waiting\n") });
  assert.match(file("report.html"), /The source is not shown, because the step was cancelled/);
});
