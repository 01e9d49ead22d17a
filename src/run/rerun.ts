// What it takes to run a part of a call again.

import { join } from "node:path";
import { listFlags, NAME_FILTERS } from "../options/test-args.ts";
import type { Run } from "../report/types.ts";
import { listAncestors, readTextIfExists } from "../support/files.ts";
import type { StepContext } from "./context.ts";
import type { RunPlan } from "./plan/invocation.ts";

const ORDER = ["--randomize", "--seed"];
/** These choose files, or write to the project. */
const WHOLE_RUN = `-- --shard --changed --bail --files-from --timings --update-timings --parallel --parallel-delay
  --pass-with-no-tests -u --update-snapshots`.split(/\s+/);

function listRerunFlags({ args }: RunPlan, unwanted: string[]): string[] {
  return [
    ...(args.config ? [`--config=${args.config}`] : []),
    ...listFlags(args.rest, [...WHOLE_RUN, ...ORDER, ...unwanted]),
  ];
}

/** For running some of the call's files, in the order given. */
export function getFlagsForFiles(runPlan: RunPlan): string[] {
  const { parallel, rest } = runPlan.args;
  return [...listRerunFlags(runPlan, []), ...(parallel && !rest.includes("--no-isolate") ? ["--isolate"] : [])];
}

/** For having a file's tests listed once, in the call's order. */
export function getFlagsForListing(runPlan: RunPlan): string[] {
  const { seed } = runPlan.args;
  const flags = listRerunFlags(runPlan, [...NAME_FILTERS, "--rerun-each", "--check"]);
  return seed === undefined ? flags : [...flags, `--seed=${seed}`];
}

/** The variables that the command or a script spells out. Others may come from a file of secrets. */
function writtenVariables({ options, host, root }: StepContext, { env, cwd }: RunPlan): [string, string][] {
  if (!options.command) return [];
  const manifests = listAncestors(cwd, root).map((folder) => readTextIfExists(join(folder, "package.json")));
  const scripts = [options.command, ...manifests].join("\n").replace(/\\?["']/g, "");
  return Object.entries(env).flatMap(([name, value = ""]): [string, string][] =>
    value !== host.env[name] && /^\w+$/.test(name) && scripts.includes(`${name}=${value}`) ? [[name, value]] : [],
  );
}

/** For a command that a person pastes to run one test. */
export function getRerunSettings(context: StepContext, runPlan: RunPlan): Run["rerun"] {
  return { variables: writtenVariables(context, runPlan), flags: listRerunFlags(runPlan, NAME_FILTERS) };
}
