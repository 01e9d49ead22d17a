import { isBroken } from "../../report/outcome.ts";
import type { ServedCall } from "./stand-in/serve-call.ts";

/** What timeout(1) gives, and a shell for a program that a signal ended. */
function isOwnStop(exitCode: number): boolean {
  return exitCode === 124 || exitCode > 128;
}

/**
 * Marks the calls that a task runner stopped because something else had failed: a call beside them, or a task that is no
 * test. Such a runner starts nothing more, and fails. Any other stop, such as a time limit, is news of the call itself.
 */
export function withBystanders(calls: ServedCall[], exitCode: number): ServedCall[] {
  const failedBeside = ({ started, ended }: ServedCall): boolean =>
    calls.some((other) => !other.wasCutShort && isBroken(other.run) && other.started < ended && started < other.ended);
  const isLast = ({ ended }: ServedCall): boolean => calls.every((other) => other.wasCutShort || other.started < ended);
  return calls.map((call) => {
    const { run } = call;
    const isBystander =
      exitCode !== 0 &&
      call.wasCutShort &&
      run.ending === "unfinished" &&
      isLast(call) &&
      (failedBeside(call) || !isOwnStop(exitCode));
    if (!isBystander || !run.stopped) return call;
    const stopped = { ...run.stopped, afterOtherFailure: true };
    return { ...call, run: { ...run, stopped, hang: undefined, lastOutput: undefined, explanation: undefined } };
  });
}
