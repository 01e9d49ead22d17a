// Which annotations a step issues: GitHub shows ten of each level, and some may go out while the tests are running.

import { groupByCause } from "../report/failures/causes.ts";
import type { ReportedFailure } from "../report/failures/incidents.ts";
import { formatLocation } from "../report/runs/runs.ts";
import type { Report } from "../report/types.ts";
import { GITHUB_LIMITS } from "../support/limits.ts";
import { getFirstLine } from "../support/text/clip.ts";
import { pluralize } from "../support/text/words.ts";
import { type Annotation, annotateCause, createAnnotation, type Level } from "./annotations.ts";

const MOST = GITHUB_LIMITS.annotationsPerLevel;

/** The same whether the console alone told of it, or the JUnit report too, which has better messages and lines. */
function identityOf({ file, name, location, failures }: ReportedFailure): string {
  return [file, getFirstLine(name), failures[0].stack.length > 0 && formatLocation(location)].join("\n");
}

function withoutIssued(annotations: Annotation[], issued: Annotation[]): Annotation[] {
  if (issued.length === 0) return annotations;
  const known = new Set(issued.flatMap(({ cause = [] }) => cause.map(identityOf)));
  const isKnown = (one: ReportedFailure): boolean =>
    one.kind !== "flaky" && one.kind !== "hang" && known.has(identityOf(one));
  return annotations.filter(({ cause }) => !cause?.some(isKnown));
}

/** The failures so far that are news. One place is kept for how the run ends. */
export function listEarlyAnnotations(
  soFar: Pick<Report, "runs" | "changes" | "baseline">,
  issued: Annotation[],
): Annotation[] {
  const all = groupByCause(soFar)
    .failures.filter(([{ kind }]) => kind !== "hang")
    .map((cause) => annotateCause(soFar, cause));
  return withoutIssued(all, issued).slice(0, MOST - 1 - issued.length);
}

/** What the step can still show after the errors `issued` early, and a notice of how many more there are. */
export function limitAnnotations(
  annotations: Annotation[],
  issued: Annotation[],
  title: string,
  hasCheckRun: boolean,
): Annotation[] {
  const news = withoutIssued(annotations, issued);
  const ofLevel = (wanted: Level): Annotation[] => news.filter(({ level }) => level === wanted);
  const [errors, warnings] = [ofLevel("error"), ofLevel("warning")];
  const budget = MOST - issued.length;
  const hidden = [
    errors.length > budget && pluralize(errors.length - budget, "more error"),
    warnings.length > MOST && pluralize(warnings.length - MOST, "more warning"),
  ].filter(Boolean);
  const text = `Not shown here: ${hidden.join(" and ")}. GitHub shows ten of each for a step; see the job summary${hasCheckRun ? "" : ", or set `check-name`"}.`;
  return [
    ...errors.slice(0, budget),
    ...warnings.slice(0, MOST),
    ...ofLevel("notice"),
    ...(hidden.length > 0 ? [createAnnotation("notice", title, text)] : []),
  ];
}
