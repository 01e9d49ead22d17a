// Measures the time and the memory that the action adds to a plain `bun test`.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LATEST, project, temporaryFolder } from "../../__tests__/support/project.ts";
import { git, repository } from "../../__tests__/support/repository.ts";
import { runnerEnv } from "../../__tests__/support/runner.ts";
import { bunPath, nodePath, ROOT } from "../tools.js";
import { FAILURES, generateSuite, listPlainArguments, SUITES } from "./suites.ts";
import { ACTION, formatTableHeader, getMedian, timeProcess } from "./timing.ts";

/** The suites have failing tests. What it costs to run those again is measured in red-run.ts. */
const inputs = { diagnose: false };

/** Returns megabytes (millions of bytes). It uses a separate run, so that measuring does not slow the timed runs. */
async function measurePeakMemory(folder: string, expectedCode: number): Promise<number> {
  const preloadFolder = project({
    "probe.cjs":
      'process.on("exit", () => require("fs").writeFileSync(__dirname + "/rss", String(process.resourceUsage().maxRSS)));',
  });
  await timeProcess(
    nodePath(24),
    ["--require", join(preloadFolder, "probe.cjs"), ACTION],
    folder,
    runnerEnv(folder, { inputs }),
    expectedCode,
  );
  return (Number(readFileSync(join(preloadFolder, "rss"), "utf8")) * 1024) / 1e6;
}

/**
 * Returns median times in milliseconds. The list has the start of an empty Node program, then a plain `bun test`, and
 * then the time that each of the `actions` adds to a plain `bun test`.
 */
async function measureMedians(folder: string, tests: number, rounds: number, actions: string[]): Promise<number[]> {
  const plainArguments = listPlainArguments(temporaryFolder());
  const createEnv = () => runnerEnv(folder, { inputs, env: { GITHUB_SHA: git(folder, "rev-parse", "HEAD") } });
  const samples: number[][] = [];
  for (let round = 0; round <= rounds; round++) {
    const start = await timeProcess(nodePath(24), ["-e", "0"], folder, createEnv(), 0);
    const plain = await timeProcess(bunPath(LATEST), plainArguments, folder, createEnv(), 1);
    const sample = [start, plain];
    for (const action of actions) {
      const env = createEnv();
      sample.push((await timeProcess(nodePath(24), [action], folder, env, 1)) - plain);
      if (!readFileSync(env.GITHUB_OUTPUT, "utf8").includes(`\n${tests - FAILURES}\n`))
        throw new Error("The action reported the wrong number of tests.");
    }
    // The first round only warms the disk cache.
    if (round > 0) samples.push(sample);
  }
  return (samples[0] ?? []).map((_first, column) => getMedian(samples.map((sample) => sample[column] ?? 0)));
}

function createNoisySuite(megabytes: number): string {
  return project({
    "a.test.ts": `import { test } from "bun:test";
test("loud", () => {
  const text = ("x".repeat(99) + "\\n").repeat(5000);
  for (let n = 0; n < ${megabytes}; n++) { console.log(text); console.error(text); }
}, 600_000);`,
  });
}

export async function measureOverhead(): Promise<void> {
  console.log(
    formatTableHeader("Tests", "Plain `bun test`", "Added", "Empty Node start", "Added, in starts", "Peak memory"),
  );
  for (const { tests, rounds } of SUITES) {
    const folder = repository(generateSuite(tests));
    const [start = 0, plain = 0, added = 0] = await measureMedians(folder, tests, rounds, [ACTION]);
    const memory = Math.max(
      await measurePeakMemory(folder, 1),
      await measurePeakMemory(folder, 1),
      await measurePeakMemory(folder, 1),
    );
    console.log(
      `| ${tests.toLocaleString("en")} | ${plain.toFixed(0)} ms | ${added.toFixed(0)} ms | ${start.toFixed(1)} ms | ${(added / start).toFixed(1)} | ${memory.toFixed(0)} MB |`,
    );
  }
}

/**
 * Times the current bundle and an earlier bundle in turn on the smallest suite. The earlier bundle comes from the
 * commit in the `AGAINST` variable, or by default from the first release.
 */
export async function compareWithCommit(): Promise<void> {
  const commit = process.env.AGAINST ?? "af0ef57";
  const copy = temporaryFolder();
  execFileSync("tar", ["-x"], {
    cwd: copy,
    input: execFileSync("git", ["archive", commit, "dist"], { cwd: ROOT, maxBuffer: 1e9 }),
  });
  const { tests, rounds } = SUITES[0];
  const actions = [join(copy, "dist/action.js"), ACTION];
  const [start = 0, , addedBefore = 0, addedNow = 0] = await measureMedians(
    repository(generateSuite(tests)),
    tests,
    rounds,
    actions,
  );
  console.log(formatTableHeader("Tests", `Starts added at ${commit}`, "Now", "Multiple"));
  console.log(
    `| ${tests} | ${(addedBefore / start).toFixed(2)} | ${(addedNow / start).toFixed(2)} | ${(addedNow / addedBefore).toFixed(2)} |`,
  );
}

/**
 * The speed of a shared machine varies by more than the cost that is measured. So there are many rounds, and times are
 * compared only within a round.
 */
const STALL_ROUNDS = 80;

/** Times the whole step with and without `stall-timeout`. The order changes in each round. */
export async function measureStallTimeout(): Promise<void> {
  console.log(formatTableHeader("Tests", "Without", "With `stall-timeout`", "Added"));
  for (const { tests } of SUITES) {
    const folder = repository(generateSuite(tests));
    const env = { GITHUB_SHA: git(folder, "rev-parse", "HEAD") };
    const samples: Record<string, number[]> = { "": [], 300: [] };
    for (let round = 0; round < STALL_ROUNDS; round++)
      for (const seconds of round % 2 ? ["", "300"] : ["300", ""])
        samples[seconds].push(
          await timeProcess(
            nodePath(24),
            [ACTION],
            folder,
            runnerEnv(folder, { env, inputs: { ...inputs, "stall-timeout": seconds } }),
            1,
          ),
        );
    const [withoutTimeout, withTimeout] = [getMedian(samples[""]), getMedian(samples[300])];
    const added = (100 * (getMedian(samples[300].map((ms, round) => ms / samples[""][round])) - 1)).toFixed(1);
    console.log(
      `| ${tests.toLocaleString("en")} | ${withoutTimeout.toFixed(0)} ms | ${withTimeout.toFixed(0)} ms | ${added}% |`,
    );
  }
}

export async function measureOutputMemory(): Promise<void> {
  console.log(formatTableHeader("A test prints", "Peak memory"));
  for (const megabytes of [100, 1000])
    console.log(
      `| ${megabytes.toLocaleString("en")} MB | ${(await measurePeakMemory(createNoisySuite(megabytes), 0)).toFixed(0)} MB |`,
    );
}
