import { posix, resolve } from "node:path";
import type { CountedCall } from "../../coverage/exact/session.ts";
import { type Quiet, readTestArgs, type TestArgs } from "../../options/test-args.ts";
import { textsAmong, warning } from "../../report/reasons.ts";
import type { Note } from "../../report/types.ts";
import { isFile, shownDirectory } from "../../support/files.ts";
import { Problem } from "../../support/problem.ts";
import type { Table } from "../../support/tables.ts";
import { quoted } from "../../support/text/words.ts";
import type { Bun } from "../../support/versions.ts";
import type { StepContext } from "../context.ts";
import { BLOCKING_OUTPUT } from "./blocking-output.ts";
import type { Reporting } from "./command-line.ts";
import { pathOfPreload, preloadsOf, writePreload } from "./preloads.ts";
import { hasQuirk } from "./quirks.ts";
import { type RequestedReports, requestedReports } from "./requested-reports.ts";
import { type Probe, withProbe } from "./with-probe.ts";

/** One call of `bun test`: where, with which words after `test`, and in which environment. */
export type Call = {
  cwd: string;
  words: string[];
  /** The words that the `command` input gave it, without those of `args`. */
  commandWords?: string[];
  env: NodeJS.ProcessEnv;
};

/** How a call is to be run, given its bunfig and the Bun at hand. */
export type Invocation = {
  call: Call;
  bun: Bun;
  cwd: string;
  /** `cwd`, relative to the repository. */
  directory: string;
  /** The call's, with what we add. */
  env: NodeJS.ProcessEnv;
  args: TestArgs;
  config: Table | undefined;
  requested: RequestedReports;
  reporting: Reporting;
  quiet: Quiet;
  /** The project's own: repository paths, or else as they are written. */
  preloads: string[];
  /** Bun will not print the tests that pass, so nothing shows whether the run is getting on. */
  hidesProgress: boolean;
  /** With `stall-timeout`, in a serial run. */
  probe?: Probe;
  notes: Note[];
  /** With the exact engine. */
  counted?: CountedCall;
  /** Takes what the exact engine added out of a text that Bun printed. */
  tidy?(text: string): string;
};

export function isParallel({ args, reporting }: Invocation): boolean {
  return args.parallel && !reporting.serial;
}

export async function planInvocation(context: StepContext, call: Call, scratch: string): Promise<Invocation> {
  const { options, bun, root, session } = context;
  const { cwd, env } = call;
  const directory = shownDirectory(root, cwd);
  const asked = readTestArgs(call.words);
  const args: TestArgs = {
    ...asked,
    coverage:
      asked.coverage || (hasQuirk(bun.version, "reporterImpliesCoverage") && asked.coverageReporters.length > 0),
    ...(hasQuirk(bun.version, "ignoresSharding") && { shard: null, parallel: false }),
  };
  const configName = args.config ?? "bunfig.toml";
  const configPath = resolve(cwd, configName);
  const shownAs = posix.join(directory, configName);
  if (args.config && !isFile(configPath))
    throw new Problem(`\`--config\` in \`args\` names ${quoted(shownAs)}, which is not a file.`);
  const config = isFile(configPath)
    ? await (await import("./bunfig.ts")).readBunfig(configPath, shownAs, { path: bun.path, scratch, env })
    : undefined;
  const requested = requestedReports(config ?? {}, args);
  // The exact engine needs Bun's lines too, for the files that its counters do not reach.
  const coverage = options.coverage || requested.coverage === true;
  const serial =
    args.parallel && coverage && requested.coverage === false && hasQuirk(bun.version, "workersIgnoreConfig");
  const ours = hasQuirk(bun.version, "dropsOutput") ? [writePreload(scratch, "blocking-output", BLOCKING_OUTPUT)] : [];
  // These variables make Bun hide results, as the quiet reporters do.
  const isAgent = env.AGENT ? env.AGENT === "1" : Boolean(env.CLAUDECODE || env.REPL_ID);
  const hasWorkers = args.parallel && !serial;
  const isQuietInConfig = requestedReports(config ?? {}, { ...args, quiet: null }).quiet !== null;
  const hidesProgress =
    (hasWorkers && isQuietInConfig && hasQuirk(bun.version, "workersIgnoreConfig")) ||
    readTestArgs(env.BUN_OPTIONS?.split(/\s+/) ?? []).quiet !== null;
  const warnings = [
    options["stall-timeout"] &&
      hidesProgress &&
      `\`stall-timeout\` is off, because Bun ${bun.version} does not show the tests that pass. Move \`--dots\` or \`--only-failures\` from bunfig.toml or \`BUN_OPTIONS\` to \`args\`.`,
    ...requested.warnings.map((text) => `${quoted(shownAs)}: ${text}`),
    asked.shard && !args.shard && `Bun ${bun.version} ignores \`--shard\`, so every test ran. Shards need Bun 1.3.13.`,
    serial &&
      `Files ran one at a time: with \`coverage = false\` in ${quoted(shownAs)}, Bun ${bun.version} collects no coverage under \`--parallel\`. Remove that line to run in parallel.`,
  ];
  const invocation: Invocation = {
    cwd,
    call,
    bun,
    directory,
    env: isAgent ? { ...env, AGENT: "0" } : env,
    args,
    config,
    requested,
    reporting: { scratch, junit: true, coverage, serial, preloads: ours },
    quiet: requested.quiet ?? (isAgent ? "only-failures" : null),
    preloads: preloadsOf(config, args.rest).map((written) => pathOfPreload(root, directory, written)),
    hidesProgress,
    notes: textsAmong(warnings).map(warning),
  };
  const counted = session ? await (await import("./with-counters.ts")).withCounters(invocation, session) : invocation;
  return options["stall-timeout"] && !hasWorkers && !hidesProgress ? withProbe(counted) : counted;
}
