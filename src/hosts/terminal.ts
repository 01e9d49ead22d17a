// The host for the command line, which runs in a terminal and knows nothing about GitHub events.

import { existsSync, realpathSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { PipelineHost } from "../pipeline/host.ts";
import { isInside, listAncestors } from "../support/files.ts";
import { createLog } from "../support/log.ts";
import { createSecrets } from "../support/secrets.ts";

export function createTerminalHost(token: string | undefined, cancelled: AbortSignal): PipelineHost {
  const env = { ...process.env };
  const workspace = realpathSync.native(process.cwd());
  const secrets = createSecrets({ ...env, INPUT_TOKEN: token });
  return {
    workspace,
    findRoot: (directory) =>
      listAncestors(directory).find((folder) => existsSync(join(folder, ".git"))) ??
      (isInside(workspace, directory) ? workspace : directory),
    temporaryDirectory: resolve(tmpdir()),
    toolCache: resolve(
      env.RUNNER_TOOL_CACHE || join(env.XDG_CACHE_HOME || join(homedir(), ".cache"), "bun-test-action"),
    ),
    env,
    origin: { repositoryUrl: null, runUrl: null, eventCommit: null, attempt: 1 },
    stepKey: "terminal",
    // The command line can be run from a workflow's `run:` step. Secrets must then be masked for later steps too.
    log: createLog(
      { isRunner: false, masks: env.GITHUB_ACTIONS === "true", isDebug: env.RUNNER_DEBUG === "1" },
      secrets,
    ),
    secrets,
    cancelled,
    addPath: () => {},
    formatInput: (name, value) => `--${name} ${value.includes(" ") ? `"${value}"` : value}`,
    defaultDiagnosisBase: "HEAD",
    getComparison: (base) => (base ? { base, fromEvent: false, uncommitted: true } : null),
  };
}
