import { failuresOf } from "./runs/runs.ts";
import type { Failure, Findings, Hang } from "./types.ts";

type Redact = (text: string) => string;

function redactShown(shown: Pick<Failure, "output" | "excerpt">, redact: Redact): void {
  shown.output &&= redact(shown.output);
  if (shown.excerpt) shown.excerpt.lines = shown.excerpt.lines.map(redact);
}

function redactFailure(failure: Failure, redact: Redact): void {
  failure.message = redact(failure.message);
  if (failure.cause) failure.cause = { ...failure.cause, message: redact(failure.cause.message) };
  failure.stack = failure.stack.map(redact);
  failure.advice &&= redact(failure.advice);
  redactShown(failure, redact);
}

function redactHang(hang: Hang, redact: Redact): void {
  hang.tests = hang.tests.map(redact);
  hang.after &&= redact(hang.after);
  redactShown(hang, redact);
}

/**
 * Masks secrets in all free text, in place, before anything is escaped or shortened for a destination.
 * Paths stay: they are in the repository for anyone to see, and annotations need them whole.
 */
export function redactFindings(findings: Findings, redact: Redact): void {
  findings.name = redact(findings.name);
  const ofParts = findings.parts?.flatMap(({ reasons }) => reasons) ?? [];
  for (const entry of [...findings.problems, ...ofParts, ...findings.notes]) entry.text = redact(entry.text);
  for (const part of [findings.changes, findings.patch])
    if (part?.whyUnknown) part.whyUnknown = redact(part.whyUnknown);
  for (const excerpt of findings.changes?.files?.flatMap(({ excerpts }) => excerpts ?? []) ?? [])
    excerpt.lines = excerpt.lines.map(redact);
  for (const command of findings.commands ?? []) command.lastOutput &&= redact(command.lastOutput);
  for (const run of findings.runs) {
    run.matrix = redact(run.matrix);
    if (run.rerun) {
      const { variables, flags } = run.rerun;
      run.rerun = { variables: variables.map(([name, value]) => [name, redact(value)]), flags: flags.map(redact) };
    }
    if (run.lastOutput) run.lastOutput = redact(run.lastOutput);
    if (run.stopped?.why) run.stopped.why = redact(run.stopped.why);
    if (run.hang) redactHang(run.hang, redact);
    for (const failure of failuresOf(run)) redactFailure(failure, redact);
    for (const { tests } of run.files) for (const test of tests) test.name = redact(test.name);
  }
}
