// Creates the options, the event and the host from the mock runner's environment, to test a stage that needs a host.

import assert from "node:assert/strict";
import { after, beforeEach } from "node:test";
import { readEvent } from "../../src/hosts/github/event.ts";
import { createRunnerHost, readInputs } from "../../src/hosts/github/host.ts";
import { judgeReport } from "../../src/judge/verdict.ts";
import { parseOptions } from "../../src/options/options.ts";
import { createDraft } from "../../src/pipeline/draft-report.ts";
import { listAnnotations } from "../../src/render/annotations.ts";
import { aRun, aTest } from "./builders.ts";
import { temporaryFolder } from "./project.ts";
import { runnerEnv } from "./runner.ts";
import { startApi } from "./servers/api.ts";

// Octokit reads this variable once, when it loads. So it must be loaded after this line, with import().
process.env.GITHUB_API_URL = "http://127.0.0.1:9";

/** Takes the same settings as `runAction`. */
export async function aStep(workspace, settings) {
  const env = runnerEnv(workspace, settings);
  const { options, inputErrors } = await parseOptions(readInputs(env));
  assert.deepEqual(inputErrors, []);
  const event = readEvent(env);
  const host = createRunnerHost(env, event, options.token, new AbortController().signal);
  host.log.say = () => {};
  return { options, event, host };
}

/** Starts the only mock API that the steps in a test file can reach. It is reset to `initial` before each test. */
export async function startSharedApi(initial) {
  const api = await startApi({ after }, initial);
  Object.assign(process.env, api.env);
  beforeEach(api.reset);
  return api;
}

/**
 * Publishes a run in which `failures` tests failed. In the result, `stepAnnotations` counts the annotations that the
 * API did not deliver, which the step must write itself.
 */
export async function publishRun(failures, settings, origin) {
  const { options, event, host } = await aStep(temporaryFolder(), settings);
  const createFailure = (n) => ({ message: `boom ${n}`, stack: [], location: { path: "a.test.ts", line: n + 1 } });
  const failed = Array.from({ length: failures }, (_none, n) =>
    aTest(`t${n}`, "failed", { failure: createFailure(n) }),
  );
  const run = aRun({ files: { "a.test.ts": [aTest("ok"), ...failed] }, matrix: options.matrix ?? "" });
  const draft = createDraft(options, host);
  Object.assign(draft.origin, origin);
  const report = judgeReport({ ...draft, runs: [run] });
  const annotations = listAnnotations(report, true);
  const { publishWithApi } = await import("../../src/hosts/github/api/publish.ts");
  const { delivered, warnings } = await publishWithApi(report, annotations, options, host, event);
  return { warnings, stepAnnotations: annotations.length - delivered.size };
}
