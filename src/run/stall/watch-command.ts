// The watch over a command while no call is being served. It ends nothing: the script may be building, and a
// call that goes round the stand-in may be printing into a pipe that holds its results back.

import { type CallFinder, createCallFinder } from "../command/from-output/find-calls.ts";
import { callsFromOutput, mayBeHeading } from "../command/from-output/runs-of-calls.ts";
import type { StepContext } from "../context.ts";
import { momentOf } from "./moment.ts";
import { startWatch, type Watch } from "./watch.ts";
import { runningText } from "./watch-run.ts";

export type CommandWatch = Watch & { finder: CallFinder };

export function watchCommand(context: StepContext, cwd: string): CommandWatch {
  const { host, ledger } = context;

  function onQuiet(): void {
    const open = finder.soFar().calls.findLast(({ version, closing, marks }) => version && !closing && marks.size > 0);
    ledger?.onQuiet(open && runningText(momentOf(open.reader.record, undefined, 0), [], open.parallel), false);
  }

  const watch = startWatch(host.log, { onQuiet });
  const finder = createCallFinder(mayBeHeading(cwd), watch.saw);
  // As if the command were to pass, which leaves out what a test's own `bun test` printed.
  ledger?.enter(finder, async () =>
    (await callsFromOutput(context, finder.soFar(), cwd, true)).attempts.map(({ run }) => run),
  );
  return { ...watch, finder };
}
