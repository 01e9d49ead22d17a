// How findings begin, and how each stage adds to them.

import fnv1a from "@sindresorhus/fnv1a";
import { readGateSettings } from "../judge/evaluate-gates.ts";
import type { Options } from "../options/options.ts";
import { getArgumentTexts } from "../options/shell-arguments.ts";
import { type DraftReport, FORMAT_VERSION, type Origin } from "../report/types.ts";
import type { PipelineHost } from "./host.ts";

/** The same for one step of one matrix leg in every workflow run, and different for any other. */
function jobKey(options: Options, host: PipelineHost): string {
  const place = [host.step, options.matrix, process.platform, process.arch];
  const work = [options.name, options["working-directory"], options["bun-version"], options.merge];
  // A seed changes from run to run.
  const words = [...(options.command ? [options.command] : []), ...getArgumentTexts(options.args)];
  const args = words.join(" ").replace(/--seed[= ]\S+/, "");
  return fnv1a(JSON.stringify([place, work, args]), { size: 64 }).toString(16);
}

/** A called workflow sees nothing of its caller, so two calls of it can have one key. */
function isInCalledWorkflow({ "job-workflow": own }: Options, { env }: PipelineHost): boolean {
  return Boolean(own?.includes("@") && env.GITHUB_WORKFLOW_REF && own !== env.GITHUB_WORKFLOW_REF);
}

export function createDraft(options: Options, host: PipelineHost): DraftReport {
  return {
    formatVersion: FORMAT_VERSION,
    name: options.name,
    createdAt: new Date().toISOString(),
    origin: {
      ...host.origin,
      commit: host.origin.eventCommit,
      job: jobKey(options, host),
      calledWorkflow: isInCalledWorkflow(options, host) || undefined,
      sharded: false,
    },
    coverageWanted: options.coverage,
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

/** What a stage has found. Lists add to what is known, `origin` completes it, and the rest replaces it. */
export type StageResult = Partial<Omit<DraftReport, "origin">> & { origin?: Partial<Origin> };

export function addStageResult(draft: DraftReport, found: StageResult): DraftReport {
  const { origin, runs = [], notes = [], problems = [] } = found;
  return {
    ...draft,
    ...found,
    origin: { ...draft.origin, ...origin },
    runs: [...draft.runs, ...runs],
    notes: [...draft.notes, ...notes],
    problems: [...draft.problems, ...problems],
  };
}
