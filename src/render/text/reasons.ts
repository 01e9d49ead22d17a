// Chooses what a report says below its headline about why the step failed: the reasons, and the output behind them.

import { keepStrings } from "../../report/reasons.ts";
import type { Reason, Report } from "../../report/types.ts";
import { unique } from "../../support/collections.ts";

const MAX_OUTPUTS = 3;

/** A line is a reason together with its advice, or only the advice if the headline already shows the reason. */
export type ReasonLine = { kind: "reason" | "advice"; text: string };

/** Each piece of advice is listed once. `isHeadlineComplete` is false if the headline had to be shortened. */
export function listReasonLines({ verdict: { reasons } }: Report, isHeadlineComplete: boolean): ReasonLine[] {
  const [first] = reasons;
  const isInHeadline = (reason: Reason): boolean =>
    first?.kind === "tests" ? reason.kind === "tests" : reason === first && isHeadlineComplete;
  const shownRemedies = new Set<string | undefined>();
  return reasons.flatMap((reason): ReasonLine[] => {
    const remedy = shownRemedies.has(reason.remedy) ? undefined : reason.remedy;
    shownRemedies.add(remedy);
    if (isInHeadline(reason)) return remedy ? [{ kind: "advice", text: remedy }] : [];
    return [{ kind: "reason", text: remedy ? `${reason.text} ${remedy}` : reason.text }];
  });
}

function takeDistinct(texts: unknown[]): string[] {
  return unique(keepStrings(texts)).slice(0, MAX_OUTPUTS);
}

/** Lists the output that explains a problem, such as a failed install. */
export function listProblemOutputs({ verdict }: Report): string[] {
  return takeDistinct(verdict.reasons.map(({ kind, output }) => kind === "problem" && output));
}

/** Lists the last output of each run and command whose exit the failed tests do not explain. */
export function listLastOutputs({ runs, commands = [] }: Report): { title: string; text: string }[] {
  const textsByTitle = {
    "Bun's last output": runs.map(({ lastOutput, hang }) => !hang?.output && lastOutput),
    "The end of the command's output": commands.map(({ lastOutput, failedInTests }) => !failedInTests && lastOutput),
  };
  return Object.entries(textsByTitle).flatMap(([title, texts]) => takeDistinct(texts).map((text) => ({ title, text })));
}
