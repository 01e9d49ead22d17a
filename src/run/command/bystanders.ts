import { hasRunFailed } from "../../report/outcome.ts";
import type { InterceptedCall } from "./stand-in/serve-call.ts";

/** What timeout(1) gives, and a shell for a program that a signal ended. */
function isOwnStop(exitCode: number): boolean {
  return exitCode === 124 || exitCode > 128;
}

/**
 * Marks the calls that a task runner stopped because something else had failed: a call beside them, or a task that is no
 * test. Such a runner starts nothing more, and fails. Any other stop, such as a time limit, is news of the call itself.
 */
export function markCancelledSiblings(calls: InterceptedCall[], exitCode: number): InterceptedCall[] {
  const failedBeside = ({ started, ended }: InterceptedCall): boolean =>
    calls.some(
      (other) => !other.wasStopped && hasRunFailed(other.run) && other.started < ended && started < other.ended,
    );
  const isLast = ({ ended }: InterceptedCall): boolean =>
    calls.every((other) => other.wasStopped || other.started < ended);
  return calls.map((call) => {
    const { run } = call;
    const isBystander =
      exitCode !== 0 &&
      call.wasStopped &&
      run.ending === "unfinished" &&
      isLast(call) &&
      (failedBeside(call) || !isOwnStop(exitCode));
    if (!isBystander || !run.stopped) return call;
    const stopped = { ...run.stopped, afterOtherFailure: true };
    return { ...call, run: { ...run, stopped, hang: undefined, lastOutput: undefined, explanation: undefined } };
  });
}
