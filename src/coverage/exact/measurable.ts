// Which files can be given counters, told from their text, since most are never parsed unless a test imports them.

import { posix } from "node:path";
import { isCommonJs } from "./common-js.ts";

const COMMENT_LINE = /^[ \t]*(?:\/\/|\/?\*(?!.*\*\/.*\S)).*/gm;
const IMPORT_AS_DATA =
  /["']([^"'\n]+\.[cm]?[jt]sx?)["']\s*,?\s*\{?\s*(?:with|assert)\s*:?\s*\{\s*["']?type["']?\s*:\s*["'](?:text|file)["']/g;
const MACRO_IMPORT = /["']([^"'\n]+)["']\s*(?:with|assert)\s*\{\s*["']?type["']?\s*:\s*["']macro["']/g;
const REQUIRE = /\brequire\(\s*["'](\.[^"'\n]*)["']/g;
const IMPORT =
  /(?:(?<!typeof )\bimport\s*\(?|\bfrom(?<!\b(?:import|export) type\b[^;"']{0,500}))\s*["'](\.[^"'\n]*)["']/g;
/** The compiler takes only functions with JSX, a hook or its directive, and gives up on one that writes to a counter. */
const REACT = /\/>|<\/|\buse[A-Z\d(]|\buse (?:memo|forget)\b/;

/** Why a file can have no counters. */
export const OBSTACLES = {
  isLarge: "it is too large",
  isMacro: "it is imported as a macro",
  isData: "it is imported as text or as a file",
  isPrebuilt: "Bun built it, and does not compile it again",
  isCommonJs: "it is CommonJS, which needs Bun 1.5",
  isLoadedBothWays: "both `import` and `require()` load it, which needs Bun 1.3.14",
  /** Such a file can be served, though only as it is. */
  importsMacro: "it imports a macro",
  isForReact: "counters would keep the React Compiler from compiling it",
};

export type Obstacle = keyof typeof OBSTACLES;

type Way = "macros" | "data" | "required" | "imported";

/** What one file's text says of itself and of the files that it imports, as far as that matters to this Bun. */
export type Signs = { isCommonJs: boolean; isPrebuilt: boolean; isForReact: boolean } & Record<Way, string[]>;

/** What the Bun of a call can do with a file that a plugin serves, and whether the React Compiler is on. */
export type Serving = {
  servesCommonJs: boolean;
  requiresServedAgain: boolean;
  reloadsDuringMacro: boolean;
  compilesReact: boolean;
};

/** The same for a file and for the relative imports that can mean it. */
function keyOf(path: string): string {
  return `/${path}`.replace(/\.[cm]?[jt]sx?$/, "").replace(/\/(?:index|\.)?$/, "");
}

export function signsOf(path: string, whole: string, serving: Serving): Signs {
  const text = whole.replace(COMMENT_LINE, "");
  // An alias could mean any file of that name.
  const keyOfImport = (target: string): string =>
    target.startsWith(".") ? keyOf(posix.join(posix.dirname(path), target)) : posix.basename(keyOf(target));
  const targets = (pattern: RegExp): string[] =>
    [...text.matchAll(pattern)].map(([, target = ""]) => keyOfImport(target));
  const hasAttributes = /\b(?:with|assert)\b\s*:?\s*\{/.test(text);
  return {
    isCommonJs: !serving.servesCommonJs && isCommonJs(path, whole, text),
    isPrebuilt: /^(?:#!.*\n)?\/\/ @bun\b/.test(whole),
    isForReact: serving.compilesReact && REACT.test(text),
    macros: hasAttributes ? targets(MACRO_IMPORT) : [],
    data: hasAttributes ? targets(IMPORT_AS_DATA) : [],
    required: targets(REQUIRE),
    imported: serving.requiresServedAgain ? [] : targets(IMPORT),
  };
}

/** Gives a function that says why a file cannot be measured, if it cannot. */
export function obstaclesOf(all: Signs[]): (path: string, signs: Signs) => Obstacle | undefined {
  const importedBy = (way: Way): ((path: string) => boolean) => {
    const keys = new Set(all.flatMap((signs) => signs[way]));
    return (path) => keys.has(keyOf(path)) || keys.has(posix.basename(keyOf(path)));
  };
  const [isMacro, isData] = [importedBy("macros"), importedBy("data")];
  const [isRequired, isImported] = [importedBy("required"), importedBy("imported")];
  return (path, signs) => {
    if (isMacro(path)) return "isMacro";
    if (isData(path)) return "isData";
    if (signs.isPrebuilt) return "isPrebuilt";
    if (signs.isCommonJs) return "isCommonJs";
    if (isRequired(path) && isImported(path)) return "isLoadedBothWays";
    if (signs.macros.length > 0) return "importsMacro";
    return signs.isForReact ? "isForReact" : undefined;
  };
}
