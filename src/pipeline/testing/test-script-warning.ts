// A `test` script that does more than the plain `bun test` which ran in its place.

import type { Options } from "../../options/options.ts";
import { warning } from "../../report/reasons.ts";
import type { Note } from "../../report/types.ts";
import { repositoryPath } from "../../support/files.ts";
import { scriptsIn } from "../../support/manifest.ts";
import { cut } from "../../support/text/clip.ts";
import { listOf, quoted } from "../../support/text/words.ts";
import type { PipelineHost } from "../host.ts";

/** Our own command line, and what `npm init` writes. */
const OURS_OR_NONE = /\bbun-test-action\b|no test specified/;

/** In words for a sentence, if it is more than plain `bun test`. */
async function richerScript(directory: string): Promise<string | undefined> {
  const { test, pretest, posttest } = await scriptsIn(directory);
  if (typeof test !== "string" || !test.trim()) return undefined;
  const hooks = Object.entries({ pretest, posttest }).flatMap(([name, script]) => (script ? [quoted(name)] : []));
  if (OURS_OR_NONE.test(test) || (hooks.length === 0 && /^\s*bun\s+test\s*$/.test(test))) return undefined;
  return `${quoted(cut(test.trim(), 200))}${hooks.length > 0 ? `, with ${listOf(hooks)}` : ""}`;
}

/** One warning, with the line to paste, if a `test` script does more than what was run in its place. */
export async function testScriptWarnings(
  options: Options,
  host: PipelineHost,
  directories: string[],
  root: string,
): Promise<Note[]> {
  if (options.command || options.args.length > 0) return [];
  const scripts = await Promise.all(directories.map(richerScript));
  const at = scripts.findIndex(Boolean);
  if (at < 0) return [];
  // The warning quotes the script.
  host.secrets.addScript(scripts[at] ?? "");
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
