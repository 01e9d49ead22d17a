// Times the whole step on a fresh runner, and compares it with the time that npm needs to download and verify the same
// Bun package.
import { rmSync } from "node:fs";
import { withNpm } from "../../__tests__/support/programs.ts";
import { fixture, LATEST, temporaryFolder } from "../../__tests__/support/project.ts";
import { runnerEnv } from "../../__tests__/support/runner.ts";
import { BUN_BUILD, nodePath } from "../tools.js";
import { ACTION, formatTableHeader, getMedian, timeProcess } from "./timing.ts";

const ROUNDS = 5;

export async function measureColdStart(): Promise<void> {
  console.log(formatTableHeader("`bun-version`", "`npm cache add`", "The step", "Multiple"));
  const folder = fixture("demo");
  for (const version of ["latest", LATEST]) {
    const timeWithEmptyCaches = async (command: string, args: string[]) => {
      const caches = temporaryFolder();
      const env = runnerEnv(folder, {
        inputs: { "bun-version": version },
        env: { ...withNpm(`${caches}/tools`), npm_config_cache: `${caches}/npm` },
      });
      const ms = await timeProcess(command, args, folder, env, 0);
      rmSync(caches, { recursive: true });
      return ms;
    };
    const samples: { npm: number; step: number }[] = [];
    for (let round = 0; round < ROUNDS; round++)
      samples.push({
        npm: await timeWithEmptyCaches("npm", ["cache", "add", `@oven/bun-${BUN_BUILD}@${version}`]),
        step: await timeWithEmptyCaches(nodePath(24), [ACTION]),
      });
    const formatSeconds = (key: "npm" | "step") =>
      `${(getMedian(samples.map((sample) => sample[key])) / 1000).toFixed(1)} s`;
    console.log(
      `| ${version} | ${formatSeconds("npm")} | ${formatSeconds("step")} | ${getMedian(samples.map(({ npm, step }) => step / npm)).toFixed(2)} |`,
    );
  }
}
