// Measures the time that the `command` input adds to each `bun test` in a script. The time is also shown as a multiple
// of the time that Node takes to start an empty program.
import { readFileSync } from "node:fs";
import { functions, LATEST, project, tests } from "../../__tests__/support/project.ts";
import { runnerEnv } from "../../__tests__/support/runner.ts";
import { nodePath } from "../tools.js";
import { ACTION, formatTableHeader, getMedian, timeProcess } from "./timing.ts";

const CALLS = 50;
const ROUNDS = 5;
/** The shim runs on the project's Bun, and older versions start more slowly. */
const VERSIONS = [LATEST, "1.4.5", "1.3.14"];
const SCRIPT = 'for file in ./*.test.ts; do bun test "$file"; done';

async function measureRow(folder: string, bun: string): Promise<string> {
  const samples: { start: number; added: number }[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const env = runnerEnv(folder, { bun, inputs: { command: SCRIPT } });
    const starts: number[] = [];
    for (let n = 0; n < 11; n++) starts.push(await timeProcess(nodePath(24), ["-e", "0"], folder, env, 0));
    const plain = await timeProcess("bash", ["-c", SCRIPT], folder, env, 0);
    const action = await timeProcess(nodePath(24), [ACTION], folder, env, 0);
    if (!readFileSync(env.GITHUB_OUTPUT, "utf8").includes(`\n${CALLS}\n`))
      throw new Error("The action reported the wrong number of tests.");
    samples.push({ start: getMedian(starts), added: (action - plain) / CALLS });
  }
  const added = getMedian(samples.map((sample) => sample.added));
  return `| ${bun} | ${added.toFixed(0)} ms | ${getMedian(samples.map(({ added, start }) => added / start)).toFixed(2)} |`;
}

export async function measureCommand(): Promise<void> {
  const file = tests('import { f0 } from "./lib";', 'test("t", () => { expect(f0()).toBe(0); });');
  const files = Array.from({ length: CALLS }, (_, n) => [`t${n}.test.ts`, file]);
  const folder = project({
    "bunfig.toml": '[test]\npreload = ["./setup.ts"]\n',
    "setup.ts": "globalThis.ready = true;\n",
    "lib.ts": functions(20),
    ...Object.fromEntries(files),
  });
  console.log(formatTableHeader("Bun", "Added for each call", "In starts"));
  for (const bun of VERSIONS) console.log(await measureRow(folder, bun));
}
