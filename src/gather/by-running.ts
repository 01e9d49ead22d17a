import { headCommit } from "../changes/git.ts";
import { measureCoverage } from "../coverage/measure.ts";
import { noteDeclaredFunctions } from "../coverage/unloaded.ts";
import type { Host } from "../host.ts";
import type { Options } from "../options/options.ts";
import type { Package } from "../options/places.ts";
import type { Findings } from "../report/types.ts";
import { runPackages } from "../run/packages.ts";
import { changesUnlessCancelled, testedHead } from "./changes.ts";

/** Runs the tests here. Git is asked meanwhile. */
export async function gatherByRunning(
  findings: Findings,
  options: Options,
  host: Host,
  packages: Package[],
): Promise<void> {
  const root = host.rootOf(packages[0]?.path ?? host.workspace);
  const commit = headCommit(root, host.env);
  const comparison = host.comparison(options.base);
  const isUseful = comparison && (options.coverage || comparison.head);
  const changes = isUseful
    ? commit.then((tested) =>
        changesUnlessCancelled(host, root, comparison, tested ?? host.origin.eventCommit, tested !== null),
      )
    : null;
  const head = commit.then((tested) => testedHead(host, root, tested));
  // Files that the tests create are no part of the change.
  if (comparison?.uncommitted) await changes;

  const ignoredByBun = await runPackages(options, host, packages, root, findings);
  findings.origin.commit = (await commit) ?? findings.origin.commit;
  findings.origin.head = await head;
  findings.origin.sharded = findings.runs.some(({ shard }) => shard !== null);
  findings.changes = await changes;
  if (findings.runs.length < packages.length || host.cancelled.aborted) return;
  await noteDeclaredFunctions(root, findings.runs);
  if (options.coverage) findings.coverage = await measureCoverage(findings, options, root, ignoredByBun);
}
