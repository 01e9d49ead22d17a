import type { Package } from "../options/working-directories.ts";
import { inScratchFolder } from "../support/files.ts";
import type { StepContext } from "./context.ts";
import { directLauncher } from "./execute.ts";
import { planInvocation } from "./plan/invocation.ts";
import { expandPaths } from "./plan/path-arguments.ts";
import { type RecordedRun, recordRun } from "./record-run.ts";

/** Runs `bun test` with `args` in one working directory. */
export function runPackage(context: StepContext, { path: cwd, mayBeEmpty }: Package): Promise<RecordedRun> {
  const { host, options } = context;
  return inScratchFolder(host.temporaryDirectory, "bun-test-run-", async (scratch) => {
    const call = { cwd, words: await expandPaths(options.args, cwd), env: host.env };
    const invocation = await planInvocation(context, call, scratch);
    const recorded = await recordRun(context, invocation, directLauncher(context), host.log);
    return { ...recorded, run: { ...recorded.run, mayBeEmpty } };
  });
}
