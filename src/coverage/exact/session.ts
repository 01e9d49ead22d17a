// Runs the part of the exact engine that is outside Bun. One session is shared by all calls of a step.
//
// The exact engine exists because Bun counts no statements or branches. Bun 1.5.0 still does not.
// https://github.com/oven-sh/bun/issues/7100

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

/** This describes the instrumentation of one call of `bun test`. */
export type InstrumentedCall = {
  folder: string;
  isWanted: PathTest;
  /** This maps each file that cannot be instrumented in this call to the reason. */
  skipReasons: Map<string, string>;
  /**
   * Writes a preload script and returns its path. The script registers the plugin for the files that the project's
   * preload `before` imports, or for all files if `before` is not given.
   */
  writePreload(before?: string): string;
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
  // The folder is named node_modules so that the action's files stay out of any coverage that Bun collects.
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
    const wanted = [...index.files].filter(([path]) => isWanted(path));
    const callFolder = mkdtempSync(join(folder, "call-"));
    const config: PluginConfig = {
      folder,
      callFolder,
      instrumenter: join(folder, "dist", "instrument.js"),
      files: Object.fromEntries(
        wanted.filter(([, { why }]) => !why).map(([path, { sourceId }]) => [join(root, path), sourceId]),
      ),
      ignored,
      macroUsers: [...index.files].flatMap(([path, { why }]) =>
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
      writePreload(before?: string): string {
        // The file has no extension, so the project's plugins do not match it. No key may be a substring of another
        // key, because the plugin searches BUN_OPTIONS for its key.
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

/**
 * Reads the instrumented copy of the file's current text, or of the text that `sourceId` names. Returns undefined if
 * that text has not been instrumented.
 */
export function readCopy(
  { folder, index }: ExactSession,
  path: string,
  sourceId = index.files.get(path)?.sourceId,
): InstrumentedCopy | undefined {
  const copyPath = getCopyPath(folder, sourceId ?? -1);
  return isFile(copyPath) ? JSON.parse(readFileSync(copyPath, "utf8")) : undefined;
}

const CARET = /^(.*cov\*\/.*\n)( *)\^$/gm;
/** This matches a stack frame, either on its own line or inside one of Bun's annotations. */
const FRAME = /((?:^|%0A) +at (?:[^(\n%]* \()?)([^\n%]+?):(\d+):(\d+)/gm;
const ANNOTATION = /^(::error file=)(.+?),line=(\d+),col=(\d+)/gm;

/**
 * Returns a function that removes the instrumentation from Bun's output, and moves carets and column numbers back to
 * their positions in the original source.
 */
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
