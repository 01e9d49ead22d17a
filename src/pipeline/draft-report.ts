// Creates the draft report, and adds the result of each stage of the pipeline to it.

import fnv1a from "@sindresorhus/fnv1a";
import { readGateSettings } from "../judge/evaluate-gates.ts";
import type { Options } from "../options/options.ts";
import { getArgumentTexts } from "../options/shell-arguments.ts";
import { type DraftReport, FORMAT_VERSION, type Origin } from "../report/types.ts";
import type { PipelineHost } from "./host.ts";

/**
 * This is what one stage adds to the draft report. `runs`, `notes` and `problems` are appended, the fields of `origin`
 * are merged, and every other field replaces the draft's value.
 */
export type StageResult = Partial<Omit<DraftReport, "origin">> & { origin?: Partial<Origin> };

/**
 * Creates the job key. It is the same for one step of one matrix job in every workflow run, and different for any other
 * step. Released versions have stored it in comments, check runs and cache keys, so the hashed text must not change.
 */
function createJobKey(options: Options, host: PipelineHost): string {
  const jobIdentity = [host.stepKey, options.matrix, process.platform, process.arch];
  const inputs = [options.name, options["working-directory"], options["bun-version"], options.merge];
  // The seed is left out, because it changes from run to run.
  const commandLine = [...(options.command ? [options.command] : []), ...getArgumentTexts(options.args)];
  const args = commandLine.join(" ").replace(/--seed[= ]\S+/, "");
  return fnv1a(JSON.stringify([jobIdentity, inputs, args]), { size: 64 }).toString(16);
}

/**
 * Returns true if the job is in a reusable workflow. Such a workflow knows nothing about its caller, so two calls of it
 * can have the same job key.
 */
function isInCalledWorkflow({ "job-workflow": jobWorkflow }: Options, { env }: PipelineHost): boolean {
  return Boolean(jobWorkflow?.includes("@") && env.GITHUB_WORKFLOW_REF && jobWorkflow !== env.GITHUB_WORKFLOW_REF);
}

export function createDraft(options: Options, host: PipelineHost): DraftReport {
  return {
    formatVersion: FORMAT_VERSION,
    name: options.name,
    createdAt: new Date().toISOString(),
    origin: {
      ...host.origin,
      commit: host.origin.eventCommit,
      job: createJobKey(options, host),
      calledWorkflow: isInCalledWorkflow(options, host) || undefined,
      sharded: false,
    },
    coverageWanted: options.coverage,
    hasHtmlReport: options["html-report"] || undefined,
    settings: readGateSettings(options),
    problems: [],
    notes: [],
    runs: [],
    coverage: null,
    changes: null,
    patch: null,
    baseline: null,
  };
}

export function addStageResult(draft: DraftReport, result: StageResult): DraftReport {
  const { origin, runs = [], notes = [], problems = [] } = result;
  return {
    ...draft,
    ...result,
    origin: { ...draft.origin, ...origin },
    runs: [...draft.runs, ...runs],
    notes: [...draft.notes, ...notes],
    problems: [...draft.problems, ...problems],
  };
}
