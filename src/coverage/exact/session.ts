// The exact engine's side in the action, for all the calls of a step.
import { cpSync, lstatSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { bundledFile, filesUnder, isFile, repositoryPath } from "../../support/files.ts";
import { READ_LIMITS } from "../../support/limits.ts";
import { isTestFile } from "../scope.ts";
import type { Copy, CountingPlan } from "./folder.ts";
import { copyPath } from "./folder.ts";
import type { Obstacle, Serving, Signs } from "./measurable.ts";
import { OBSTACLES, obstaclesOf, signsOf } from "./measurable.ts";

/** A file of the repository, as it was when it was last looked at. `why` it can have no counters, if it cannot. */
export type Known = { file: number; stamp: string; serving: string; signs: Signs; isLarge: boolean; why?: Obstacle };

/** The counters of one call of `bun test`. */
export type CountedCall = {
  folder: string;
  /** Why each file that can have no counters in this call cannot. */
  obstacles: Map<string, string>;
  /** A preload that serves what the project's preload `before` imports, or without one, every file. */
  preload(before?: string): string;
};

export type Counting = {
  folder: string;
  root: string;
  known: Map<string, Known>;
  isWanted(path: string): boolean;
  /** Looks at the files again, since a command may have built some. */
  begin(serving: Serving): CountedCall;
};

/** As Bun's own coverage does, this counts helpers in `__tests__` too. */
export function isCountable(path: string): boolean {
  return /(?<!\.d)\.[cm]?[jt]sx?$/.test(path);
}

export function startSession(temporaryDirectory: string, root: string, isWanted: (path: string) => boolean): Counting {
  // Under node_modules, our own files stay out of any coverage that the project has Bun collect.
  const folder = join(mkdtempSync(join(temporaryDirectory, "bun-test-exact-")), "node_modules");
  cpSync(dirname(bundledFile("counters.js")), join(folder, "dist"), {
    recursive: true,
    filter: (path) => !path.endsWith(".map"),
  });
  process.once("exit", () => rmSync(dirname(folder), { recursive: true, force: true }));
  const known = new Map<string, Known>();
  let files = 0;

  function look(serving: Serving): void {
    const servingKey = JSON.stringify(serving);
    for (const absolute of filesUnder(root).filter(isCountable)) {
      const path = repositoryPath(root, root, absolute) ?? absolute;
      const stats = lstatSync(absolute, { throwIfNoEntry: false });
      const stamp = `${stats?.size} ${stats?.mtimeMs}`;
      const same = known.get(path)?.stamp === stamp ? known.get(path) : undefined;
      if (!stats?.isFile() || same?.serving === servingKey) continue;
      const isLarge = stats.size > READ_LIMITS.textFileBytes;
      known.set(path, {
        file: same?.file ?? files++,
        stamp,
        serving: servingKey,
        signs: signsOf(path, isLarge ? "" : readFileSync(absolute, "utf8"), serving),
        isLarge,
      });
    }
    const obstacleOf = obstaclesOf([...known.values()].map(({ signs }) => signs));
    for (const [path, entry] of known) entry.why = entry.isLarge ? "isLarge" : obstacleOf(path, entry.signs);
  }

  function begin(serving: Serving): CountedCall {
    look(serving);
    const wanted = [...known].filter(([path]) => !isTestFile(path) && isWanted(path));
    const callFolder = mkdtempSync(join(folder, "call-"));
    const plan: CountingPlan = {
      folder,
      callFolder,
      instrumenter: join(folder, "dist", "instrument.js"),
      files: Object.fromEntries(
        wanted.filter(([, { why }]) => !why).map(([path, { file }]) => [join(root, path), file]),
      ),
      macroUsers: [...known].flatMap(([path, { why }]) =>
        serving.reloadsDuringMacro && why === "importsMacro" && !isTestFile(path) ? [join(root, path)] : [],
      ),
    };
    const planFile = join(callFolder, "plan.json");
    writeFileSync(planFile, JSON.stringify(plan));
    let preloads = 0;
    return {
      folder: callFolder,
      obstacles: new Map(wanted.flatMap(([path, { why }]) => (why ? [[path, OBSTACLES[why]]] : []))),
      preload(before?: string): string {
        const key = `preload-${preloads++}`;
        const path = join(callFolder, `${key}.cjs`);
        const given = JSON.stringify([planFile, key, ...(before === undefined ? [] : [before])]);
        writeFileSync(path, `require("../dist/counters.js").startCounting(...${given});\n`);
        return path;
      },
    };
  }

  return { folder, root, known, isWanted, begin };
}

/** Undefined if the file has not been instrumented. */
export function readCopy({ folder, known }: Counting, path: string): Copy | undefined {
  const file = copyPath(folder, known.get(path)?.file ?? -1);
  return isFile(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}
