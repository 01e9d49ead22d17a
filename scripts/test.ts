// Runs all the tests, or only the files whose path contains one of the arguments.
// The end-to-end tests need programs that npm cannot install, so they run only with --e2e, which runs no other tests.
import { globSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { run } from "node:test";
import { spec } from "node:test/reporters";
import { parseArgs } from "node:util";
import { ROOT } from "./tools.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { name: { type: "string" }, "every-bun": { type: "boolean" }, e2e: { type: "boolean", default: false } },
});

const allFiles = globSync("__tests__/**/*.test.ts")
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.startsWith("__tests__/e2e/") === values.e2e);
const findMatchingFiles = (filter: string) =>
  allFiles.filter((path) => `./${path}`.includes(filter.replaceAll("\\", "/")));
const unmatchedFilter = positionals.find((filter) => findMatchingFiles(filter).length === 0);
if (unmatchedFilter !== undefined) {
  console.error(`No test file has "${unmatchedFilter}" in its path.`);
  if (!values.e2e) console.error("The end-to-end tests have their own command: npm run test:e2e");
  process.exit(1);
}

// The slow files start first, so that no processor is idle at the end. A larger file usually takes longer.
const isSlow = (path: string) => Number(!path.startsWith("__tests__/unit/"));
const files = [...new Set(positionals.length > 0 ? positionals.flatMap(findMatchingFiles) : allFiles)].sort(
  (a, b) => isSlow(b) - isSlow(a) || statSync(b).size - statSync(a).size,
);

// With this cache, the process of each test file does not have to strip the TypeScript types again. The action that a
// test starts does not inherit the variable.
process.env.NODE_COMPILE_CACHE = join(ROOT, ".cache", "compiled");
if (values["every-bun"]) process.env.EVERY_BUN = "1";

// Tests spend much of their time waiting, so two files run for each processor.
run({ files, concurrency: 2 * availableParallelism(), testNamePatterns: values.name })
  .on("test:fail", () => {
    process.exitCode = 1;
  })
  .compose(spec)
  .pipe(process.stdout);
