// One mistake is one cause even if Bun's output does not show where the mistake is.

import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { PASSING, project, tests } from "../../support/project.ts";
import { listLocations, runAction, runCli, runCommand } from "../../support/runner.ts";

/** Bun 1.2.23 hangs, even without the action, when a file that it could not read is imported for the second time. */
const VERSIONS_WITHOUT_IMPORT_HANG = "<1.2.23 || >1.2.23";
const ON_LINUX_ONLY = { skip: process.platform !== "linux" };

/** This package is minified, and its errors have no frame in the code that called it. */
const LIBRARY = {
  "node_modules/lib/index.js": [
    "var minified=1;".repeat(100),
    'const fail=(message,more)=>Object.assign(new Error(message),{name:"Refusal"},more);',
    "export const query=(message,more)=>new Promise((_,reject)=>setTimeout(()=>reject(fail(message,more))));",
    'export const parse=()=>{const e=fail("MAIL_FROM is missing");throw {name:e.name,message:e.message}};',
    "export const queryNow=(message,more)=>{throw fail(message,more)};",
    "export const guard=(run)=>{try{deep(30,run)}catch(e){throw e}};const deep=(n,run)=>{n?deep(n-1,run):run()};",
  ].join(""),
};

const createThreeFiles = (text) => ({ "a.test.ts": text, "b.test.ts": text, "c.test.ts": text });
const listTitles = ({ errors }) => errors.map(({ title }) => title).sort();

for (const bun of buns(["1.2.8", "1.5.0"])) {
  test(`Bun ${bun}: a library error while a shared file loads is one cause, which has no line and no excerpt`, async () => {
    const folder = project({
      ...LIBRARY,
      "env.ts": 'import { parse } from "lib";\nexport const env = parse();',
      ...createThreeFiles(tests('import { env } from "./env";', 'test("t", () => { expect(env.from).toBe(1); });')),
    });
    const { errors, summary, headline } = await runAction(folder, { bun });
    assert.deepEqual(
      errors.map(({ line }) => line),
      [undefined],
    );
    assert.match(errors[0].message, /MAIL_FROM is missing/);
    assert.match(headline, /from 1 cause$/);
    assert.doesNotMatch(summary, /bun:test/);
    assert.equal((await runCli(folder, [], { bun })).log.match(/^❌ (?!Bun)/gm).length, 1);
  });

  test(`Bun ${bun}: a shared file that throws while it loads is one cause, at the throw`, async () => {
    const folder = project({
      "env.ts": 'if (!process.env.FROM) throw new Error("no sender");\nexport const env = { from: process.env.FROM };',
      ...createThreeFiles(tests('import { env } from "./env";', 'test("t", () => { expect(env.from).toBe(1); });')),
    });
    const { errors } = await runAction(folder, { bun });
    assert.deepEqual(
      errors.map(({ file, line }) => `${file}:${line}`),
      ["env.ts:1"],
    );
  });
}

for (const bun of buns(["1.2.8", "1.5.0"], VERSIONS_WITHOUT_IMPORT_HANG)) {
  test(`Bun ${bun}: an import in the wrong letter case is one cause, at that import`, ON_LINUX_ONLY, async () => {
    const files = {
      "tsconfig.json": '{ "compilerOptions": { "baseUrl": ".", "paths": { "@/*": ["src/*"] } } }',
      "src/userRepo.ts": "export const x = 1;",
    };
    for (const prefix of ["./", "@/"]) {
      const folder = project({
        ...files,
        "src/service.ts": `// UserRepo\nimport { x } from "${prefix}UserRepo";\nexport const y = x;`,
        ...createThreeFiles(tests(`import "${prefix === "./" ? "./src/" : prefix}service";`)),
      });
      const { errors } = await runAction(folder, { bun });
      assert.deepEqual(listLocations(errors), ["src/service.ts:2 3 files could not load"]);
      assert.match(errors[0].message, /"src\/UserRepo.ts"[\s\S]*The file is `src\/userRepo.ts`/);
    }
    const direct = await runAction(project({ ...files, ...createThreeFiles(tests('import "./src/UserRepo";')) }), {
      bun,
    });
    assert.deepEqual(listTitles(direct), ["3 files could not load"]);
  });
}

