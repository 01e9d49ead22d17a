import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { copyPath } from "../../coverage/exact/folder.ts";
import { sourceText } from "../../coverage/exact/markers.ts";
import type { Counting } from "../../coverage/exact/session.ts";
import { holds } from "../../coverage/scope/scope.ts";
import { arePositional } from "../../options/test-args.ts";
import { isFile } from "../../support/files.ts";
import { isTestFile } from "../../support/source/file-kinds.ts";
import { createSources, withImports } from "../../support/source/sources.ts";
import type { Invocation } from "./invocation.ts";

const FILES_PER_TURN = 50;

/**
 * Instruments what the tests of a whole run import, on another processor than Bun's. Whatever Bun gets to first it does
 * itself, as it does everything in a run that is filtered or sharded, where most files would be parsed in vain.
 */
export async function lookAhead(
  counting: Counting,
  { directory, args, counted }: Invocation,
  ended: AbortSignal,
): Promise<void> {
  if (
    args.shard ||
    arePositional(args.rest).includes(true) ||
    args.rest.some((word) => /^--(?:changed|files-from)/.test(word))
  )
    return;
  const {
    folder,
    index: { root, known },
  } = counting;
  const { instrument } = await import("../../coverage/exact/instrument.ts");
  const tests = [...known.keys()].filter((path) => isTestFile(path) && holds(directory, path));
  const imported: string[] = [];
  for (const path of withImports(tests, createSources(root)))
    if (imported.push(path) % FILES_PER_TURN === 0) await nextTurn();
  // From the far end, so that the two meet in the middle and do not parse the same files side by side.
  for (const path of imported.reverse()) {
    // Bun's output must be read meanwhile.
    await nextTurn();
    if (ended.aborted) return;
    const entry = known.get(path);
    if (!entry || entry.why || !counted?.isWanted(path) || isFile(copyPath(folder, entry.file))) continue;
    try {
      const target = copyPath(folder, entry.file);
      writeFileSync(
        `${target}.ahead`,
        JSON.stringify(instrument(path, sourceText(readFileSync(join(root, path), "utf8")), entry.file)),
      );
      renameSync(`${target}.ahead`, target);
    } catch {
      // Bun will meet the same trouble, if it needs the file.
    }
  }
}
