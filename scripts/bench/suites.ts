// Generates the test suites that the benchmark runs.
const TESTS_PER_FILE = 100;
const FUNCTIONS = 20;
export const FAILURES = 3;
export const SUITES = [
  { tests: 20, rounds: 31 },
  { tests: 10_000, rounds: 15 },
  { tests: 100_000, rounds: 7 },
];

export function repeat(count: number, generate: (n: number) => string): string {
  return Array.from({ length: count }, (_, n) => generate(n)).join("\n");
}

/** Each function has ten lines, which are about as long as those of real projects. */
export function generateRealisticSource(file: number, functionCount: number): string {
  return repeat(
    functionCount,
    (n) => `export function f${file}_${n}<T extends { id: number }>(items: T[], step = 1): number {
  const seen = new Map<number, T>();
  for (const item of items) {
    if (item.id < 0 || seen.has(item.id)) continue;
    seen.set(item.id, { ...item, id: item.id + step });
  }
  const total = [...seen.values()].reduce((sum, { id }) => sum + id, 0);
  return total + ${n};
}
`,
  );
}

export function generateSuite(total: number): Record<string, string> {
  const files: Record<string, string> = {};
  for (let file = 0; file * TESTS_PER_FILE < total; file++) {
    const generateTest = (n: number) => {
      const fails = (file * TESTS_PER_FILE + n) % Math.ceil(total / FAILURES) === 0;
      const fn = n % (FUNCTIONS - 2);
      return `  test("case ${n} adds ${fn}", () => { expect(m.f${fn}(${n})).toBe(${fails ? -1 : n + fn}); });`;
    };
    files[`src/m${file}.ts`] = repeat(
      FUNCTIONS,
      (n) => `export function f${n}(x: number) {\n  const y = x + ${n};\n  return y;\n}`,
    );
    files[`test/m${file}.test.ts`] = `import { describe, expect, test } from "bun:test";
import * as m from "../src/m${file}";
describe("module ${file}", () => {\n${repeat(Math.min(total, TESTS_PER_FILE), generateTest)}\n});\n`;
  }
  return files;
}

/** Lists the arguments with which a plain `bun test` writes the same reports that the action asks for. */
export function listPlainArguments(reportFolder: string): string[] {
  return [
    "test",
    "--reporter=junit",
    `--reporter-outfile=${reportFolder}/junit.xml`,
    "--coverage",
    "--coverage-reporter=lcov",
    `--coverage-dir=${reportFolder}`,
  ];
}
