// Failures that have the same cause must be reported once, at the location where the user can fix the cause. The
// report includes what the test printed and a command that reproduces the failure.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { bunPath } from "../../../scripts/tools.js";
import { buns } from "../../support/buns.ts";
import { assertValidMarkdown, parseJunit } from "../../support/markup.ts";
import { fixture, project, runPlainCommand, tests, write } from "../../support/project.ts";
import { git, repository } from "../../support/repository.ts";
import { listLocations, runAction, runCli } from "../../support/runner.ts";
import { startApi } from "../../support/servers/api.ts";

/** Bun 1.2.23 hangs, even without the action, when a file with a syntax error is imported for the second time. */
const VERSIONS_WITHOUT_IMPORT_HANG = "<1.2.23 || >1.2.23";
const listRerunCommands = ({ summary }) =>
  [...summary.matchAll(/^(`{3,})sh\n(.*)\n\1$/gm)].map(([, , command]) => command);

const runFieldFixture = (name, bun, inputs) => runAction(fixture(`field/${name}`), { bun, inputs });

for (const bun of buns(["1.3.14", "1.5.0"], VERSIONS_WITHOUT_IMPORT_HANG)) {
  test(`Bun ${bun}: a load error in a shared file is one cause, and errors in two shared files are two causes`, async () => {
    const oneCause = await runFieldFixture("blank-load-errors", bun);
    assert.deepEqual(listLocations(oneCause.errors), ["src/price.ts:2 12 files could not load"]);
    assert.match(oneCause.headline, /12 test files failed to load, from 1 cause$/);
    assert.equal(
      parseJunit(oneCause.file("junit.xml")).broken.filter(({ error }) => /Expected/.test(error.message)).length,
      12,
    );
    const extraFiles = {
      "src/tax.ts": "\n\nconst = 1;",
      "x.test.ts": 'import "./src/tax";',
      "y.test.ts": 'import "./src/tax";',
    };
    // Bun 1.3 crashes when a file with several errors is imported for the second time.
    if (bun === "1.3.14") extraFiles["src/tax.ts"] = "\n\nconst a = { b: 1;";
    const twoCauses = await runAction(fixture("field/blank-load-errors", extraFiles), { bun });
    assert.deepEqual(listLocations(twoCauses.errors), [
      "src/price.ts:2 12 files could not load",
      "src/tax.ts:3 2 files could not load",
    ]);
  });
}

for (const bun of buns(["1.2.23"])) {
  test(`Bun ${bun}: failures from the same throw statement are one cause, but different assertions are separate causes`, async () => {
    const extraFiles = {
      "z.test.ts": tests('test("a", () => { expect(1).toBe(2); });', 'test("b", () => { expect(1).toBe(2); });'),
    };
    const result = await runAction(fixture("field/same-cause", extraFiles), { bun });
    assert.deepEqual(listLocations(result.errors), ["src/name.ts:1 15 tests failed", "z.test.ts:2 a", "z.test.ts:3 b"]);
    assert.match(result.headline, /17 tests failed, from 3 causes$/);
    assert.equal(parseJunit(result.file("junit.xml")).broken.length, 17);
  });
}

for (const bun of buns(["1.2.8"])) {
  test(`Bun ${bun}: a file that has moved is one cause, even if the imports write its path in different ways`, async () => {
    const files = {
      "a.test.ts": 'import "./src/old";',
      "deep/b.test.ts": 'import "../src/old.ts";',
      "tsconfig.json": '{ "compilerOptions": { "baseUrl": ".", "paths": { "@/*": ["src/*"] } } }',
      "deep/d.test.ts": 'import "@/old";',
      "c.test.ts": 'import "./other";',
    };
    assert.deepEqual(listLocations((await runAction(project(files), { bun })).errors), [
      "a.test.ts:1 3 files could not load",
      "c.test.ts:1 c.test.ts failed to load",
    ]);
  });
}

for (const bun of buns(["1.3.14"])) {
  test(`Bun ${bun}: a missing export is reported at the import that names it`, async () => {
    assert.deepEqual(listLocations((await runFieldFixture("renamed-export", bun)).errors), [
      "src/cart.ts:1 cart.test.ts failed to load",
    ]);
    const aliased = project({
      "tsconfig.json": '{ "compilerOptions": { "baseUrl": ".", "paths": { "@/*": ["src/*"] } } }',
      "src/money.ts": "export const cents = 1;",
      "src/other.ts": "export const round = 1;",
      "src/also.ts": 'import { round } from "./other";\nexport default round;',
      "src/cart.ts": '// round\nimport {\n  cents,\n  round as r,\n} from "@/money";\nexport const total = r + cents;',
      "a.test.ts": 'import { total } from "@/cart";\nconsole.log(total);',
    });
    assert.deepEqual(listLocations((await runAction(aliased, { bun })).errors), [
      "src/cart.ts:4 a.test.ts failed to load",
    ]);
  });
}

for (const bun of buns(["1.5.0"])) {
  test(`Bun ${bun}: each missing default export is one cause, and so is a missing name that is also imported through a barrel file`, async () => {
    const createImporter = (clause, moduleName) => `import ${clause} from "./src/${moduleName}";\nconsole.log(it);`;
    const folder = project({
      "src/Button.ts": "export function Button() {}",
      "src/Card.ts": "export function Card() {}",
      "src/buttons.ts": '// Barrel.\nexport { default as it } from "./Button";',
      "src/cards.ts": '\n\nimport Card from "./Card";\nexport const it = Card;',
      "src/math.ts": "export const sum = 1;",
      "src/all.ts": 'export * from "./math";',
      "a.test.ts": createImporter("{ it }", "buttons"),
      "b.test.ts": createImporter("{ it }", "cards"),
      "c.test.ts": createImporter("{ add as it }", "math"),
      "d.test.ts": createImporter("{ add as it }", "all"),
    });
    const result = await runAction(folder, { bun });
    assert.deepEqual(listLocations(result.errors), [
      "c.test.ts:1 2 files could not load",
      "src/buttons.ts:2 a.test.ts failed to load",
      "src/cards.ts:3 b.test.ts failed to load",
    ]);
    for (const { message } of result.errors) assert.match(message, /^SyntaxError: [^/]*(?:src\/\w+\.ts[^/]*)?$/m);
  });
}

for (const bun of buns(["1.3.14", "1.5.0"])) {
  test(`Bun ${bun}: an Error that is only logged is never reported as the failure, and a shell error keeps its stderr`, async () => {
    const folder = project({
      "lib.ts": 'export const log = () => { console.error(new Error("harmless")); };',
      "a.test.ts": tests(
        'import { log } from "./lib";',
        'test("hangs", async () => { log(); await new Promise(() => {}); }, 20);',
        'test("object", async () => { log(); await Promise.reject({ code: 42 }); });',
        'test("count", () => { expect.assertions(1); log(); });',
        "test(\"shell\", async () => { await Bun.$`sh -c 'echo it$0 missing >&2; exit 3' ' is'`.quiet(); });",
      ),
    });
    const result = await runAction(folder, { bun });
    assert.deepEqual(listLocations(result.errors), [
      "a.test.ts:3 hangs",
      "a.test.ts:4 object",
      "a.test.ts:5 count",
      "a.test.ts:6 shell",
    ]);
    for (const { failure } of result.tests.slice(0, 3))
      assert.deepEqual([failure.message.includes("harmless"), failure.output.includes("harmless")], [false, true]);
    assert.match(result.tests[3].failure.message, /stderr: (?:"it is missing|Buffer\(14\))/);
  });
}

for (const bun of buns(["1.4.5"], VERSIONS_WITHOUT_IMPORT_HANG)) {
  test(`Bun ${bun}: an invalid JSON file is one cause, which is reported in the JSON file`, async () => {
    const files = {
      "good.json": "\ufeff{}",
      "bad.json": '{\n  "a": 1,,\n}',
      "lib.ts": 'export { default } from "./bad.json";',
      "a.test.ts": 'import good from "./good.json";\nimport bad from "./lib";\nconsole.log(good, bad);',
      "b.test.ts": 'import bad from "./bad.json";\nconsole.log(bad);',
    };
    const { errors, log } = await runAction(project(files), { bun });
    assert.deepEqual(
      errors.map(({ file, line }) => `${file}:${line}`),
      ["bad.json:2"],
      log,
    );
  });
}

for (const bun of buns(["1.3.14"])) {
  test(`Bun ${bun}: the stack of an Error that is printed inside a failure message is not used to locate the failure`, async () => {
    const { errors } = await runFieldFixture("error-in-message", bun);
    assert.deepEqual(listLocations(errors), ["log.test.ts:11 equal", "log.test.ts:6 reports the error"]);
    assert.match(errors[1].message, /^error: expect\(received\).toBeUndefined\(\)[\s\S]*boom/);
    if (bun !== "1.2.8") assert.match(errors[0].message, /^error: expect[\s\S]*boom[\s\S]*But it was not called/);
    const terminal = (await runCli(fixture("field/error-in-message"), [], { bun })).log;
    assert.deepEqual(terminal.match(/(?<=^ {3}log.test.ts:)\d+$/gm), ["6", "11"]);
  });
}

for (const bun of buns(["1.2.23"])) {
  test(`Bun ${bun}: a DOMException is reported inside its test, with only its name and message`, async () => {
    const { errors } = await runFieldFixture("domexception-line", bun);
    assert.deepEqual(
      errors.map(({ line }) => Math.floor((line - 1) / 4)),
      [4, 5],
    );
    assert.match(errors[0].message, /^AbortError: The operation was aborted\.\n\nRun it/);
    assert.doesNotMatch(errors[1].message, /_ERR|DOMException/);
  });
}

for (const bun of buns(["1.4.5"])) {
  test(`Bun ${bun}: a failure is never reported in ignored build output or in a submodule`, async () => {
    const createThrowingModule = (name) =>
      `// One.\ntype T = 1;\nexport function ${name}() {\n  throw new Error("${name}");\n}\n`;
    const folder = repository({
      ".gitignore": "dist\nsub",
      "src/mapped.ts": createThrowingModule("mapped"),
      "src/plain.ts": createThrowingModule("plain"),
      "a.test.ts": tests(
        'import { mapped } from "./dist/mapped"; import { plain } from "./dist/plain"; import { sub } from "./lib/sub";',
        ...["mapped", "plain", "sub"].map((name) => `test("${name}", () => { ${name}(); });`),
      ),
    });
    git(write(folder, { "lib/sub.ts": createThrowingModule("sub") }), "init", "-q", "lib");
    for (const args of [["src/mapped.ts", "--sourcemap=linked"], ["src/plain.ts"]])
      execFileSync(bunPath("1.5.0"), ["build", ...args, "--outdir=dist"], { cwd: folder });
    assert.deepEqual(listLocations((await runAction(folder, { bun })).errors), [
      "a.test.ts:4 plain",
      "a.test.ts:5 sub",
      "src/mapped.ts:4 mapped",
    ]);
  });
}