for (const bun of buns(["1.2.8", "1.5.0"])) {
  test(`Bun ${bun}: a library's errors are one cause if only their properties and their frames differ`, async () => {
    const calls = [
      '"no table", { params: [1], code: "A" }',
      '"no table", { params: ["b", { c: 2 }], code: "B" }',
      '"no table", { sql: "select\\n  1".repeat(200) }',
      '"bad config\\n  port: is required"',
      '"bad config\\n  host: is required"',
    ];
    const folder = project({
      ...LIBRARY,
      "a.test.ts": tests(
        'import { query, queryNow } from "lib";',
        'test("with a frame", async () => { await console.log("own"); queryNow("no table", { params: [] }); });',
        ...calls.map((args, n) => `test("t${n}", async () => { console.log("own"); await query(${args}); });`),
      ),
    });
    const result = await runAction(folder, { bun });
    assert.deepEqual(listTitles(result), ["4 tests failed", "t3", "t4"]);
    for (const { failure } of result.tests) assert.equal(failure.output, "own");
    const { log } = await runCli(folder, [], { bun });
    assert.doesNotMatch(log.slice(log.indexOf("❌")), /minified/);
    assert.match(log, /^❌ 4 tests failed$/m);
  });
}

for (const bun of buns(["1.2.23", "1.5.0"])) {
  test(`Bun ${bun}: assertions, timeouts and failures without an error are separate causes, although they read alike`, async () => {
    const declarations = [
      'test("t", () => expect(1).toBe(2));',
      'test("t", () => expect(1, "is two").toBe(2));',
      'test("t", () => expect([1], "is two").toEqual([2]));',
      'test("t", () => expect(Promise.resolve(1)).rejects.toThrow());',
      'test("t", () => expect.unreachable());',
      'test("t", () => { expect.assertions(1); });',
      'test("t", () => new Promise(() => {}), 5);',
      'test.failing("t", () => {});',
    ];
    const text = tests(...declarations);
    const { summary } = await runAction(project({ "a.test.ts": text, "b.test.ts": text }), { bun });
    assert.equal(summary.match(/^#### ❌/gm).length, 2 * declarations.length, summary);
  });
}

for (const bun of buns(["1.2.23"])) {
  test(`Bun ${bun}: a long preview of minified code is not shown as the test's output`, async () => {
    const library = `${"var minified=1;".repeat(100)}\n`.repeat(6) + LIBRARY["node_modules/lib/index.js"];
    const folder = project({
      "node_modules/lib/index.js": library,
      "a.test.ts": tests('import { query } from "lib";', 'test("t", () => query("no table"));'),
    });
    const [{ failure }] = (await runAction(folder, { bun })).tests;
    assert.deepEqual([failure.message, failure.output], ["Refusal: no table", undefined]);
  });
}

test("an object that a shared file throws while it loads is one cause", async () => {
  const folder = project({ "env.ts": "throw { code: 1 };", ...createThreeFiles('import "./env";') });
  assert.deepEqual(listTitles(await runAction(folder)), ["3 files could not load"]);
});

test("Bun's own text around an error is neither in the message nor in the test's output", async () => {
  const folder = project({
    ...LIBRARY,
    "a.test.ts": tests(
      'import { guard } from "lib";',
      'test("again", () => { guard(() => { null.name; }); });',
      'test("no line break", () => { process.stdout.write("working"); expect(1).toBe(2); });',
    ),
  });
  const result = await runAction(folder);
  assert.match(result.log, /^ {4}thrown from:$/m);
  assert.doesNotMatch(result.file("report.json"), /thrown from/);
  assert.deepEqual(
    result.tests.map(({ failure }) => failure.output),
    [undefined, "working"],
  );
});

for (const bun of buns(["1.5.0"], ">=1.3")) {
  test(`Bun ${bun}: a missing preload is reported once, however many processes it stops`, async () => {
    const files = { "bunfig.toml": '[test]\npreload = ["./gone.ts"]', ...createThreeFiles(PASSING) };
    for (const command of ["bun test", "bun test --parallel=2", "bun test a.test || bun test b.test"]) {
      const { errors } = await runCommand(files, command, { bun });
      assert.equal(errors.length, 1, command);
      assert.match(errors[0].message, /preload not found.*gone\.ts/);
    }
  });
}

for (const bun of buns(["1.2.8"], "<1.2.23")) {
  test(`Bun ${bun}: a test whose line is unknown is reported at its file, without an excerpt`, async () => {
    const folder = project({ "a.test.ts": tests('test.each([1])("slow %d", () => new Promise(() => {}), 5);') });
    const [{ failure }] = (await runAction(folder, { bun })).tests;
    assert.deepEqual([failure.location, failure.excerpt], [{ path: "a.test.ts", line: 0 }, undefined]);
  });
}

test("refused connections with the same message are one cause, although their addresses differ", async () => {
  const hosts = ["127.0.0.1:9", "localhost:9"];
  const file = tests(...hosts.map((host) => `test("${host}", async () => { await fetch("http://${host}/"); });`));
  const { headline } = await runAction(project({ "a.test.ts": file }), { bun: "1.3.14" });
  assert.match(headline, /2 tests failed, from 1 cause/);
});
