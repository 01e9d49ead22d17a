import type { Package } from "../options/working-directories.ts";
import { withTemporaryFolder } from "../support/files.ts";
import type { StepContext } from "./context.ts";
import { createDirectLauncher } from "./execute.ts";
import { planRun } from "./plan/invocation.ts";
import { expandPaths } from "./plan/path-arguments.ts";
import { type RecordedRun, recordRun } from "./record-run.ts";

/** Runs `bun test` with `args` in one working directory. */
export function runPackage(context: StepContext, { path: cwd, mayBeEmpty }: Package): Promise<RecordedRun> {
  const { host, options } = context;
  return withTemporaryFolder(host.temporaryDirectory, "bun-test-run-", async (temporaryFolder) => {
    const call = { cwd, argv: await expandPaths(options.args, cwd), env: host.env };
    const runPlan = await planRun(context, call, temporaryFolder);
    const recorded = await recordRun(context, runPlan, createDirectLauncher(context), host.log);
    return { ...recorded, run: { ...recorded.run, mayBeEmpty } };
  });
}
