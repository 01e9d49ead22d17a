// The host for the action, which runs on a GitHub runner.

import { appendFileSync, existsSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { INPUT_LIST } from "../../options/inputs.ts";
import type { RawInputs } from "../../options/options.ts";
import { isInside, listAncestors } from "../../support/files.ts";
import { createLog } from "../../support/log.ts";
import { createSecrets } from "../../support/secrets.ts";
import { getComparison, type WorkflowEvent } from "./event.ts";
import type { RunnerHost } from "./publish.ts";

/** The runner sets these variables for actions, but not for `run:` steps. */
const ACTION_ONLY_VARIABLE = /^ACTIONS_(?:RUNTIME_(?:TOKEN|URL)|CACHE_(?:URL|SERVICE_V2|MODE)|RESULTS_URL)$/;

function toVariableName(input: string): string {
  return `INPUT_${input.toUpperCase()}`;
}

export function readInputs(env: NodeJS.ProcessEnv): RawInputs {
  return Object.fromEntries(INPUT_LIST.map(([name]) => [name, env[toVariableName(name)]]));
}

/**
 * Removes the variables that a `run:` step would not have, so that tests see neither the inputs nor the runner's token.
 */
function toRunStepEnvironment(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const inputs = new Set(INPUT_LIST.map(([name]) => toVariableName(name)));
  return Object.fromEntries(
    Object.entries(env).filter(([name]) => !inputs.has(name.toUpperCase()) && !ACTION_ONLY_VARIABLE.test(name)),
  );
}

/** Publishing needs @actions/core, which takes a while to load, so the tests are started without it. */
export function loadPublisher(): Promise<typeof import("./publish.ts")> {
  return import("./publish.ts");
}

export function createRunnerHost(
  env: NodeJS.ProcessEnv,
  event: WorkflowEvent,
  token: string | undefined,
  cancelled: AbortSignal,
): RunnerHost {
  const workspace = realpathSync.native(env.GITHUB_WORKSPACE || process.cwd());
  const temporaryDirectory = resolve(env.RUNNER_TEMP || tmpdir());
  // The `token` input is one of these variables, so it is treated as a secret too.
  const secrets = createSecrets(env);
  const { repositoryUrl, triggeringRun } = event;
  const host: RunnerHost = {
    workspace,
    findRoot(directory) {
      if (!isInside(workspace, directory)) return directory;
      // actions/checkout may have been given a `path`, so the repository can be below the workspace. The outermost
      // repository is used, because a submodule is part of its parent.
      return listAncestors(directory, workspace).findLast((folder) => existsSync(join(folder, ".git"))) ?? workspace;
    },
    temporaryDirectory,
    toolCache: resolve(env.RUNNER_TOOL_CACHE || join(temporaryDirectory, "tool-cache")),
    env: toRunStepEnvironment(env),
    origin: {
      repositoryUrl,
      runUrl: repositoryUrl && env.GITHUB_RUN_ID ? `${repositoryUrl}/actions/runs/${env.GITHUB_RUN_ID}` : null,
      eventCommit: event.sha,
      pullRequest: event.pullRequest?.number,
      attempt: Number.parseInt(env.GITHUB_RUN_ATTEMPT ?? "", 10) || 1,
    },
    stepKey: [
      env.GITHUB_WORKFLOW,
      env.GITHUB_JOB,
      env.GITHUB_ACTION,
      ...(triggeringRun ? [triggeringRun.workflow] : []),
    ].join("\n"),
    log: createLog({ isRunner: true, masks: true, isDebug: env.RUNNER_DEBUG === "1" }, secrets),
    secrets,
    cancelled,
    addPath: (directory) => env.GITHUB_PATH && appendFileSync(env.GITHUB_PATH, `${directory}\n`),
    earlyAnnotations: [],
    prepareToPublish: loadPublisher,
    annotateEarly: async (draft) => (await loadPublisher()).annotateEarly(draft, host.earlyAnnotations),
    formatInput: (name, value) => `${name}: ${value}`,
    openHistoryStore: async () => (await import("./history-store.ts")).createHistoryStore(event, token, host),
    triggeringRun,
    getComparison: (base) => getComparison(event, base),
    async findChangesWithApi(comparison, root, commit) {
      const [{ createApi }, { findChangesWithApi }] = await Promise.all([
        import("./api/client.ts"),
        import("./api/changed-files.ts"),
      ]);
      return findChangesWithApi(createApi(token, event, cancelled), comparison, root, commit, host.log);
    },
  };
  return host;
}
