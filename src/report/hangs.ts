// Describes a run that was stopped from outside, and gives advice. The verdict and the list of failures both use these
// texts.

import { formatDuration, formatList, inlineCode } from "../support/format.ts";
import { formatLocation } from "./runs.ts";
import type { Hang, Run } from "./types.ts";

/** If the last test finished less than this long before a cancel, there is no sign of a hang. */
const MIN_NOTABLE_SILENCE_MS = 10_000;

const PHASE_DESCRIPTIONS: Record<Hang["phase"], string> = {
  preloads: "before any test had begun",
  "before-tests": "before any of its tests had begun",
  test: "",
  "between-tests": "outside any test",
  "after-tests": "after the last test",
  unknown: "",
};

function describePreloads({ preloads }: Hang): string {
  return `the preload${preloads.length > 1 ? "s" : ""} ${formatList(preloads.map(inlineCode))}`;
}

/** Bun loads the preloads under its first file header. Without the progress counter, they look like the first file. */
function mayBeInPreloads({ phase, preloads }: Hang): boolean {
  return phase === "unknown" && preloads.length > 0;
}

function listWhatWasRunning(hang: Hang): string[] {
  const { phase, files, tests, location } = hang;
  const [test, secondTest] = tests;
  if (phase === "preloads") return [describePreloads(hang)];
  if (mayBeInPreloads(hang)) return [`${describePreloads(hang)} or the first test file`];
  return test !== undefined && secondTest === undefined && location
    ? [`${inlineCode(test)} at ${inlineCode(formatLocation(location))}`]
    : files.map(inlineCode);
}

export function describeHang({ ending, signal, exitCode }: Run, hang: Hang): string {
  const running = listWhatWasRunning(hang);
  const isPlural = running.length > 1 || (hang.phase === "preloads" && hang.preloads.length > 1);
  const when = mayBeInPreloads(hang) ? "before any test had finished" : PHASE_DESCRIPTIONS[hang.phase];
  const formatDetails = (where: string): string =>
    [running.length > 0 && ` ${where}`, when && ` ${when}`].filter(Boolean).join(",");
  if (hang.stallTimeout)
    return `The run was stuck${formatDetails(`in ${formatList(running)}`)}: no test finished for ${hang.stallTimeout} s`;
  const where = formatDetails(`while ${formatList(running)} ${isPlural ? "were" : "was"} running`);
  if (ending === "cancelled") return `The run was cancelled or timed out${where}`;
  return `The run did not finish: Bun ${signal ? `was killed by ${signal}` : `exited with code ${exitCode}`}${where}`;
}

function suggestWhereToLook({ stopped }: Run, hang: Hang): string | false {
  const { phase, files, tests, after } = hang;
  if (stopped?.parallel) return files.length === 0 && "Bun did not say which files were running under `--parallel`.";
  if (tests.length > 1) return `These tests had begun but not finished: ${formatList(tests.map(inlineCode))}.`;
  if (phase === "before-tests") return "Look at the file's imports, its top-level code and its `beforeAll` hooks.";
  if (phase === "after-tests") return "Look at the code that runs when Bun exits.";
  if (after === undefined || tests.length > 0) return false;
  const hooks = phase === "between-tests" ? " Look at the `afterAll` and `beforeAll` hooks that follow it." : "";
  return `The last test to finish was ${inlineCode(after)}.${hooks}`;
}

/** When a test times out, Bun does not stop its code. */
function describeTimedOutTest({ files }: Run, hang: Hang): string | undefined {
  const { tests = [] } = files.find(({ path }) => path === hang.files[0]) ?? {};
  const timedOut = tests.findLast(({ failure }) => failure?.timeOut);
  return timedOut && `${inlineCode(timedOut.name)} timed out earlier, and its code may still have been running.`;
}

export function getHangAdvice(run: Run, hang: Hang): string | undefined {
  const { stallTimeout, quietMs } = hang;
  const silence =
    !stallTimeout && quietMs >= MIN_NOTABLE_SILENCE_MS && `No test had finished for ${formatDuration(quietMs)}.`;
  const limitAdvice =
    stallTimeout && "One possible cause is an endless loop. If the tests just need more time, raise `stall-timeout`.";
  return (
    [suggestWhereToLook(run, hang), describeTimedOutTest(run, hang), silence, limitAdvice].filter(Boolean).join(" ") ||
    undefined
  );
}
