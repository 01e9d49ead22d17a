// Finds the earlier test file that makes a test fail, because it leaves a mock, a global or other state behind.

import type { Diagnosis, Location } from "../../report/types.ts";
import { containsQuoted } from "../../results/explain/locate-failures.ts";
import { createSources, followImports, listImportCandidates } from "../../support/source/sources.ts";
import { getAddedCoverage } from "../rerun.ts";
import { type FailedTest, FLAKY, NOT_REACHED, OUT_OF_TIME, type TrialResult, type TryTest } from "./trials.ts";

const MOCK = /\b(?:mock\.module|(?:jest|vi)\.mock)\(\s*(?:["'`]([^"'`]+))?/g;

/** Lists the `mock.module` calls of a file, each with the files or the package that it may refer to. */
function listModuleMocks(path: string, text: string): { line: number; targets: string[] }[] {
  return [...text.matchAll(MOCK)].map(({ 1: specifier = "", index }) => ({
    line: text.slice(0, index).split("\n").length,
    targets: specifier.startsWith(".") ? listImportCandidates(path, specifier) : [specifier],
  }));
}

/**
 * Finds a `mock.module` call in the first of `earlierFiles` that has any. It prefers a mock of something that
 * `failingFile` uses, and otherwise returns the first mock in that file.
 */
function findModuleMock(earlierFiles: string[], failingFile: string, root: string): Location | undefined {
  const sources = createSources(root);
  const usedPaths = followImports([failingFile], sources);
  const usedText = usedPaths.map(sources.getText).join("\n");
  const isUsed = (target: string): boolean =>
    usedPaths.includes(target) || (target !== "" && containsQuoted(target)(usedText));
  return earlierFiles.flatMap((path) => {
    const mocks = listModuleMocks(path, sources.getText(path));
    const mock = mocks.find(({ targets }) => targets.some(isUsed)) ?? mocks[0];
    return mock ? [{ path, line: mock.line }] : [];
  })[0];
}

/**
 * Halves `earlierFiles` repeatedly, as long as one half is enough to make the test fail. Returns undefined if the time
 * runs out.
 */
async function bisectFiles(
  earlierFiles: string[],
  failsAfter: (files: string[]) => Promise<boolean | undefined>,
): Promise<string[] | undefined> {
  if (earlierFiles.length === 1) return earlierFiles;
  const middle = earlierFiles.length >> 1;
  for (const half of [earlierFiles.slice(middle), earlierFiles.slice(0, middle)]) {
    const failed = await failsAfter(half);
    if (failed !== false) return failed && bisectFiles(half, failsAfter);
  }
  return earlierFiles;
}

/** For a test that passes alone, looks for the earlier files that make it fail. */
export async function findLeak(test: FailedTest, tryTest: TryTest, root: string): Promise<Diagnosis> {
  const { order, runPlan } = test.recorded;
  const earlierFiles = order.slice(0, order.indexOf(test.file));
  const getStatusAfter = async (files: string[], round?: number): Promise<TrialResult["status"] | undefined> =>
    (await tryTest(test, { after: files, coverageMode: getAddedCoverage(runPlan), round }))?.status;
  const statusAfterAll = earlierFiles.length > 0 ? await getStatusAfter(earlierFiles) : "passed";
  if (statusAfterAll !== "failed")
    return statusAfterAll === "passed" ? { outcome: "did-not-recur" } : statusAfterAll ? NOT_REACHED : OUT_OF_TIME;
  const after = await bisectFiles(earlierFiles, (files) =>
    getStatusAfter(files).then((status) => status && status === "failed"),
  );
  // Confirm by running once more with those files and once more alone. Otherwise a flaky test would be blamed on
  // whichever file happened to run before it.
  const [statusTogether, statusAlone] = after ? [await getStatusAfter(after, 2), await getStatusAfter([], 2)] : [];
  if (!after || !statusTogether || !statusAlone) return OUT_OF_TIME;
  if (statusTogether !== "failed" || statusAlone !== "passed") return FLAKY;
  return { outcome: "fails-after", after, mock: findModuleMock(after, test.file, root) };
}
