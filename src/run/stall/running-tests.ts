import { isHook } from "../../report/runs/test-keys.ts";
import type { ConsoleResult } from "../../results/console/read-console.ts";
import type { JunitCase } from "../../results/junit/read-junit.ts";
import { normalizeTestName, parseRepetition } from "../../results/reconcile/pairing.ts";

export type ListedTest = Pick<JunitCase, "name" | "line">;

/**
 * Tests begin in the order of their listing, so those that were running are the first `count` without a result.
 * None unless the results fit the listing exactly: it comes from another process, and names can depend on chance.
 */
export function findRunningTests(listed: ListedTest[], results: ConsoleResult[], count: number): ListedTest[] {
  const hooks = results.filter(({ label }) => isHook(label));
  // After a failed `beforeAll`, Bun passes over the tests of its `describe` without a word.
  const passedOver = hooks.map(({ label }) => label.slice(0, label.lastIndexOf("(")));
  const names = new Set(listed.map(({ name }) => normalizeTestName(name)));
  const unmatched = new Map<string, number>();
  for (const { label } of results.filter((result) => !hooks.includes(result))) {
    const key = names.has(normalizeTestName(label))
      ? normalizeTestName(label)
      : normalizeTestName(parseRepetition(label).name);
    unmatched.set(key, (unmatched.get(key) ?? 0) + 1);
  }
  const running: ListedTest[] = [];
  for (const test of listed) {
    const key = normalizeTestName(test.name);
    const left = unmatched.get(key);
    if (left === 1) unmatched.delete(key);
    else if (left) unmatched.set(key, left - 1);
    else if (passedOver.some((prefix) => test.name.startsWith(prefix))) continue;
    else if (running.length < count) running.push(test);
    else break;
  }
  return unmatched.size === 0 && running.length === count ? running : [];
}
