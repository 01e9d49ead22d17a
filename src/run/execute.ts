import type { Evidence } from "../results/ending.ts";
import { quirksOf } from "../results/quirks.ts";
import { bunArguments, derivedBunfig, reportPaths } from "./command.ts";
import { observe } from "./observe.ts";
import type { Plan, Setting } from "./plan.ts";

async function executeOnce(
  { host, bun, root }: Setting,
  { cwd, args, config, project, wishes }: Plan,
): Promise<Evidence> {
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

/** Runs the plan, and again without the JUnit reporter if that is what brought Bun down. */
export async function execute(setting: Setting, planned: Plan): Promise<Evidence> {
  const { bun, host, notes } = setting;
  const first = await executeOnce(setting, planned);
  const crashed =
    first.exit.code !== 0 && !first.exit.cancelled && first.console.lastOutput.includes("Bun has run out of memory");
  if (!crashed || !quirksOf(bun.version).junitReporterCrashes) return first;
  const text = `The JUnit reporter of Bun ${bun.version} crashes on very fast tests, so the tests were started again without it. Bun 1.2.9 fixes this.`;
  notes.push({ level: "info", text });
  host.log.say(text);
  const second = await executeOnce(setting, { ...planned, wishes: { ...planned.wishes, junit: false } });
  const failedBefore = [...first.console.files.values()].some(({ results }) =>
    results.some(({ status }) => status === "failed"),
  );
  return failedBefore && second.exit.code === 0 ? first : second;
}
