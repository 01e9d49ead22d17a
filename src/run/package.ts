import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { readLcov } from "../coverage/lcov.ts";
import { isFile, repositoryPath } from "../files.ts";
import type { Host } from "../host.ts";
import type { Bun } from "../install/binary.ts";
import type { Options } from "../options/options.ts";
import type { Package } from "../options/places.ts";
import { readTestArgs, type TestArgs } from "../options/test-args.ts";
import { Problem } from "../problem.ts";
import { junitOfRuns } from "../render/junit.ts";
import type { Note, Run } from "../report/types.ts";
import type { Evidence } from "../results/ending.ts";
import { locateFailures } from "../results/locate.ts";
import { quirksOf } from "../results/quirks.ts";
import { reconcile } from "../results/reconcile.ts";
import { messageOf, quoted } from "../text/words.ts";
import { bunArguments, derivedBunfig, reportPaths, type Wishes } from "./command.ts";
import { observe, testFilePath } from "./observe.ts";
import { type ProjectSettings, projectSettings, type Table } from "./project-settings.ts";

export type Setting = { options: Options; host: Host; bun: Bun; root: string; notes: Note[] };
export type PackageResult = { run: Run; ignoredByCoverage: string[] };

type Plan = { cwd: string; args: TestArgs; config: Table | undefined; project: ProjectSettings; wishes: Wishes };

async function plan(
  { options, host, bun, notes }: Setting,
  cwd: string,
  directory: string,
  scratch: string,
): Promise<Plan> {
  const warn = (text: string): void => void notes.push({ level: "warning", text });
  const quirks = quirksOf(bun.version);
  const args = readTestArgs(options.args);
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
  return { cwd, args, config, project, wishes: { scratch, junit: true, coverage, serial } };
}

async function execute({ host, bun, root }: Setting, { cwd, args, config, project, wishes }: Plan): Promise<Evidence> {
  const paths = reportPaths(wishes.scratch);
  if (config) (await import("./bunfig.ts")).writeBunfig(paths.config, derivedBunfig(config, project, wishes));
  // These variables make Bun hide results, as the quiet reporters do.
  const isAgent = host.env.AGENT ? host.env.AGENT === "1" : Boolean(host.env.CLAUDECODE || host.env.REPL_ID);
  const env = isAgent ? { ...host.env, AGENT: "0" } : host.env;
  const quiet = project.quiet ?? (isAgent ? "only-failures" : null);
  const words = bunArguments(args, project, wishes, config !== undefined);
  return observe(
    { bun: bun.path, args: words, root, cwd, env, quiet, junitFile: wishes.junit ? paths.junit : null },
    host,
  );
}

async function executeDespiteReporterCrash(setting: Setting, planned: Plan): Promise<Evidence> {
  const { bun, host, notes } = setting;
  const first = await execute(setting, planned);
  const crashed =
    first.exit.code !== 0 && !first.exit.cancelled && first.console.lastOutput.includes("Bun has run out of memory");
  if (!crashed || !quirksOf(bun.version).junitReporterCrashes) return first;
  const text = `The JUnit reporter of Bun ${bun.version} crashes on very fast tests, so the tests were started again without it. Bun 1.2.9 fixes this.`;
  notes.push({ level: "info", text });
  host.log.say(text);
  const second = await execute(setting, { ...planned, wishes: { ...planned.wishes, junit: false } });
  const failedBefore = [...first.console.files.values()].some(({ results }) =>
    results.some(({ status }) => status === "failed"),
  );
  return failedBefore && second.exit.code === 0 ? first : second;
}

/** Later steps may read the reports where the project told Bun to put them. */
function deliverOwnReports({ cwd, project, wishes }: Plan, run: Run, hasJunit: boolean, notes: Note[]): void {
  const paths = reportPaths(wishes.scratch);
  if (!hasJunit && project.junitFile) writeFileSync(paths.junit, [...junitOfRuns("bun test", [run], [])].join(""));
  const copies = [
    { from: paths.junit, to: project.junitFile },
    { from: paths.lcov, to: project.lcovDirectory && join(project.lcovDirectory, "lcov.info") },
  ];
  for (const { from, to } of copies) {
    if (!to || !isFile(from)) continue;
    try {
      mkdirSync(dirname(resolve(cwd, to)), { recursive: true });
      copyFileSync(from, resolve(cwd, to));
    } catch (error) {
      notes.push({
        level: "warning",
        text: `The project's own report ${quoted(to)} could not be written: ${messageOf(error)}.`,
      });
    }
  }
}

async function coverageOf(
  { root, notes }: Setting,
  { cwd, wishes }: Plan,
  ending: Run["ending"],
): Promise<Run["coverage"]> {
  const path = reportPaths(wishes.scratch).lcov;
  if (!wishes.coverage || ending === "unfinished" || ending === "cancelled") return null;
  // Bun writes no file when the tests loaded no source.
  if (!isFile(path)) return ending === "bailed" ? null : [];
  try {
    return await readLcov(path, (printed) => repositoryPath(root, cwd, printed));
  } catch (error) {
    notes.push({ level: "warning", text: `Bun's coverage report cannot be read: ${messageOf(error)}.` });
    return null;
  }
}

export async function runPackage(setting: Setting, { path: cwd, mayBeEmpty }: Package): Promise<PackageResult> {
  const { host, bun, root, options, notes } = setting;
  const directory = repositoryPath(root, cwd, ".") ?? cwd;
  const scratch = mkdtempSync(join(host.temporaryDirectory, "bun-test-run-"));
  try {
    const planned = await plan(setting, cwd, directory, scratch);
    const { args, project, wishes } = planned;
    const evidence = await executeDespiteReporterCrash(setting, planned);
    const results = reconcile(
      evidence,
      (printed) => testFilePath({ root, cwd }, printed),
      args.parallel && !wishes.serial,
    );
    locateFailures(results, root, cwd);
    const run: Run = {
      directory,
      mayBeEmpty,
      passWithNoTests: args.passWithNoTests,
      bunVersion: bun.version,
      platform: `${process.platform}-${process.arch}`,
      matrix: options.matrix ?? "",
      shard: args.shard,
      ...results,
      coverage: await coverageOf(setting, planned, results.ending),
      bunfigThreshold: wishes.coverage ? project.threshold : null,
    };
    deliverOwnReports(planned, run, evidence.junit !== null, notes);
    return { run, ignoredByCoverage: project.ignoredByCoverage };
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 2 });
  }
}
