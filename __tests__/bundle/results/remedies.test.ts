// The action advises how to fix a failure only if Bun's output or the project's files support that advice.

import assert from "node:assert/strict";
import { test } from "node:test";
import { buns } from "../../support/buns.ts";
import { fixture, PASSING, project, tests } from "../../support/project.ts";
import { runAction } from "../../support/runner.ts";

const joinErrorMessages = ({ errors }) => errors.map(({ message }) => message).join("\n");

const runAndGetMessages = async (bun, files, inputs) =>
  joinErrorMessages(await runAction(project(files), { bun, inputs }));

for (const bun of buns(["1.2.23"])) {
  test(`Bun ${bun}: the advice names process.exit and its location, but only if the code calls it`, async () => {
    const exitingFiles = {
      "cli.ts": "// process.exit(3)\nexport const run = () => process.exit(3);",
      "a.test.ts": tests('import { run } from "./cli";', 'test("t", run);'),
    };
    assert.match(await runAndGetMessages(bun, exitingFiles), /`cli.ts:2` calls `process.exit\(\)`/);
    const crashingTest = tests(
      'test("t", () => { console.error("panic(main thread): Segmentation fault"); process.reallyExit(3); });',
    );
    assert.match(
      await runAndGetMessages(bun, { "a.test.ts": crashingTest }),
      /^[^`]*`a.test.ts` was running, after printing `panic\(main thread\): Segmentation fault`\.$/,
    );
    const oddFolderMessages = await runAndGetMessages(
      bun,
      { "what?/a.test.ts": PASSING },
      { "working-directory": "what?" },
    );
    assert.doesNotMatch(oddFolderMessages, /process\.exit/);
  });
}

test("the advice names process.exitCode and its location, but not when Bun failed to write a report", async () => {
  assert.match(
    joinErrorMessages(await runAction(fixture("cases/exit-code-7"))),
    /`a.test.ts:\d+` sets `process.exitCode`/,
  );
  const folder = fixture("demo", {
    "z.test.ts": tests(
      'const dir = require("node:fs").readdirSync(process.env.RUNNER_TEMP).find((name) => name.startsWith("bun-test-run-"));',
      'test("t", () => { require("node:fs").mkdirSync([process.env.RUNNER_TEMP, dir, "lcov.info/x"].join("/"), { recursive: true }); });',
    ),
  });
  assert.match(
    joinErrorMessages(await runAction(folder)),
    /although no test failed, after printing `[^`]*lcov[^`]*`\.$/,
  );
});

test("--pass-with-no-tests is advised only if it is not set and would work", async () => {
  const runWithoutTests = async (bun, args) =>
    joinErrorMessages(await runAction(project({ "a.ts": "" }), { bun, inputs: { args } }));
  assert.match(await runWithoutTests("1.5.0", ""), /add `--pass-with-no-tests`/);
  assert.doesNotMatch(await runWithoutTests("1.2.23", ""), /pass-with-no-tests/);
  assert.match(await runWithoutTests("1.2.23", "--pass-with-no-tests"), /^(?!.*add `).*Bun 1.2.23 does not support/);
});

test("a missing import gets advice only if the project's files show why it is missing", {
  skip: process.platform !== "linux",
}, async () => {
  const specifiers = ["./src/cart", "./src/gone", "declared", "stray", "@/alias"];
  const folder = project({
    "package.json": '{ "dependencies": { "declared": "1" } }',
    "node_modules/.keep": "",
    "src/Cart.ts": "",
    ...Object.fromEntries(specifiers.map((specifier, n) => [`${n}.test.ts`, `import "${specifier}";`])),
  });
  const [{ errors }] = (await runAction(folder, { inputs: { install: false } })).report.runs;
  assert.deepEqual(
    specifiers.map((_specifier, n) => errors.find(({ file }) => file === `${n}.test.ts`).advice),
    [
      "The file is `src/Cart.ts`: letter case matters on this system.",
      undefined,
      "`declared` is in package.json, but is not installed.",
      "`stray` is neither installed nor in package.json.",
      undefined,
    ],
  );
});
