// The exact engine's side in the action, for all the calls of a step.
import { cpSync, lstatSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { bundledFile, filesUnder, isFile, repositoryPath } from "../../support/files.ts";
import { READ_LIMITS } from "../../support/limits.ts";
import { isTestFile } from "../scope.ts";
import type { Copy, CountingPlan } from "./folder.ts";
import { copyPath } from "./folder.ts";
import type { Serving, Signs } from "./measurable.ts";
import { obstaclesOf, signsOf } from "./measurable.ts";

/** A file of the repository, as it was when it was last looked at. */
export type Known = { file: number; stamp: string; signs: Signs; isLarge: boolean; why?: string };

export type Counting = {
  folder: string;
  root: string;
  known: Map<string, Known>;
  isWanted(path: string): boolean;
  /** Looks at the files again, since a command may have built some, and gives a preload that counts them. */
  preload(afterPlugin: boolean): string;
};

/** As Bun's own coverage does, this counts helpers in `__tests__` too. */
function isCountable(path: string): boolean {
  return /(?<!\.d)\.[cm]?[jt]sx?$/.test(path);
}

export function startSession(
  temporaryDirectory: string,
  root: string,
  serving: Serving,
  isWanted: (path: string) => boolean,
): Counting {
  // Under node_modules, our own files stay out of any coverage that the project has Bun collect.
  const folder = join(mkdtempSync(join(temporaryDirectory, "bun-test-exact-")), "node_modules");
  cpSync(dirname(bundledFile("counters.js")), join(folder, "dist"), {
    recursive: true,
    filter: (path) => !path.endsWith(".map"),
  });
  process.once("exit", () => rmSync(dirname(folder), { recursive: true, force: true }));
  const known = new Map<string, Known>();
  let [files, plans] = [0, 0];

  function look(): void {
    for (const absolute of filesUnder(root).filter(isCountable)) {
      const path = repositoryPath(root, root, absolute) ?? absolute;
      const stats = lstatSync(absolute, { throwIfNoEntry: false });
      const stamp = `${stats?.size} ${stats?.mtimeMs}`;
      if (!stats?.isFile() || known.get(path)?.stamp === stamp) continue;
      const isLarge = stats.size > READ_LIMITS.textFileBytes;
      known.set(path, {
        file: files++,
        stamp,
        signs: signsOf(path, isLarge ? "" : readFileSync(absolute, "utf8"), serving),
        isLarge,
      });
    }
    const obstacleOf = obstaclesOf([...known.values()].map(({ signs }) => signs));
    for (const [path, entry] of known) entry.why = entry.isLarge ? "it is too large" : obstacleOf(path, entry.signs);
  }

  function preload(afterPlugin: boolean): string {
    look();
    const wanted = [...known].filter(([path]) => !isTestFile(path) && isWanted(path));
    const plan: CountingPlan = {
      folder,
      instrumenter: join(folder, "dist", "instrument.js"),
      files: Object.fromEntries(
        wanted.filter(([, { why }]) => !why).map(([path, { file }]) => [join(root, path), file]),
      ),
      watched: wanted.filter(([, { why }]) => why || afterPlugin).map(([path]) => join(root, path)),
    };
    const name = join(folder, `plan-${plans++}`);
    writeFileSync(`${name}.json`, JSON.stringify(plan));
    writeFileSync(`${name}.cjs`, `require("./dist/counters.js").startCounting(${JSON.stringify(`${name}.json`)});\n`);
    return `${name}.cjs`;
  }

  return { folder, root, known, isWanted, preload };
}

/** Undefined if the file has not been instrumented. */
export function readCopy({ folder, known }: Counting, path: string): Copy | undefined {
  const file = copyPath(folder, known.get(path)?.file ?? -1);
  return isFile(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}
