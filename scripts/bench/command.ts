// What `command` adds for each `bun test` of a script, in empty Node starts.
import { readFileSync } from "node:fs";
import { functions, project, tests } from "../../__tests__/support/project.ts";
import { runnerEnv } from "../../__tests__/support/runner.ts";
import { nodePath } from "../tools.js";
import { ACTION, median, table, timed } from "./timing.ts";

const CALLS = 50;
const ROUNDS = 5;

export async function command(): Promise<void> {
  const file = tests('import { f0 } from "./lib";', 'test("t", () => { expect(f0()).toBe(0); });');
  const files = Array.from({ length: CALLS }, (_, n) => [`t${n}.test.ts`, file]);
  const folder = project({ "lib.ts": functions(20), ...Object.fromEntries(files) });
  const script = 'for file in ./*.test.ts; do bun test "$file"; done';
  const samples: { start: number; added: number }[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const env = runnerEnv(folder, { inputs: { command: script } });
    const starts: number[] = [];
    for (let n = 0; n < 11; n++) starts.push(await timed(nodePath(24), ["-e", "0"], folder, env, 0));
    const bare = await timed("bash", ["-c", script], folder, env, 0);
    const action = await timed(nodePath(24), [ACTION], folder, env, 0);
    if (!readFileSync(env.GITHUB_OUTPUT, "utf8").includes(`\n${CALLS}\n`)) throw new Error("the action miscounted");
    samples.push({ start: median(starts), added: (action - bare) / CALLS });
  }
  console.log(table("Calls", "Added for each", "In starts"));
  const added = median(samples.map((sample) => sample.added));
  console.log(
    `| ${CALLS} | ${added.toFixed(0)} ms | ${median(samples.map(({ added, start }) => added / start)).toFixed(1)} |`,
  );
}
