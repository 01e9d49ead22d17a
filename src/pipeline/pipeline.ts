import { join, resolve } from "node:path";
import { measurePatch } from "../coverage/changed/patch.ts";
import { findNoLongerLoaded } from "../coverage/no-longer-loaded.ts";
import { withMatches } from "../coverage/scope/threshold-globs.ts";
import { compareWithBaseline } from "../judge/baseline.ts";
import { gateMistakes } from "../judge/gating.ts";
import type { Options, ParsedOptions } from "../options/options.ts";
import { textsOf } from "../options/shell-words.ts";
import { readTestArgs } from "../options/test-args.ts";
import { findPackages } from "../options/working-directories.ts";
import { reasonOf, warning } from "../report/reasons.ts";
import { redactFindings } from "../report/redact.ts";
import { snapshotOf } from "../report/snapshot.ts";
import type { Findings, FoundProblem, Report } from "../report/types.ts";
import { REPORT_FILE } from "../store/folder.ts";
import { isFile } from "../support/files.ts";
import type { Host } from "../support/host.ts";
import type { Written } from "./conclude.ts";
import { emptyFindings, type Found, withFound } from "./findings.ts";
import type { PipelineHost } from "./host.ts";
import type { FromHistory, HistoryKeeper } from "./keep-history.ts";
import { runTests } from "./testing/run-tests.ts";

/** `report` is null if the input names none yet, and absent without the input. A corrupt one fails the step, but the tests still run. */
async function readBaseline(
  { baseline }: Options,
  host: Host,
): Promise<{ report?: Report | null; problems: FoundProblem[] }> {
  if (!baseline) return { problems: [] };
  const { findBaseline } = await import("../store/find.ts");
  return findBaseline(host.workspace, baseline).then(
    (report) => ({ report, problems: [] }),
    (error: unknown) => ({ problems: [{ ...reasonOf(error), costsNoTests: true }] }),
  );
}

/** An extra never changes the verdict by failing. */
function withoutHistory(error: unknown): FromHistory {
  const notes = [warning(`The history was not used: ${reasonOf(error).text}`)];
  return { found: { notes }, isShownOnly: false, baseNotes: [] };
}

/** Holds the step against its change, its baseline and its history. A shard leaves all that to the merge. */
async function compare(
  findings: Findings,
  given: Report | null | undefined,
  keeper: HistoryKeeper | undefined,
  options: Options,
  root: string,
): Promise<Found> {
  const { origin, changes, coverage } = findings;
  if (origin.sharded) return {};
  const patch = changes && !changes.notApplicable && coverage ? measurePatch(changes, coverage) : null;
  // A report that is published again has brought its own comparison.
  if (!options.baseline && (!options.history || findings.baseline)) return { patch };
  const now = snapshotOf(findings);
  const earlier = await keeper?.conclude(findings, now).catch(withoutHistory);
  const base = options.baseline ? given && snapshotOf(given) : (earlier?.base ?? null);
  const none = base === null ? { found: false as const, path: options.baseline ?? "" } : null;
  const notes = [...(earlier?.found.notes ?? []), ...(options.baseline ? [] : (earlier?.baseNotes ?? []))];
  const shownOnly = (!options.baseline && earlier?.isShownOnly) || undefined;
  const noLongerLoaded = base ? await findNoLongerLoaded(findings, base.coverage, root) : undefined;
  return {
    ...earlier?.found,
    notes,
    patch,
    baseline: base ? { ...compareWithBaseline(now, base, coverage), noLongerLoaded, shownOnly } : none,
  };
}

async function startHistory(
  { origin }: Findings,
  options: Options,
  host: PipelineHost,
): Promise<HistoryKeeper | undefined> {
  const isWanted = options.history && !host.followed && !readTestArgs(textsOf(options.args)).shard;
  const store = isWanted ? await host.historyStore?.().catch(() => undefined) : undefined;
  return store && (await import("./keep-history.ts")).keepHistory(store, origin.job, host);
}

/** Takes in each stage's results as they come, so that whatever goes wrong, what is known is still reported. */
async function gather({ options, mistakes }: ParsedOptions, host: PipelineHost, folder: string): Promise<Findings> {
  let findings = withFound(emptyFindings(options, host), { problems: [...mistakes, ...gateMistakes(options)] });
  let keeper: HistoryKeeper | undefined;
  try {
    const { packages, mistakes: misplaced } = await findPackages(options, host.workspace);
    findings = withFound(findings, { problems: misplaced });
    if (findings.problems.length > 0) return findings;

    // The baseline is read first, because this step's report may be about to take its place.
    const base = await readBaseline(options, host);
    findings = withFound(findings, { problems: base.problems });
    keeper = await startHistory(findings, options, host);
    const isMerge = options.merge.length > 0;
    // A step that is killed must leave no earlier verdict to be uploaded as its own. A merge may have to read this one.
    if (!isMerge && isFile(join(folder, REPORT_FILE)))
      await (await import("./report-folder.ts")).removeEarlierReport(folder);
    const stages = isMerge
      ? (await import("./merging/merge-reports.ts")).mergeReports(options, host, folder)
      : runTests(options, host, packages);
    for await (const found of stages) findings = withFound(findings, found);
    findings = withFound(findings, { coverage: await withMatches(findings) });

    // Before the comparison: the baseline's test names are redacted too.
    if (base.report || keeper) redactFindings(findings, host.secrets.redact);
    const root = host.rootOf(packages[0]?.path ?? host.workspace);
    return withFound(findings, await compare(findings, base.report, keeper, options, root));
  } catch (error) {
    return withFound(findings, { problems: [reasonOf(error)] });
  } finally {
    keeper?.abandon();
  }
}

/** options -> install and run, or merge -> Report -> judge -> the report folder. Publishing is up to the caller. */
export async function runPipeline(parsed: ParsedOptions, host: PipelineHost): Promise<Written> {
  const folder = resolve(
    host.workspace,
    parsed.options["report-dir"] ??
      join(host.temporaryDirectory, `bun-test-report-${Math.random().toString(36).slice(2)}`),
  );
  const findings = await gather(parsed, host, folder);
  return (await import("./conclude.ts")).conclude(findings, host, folder);
}
