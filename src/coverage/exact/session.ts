// The exact engine's side outside Bun, for all the calls of a step.

import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { getBundledFile, isFile } from "../../support/files.ts";
import { Problem } from "../../support/problem.ts";
import { isTestFile } from "../../support/source/file-kinds.ts";
import { type Bun, isBefore, OLDEST_BUN_FOR_EXACT_ENGINE } from "../../support/versions.ts";
import type { PathTest } from "../scope/globs.ts";
import { createCandidateMatcher, type ScopePlan } from "../scope/scope.ts";
import { getCopyPath, type InstrumentedCopy, type PluginConfig } from "./folder.ts";
import { type PluginSupport, SKIP_REASONS } from "./obstacles.ts";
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
  scope: ScopePlan,
): ExactSession {
  if (isBefore(version, OLDEST_BUN_FOR_EXACT_ENGINE))
    throw new Problem(
      `The exact engine needs Bun ${OLDEST_BUN_FOR_EXACT_ENGINE} or later, and this is ${version}.`,
      "Raise `bun-version`.",
    );
  // Under node_modules, our own files stay out of any coverage that the project has Bun collect.
  const folder = join(mkdtempSync(join(temporaryDirectory, "bun-test-exact-")), "node_modules");
  cpSync(dirname(getBundledFile("counters.js")), join(folder, "dist"), {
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
    const mayCount = await createCandidateMatcher(scope, directory);
    const isWanted: PathTest = (path) => !isTestFile(path) && mayCount(path);
    index.look(pluginSupport);
    const wanted = [...index.known].filter(([path]) => isWanted(path));
    const callFolder = mkdtempSync(join(folder, "call-"));
    const plan: PluginConfig = {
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
    const planFile = join(callFolder, "plan.json");
    writeFileSync(planFile, JSON.stringify(plan));
    let preloads = 0;
    return {
      folder: callFolder,
      isWanted,
      skipReasons: new Map(wanted.flatMap(([path, { why }]) => (why ? [[path, SKIP_REASONS[why]]] : []))),
      preload(before?: string): string {
        // With no extension it escapes the project's plugins. No key is part of another.
        const key = `before-${preloads++}-preload`;
        const path = join(callFolder, key);
        const given = JSON.stringify([planFile, key, ...(before === undefined ? [] : [before])]);
        writeFileSync(path, `require("../dist/counters.js").registerPlugin(...${given});\n`);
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
  file = index.known.get(path)?.file,
): InstrumentedCopy | undefined {
  const copy = getCopyPath(folder, file ?? -1);
  return isFile(copy) ? JSON.parse(readFileSync(copy, "utf8")) : undefined;
}
