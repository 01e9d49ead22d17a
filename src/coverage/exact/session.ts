// The exact engine's side outside Bun, for all the calls of a step.

import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { PluginSupport } from "../../support/bun-quirks.ts";
import { OLDEST_BUN_FOR_EXACT_ENGINE } from "../../support/bun-quirks.ts";
import { type Bun, isBefore } from "../../support/bun-versions.ts";
import { Problem } from "../../support/errors.ts";
import { getBundledFile, isFile, toRepositoryPath } from "../../support/files.ts";
import { isTestFile } from "../../support/source/file-kinds.ts";
import type { PathTest } from "../scope/globs.ts";
import { createCandidateMatcher, type ScopePlan } from "../scope/scope.ts";
import { getCopyPath, type InstrumentedCopy, type PluginConfig } from "./folder.ts";
import { stripInstrumentation, toOriginalColumn } from "./markers.ts";
import { SKIP_REASONS } from "./skip-reasons.ts";
import { createSourceIndex, type SourceIndex } from "./source-index.ts";

/** The counters of one call of `bun test`. */
export type InstrumentedCall = {
  folder: string;
  isWanted: PathTest;
  /** Why each file that can have no counters in this call cannot. */
  skipReasons: Map<string, string>;
  /** A preload that serves what the project's preload `before` imports, or without one, every file. */
  preload(before?: string): string;
};

export type ExactSession = {
  folder: string;
  index: SourceIndex;
  begin(directory: string, pluginSupport: PluginSupport, ignored: PluginConfig["ignored"]): Promise<InstrumentedCall>;
};

export function openExactSession(
  { version }: Bun,
  temporaryDirectory: string,
  root: string,
  scopePlan: ScopePlan,
): ExactSession {
  if (isBefore(version, OLDEST_BUN_FOR_EXACT_ENGINE))
    throw new Problem(
      `The exact engine needs Bun ${OLDEST_BUN_FOR_EXACT_ENGINE} or later, and this is ${version}.`,
      "Raise `bun-version`.",
    );
  // Under node_modules, our own files stay out of any coverage that the project has Bun collect.
  const folder = join(mkdtempSync(join(temporaryDirectory, "bun-test-exact-")), "node_modules");
  cpSync(dirname(getBundledFile("plugin.js")), join(folder, "dist"), {
    recursive: true,
    filter: (path) => !path.endsWith(".map"),
  });
  process.once("exit", () => rmSync(dirname(folder), { recursive: true, force: true }));
  const index = createSourceIndex(root);

  async function begin(
    directory: string,
    pluginSupport: PluginSupport,
    ignored: PluginConfig["ignored"],
  ): Promise<InstrumentedCall> {
    const mayCount = await createCandidateMatcher(scopePlan, directory);
    const isWanted: PathTest = (path) => !isTestFile(path) && mayCount(path);
    index.refresh(pluginSupport);
    const wanted = [...index.known].filter(([path]) => isWanted(path));
    const callFolder = mkdtempSync(join(folder, "call-"));
    const config: PluginConfig = {
      folder,
      callFolder,
      instrumenter: join(folder, "dist", "instrument.js"),
      files: Object.fromEntries(
        wanted.filter(([, { why }]) => !why).map(([path, { file }]) => [join(root, path), file]),
      ),
      ignored,
      macroUsers: [...index.known].flatMap(([path, { why }]) =>
        pluginSupport.reloadsDuringMacro && why === "importsMacro" && !isTestFile(path) ? [join(root, path)] : [],
      ),
    };
    const configFile = join(callFolder, "plan.json");
    writeFileSync(configFile, JSON.stringify(config));
    let preloadCount = 0;
    return {
      folder: callFolder,
      isWanted,
      skipReasons: new Map(wanted.flatMap(([path, { why }]) => (why ? [[path, SKIP_REASONS[why]]] : []))),
      preload(before?: string): string {
        // With no extension it escapes the project's plugins. No key is part of another.
        const key = `before-${preloadCount++}-preload`;
        const path = join(callFolder, key);
        const pluginArguments = JSON.stringify([configFile, key, ...(before === undefined ? [] : [before])]);
        writeFileSync(path, `require("../dist/plugin.js").registerPlugin(...${pluginArguments});\n`);
        return path;
      },
    };
  }

  return { folder, index, begin };
}

/** Of the file's present text, unless the number of another is given. Undefined if that has not been instrumented. */
export function readCopy(
  { folder, index }: ExactSession,
  path: string,
  sourceId = index.known.get(path)?.file,
): InstrumentedCopy | undefined {
  const copyPath = getCopyPath(folder, sourceId ?? -1);
  return isFile(copyPath) ? JSON.parse(readFileSync(copyPath, "utf8")) : undefined;
}

const CARET = /^(.*cov\*\/.*\n)( *)\^$/gm;
/** On a line of its own, or within one of Bun's annotations. */
const FRAME = /((?:^|%0A) +at (?:[^(\n%]* \()?)([^\n%]+?):(\d+):(\d+)/gm;
const ANNOTATION = /^(::error file=)(.+?),line=(\d+),col=(\d+)/gm;

/** Gives a function that takes the counters out of Bun's output, and moves carets and columns back to those of the source. */
export function createOutputCleaner(session: ExactSession): (text: string) => string {
  const { root } = session.index;
  const linesByPath = new Map<string, string[]>();
  function findOriginalColumn(printedPath: string, line: string, column: string): number {
    const path = toRepositoryPath(root, root, printedPath) ?? "";
    const copy = linesByPath.has(path) ? undefined : readCopy(session, path);
    if (copy && "code" in copy) linesByPath.set(path, copy.code.split("\n"));
    return toOriginalColumn(linesByPath.get(path)?.[Number(line) - 1] ?? "", Number(column));
  }
  const fixCaret = (_all: string, code: string, indent: string): string =>
    `${code}${" ".repeat(toOriginalColumn(code, indent.length + 1) - 1)}^`;
  const fixFrame = (_all: string, start: string, file: string, line: string, column: string): string =>
    `${start}${file}:${line}:${findOriginalColumn(file, line, column)}`;
  const fixAnnotation = (_all: string, start: string, file: string, line: string, column: string): string =>
    `${start}${file},line=${line},col=${findOriginalColumn(file, line, column)}`;
  return (text) =>
    stripInstrumentation(
      (text.includes("^\n") ? text.replace(CARET, fixCaret) : text)
        .replace(FRAME, fixFrame)
        .replace(ANNOTATION, fixAnnotation),
    );
}
