// Finds the parts of the change that make tests fail. It prepares a copy of the checkout, searches the hunks for one
// failed test after another, and gives all the tests that the same hunks fix one cause.

import { readUndoableChange } from "../../changes/undo.ts";
import type { UndoResult } from "../../report/types.ts";
import { groupBy, uniqueBy } from "../../support/collections.ts";
import { isInside } from "../../support/files.ts";
import { inlineCode, pluralize } from "../../support/format.ts";
import { createGit } from "../../support/git.ts";
import { getFirstLine, truncate } from "../../support/text.ts";
import type { StepContext } from "../context.ts";
import { toCausingChange } from "./causing-change.ts";
import { withCheckoutCopy } from "./checkout-copy.ts";
import { createLastingEffectsFinder } from "./lasting-effects.ts";
import { type Deadlines, type Finding, listAlsoFixed, type SearchContext, searchHunks } from "./search-hunks.ts";
import { belongsToFile, type FailedTest, FLAKY } from "./trials.ts";
import { createUndoTrials } from "./undo-trials.ts";

/** The change goes from `base` to `commit`. Without `commit`, it goes to the files on disk. */
export type ChangeRange = { base: string; commit: string | undefined };

export type SearchedChange = Pick<UndoResult, "commit" | "hunks">;

/** Returns each finding with the tests that it explains. A test that does not fail in the copy has no finding. */
async function searchForAllTests(context: SearchContext, tests: FailedTest[]): Promise<Map<Finding, FailedTest[]>> {
  const findings = new Map<Finding, FailedTest[]>();
  const pending = new Set(tests);
  const outcomesWithoutHunks = new Map<string, Set<Finding["outcome"] | undefined>>();
  for (const test of pending) {
    if (context.deadlines.narrowing.aborted) break;
    pending.delete(test);
    const earlier = outcomesWithoutHunks.get(test.file) ?? new Set();
    const name = belongsToFile(test.name) ? test.file : getFirstLine(test.name);
    context.say(`Trying ${inlineCode(truncate(name, 200))}.`);
    const finding = await searchHunks(context, test, earlier);
    const undone = finding?.undone;
    if (!undone) outcomesWithoutHunks.set(test.file, earlier.add(finding?.outcome));
    else if (pending.size > 0)
      context.say(`Trying ${pluralize(pending.size, "other failure")} with the same hunks undone.`);
    const alsoFixed = undone ? await listAlsoFixed(context, [...pending], undone) : [];
    for (const other of alsoFixed) pending.delete(other);
    if (finding) findings.set(finding, [test, ...alsoFixed]);
  }
  return findings;
}

const MAX_STORED_FILES = 20;

function recordFinding(finding: Finding, tests: FailedTest[], searched: SearchedChange): void {
  const { outcome, files, command, undone, isSmallest = false, isConfirmed = false } = finding;
  const change = undone && { ...toCausingChange(undone), isSmallest, isConfirmed };
  for (const { recorded, failure } of tests) {
    const { run } = recorded;
    if (change) run.causingChanges = uniqueBy([...(run.causingChanges ?? []), change], ({ id }) => id);
    const undo = {
      outcome,
      ...searched,
      change: change?.id,
      files: files?.slice(0, MAX_STORED_FILES),
      command: command || undefined,
    };
    failure.diagnosis = { ...(outcome === "inconsistent" ? FLAKY : { outcome: "fails-alone" }), undo };
  }
}

/**
 * Sets `diagnosis` on each failure that comes back in the copy, and adds the hunks that it finds to the runs. Returns
 * what was searched, or undefined if there was nothing to undo.
 */
export async function findCausingChanges(
  context: StepContext,
  allTests: FailedTest[],
  range: ChangeRange,
  deadlines: Deadlines,
): Promise<SearchedChange | undefined> {
  const { host, root } = context;
  const git = createGit(root, host.env);
  const change = await readUndoableChange(git, root, range.base, range.commit, performance.timeOrigin);
  const { hunks } = change;
  const size = `${pluralize(hunks.length, "hunk")} in ${pluralize(groupBy(hunks, ({ path }) => path).size, "file")}`;
  host.log.say(`The change since ${range.base.slice(0, 7)} has ${size} that can be undone.`);
  const tests = allTests.filter(({ recorded }) => isInside(root, recorded.runPlan.cwd));
  if (hunks.length === 0 || tests.length === 0) return undefined;
  const searched = { commit: range.base, hunks: hunks.length };
  await withCheckoutCopy(context, deadlines.narrowing, async (copy) => {
    const searchContext: SearchContext = {
      hunks,
      runUndone: createUndoTrials(context, copy, hunks),
      deadlines,
      roots: [copy.root, root],
      say: (text) => host.log.say(`  ${text}`),
      findLastingEffects: createLastingEffectsFinder(context, change, range.commit),
    };
    for (const [finding, explained] of await searchForAllTests(searchContext, tests))
      recordFinding(finding, explained, searched);
  });
  return searched;
}
