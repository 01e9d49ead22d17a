// Measures what a failing run costs in a project whose source files are as large as real ones, for each value of
// `diagnose`. Small generated files would hide the time that the action spends on reading source.
import { readFileSync } from "node:fs";
import { LATEST, temporaryFolder } from "../../__tests__/support/project.ts";
import { commit, repository } from "../../__tests__/support/repository.ts";
import { runnerEnv } from "../../__tests__/support/runner.ts";
import { bunPath, nodePath } from "../tools.js";
import { generateRealisticSource, listPlainArguments, repeat } from "./suites.ts";
import { ACTION, formatTableHeader, getMedian, timeProcess } from "./timing.ts";

const ROUNDS = 7;
/** Each function has ten lines, so the files have 8,000, 3,000, 2,000 and 500 lines. */
const FUNCTIONS_PER_FILE = [800, 300, 200, ...Array.from({ length: 24 }, () => 50)];
const [TEST_FILES, TESTS_PER_FILE] = [130, 12];
const BROKEN_FILE = 1;

const generateSource = (file: number) => generateRealisticSource(file, FUNCTIONS_PER_FILE[file]);

function generateProject(): Record<string, string> {
  const files = Object.fromEntries(FUNCTIONS_PER_FILE.map((_, file) => [`src/m${file}.ts`, generateSource(file)]));
  files["src/index.ts"] = repeat(FUNCTIONS_PER_FILE.length, (file) => `export * from "./m${file}";`);
  for (let index = 0; index < TEST_FILES; index++) {
    const name = (n: number) => `f${index % FUNCTIONS_PER_FILE.length}_${n}`;
    files[`test/t${index}.test.ts`] = `import { expect, test } from "bun:test";
import { ${repeat(TESTS_PER_FILE, (n) => `${name(n)},`)} } from "../src";
${repeat(TESTS_PER_FILE, (n) => `test("case ${n}", () => { expect(${name(n)}([{ id: 1 }])).toBe(${n + 2}); });`)}\n`;
  }
  return files;
}

/** Each entry changes one line of a source file, which five test files use. */
const BUGS = {
  "Five assertions fail.": ["total + 3;", "total + 4;"],
  "Five files import a name that is gone.": [`function f${BROKEN_FILE}_3<`, "function renamed<"],
};
const SETTINGS = ["false", "auto", "true"];

export async function measureRedRun(): Promise<void> {
  console.log(formatTableHeader("What is wrong", "Plain `bun test`", ...SETTINGS.map((value) => `\`${value}\` adds`)));
  for (const [title, [before, after]] of Object.entries(BUGS)) {
    const files = generateProject();
    const folder = repository(files);
    // Every source file also gets a harmless hunk.
    const changed = FUNCTIONS_PER_FILE.map((_, file) => {
      const text = file === BROKEN_FILE ? generateSource(file).replace(before, after) : generateSource(file);
      return [`src/m${file}.ts`, `${text}// The end.\n`];
    });
    const GITHUB_SHA = commit(folder, Object.fromEntries(changed));
    const samples: number[][] = [];
    for (let round = 0; round <= ROUNDS; round++) {
      const plain = await timeProcess(
        bunPath(LATEST),
        listPlainArguments(temporaryFolder()),
        folder,
        runnerEnv(folder),
        1,
      );
      const sample = [plain];
      for (const diagnose of SETTINGS) {
        const env = runnerEnv(folder, {
          env: { GITHUB_SHA },
          inputs: { diagnose, base: diagnose === "true" ? "HEAD~1" : "" },
        });
        sample.push((await timeProcess(nodePath(24), [ACTION], folder, env, 1)) - plain);
        if (readFileSync(env.GITHUB_STEP_SUMMARY, "utf8").includes("Undoing this change") !== (diagnose === "true"))
          throw new Error("The diagnosis gave the wrong result.");
      }
      // The first round only warms the disk cache.
      if (round > 0) samples.push(sample);
    }
    const medians = samples[0].map((_first, column) => getMedian(samples.map((sample) => sample[column])));
    console.log(`| ${title} | ${medians.map((ms) => `${Math.round(ms).toLocaleString("en")} ms`).join(" | ")} |`);
  }
}
