// Repeats an experiment both ways. A flaky test passes some trials by chance, and would otherwise seem to prove whatever
// was tried in them.

/**
 * Each entry says whether one trial leaves out the suspected cause, such as some hunks or coverage. The order is irregular, so
 * that a test which fails on every second or third run does not get through.
 */
const ORDER = [true, false, false, true, true, false, true, false, false, false, true, true];

/**
 * The first `minTrials` trials always run. The others run as long as all trials together have taken less than
 * `extraMs`, because each of them makes a mistake half as likely.
 */
export type Effort = { minTrials: number; extraMs: number };

/**
 * Checks that the test always passes without the suspected cause, and always fails with it. `runTrial` gets a different `round`
 * each time. Returns undefined if the time runs out first.
 */
export async function confirmBothWays(
  { minTrials, extraMs }: Effort,
  runTrial: (isLeftOut: boolean, round: number) => Promise<{ status: string; ms: number } | undefined>,
): Promise<boolean | undefined> {
  let ms = 0;
  for (const [index, isLeftOut] of ORDER.entries()) {
    if (index >= minTrials && ms > extraMs) break;
    const result = await runTrial(isLeftOut, 2 + index);
    if (!result) return index >= minTrials || undefined;
    if (result.status !== (isLeftOut ? "passed" : "failed")) return false;
    ms += result.ms;
  }
  return true;
}
