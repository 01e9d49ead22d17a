import type { Findings, Origin } from "../report/types.ts";

/** What a stage has found. Lists add to what is known, `origin` completes it, and the rest replaces it. */
export type Found = Partial<Omit<Findings, "origin">> & { origin?: Partial<Origin> };

export function withFound(findings: Findings, found: Found): Findings {
  const { origin, runs = [], notes = [], problems = [] } = found;
  return {
    ...findings,
    ...found,
    origin: { ...findings.origin, ...origin },
    runs: [...findings.runs, ...runs],
    notes: [...findings.notes, ...notes],
    problems: [...findings.problems, ...problems],
  };
}
