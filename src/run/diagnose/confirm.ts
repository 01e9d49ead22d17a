// Repeats an experiment both ways. A flaky test passes some trials by chance, and would otherwise seem to prove whatever
// was tried in them.

/**
 * Each entry says whether one trial has the remedy, such as undone hunks or no coverage. The order is irregular, so
 * that a test which fails on every second or third run does not get through.
 */
const ORDER = [true, false, false, true, true, false, true, false, false, false, true, true];

/**
 * The first `minTrials` trials always run. The others run as long as all trials together have taken less than
 * `extraMs`, because each of them makes a mistake half as likely.
 */
export type Effort = { minTrials: number; extraMs: number };

/**
 * Checks that the test always passes with the remedy, and always fails without it. `runTrial` gets a different `round`
 * each time. Returns undefined if the time runs out first.
 */
export async function confirmBothWays(
  { minTrials, extraMs }: Effort,
  runTrial: (hasRemedy: boolean, round: number) => Promise<{ status: string; ms: number } | undefined>,
): Promise<boolean | undefined> {
  let ms = 0;
  for (const [index, hasRemedy] of ORDER.entries()) {
    if (index >= minTrials && ms > extraMs) break;
    const result = await runTrial(hasRemedy, 2 + index);
    if (!result) return index >= minTrials || undefined;
    if (result.status !== (hasRemedy ? "passed" : "failed")) return false;
    ms += result.ms;
  }
  return true;
}
