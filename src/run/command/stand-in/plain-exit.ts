import { listMissedThresholds } from "../../../report/coverage/ratios.ts";
import { createInfo } from "../../../report/reasons.ts";
import type { Note, Run } from "../../../report/types.ts";
import { inlineCode } from "../../../support/text/words.ts";
import type { RunPlan } from "../../plan/invocation.ts";
import { hasQuirk } from "../../plan/quirks.ts";

/**
 * The exit code that Bun would have given without us. We take `coverageThreshold` away from Bun, and a script may
 * count on it. Only a shard is spared, since the threshold holds for the shards together. Gives a note if the code is not the one that Bun gave.
 */
export function getExitCodeForScript(run: Run, { requested }: RunPlan): { code: number; notes: Note[] } {
  const isChecked = requested.coverage && (requested.textCoverage || !hasQuirk(run.bunVersion, "thresholdNeedsText"));
  const least = isChecked && run.exitCode === 0 && !run.shard ? run.bunfigThreshold : null;
  const below = run.coverage?.find((file) => least && listMissedThresholds(file, least).length > 0);
  if (!below) return { code: run.exitCode, notes: [] };
  const text = `A \`bun test\` in ${inlineCode(run.directory)} gave the command exit code 1, as plain Bun would: in that call, ${inlineCode(below.path)} is below the \`coverageThreshold\` of bunfig.toml.`;
  return { code: 1, notes: [createInfo(text)] };
}
