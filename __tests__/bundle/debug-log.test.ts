// When the runner's debug logging is on, the log says what the action decided, and why.
import assert from "node:assert/strict";
import { test } from "node:test";
import { LATEST, PASSING, project } from "../support/project.ts";
import { checkout, pullRequest } from "../support/repository.ts";
import { runAction, runCli, runCommand } from "../support/runner.ts";

const env = { RUNNER_DEBUG: "1" };
const readDebugLog = ({ commands }) =>
  commands.flatMap(({ name, message }) => (name === "debug" ? [message] : [])).join("\n");

test("the debug log shows the Bun version, the install decision, the real arguments and the base commit", async () => {
  const { remote, merge, base, event } = pullRequest({
    start: { "a.test.ts": PASSING, "package.json": "{}", ".bun-version": LATEST },
    onFeature: { "b.ts": "export const b = 1;" },
    onMain: { "c.ts": "export const c = 1;" },
  });
  // The event's base is out of date, so the log must show the commit that was really used.
  event.payload.pull_request.base.sha = "1".repeat(40);
  const log = readDebugLog(await runAction(checkout(remote, merge), { env, event, inputs: { args: "-t 't|a b'" } }));
  assert.ok(log.includes(`.bun-version asks for Bun ${LATEST}.`), log);
  assert.ok(log.includes("The Bun on PATH is suitable, so nothing is installed."), log);
  assert.ok(log.includes(`Using Bun ${LATEST} at `), log);
  assert.match(log, /^Skipping `bun install` in `\.`, because no dependency is missing/m);
  assert.match(log, /^Running in \S+: \S+bun test --reporter=junit .* --coverage .* -t 't\|a b'$/m);
  assert.ok(log.includes(`The base commit for changed lines is ${base},`), log);
});

test("the debug log has a line for each `bun test` of a command, and masks secrets in it", async () => {
  const result = await runCommand({ "a.test.ts": PASSING }, 'bun test a.test\nbun test --define "X=\\"$API_TOKEN\\""', {
    env: { ...env, API_TOKEN: "it's-a-secret" },
    inputs: { install: "false" },
  });
  const log = readDebugLog(result);
  assert.deepEqual(log.match(/(?<=^Running in .*--coverage-dir=\S+ ).*/gm), ["a.test", `--define 'X="***"'`]);
  assert.match(log, /^Skipping `bun install`, because `install` is false\.$/m);
  assert.match(log, /^There is no base commit/m);
  assert.doesNotMatch(result.log, /a-secret/);
});

test("no debug lines are written when debug logging is off", async () => {
  assert.equal(readDebugLog(await runAction(project({ "a.test.ts": PASSING }))), "");
});

test("the command line prints the debug lines as plain text", async () => {
  const { log } = await runCli(project({ "a.test.ts": PASSING }), [], { env });
  assert.match(log, /^Debug: No input and no file of the project names a Bun version\.$/m);
  assert.doesNotMatch(log, /::debug::/);
});
