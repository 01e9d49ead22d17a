// Checks how the action reports errors that have a `cause` or extra properties, and the type errors of `--check`.

import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { project, tests } from "../../support/project.ts";
import { listLocations, runAction, runCli, runCommand } from "../../support/runner.ts";

const FILES = {
  "load.ts": `export async function load(step) {
  try { return await step(); } catch (cause) {
    throw Object.assign(new Error("Could not load", { cause }), { table: "users" });
  }
}`,
  "node_modules/orm/index.js": `const driver = async (text) => {
  await 0;
  throw Object.assign(new Error(text.startsWith("insert") ? "duplicate key" : "no such table"), { code: "23505", detail: text });
};
export async function query(text) {
  try { await (text.startsWith("select") ? fetch("http://127.0.0.1:9/" + text) : driver(text)); } catch (cause) {
    throw Object.assign(new Error("Failed query: " + text + " ".repeat(3000) + ";", { cause }), { query: text });
  }
}`,
  "a.test.ts": tests(
    'import { query } from "orm"; import { load } from "./load";',
    'test("range", async () => { await load(() => { throw new RangeError("port " + process.env.MY_TOKEN); }); });',
    'test("type", async () => { await load(() => load(() => { throw new TypeError("no host"); })); });',
    ...Array.from({ length: 12 }, (_none, n) => `test("query ${n}", async () => { await query("select${n}"); });`),
    ...["insert a", "insert b", "drop"].map((text) => `test("${text}", async () => { await query("${text}"); });`),
  ),
};
const env = { MY_TOKEN: "a-secret-value" };

for (const bun of buns(["1.2.8", "1.3.14", "1.5.0"])) {
  test(`Bun ${bun}: failures are grouped by their innermost cause, which is shown first with its properties`, async () => {
    const { errors, headline, summary, file } = await runAction(project(FILES), {
      bun,
      env,
      inputs: { install: false },
    });
    assert.match(headline, /17 tests failed, from 5 causes/);
    const messages = Object.fromEntries(errors.map(({ title, message }) => [title, message]));
    assert.match(
      messages["12 tests failed"],
      /^.*Unable to connect.*\n[\s\S]* code: "(?:ECONNREFUSED|ConnectionRefused)"\n\nIt is the cause of:\nerror: Failed query/,
    );
    assert.match(
      messages["2 tests failed"],
      /^error: duplicate key\n detail: "insert a",\n +code: "23505"\n[\s\S]* query: "insert a"/,
    );
    assert.match(messages.drop, /^error: no such table/);
    assert.match(
      messages.range,
      /^RangeError: port \*\*\*\n\nIt is the cause of:\nerror: Could not load\n table: "users"/,
    );
    assert.match(messages.type, /^TypeError: no host/);
    assert.deepEqual(
      listLocations(errors).filter((location) => /range|type/.test(location)),
      ["a.test.ts:3 range", "a.test.ts:4 type"],
    );
    assert.match(summary, /detail: "insert a"[\s\S]*table: "users"/);
    assert.doesNotMatch(file("report.json"), /a-secret-value/);
  });
}

test("causes are found without Bun's annotations, and under --parallel", async () => {
  const folder = project({ ...FILES, "b.test.ts": FILES["a.test.ts"].split("\n").toSpliced(2, 2).join("\n") });
  assert.match((await runCli(folder, ["--install", "false"])).log, /32 tests failed, from 5 causes/);
  // Under --parallel, a result sometimes cuts into a later error, which then loses its cause. So the number of causes
  // can vary, but most of the 24 refused connections still share one.
  const { errors } = await runAction(folder, { inputs: { install: false, args: "--parallel=2" } });
  assert.match(`${errors[0].title}\n${errors[0].message}`, /^(?:1[3-9]|2[0-4]) tests failed\n.*Unable to connect/);
});

test("an afterEach error is not shown as the cause of the test's error, and a failed attempt keeps its error properties", async () => {
  const { tests: results } = await runAction(
    project({
      "a.test.ts": tests(
        'describe("d", () => { afterEach(() => { throw new Error("second"); }); test("t", () => { throw new Error("first"); }); });',
        'let tries = 0; test("flaky", async () => { await 0; if (!tries++) throw Object.assign(new Error("busy"), { code: "EBUSY" }); }, { retry: 1 });',
        'test("file", async () => { await Bun.file("absent").text().catch((cause) => { throw new Error("unread", { cause }); }); });',
      ),
    }),
  );
  assert.deepEqual(
    [results[0].failure.message, results[0].failure.cause],
    ["error: first\n\nerror: second", undefined],
  );
  assert.match(results[1].retried[0].message, /code: "EBUSY"/);
  assert.match(results[2].failure.cause.message, /code: "ENOENT"/);
});

test("without Bun's annotations, an error that a test logged is not mistaken for a wrapper of the thrown error", async () => {
  const loggingTest = tests(
    'test("t", async () => { await 0; console.error(new Error("logged")); throw new Error("thrown"); });',
  );
  const { errors } = await runCommand({ "a.test.ts": loggingTest }, "env -u GITHUB_ACTIONS bun test");
  assert.match(errors[0].message, /^Error: thrown\n\n(?!It is the cause)/);
});

for (const bun of buns(["1.5.0"], ">=1.5")) {
  test(`Bun ${bun}: each type error from --check is annotated at its own location`, async () => {
    const folder = project({
      "app/lib.ts":
        'export const n: number = "x";\nexport const o: { a: { b: string } } = { a: { b: 1 } } as { a: { b: number } };',
      "app/a.test.ts": 'import { n } from "./lib";\nconst text: string = n;',
    });
    for (const inputs of [{ "working-directory": "app", args: "--check" }, { command: "cd app && bun test --check" }]) {
      const { code, headline, errors, log } = await runAction(folder, { bun, inputs });
      assert.deepEqual([code, headline], [1, "## ❌ Bun tests failed: `--check` found 3 type errors, so no test ran"]);
      assert.deepEqual(errors.map(({ file, line, col }) => `${file}:${line}:${col}`).sort(), [
        "app/a.test.ts:2:7",
        "app/lib.ts:1:14",
        "app/lib.ts:2:14",
      ]);
      assert.match(
        errors.find(({ line, file }) => line === "2" && file === "app/lib.ts").message,
        /^error TS2322: .*\n {2}The types of 'a.b'[\s\S]*Run it: cd app && bun test --check$/,
      );
      assert.doesNotMatch(log, /: :error/);
    }
  });
}
