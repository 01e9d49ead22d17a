// The watch over a command while no call is being served. It ends nothing: the script may be building, and a
// call that goes round the stand-in may be printing into a pipe that holds its results back.

import { type CallFinder, createCallFinder } from "../command/from-output/find-calls.ts";
import { mayBeHeading, readCallsFromOutput } from "../command/from-output/runs-of-calls.ts";
import type { StepContext } from "../context.ts";
import { takeProgressSnapshot } from "./moment.ts";
import { startWatch, type Watch } from "./watch.ts";
import { describeProgress } from "./watch-run.ts";

export type CommandWatch = Watch & { finder: CallFinder };

export function watchCommand(context: StepContext, cwd: string): CommandWatch {
  const { host, partialResults } = context;

  function onQuiet(): void {
    const open = finder.soFar().calls.findLast(({ version, closing, marks }) => version && !closing && marks.size > 0);
    partialResults?.onQuiet(
      open && describeProgress(takeProgressSnapshot(open.reader.record, undefined, 0), [], open.parallel),
      false,
    );
  }

  const watch = startWatch(host.log, { onQuiet });
  const finder = createCallFinder(mayBeHeading(cwd), watch.saw);
  // As if the command were to pass, which leaves out what a test's own `bun test` printed.
  partialResults?.enter(finder, async () =>
    (await readCallsFromOutput(context, finder.soFar(), cwd, true)).attempts.map(({ run }) => run),
  );
  return { ...watch, finder };
}
