import { posix, resolve } from "node:path";
import { isFile } from "../files.ts";
import type { Host } from "../host.ts";
import type { Bun } from "../install/binary.ts";
import type { Options } from "../options/options.ts";
import { readTestArgs, type TestArgs } from "../options/test-args.ts";
import { Problem } from "../problem.ts";
import type { Note } from "../report/types.ts";
import { quirksOf } from "../results/quirks.ts";
import { quoted } from "../text/words.ts";
import { writeBlockingPreload } from "./blocking-output.ts";
import type { Wishes } from "./command.ts";
import { expandPaths } from "./path-arguments.ts";
import { type ProjectSettings, projectSettings, type Table } from "./project-settings.ts";

/** What all the packages of a step share. */
export type Setting = { options: Options; host: Host; bun: Bun; root: string; notes: Note[] };

/** How one package is to be run, given its bunfig, `args` and the Bun at hand. */
export type Plan = { cwd: string; args: TestArgs; config: Table | undefined; project: ProjectSettings; wishes: Wishes };

export async function plan(
  { options, host, bun, notes }: Setting,
  cwd: string,
  directory: string,
  scratch: string,
): Promise<Plan> {
  const warn = (text: string): void => void notes.push({ level: "warning", text });
  const quirks = quirksOf(bun.version);
  const args = readTestArgs(await expandPaths(options.args, cwd));
  if (quirks.reporterImpliesCoverage && args.coverageReporters.length > 0) args.coverage = true;
  const configName = args.config ?? "bunfig.toml";
  const configPath = resolve(cwd, configName);
  const shownAs = posix.join(directory, configName);
  if (args.config && !isFile(configPath))
    throw new Problem(`\`--config\` in \`args\` names ${quoted(shownAs)}, which is not a file.`);
  const tool = { path: bun.path, scratch, env: host.env };
  const config = isFile(configPath)
    ? await (await import("./bunfig.ts")).readBunfig(configPath, shownAs, tool)
    : undefined;
  const project = projectSettings(config ?? {}, args);
  for (const text of project.warnings) warn(`${quoted(shownAs)}: ${text}`);

  if (quirks.ignoresSharding && args.shard)
    warn(`Bun ${bun.version} ignores \`--shard\`, so every test ran. Shards need Bun 1.3.13.`);
  if (quirks.ignoresSharding) Object.assign(args, { shard: null, parallel: false });
  const coverage = options.coverage || project.coverage === true;
  const serial = args.parallel && coverage && project.coverage === false && quirks.workersIgnoreConfig;
  if (serial) {
    warn(
      `Files ran one at a time: with \`coverage = false\` in ${quoted(shownAs)}, Bun ${bun.version} collects no coverage under \`--parallel\`. Remove that line to run in parallel.`,
    );
  }
  const preloads = quirks.dropsOutput ? [writeBlockingPreload(scratch)] : [];
  return { cwd, args, config, project, wishes: { scratch, junit: true, coverage, serial, preloads } };
}
