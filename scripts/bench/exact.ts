// Compares the time of a whole step that uses the exact engine with the time of a step that uses Bun's coverage.
import { project, tests } from "../../__tests__/support/project.ts";
import { runnerEnv } from "../../__tests__/support/runner.ts";
import { nodePath } from "../tools.js";
import { ACTION, formatTableHeader, getMedian, timeProcess } from "./timing.ts";

const FILES = 250;
const FUNCTIONS = 10;
const ROUNDS = 3;

/** Each function adds ten lines to a source file, including the blank line after it. */
const generateFunction = (n: number) => `export function f${n}(items: number[], limit = ${n}): number {
  let total = 0;
  for (const item of items) {
    if (item > limit && item % 2 === 0) total += item;
    else total -= item > 3 ? 1 : 2;
  }
  const label = items.length > 0 ? \`\${total}\` : "none";
  return label.length + total;
}
`;

/**
 * The test of each file calls every function `calls` times with 100 items. It then waits for `waitMs`, so that it takes
 * about 20 ms in total.
 */
const SUITES = [
  { name: "Mostly waiting", calls: 30, waitMs: 17 },
  { name: "A quarter in tight loops", calls: 300, waitMs: 12 },
];

async function measureRow({ name, calls, waitMs }: (typeof SUITES)[number]): Promise<string> {
  const generateTestFile = (file: number) =>
    tests(
      `import * as m from "../src/m${file}";`,
      "const items = Array.from({ length: 100 }, (_, n) => n);",
      `test("t", async () => { for (let n = 0; n < ${calls}; n++) for (const f of Object.values(m)) f(items); await Bun.sleep(${waitMs}); });`,
    );
  const source = Array.from({ length: FUNCTIONS }, (_, n) => generateFunction(n)).join("\n");
  const files = Array.from({ length: FILES }, (_, n) => [
    [`src/m${n}.ts`, source],
    [`test/m${n}.test.ts`, generateTestFile(n)],
  ]);
  const folder = project(Object.fromEntries(files.flat()));
  const timeStep = (engine: string) =>
    timeProcess(nodePath(24), [ACTION], folder, runnerEnv(folder, { inputs: { "coverage-engine": engine } }), 0);
  const samples: { bun: number; exact: number }[] = [];
  for (let round = 0; round < ROUNDS; round++)
    samples.push({ bun: await timeStep("bun"), exact: await timeStep("exact") });
  const formatSeconds = (key: "bun" | "exact") =>
    `${(getMedian(samples.map((sample) => sample[key])) / 1000).toFixed(1)} s`;
  return `| ${name} | ${formatSeconds("bun")} | ${formatSeconds("exact")} | ${getMedian(samples.map((sample) => sample.exact / sample.bun)).toFixed(2)} |`;
}

export async function measureExactEngine(): Promise<void> {
  console.log(formatTableHeader("Tests of 25,000 lines", "With Bun's coverage", "With the exact engine", "Multiple"));
  for (const suite of SUITES) console.log(await measureRow(suite));
}
