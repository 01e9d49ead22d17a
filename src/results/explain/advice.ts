// Adds advice to a failure when its message or the checkout shows how to fix it. Also records the facts about a failing
// file that only its source shows.

import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { listFailures } from "../../report/runs.ts";
import type { Failure, Run } from "../../report/types.ts";
import { parseMissingImport, parseUnreadableFile } from "../../support/bun-errors.ts";
import { isDirectory, isFile, listAncestors, readTextIfExists, toRepositoryPath } from "../../support/files.ts";
import { inlineCode } from "../../support/format.ts";
import { createSources, listImportCandidates } from "../../support/source/sources.ts";

/** Finds a file whose path differs from `path` only in letter case. */
function findFileInOtherCase(root: string, path: string): string | undefined {
  let found = "";
  for (const segment of path.split("/")) {
    const names = isDirectory(join(root, found)) ? readdirSync(join(root, found)) : [];
    const name = names.includes(segment)
      ? segment
      : names.find((other) => other.toLowerCase() === segment.toLowerCase());
    if (!name) return undefined;
    found = posix.join(found, name);
  }
  return found !== path && isFile(join(root, found)) ? found : undefined;
}

function adviseOnMissingImport(root: string, importer: string, specifier: string): string | undefined {
  if (specifier.startsWith(".")) {
    const [actualPath] = listImportCandidates(importer, specifier).flatMap(
      (path) => findFileInOtherCase(root, path) ?? [],
    );
    return actualPath && `The file is ${inlineCode(actualPath)}: letter case matters on this system.`;
  }
  const name = /^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(specifier)?.[0];
  const folders = listAncestors(join(root, importer, ".."), root);
  if (!name || folders.some((folder) => isDirectory(join(folder, "node_modules", name)))) return undefined;
  const mentions = (file: string, text: string): boolean =>
    folders.some((folder) => readTextIfExists(join(folder, file)).includes(text));
  if (mentions("package.json", `"${name}"`)) return `${inlineCode(name)} is in package.json, but is not installed.`;
  const mayBeAlias = mentions("tsconfig.json", `"${name.split("/")[0]}`) || mentions("tsconfig.json", "baseUrl");
  return mayBeAlias ? undefined : `${inlineCode(name)} is neither installed nor in package.json.`;
}

function findAdvice({ message, location }: Failure, root: string): string | undefined {
  const missing = parseMissingImport(message);
  if (missing?.importer !== undefined && location) return adviseOnMissingImport(root, location.path, missing.specifier);
  const unreadablePath = parseUnreadableFile(message);
  if (unreadablePath)
    return adviseOnMissingImport(root, "package.json", `./${toRepositoryPath(root, root, unreadablePath)}`);
  return undefined;
}

/** Adds the advice that depends on the checkout. Call it after `locateFailures`. */
export function addAdvice(run: Pick<Run, "files" | "errors">, root: string): void {
  for (const failure of listFailures(run)) {
    try {
      failure.advice ??= findAdvice(failure, root);
    } catch {
      // If a file cannot be read, the failure gets no advice.
    }
  }
}

/** Sets `outputIsShared` on the failures of each file whose tests can run at the same time. */
export function addSourceFlags({ files }: Pick<Run, "files">, root: string, allTestsOverlap: boolean): void {
  const { getText } = createSources(root);
  for (const file of files) {
    if (!file.tests.some(({ failure, retried }) => failure || retried)) continue;
    if (!allTestsOverlap && !/\.concurrent/.test(getText(file.path))) continue;
    for (const { failure } of file.tests) if (failure?.output) failure.outputIsShared = true;
  }
}
