// Compares the time that the action adds to `bun test` with the time that mikepenz/action-junit-report takes to read
// the XML.
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join, resolve } from "node:path";
import { parse } from "yaml";
import { LATEST, temporaryFolder } from "../../__tests__/support/project.ts";
import { git, repository } from "../../__tests__/support/repository.ts";
import { runnerEnv, TOKEN } from "../../__tests__/support/runner.ts";
import { bunPath, nodePath } from "../tools.js";
import { FAILURES, generateSuite, listPlainArguments, SUITES } from "./suites.ts";
import { ACTION, formatTableHeader, getMedian, timeProcess } from "./timing.ts";

const CHECKOUT_INSTRUCTIONS = `
The comparison with mikepenz/action-junit-report needs a checkout of one of its releases, named in JUNIT_REPORT:

  git clone --depth 1 --branch v6.4.2 https://github.com/mikepenz/action-junit-report /tmp/junit-report
  JUNIT_REPORT=/tmp/junit-report npm run bench -- junit-report`;

/** `inputs` holds the variables that a runner would set from the defaults in the other action's action.yml. */
type OtherAction = { main: string; inputs: Record<string, string> };
type Times = { plain: number; thisAction: number; otherAction: number; otherActionWithoutCheck: number };

function findOtherAction(checkout: string | undefined): OtherAction | undefined {
  if (!checkout || !existsSync(join(checkout, "action.yml"))) return undefined;
  const { inputs, runs } = parse(readFileSync(join(checkout, "action.yml"), "utf8"));
  const defaults = Object.entries<{ default?: string }>(inputs).map(([name, input]) => [
    `INPUT_${name.toUpperCase()}`,
    (input.default ?? "").replace(/\$\{\{ (.+) \}\}/, (_, key) => (key === "github.token" ? TOKEN : "test")),
  ]);
  const main = resolve(checkout, runs.main);
  return existsSync(main) ? { main, inputs: Object.fromEntries(defaults) } : undefined;
}

/** Times one action, and throws unless its outputs count every test. */
async function timeAction(main: string, folder: string, env: NodeJS.ProcessEnv, tests: number): Promise<number> {
  const ms = await timeProcess(nodePath(24), [main], folder, env, 1);
  const outputs = readFileSync(env.GITHUB_OUTPUT ?? "", "utf8");
  const readCount = (name: string) => Number(new RegExp(`^${name}<<.+\\n(\\d+)$`, "m").exec(outputs)?.[1]);
  if (readCount("passed") !== tests - FAILURES || readCount("failed") !== FAILURES)
    throw new Error(`${main} reported the wrong number of tests.`);
  return ms;
}

/** Returns the times of each round in milliseconds. Every second round runs the programs in the opposite order. */
async function measureRounds(other: OtherAction, apiUrl: string, tests: number, rounds: number): Promise<Times[]> {
  const folder = repository(generateSuite(tests));
  const reportFolder = temporaryFolder();
  const env = { GITHUB_SHA: git(folder, "rev-parse", "HEAD"), GITHUB_API_URL: apiUrl };
  // The other action is given the exact path, so it does not have to search for the XML.
  const otherEnv = {
    ...env,
    ...other.inputs,
    INPUT_REPORT_PATHS: join(reportFolder, "junit.xml"),
    INPUT_FAIL_ON_FAILURE: "true",
  };
  const timeOther = (inputs: NodeJS.ProcessEnv) =>
    timeAction(other.main, folder, runnerEnv(folder, { env: { ...otherEnv, ...inputs } }), tests);
  const programs = Object.entries({
    plain: () => timeProcess(bunPath(LATEST), listPlainArguments(reportFolder), folder, runnerEnv(folder, { env }), 1),
    thisAction: () => timeAction(ACTION, folder, runnerEnv(folder, { env, inputs: { diagnose: false } }), tests),
    otherAction: () => timeOther({}),
    otherActionWithoutCheck: () => timeOther({ INPUT_ANNOTATE_ONLY: "true" }),
  });
  const samples: Times[] = [];
  for (let round = 0; round <= rounds; round++) {
    const times: Record<string, number> = {};
    for (const [name, time] of round % 2 ? programs.toReversed() : programs) times[name] = await time();
    // The first round only writes the XML and warms the disk cache.
    if (round > 0) samples.push(times as Times);
  }
  return samples;
}

export async function compareWithJunitReport(): Promise<void> {
  const other = findOtherAction(process.env.JUNIT_REPORT);
  if (!other) {
    console.error(CHECKOUT_INSTRUCTIONS);
    // This is an error only if the table was requested by name. A run of all the tables continues without it.
    if (process.argv.includes("junit-report")) process.exitCode = 1;
    return;
  }
  // By default the other action posts a check run. This server answers at once, which GitHub would not.
  const api = createServer((request, response) => {
    request.resume().on("end", () => response.writeHead(201, { "content-type": "application/json" }).end('{"id":1}'));
  });
  await once(api.listen(0, "127.0.0.1").unref(), "listening");
  const apiUrl = `http://127.0.0.1:${(api.address() as AddressInfo).port}`;

  const headings = ["Plain `bun test`", "Added with `diagnose: false`", "action-junit-report", "Ratio"];
  console.log(formatTableHeader("Tests", ...headings, "With `annotate_only`", "Ratio"));
  for (const { tests, rounds } of SUITES) {
    const samples = await measureRounds(other, apiUrl, tests, rounds);
    const formatMs = (ms: number) => `${ms.toFixed(0)} ms`;
    const added = getMedian(samples.map((times) => times.thisAction - times.plain));
    const comparisons = (["otherAction", "otherActionWithoutCheck"] as const).flatMap((name) => {
      const otherMs = getMedian(samples.map((times) => times[name]));
      return [formatMs(otherMs), (added / otherMs).toFixed(2)];
    });
    const cells = [formatMs(getMedian(samples.map((times) => times.plain))), formatMs(added), ...comparisons];
    console.log(`| ${tests.toLocaleString("en")} | ${cells.join(" | ")} |`);
  }
  api.close();
}
