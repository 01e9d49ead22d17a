// What can still be told when the console lacks results that the JUnit report has.
import type { MatchedTest } from "./pairing.ts";

/** A result that Bun must have printed. Skipped tests can be left out of the console, and nameless ones are garbled. */
export function isUnseen({ status, shown, name }: MatchedTest): boolean {
  return !shown && name !== "" && (status === "passed" || status === "failed");
}

function isAttemptOf(earlier: MatchedTest, later: MatchedTest): boolean {
  const isBareFailure = earlier.status === "failed" && !earlier.shown && !earlier.xml?.error;
  return isBareFailure && earlier.name === later.name && earlier.xml?.line === later.xml?.line;
}

/**
 * Bun 1.3 writes each failed attempt as a failed case, and only the console says which cases those are. But the rows of
 * a `test.each` can look the same, so this is for runs in which, by Bun's exit code, no test failed.
 */
export function mergeUnseenAttempts(pairs: MatchedTest[]): MatchedTest[] {
  if (!pairs.some(({ status }) => status === "failed")) return pairs;
  const folded: MatchedTest[] = [];
  for (const pair of pairs) {
    let { attempts } = pair;
    while (pair.status === "passed") {
      const earlier = folded.findLastIndex((other) => isAttemptOf(other, pair));
      if (earlier < 0) break;
      folded.splice(earlier, 1);
      attempts++;
    }
    folded.push({ ...pair, attempts });
  }
  return folded;
}
