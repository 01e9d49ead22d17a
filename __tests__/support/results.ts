// Helps to test how the action reads Bun's results.
import assert from "node:assert/strict";
import { project, runPlainBun, tests } from "./project.ts";
import { runAction } from "./runner.ts";

/** Runs the action, and checks that its counts and exit code equal those of a plain `bun test`. */
export async function compareWithPlainBun(bun, files, args = "", env = {}) {
  const result = await runAction(project(files), { bun, env, inputs: { args } });
  const plain = runPlainBun(bun, project(files), args.split(" ").filter(Boolean));
  assert.deepEqual(result.counts, plain.summaryCounts, result.log);
  assert.equal(result.code, plain.status);
  return result;
}

export function getFailureMessage(result, title) {
  return result.errors.find((error) => error.title === title)?.message ?? `no annotation for ${title}`;
}

export const mixedFile = (id) =>
  tests(
    `test("${id} ok", async () => { console.error("noise"); await Bun.sleep(15); });`,
    `test("${id} one", () => { expect("${id}-1").toBe(1); });`,
    `test("${id} two", () => { expect("${id}-2").toBe(2); });`,
    `test.skip("${id} skipped", () => {});`,
    `test("${id} slow", () => new Promise(() => {}), 30);`,
    `test.each([3, 4])("${id} each %d", async (n) => { await Bun.sleep(20 - 4 * n); expect("${id}-" + n).toBe(n); });`,
  );
