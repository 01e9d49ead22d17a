import type { Reason } from "./report/types.ts";
import { messageOf } from "./text/words.ts";

/** Something the user can put right. Any other error that reaches the pipeline is a fault of ours. */
export class Problem extends Error {
  override readonly name = "Problem";
  readonly remedy: string | undefined;

  constructor(text: string, remedy?: string) {
    super(text);
    this.remedy = remedy;
  }
}

export function problem(text: string, remedy?: string): Reason {
  return { kind: "problem", text, remedy };
}

export function reasonOf(error: unknown): Reason {
  // By name, because each part of the bundle has its own copy of the class.
  if (error instanceof Error && error.name === "Problem") return problem(error.message, (error as Problem).remedy);
  return problem(
    `bun-test-action stopped on an error of its own: ${messageOf(error)}.`,
    "Unless that names something wrong with the machine, please report it with this step's log.",
  );
}
