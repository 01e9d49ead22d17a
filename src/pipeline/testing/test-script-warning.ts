// A `test` script that does more than the plain `bun test` which ran in its place.

import type { Options } from "../../options/options.ts";
import { createWarning } from "../../report/reasons.ts";
import type { Note } from "../../report/types.ts";
import { toRepositoryPath } from "../../support/files.ts";
import { readScripts } from "../../support/manifest.ts";
import { truncate } from "../../support/text/clip.ts";
import { formatList, inlineCode } from "../../support/text/words.ts";
import type { PipelineHost } from "../host.ts";

/** Our own command line, and what `npm init` writes. */
const OURS_OR_NONE = /\bbun-test-action\b|no test specified/;

/** In words for a sentence, if it is more than plain `bun test`. */
async function richerScript(directory: string): Promise<string | undefined> {
  const { test, pretest, posttest } = await readScripts(directory);
  if (typeof test !== "string" || !test.trim()) return undefined;
  const hooks = Object.entries({ pretest, posttest }).flatMap(([name, script]) => (script ? [inlineCode(name)] : []));
  if (OURS_OR_NONE.test(test) || (hooks.length === 0 && /^\s*bun\s+test\s*$/.test(test))) return undefined;
  return `${inlineCode(truncate(test.trim(), 200))}${hooks.length > 0 ? `, with ${formatList(hooks)}` : ""}`;
}

/** One warning, with the line to paste, if a `test` script does more than what was run in its place. */
export async function warnAboutTestScript(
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
  const file = toRepositoryPath(root, directories[at] ?? root, "package.json") ?? "package.json";
  const line = (command: string): string => inlineCode(host.formatInput("command", command));
  const remedy =
    directories.length === 1
      ? `To run the script, add ${line("bun run test")}.`
      : `To run the packages' scripts, put ${line("bun run --filter '*' test")} in place of \`working-directory\`.`;
  return [
    createWarning(
      `Plain \`bun test\` was run, but the \`test\` script of ${inlineCode(file)} is ${scripts[at]}. ${remedy}`,
    ),
  ];
}
