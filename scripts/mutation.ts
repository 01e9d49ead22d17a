// Runs mutation testing with StrykerJS: it makes small changes to the pure code and counts how many of them the tests
// detect. Arguments replace the default list of files to mutate.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { ROOT } from "./tools.js";

const STRYKER_PACKAGES = { "@stryker-mutator/core": "9.6.1", "@stryker-mutator/tap-runner": "9.6.1" };
const MUTATED_FILES = [
  "src/judge/**/*.ts",
  "src/report/{outcome,shards,matrix-jobs,patch-lines}.ts",
  "src/coverage/{scope/globs,scope/scope,scope/threshold-globs,patch}.ts",
  "src/changes/{changed-lines,comparison,diff}.ts",
  "src/support/source/file-kinds.ts",
];
const TESTS =
  "__tests__/{unit,integration}/{judge/*,changes/*,coverage/changed-lines,coverage/scope,report/*,support/source}.test.ts";

const env = {
  ...process.env,
  // Stryker starts the `node` on PATH, so that version must be able to run TypeScript.
  PATH: `${dirname(process.execPath)}${delimiter}${process.env.PATH}`,
  NODE_COMPILE_CACHE: join(ROOT, ".cache", "mutation", "compiled"),
  PROPERTY_RUNS: "40",
};

function run(command: string, args: string[], cwd: string): void {
  const { status } = spawnSync(command, args, { cwd, stdio: "inherit", env });
  if (status !== 0) process.exit(status ?? 1);
}

// Stryker is large and CI does not need it, so it is installed separately. It works on a copy of the project.
const strykerFolder = join(ROOT, ".cache", "mutation");
const projectCopy = join(strykerFolder, "project");
rmSync(projectCopy, { recursive: true, force: true });
mkdirSync(projectCopy, { recursive: true });
writeFileSync(join(strykerFolder, "package.json"), JSON.stringify({ private: true, dependencies: STRYKER_PACKAGES }));
run("npm", ["install", "--no-audit", "--no-fund", "--no-package-lock"], strykerFolder);
for (const name of ["src", "__tests__", "scripts", "package.json"])
  cpSync(join(ROOT, name), join(projectCopy, name), { recursive: true });
symlinkSync(join(ROOT, "node_modules"), join(projectCopy, "node_modules"));

const requestedFiles = process.argv.slice(2);
const config = {
  testRunner: "tap",
  plugins: [join(strykerFolder, "node_modules/@stryker-mutator/tap-runner/dist/src/index.js")],
  tap: { testFiles: [TESTS], nodeArgs: ["--test-reporter=tap"] },
  mutate: requestedFiles.length > 0 ? requestedFiles : MUTATED_FILES,
  inPlace: true,
  disableTypeChecks: false,
  // Stryker counts a timeout as a detected change, so a short limit would inflate the score on a busy machine.
  timeoutMS: 60_000,
  concurrency: 2,
  reporters: ["clear-text", "json"],
  clearTextReporter: { reportTests: false, logTests: false },
  thresholds: { break: 90 },
};
writeFileSync(join(projectCopy, "stryker.config.json"), JSON.stringify(config));
run(process.execPath, [join(strykerFolder, "node_modules/@stryker-mutator/core/bin/stryker.js"), "run"], projectCopy);
