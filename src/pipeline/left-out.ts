// What the project's own way to run its tests has, and this run lacked.

import { basename, isAbsolute, join, resolve } from "node:path";
import { readManifest } from "../install/manifest.ts";
import type { Options } from "../options/options.ts";
import { warning } from "../report/reasons.ts";
import type { Note } from "../report/types.ts";
import type { TestContext } from "../run/invocation.ts";
import type { RecordedRun } from "../run/record-run.ts";
import { groupBy, unique } from "../support/collections.ts";
import { ancestors, inScratchFolder, isFile, repositoryPath } from "../support/files.ts";
import type { Table } from "../support/tables.ts";
import { tableOf } from "../support/tables.ts";
import { cut } from "../support/text/clip.ts";
import { listOf, quoted } from "../support/text/words.ts";
import type { PipelineHost } from "./host.ts";

/** Our own command line, and what `npm init` writes. */
const OURS_OR_NONE = /\bbun-test-action\b|no test specified/;

/** In words for a sentence, if it is more than plain `bun test`. */
async function richerScript(directory: string): Promise<string | undefined> {
  const { scripts } = (await readManifest(directory).catch(() => undefined)) ?? {};
  const { test, pretest, posttest } = tableOf(scripts);
  if (typeof test !== "string" || !test.trim()) return undefined;
  const hooks = Object.entries({ pretest, posttest }).flatMap(([name, script]) => (script ? [quoted(name)] : []));
  if (OURS_OR_NONE.test(test) || (hooks.length === 0 && /^\s*bun\s+test\s*$/.test(test))) return undefined;
  return `${quoted(cut(test.trim(), 200))}${hooks.length > 0 ? `, with ${listOf(hooks)}` : ""}`;
}

/** One warning, with the line to paste, if a `test` script does more than what was run in its place. */
export async function scriptWarnings(
  options: Options,
  host: PipelineHost,
  directories: string[],
  root: string,
): Promise<Note[]> {
  if (options.command || options.args.length > 0) return [];
  const scripts = await Promise.all(directories.map(richerScript));
  const at = scripts.findIndex(Boolean);
  if (at < 0) return [];
  const file = repositoryPath(root, directories[at] ?? root, "package.json") ?? "package.json";
  const line = (command: string): string => quoted(host.spellInput("command", command));
  const remedy =
    directories.length === 1
      ? `To run the script, add ${line("bun run test")}.`
      : `To run the packages' scripts, put ${line("bun run --filter '*' test")} in place of \`working-directory\`.`;
  return [
    warning(`Plain \`bun test\` was run, but the \`test\` script of ${quoted(file)} is ${scripts[at]}. ${remedy}`),
  ];
}

function preloadsOf(config: Table | undefined, directory: string): string[] {
  const listed = [tableOf(config?.test).preload ?? config?.preload ?? []].flat().map(String);
  return listed.map((path) => (path.startsWith(".") ? resolve(directory, path) : path));
}

/** Bun reads only the bunfig.toml of the directory that it runs in. */
export async function preloadHints({ root, bun, host }: TestContext, recorded: RecordedRun[]): Promise<Note[]> {
  const failed = recorded.filter(({ run }) => run.counts.failed + run.counts.errors > 0);
  const above = ({ invocation }: RecordedRun): string =>
    ancestors(invocation.cwd, root)
      .slice(1)
      .find((folder) => isFile(join(folder, "bunfig.toml"))) ?? "";
  const notes: Note[] = [];
  for (const [folder, runs] of groupBy(failed, above)) {
    if (!folder) continue;
    const shownAs = repositoryPath(root, folder, "bunfig.toml") ?? "bunfig.toml";
    const { readBunfig } = await import("../run/bunfig.ts");
    const config = await inScratchFolder(host.temporaryDirectory, "bunfig-", (scratch) =>
      readBunfig(join(folder, "bunfig.toml"), shownAs, { path: bun.path, scratch, env: host.env }),
    ).catch(() => undefined);
    const lackedBy = ({ invocation: { config: own, cwd, args } }: RecordedRun): string[] =>
      preloadsOf(config, folder).filter(
        (path) => !preloadsOf(own, cwd).includes(path) && !args.rest.some((word) => word.endsWith(basename(path))),
      );
    const lacking = runs.filter((run) => lackedBy(run).length > 0);
    if (lacking.length === 0) continue;
    const preloads = unique(lacking.flatMap(lackedBy)).map((path) =>
      quoted((isAbsolute(path) && repositoryPath(root, root, path)) || path),
    );
    const packages = unique(lacking.map(({ run }) => quoted(run.directory)));
    notes.push(
      warning(
        `${listOf(packages)} failed without ${listOf(preloads)}, which ${quoted(shownAs)} preloads: Bun reads only the bunfig.toml of the directory that it runs in. Run from there, or add the preload to the package's own.`,
      ),
    );
  }
  return notes;
}
