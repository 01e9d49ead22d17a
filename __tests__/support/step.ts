// For testing a stage that needs a host: what the action makes of the stand-in runner's environment.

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

// Octokit reads this once, as it loads, so it is only ever loaded after this line, with import().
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

/** The one API that a file's steps can reach. Each test finds it in the `initial` state. */
export async function startSharedApi(initial) {
  const api = await startApi({ after }, initial);
  Object.assign(process.env, api.env);
  beforeEach(api.reset);
  return api;
}

/** Publishes a run with so many failures. `kept` counts the annotations that are left to the step. */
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
