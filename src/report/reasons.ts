import { faultText } from "../support/fault.ts";
import { Problem } from "../support/problem.ts";
import type { Note, Reason } from "./types.ts";
export function problem(text: string, remedy?: string): Reason {
  return { kind: "problem", text, remedy };
}

export function reasonOf(error: unknown): Reason {
  if (error instanceof Problem) return problem(error.message, error.remedy);
  return problem(
    faultText(error),
    "Unless that names something wrong with the machine, please report it with this step's log.",
  );
}

export function warning(text: string): Note {
  return { level: "warning", text };
}

export const WHY_UNSEEN =
  "A call is not seen if a task cache skips it (turbo needs `--force`), or if Bun is started by an absolute path. Nor is one in a package.json script, under `--bun`, with `[run] bun = true` in bunfig.toml or with a `node_modules/.bin/bun`: put that script's own text in `command`.";