for (const bun of buns(["1.5.0"])) {
  test(`Bun ${bun}: the output of a failed test is kept, shortened and redacted, and the output of a passing test is dropped`, async () => {
    const folder = fixture("field/console-cause", {
      "b.test.ts": tests(
        'test("passes", () => { console.log("of a", "passing test"); });',
        'test("loud", () => { for (let n = 0; n < 5000; n++) console.log("line", n); console.error("<last>", process.env.MY_TOKEN); expect(1).toBe(2); });',
      ),
      "c.test.ts": tests('(test.concurrent ?? test)("c", () => { console.log("shared"); throw 1; }); // .concurrent'),
    });
    const result = await runAction(folder, { bun, env: { MY_TOKEN: "s3cr3t-value" } });
    const getOutput = (name) => result.tests.find((testResult) => testResult.name === name).failure.output;
    assert.match(getOutput("answers"), /^TypeError: .*data\.rows\.length.*\n +at handle \(app\.ts:3/);
    assert.doesNotMatch(getOutput("answers"), /expect\(/);
    assert.match(getOutput("loud"), /^line 0\n[\s\S]{100,900}\n… 4,9\d\d lines cut\n[\s\S]{100,900}\n<last> \*\*\*$/);
    assert.match(result.file("junit.xml"), /&lt;last&gt; \*\*\*<\/system-out>/);
    assert.doesNotMatch(result.file("report.json"), /of a passing test|s3cr3t/);
    assert.match(
      assertValidMarkdown(result.summary),
      /<summary>What it printed<[\s\S]*data\.rows\.length[\s\S]*may come from another test/,
    );
  });
}

for (const bun of buns(["1.2.8", "1.5.0"])) {
  test(`Bun ${bun}: each rerun command runs only its own test, with the directory, variables and flags that the test needs`, async () => {
    const names = ["it's $HOME (1+1)", "a > b", "größe `x` \\d", "short"];
    const folder = project({
      "my app/setup.ts": "globalThis.ready = 1;",
      "my app/a.test.ts": tests(
        'describe("outer [x]", () => {',
        ...names.map(
          (name) =>
            `test(${JSON.stringify(name)}, () => { expect([globalThis.ready, process.env.WHO]).not.toEqual([1, "a b"]); });`,
        ),
        'test("short too", () => {}); });',
      ),
    });
    const result = await runAction(folder, {
      bun,
      inputs: { command: 'cd "my app"\nWHO="a b" bun test --preload ./setup.ts a.test -t outer' },
    });
    assert.equal(listRerunCommands(result).length, names.length);
    for (const [index, command] of listRerunCommands(result).entries()) {
      const resultLines = runPlainCommand(bun, folder, command).stderr.match(
        /^\((?:pass|fail)\).*?(?= \[[\d.]+ms\]$|$)/gm,
      );
      assert.deepEqual([...new Set(resultLines)], [`(fail) outer [x] > ${names[index]}`], command);
    }
  });
}

for (const bun of buns(["1.2.8", "1.4.5"])) {
  test(`Bun ${bun}: empty titles, names with several lines and values that only look equal are reported correctly`, async () => {
    const folder = project({
      "a.test.ts": tests(
        'describe("", () => { describe("a", () => { describe("", () => { test("b", () => { throw 1; }); }); }); });',
        'test("two\\nlines", () => {});',
        'test("colour", () => { console.log("own"); expect("\\x1b[31mred").toBe("red"); });',
        'test("ending", () => { expect("a\\r\\nb").toBe("a\\nb"); });',
        'test("same", () => { expect("red").not.toBe("red"); });',
      ),
    });
    const result = await runAction(folder, { bun });
    assert.match(runPlainCommand(bun, folder, listRerunCommands(result)[0]).stderr, /^ 1 fail$/m);
    assert.equal(result.tests.find(({ name }) => name === "colour").failure.output, "own");
    assert.deepEqual(
      result.errors.filter(({ message }) => message.includes("are not visible here")).map(({ title }) => title),
      bun === "1.2.8" ? [] : ["colour", "ending"],
    );
  });
}

for (const bun of buns(["1.4.5"], ">=1.2.23")) {
  test(`Bun ${bun}: an afterEach error does not move a failure's location, and a late assertion gets a command that reruns the whole file`, async () => {
    const folder = project({
      "a.test.ts": tests(
        'afterEach(() => { throw new Error("cleanup"); });',
        'test("t", () => { expect(1).toBe(2); });',
      ),
      "b.test.ts": tests(
        "const next = Promise.withResolvers();",
        'test("first", () => { next.promise.then(() => { expect(1).toBe(2); }); });',
        'test("second", async () => { next.resolve(); await Bun.sleep(50); });',
      ),
    });
    const result = await runAction(folder, { bun });
    assert.deepEqual(listLocations(result.errors), ["a.test.ts:3 t", "b.test.ts:3 second"]);
    assert.equal(listRerunCommands(result)[1], "bun test ./b.test.ts");
  });
}

for (const bun of buns(["1.2.23"], ">=1.2.23")) {
  test(`Bun ${bun}: the seed of --randomize is shown`, async () => {
    const result = await runFieldFixture("same-cause", bun, { args: "--randomize" });
    const { seed } = result.report.runs[0];
    assert.match(result.log, new RegExp(`^ --seed=${seed}\\n[\\s\\S]*Bun ${bun} · \`--seed=${seed}\``, "m"));
    assert.ok(result.summary.includes(`\`--seed=${seed}\``));
  });
}

for (const bun of buns(["1.3.14", "1.5.0"], ">=1.3")) {
  test(`Bun ${bun}: a crashed worker is one cause, and the files that did not finish are not shown as failed`, async () => {
    const result = await runFieldFixture("worker-panic", bun, { args: "--parallel=2" });
    assert.match(
      listLocations(result.errors).join("\n"),
      /^a.test.ts:undefined A worker crashed in a.test.ts, and \d files did not finish$/,
    );
    assert.match(result.headline, /tests: 1 worker crashed in `a.test.ts`, \d files did not finish$/);
    assert.doesNotMatch(result.summary, /❌ \[`[b-h].test.ts/);
  });
}

test("the comment, the check run and the terminal show the same causes, and the job summary starts a long list of causes with an index", async (t) => {
  const api = await startApi(t, { head: "a" });
  const event = { name: "pull_request", payload: { pull_request: { number: 7, head: { sha: "a" } } } };
  const extraFiles = { "z.test.ts": tests(...[1, 2, 3].map((n) => `test("t${n}", () => { expect(${n}).toBe(0); });`)) };
  const result = await runAction(fixture("field/same-cause", extraFiles), {
    event,
    env: api.env,
    inputs: { comment: true, "check-name": "Tests" },
  });
  const { log } = await runCli(fixture("field/same-cause", extraFiles), []);
  assert.deepEqual(
    [api.comments[0].body.match(/^- ❌/gm).length, api.checks[0].annotations.length, log.match(/^❌ (?!Bun)/gm).length],
    [4, 4, 4],
  );
  assert.match(result.summary, /### Failures\n\n- 15 tests failed at .*\n(?:- `t\d` at .*\n){3}\n####/);
});

test("one throw statement is one cause, whatever kind of number its message has", async () => {
  const files = {
    "pay.ts": 'export function pay(amount) { throw new Error("bad amount: " + amount); }',
    "a.test.ts": tests('import { pay } from "./pay";', 'test.each([10, 1.5, -2])("%p", (amount) => { pay(amount); });'),
  };
  assert.deepEqual(listLocations((await runAction(project(files))).errors), ["pay.ts:1 3 tests failed"]);
});
