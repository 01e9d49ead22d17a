import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { getCopyPath } from "../../coverage/exact/folder.ts";
import { normalizeSource } from "../../coverage/exact/markers.ts";
import type { ExactSession } from "../../coverage/exact/session.ts";
import { containsPath } from "../../coverage/scope/scope.ts";
import { arePositional } from "../../options/test-args.ts";
import { isFile } from "../../support/files.ts";
import { isTestFile } from "../../support/source/file-kinds.ts";
import { collectImports } from "../../support/source/imports.ts";
import { listImportCandidates } from "../../support/source/sources.ts";
import { parseProgram } from "../../support/source/syntax.ts";
import type { RunPlan } from "./invocation.ts";

/**
 * Instruments what the tests of a whole run import, on another processor than Bun's. Whatever Bun gets to first it does
 * itself, as it does everything in a run that is filtered or sharded, where most files would be parsed in vain.
 */
export async function instrumentAhead(
  { folder, index: { root, known } }: ExactSession,
  { directory, args, instrumented }: RunPlan,
  hasEnded: () => boolean,
): Promise<void> {
  const isFiltered =
    arePositional(args.rest).includes(true) || args.rest.some((word) => /^--(?:changed|files-from)/.test(word));
  if (args.shard || isFiltered) return;
  const { instrument } = await import("../../coverage/exact/instrument.ts");
  const waiting = [...known.keys()].filter((path) => isTestFile(path) && containsPath(directory, path));
  const seen = new Set(waiting);
  // From the far end, so that the two meet in the middle and do not parse the same files side by side.
  for (let path = waiting.pop(); path; path = waiting.pop()) {
    // Bun's output must be read meanwhile.
    await nextTurn();
    const entry = known.get(path);
    if (hasEnded()) return;
    if (!entry || entry.why) continue;
    try {
      const text = normalizeSource(readFileSync(join(root, path), "utf8"));
      const program = parseProgram(path, text);
      for (const { specifier } of collectImports(program)) {
        const imported = listImportCandidates(path, specifier).find((other) => known.has(other));
        if (!imported || seen.has(imported)) continue;
        seen.add(imported);
        waiting.push(imported);
      }
      const target = getCopyPath(folder, entry.file);
      if (!instrumented?.isWanted(path) || isFile(target)) continue;
      writeFileSync(`${target}.ahead`, JSON.stringify(instrument(path, text, entry.file, program)));
      renameSync(`${target}.ahead`, target);
    } catch {
      // Bun will meet the same trouble, if it needs the file.
    }
  }
}
