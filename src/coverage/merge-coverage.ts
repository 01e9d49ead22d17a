import { join } from "node:path";
import type { Options } from "../options/options.ts";
import { combineFiles } from "../report/combine-coverage.ts";
import { uniteExact } from "../report/exact.ts";
import { warning } from "../report/reasons.ts";
import type { Coverage, FileCoverage, Note } from "../report/types.ts";
import { compareText, groupBy, unique, uniqueBy } from "../support/collections.ts";
import { isFile } from "../support/files.ts";
import { Problem } from "../support/problem.ts";
import { quoted } from "../support/text/words.ts";
import { withoutIgnored, withoutLines } from "./ignored-lines.ts";
import { measureCoverage } from "./measure.ts";
import type { Measured, Subject } from "./survey.ts";
import { loadedByBun, summarise, survey } from "./survey.ts";
import { asUncovered } from "./unloaded.ts";

function hasOtherInclude(include: string[], parts: Coverage[]): boolean {
  return include.length > 0 && parts.some((part) => String(part.include) !== String(include));
}

/** A file that some job had to measure by Bun's lines has only lines in the merge. */
function uniteLines(versions: [FileCoverage, ...FileCoverage[]]): FileCoverage {
  const [combined = versions[0]] = combineFiles(versions.filter(({ loaded }) => loaded));
  const { withoutCounters, ignored } = versions.find(({ exact, loaded }) => loaded && !exact) ?? versions[0];
  return { ...combined, withoutCounters, ignored };
}

async function mergeExact(subject: Subject, options: Options, root: string, parts: Coverage[]): Promise<Measured> {
  const { include, isExcluded } = await survey(subject, [], options, root);
  if (hasOtherInclude(include, parts))
    throw new Problem(
      "With the exact engine, a merge cannot have a `coverage-include` of its own.",
      "Set it on the jobs that run the tests.",
    );
  const notes: Note[] = [];
  const all = parts.flatMap(({ files, uncounted }) => [...files, ...uncounted]).filter(({ path }) => !isExcluded(path));
  const united = [...groupBy(all, ({ path }) => path).values()].map((every) => {
    const [counted, ...more] = every.filter(({ exact }) => exact);
    if (!counted || every.some(({ exact, loaded }) => loaded && !exact)) return uniteLines(every);
    const versions: typeof every = [counted, ...more];
    const [first = versions, ...others] = [...groupBy(versions, ({ exact }) => exact?.source ?? "")]
      .sort(([a], [b]) => compareText(a, b))
      .map(([, same]) => same);
    if (others.length > 0)
      notes.push(
        warning(`${quoted(versions[0].path)} differs between the merged jobs, so only one version of it counts.`),
      );
    return uniteExact(first);
  });
  const counted = new Set(parts.flatMap(({ files }) => files.map(({ path }) => path)));
  const measured = new Set(united.filter(({ loaded }) => loaded).map(({ path }) => path));
  const unmeasured = uniqueBy(
    // A file counts if it does in any job.
    parts.flatMap((part) => part.unmeasured ?? []).sort((a, b) => Number(a.uncounted ?? 0) - Number(b.uncounted ?? 0)),
    ({ path }) => path,
  ).filter(({ path }) => !measured.has(path) && !isExcluded(path));
  const files = united.filter(({ path }) => !unmeasured.some((other) => other.path === path));
  const coverage = summarise(
    files.filter(({ path }) => counted.has(path)),
    files.filter(({ path }) => !counted.has(path)),
    unique(parts.flatMap((part) => part.include)),
    unmeasured,
  );
  return { coverage, notes };
}

/** Counts the files that the merged jobs counted, unless the merge has other `coverage-include` globs of its own. */
export async function mergeCoverage(
  subject: Subject,
  options: Options,
  root: string,
  parts: Coverage[],
  changesAreRecorded: boolean,
): Promise<Measured> {
  const engines = unique([
    ...parts.map(({ engine }) => engine ?? "bun"),
    ...(options["coverage-engine"] ? [options["coverage-engine"]] : []),
  ]);
  if (engines.length > 1)
    throw new Problem(
      "The coverage of the engines `bun` and `exact` cannot be merged.",
      "Give every job the same `coverage-engine`.",
    );
  if (engines[0] === "exact") return mergeExact(subject, options, root, parts);

  const loaded = loadedByBun(subject);
  const { include, isExcluded, isUntouched, changed } = await survey(subject, loaded, options, root);
  if (hasOtherInclude(include, parts)) {
    const paths = [...loaded, ...subject.runs.flatMap(({ files }) => files)].map(({ path }) => path);
    if (paths.some((path) => isFile(join(root, path)))) return measureCoverage(subject, options, root, new Map());
    throw new Problem(
      "`coverage-include` needs the source files, and they are not in this job's workspace.",
      "Check out the repository, or set the same `coverage-include` on the jobs that run the tests.",
    );
  }
  const counted = groupBy(
    parts.flatMap(({ files }) => files),
    ({ path }) => path,
  );
  const honoured = loaded.map((file) =>
    withoutLines(file, counted.get(file.path)?.flatMap(({ ignored }) => ignored ?? []) ?? []),
  );
  const recorded = parts
    .flatMap(({ files, uncounted }) => [...files, ...uncounted])
    .filter(({ path }) => isUntouched(path));
  const scanned = changesAreRecorded
    ? []
    : await withoutIgnored(await asUncovered(root, changed.filter(isUntouched)), root);
  const unloaded = uniqueBy([...recorded, ...scanned], ({ path }) => path);
  const coverage = summarise(
    [...honoured, ...unloaded].filter(({ path }) => counted.has(path) && !isExcluded(path)),
    unloaded.filter(({ path }) => !counted.has(path)),
    unique(parts.flatMap((part) => part.include)),
  );
  return { coverage, notes: [] };
}
