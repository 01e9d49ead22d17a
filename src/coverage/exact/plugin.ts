// Runs inside Bun: loads a file of our bundle after the project's plugins are there. `require` would hand it to them.
// Runs inside Bun. With any plugin, old Bun goes on with other imports while a macro runs. If one is of the file that calls
// the macro, it compiles that a second time, and without its macros.
// Runs inside Bun: serves instrumented copies of the project's files as they are imported, and keeps their counters.
import * as nodeFs from "node:fs";
import { createRequire } from "node:module";
import * as nodePath from "node:path";
import { getLoader, stripQuery } from "../../support/source/file-kinds.ts";
import { escapeRegExp } from "../../support/text.ts";
import { getCopyPath, getHitsPath, type InstrumentedCopy, type PluginConfig, type SavedCounters } from "./folder.ts";
import type { instrument } from "./instrument.ts";
import { COUNTERS, normalizeSource, stripMarkedCode } from "./markers.ts";
import { listPreloadImports } from "./preload-imports.ts";

const moduleCache = new Map<string, object>();

/** The bundle's files are CommonJS that only adds to `exports`, and asks for Node's modules or for each other. */
function loadWithoutPlugins(path: string): unknown {
  if (moduleCache.has(path)) return moduleCache.get(path);
  const exports = {};
  moduleCache.set(path, exports);
  const require = (name: string): unknown =>
    name.startsWith(".") ? loadWithoutPlugins(join(dirname(path), name)) : nodeRequire(name);
  const { compileFunction } = nodeRequire("node:vm") as typeof import("node:vm");
  compileFunction(readFileSync(path, "utf8"), ["exports", "require"], { filename: path })(exports, require);
  return exports;
}

// Taken now, because tests mock them.
const { clearTimeout, setImmediate, setTimeout } = globalThis;

/** An immediate runs once no macro does, but one that is set during a macro is lost. */
const MAX_MACRO_WAIT_MS = 2000;

/** Gives a function that answers the load of a file with macros: at once, unless one may be running for that file. */
function createMacroGuard(): <T>(path: string, result: T) => T | Promise<T> {
  const loading = new Set<string>();
  let macrosFinished = Promise.resolve();
  return (path, result) => {
    if (loading.has(path)) return macrosFinished.then(() => result);
    if (loading.size === 0)
      macrosFinished = new Promise((resolve) => {
        const finish = (): void => {
          clearTimeout(timer);
          loading.clear();
          resolve();
        };
        const timer = setTimeout(finish, MAX_MACRO_WAIT_MS);
        setImmediate(finish);
      });
    loading.add(path);
    return result;
  };
}

type LoadResult = { contents: string; loader?: string };
type Plugin = {
  name: string;
  setup(build: {
    onLoad(options: { filter: RegExp }, load: (args: { path: string }) => LoadResult | Promise<LoadResult>): void;
  }): void;
};
declare const Bun: {
  plugin(plugin: Plugin): void;
  mmap(path: string): Uint8Array;
  Glob: new (pattern: string) => { match(path: string): boolean };
};

// Taken now, because tests mock all of these.
const { appendFileSync, existsSync, readFileSync, renameSync, truncateSync, writeFileSync } = nodeFs;
const { dirname, join, relative } = nodePath;
const { parse, stringify } = JSON;
const nodeRequire = createRequire(import.meta.url);
const contextId = `${process.pid}-${Math.random().toString(36).slice(2)}`;
const REGISTER_KEY: unique symbol = Symbol.for("bun-test-action");
const canMap = process.platform !== "win32";

function writeAtomically(path: string, text: string): void {
  writeFileSync(`${path}.${contextId}`, text);
  try {
    renameSync(`${path}.${contextId}`, path);
  } catch {
    // On Windows another process may be reading the same content from there.
  }
}

/** Before 1.5 a plugin must answer for all that its filter matches, so the filter lists the files. `?raw` asks for the text. */
function createFilter(paths: string[]): RegExp {
  const folders = new Map<string, string[]>();
  for (const path of paths) {
    const end = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1;
    folders.set(path.slice(0, end), [...(folders.get(path.slice(0, end)) ?? []), escapeRegExp(path.slice(end))]);
  }
  return new RegExp(
    `^(?:${[...folders].map(([folder, names]) => `${escapeRegExp(folder)}(?:${names.join("|")})`).join("|")})(?:\\?(?!raw$).*)?$`,
  );
}

/** After a query, as in `./config.ts?fresh`, Bun no longer sees the file's ending. */
function getLoaderOption(path: string): { loader?: string } {
  return path === stripQuery(path) ? {} : { loader: getLoader(stripQuery(path)) };
}

/** `fork()` hands these flags on, and Node refuses them. Bun finds them in BUN_OPTIONS again. */
function hideOwnFlags(): void {
  const otherFlags = process.execArgv.filter(
    (flag) => !/^--(?:preload|import|config)=.*\bbun-test-(?:exact|run)-/.test(flag),
  );
  process.execArgv.splice(0, process.execArgv.length, ...otherFlags);
}

/** Serves what `preload` is about to import, or without one, every file. */
type RegisterFiles = (preload: string | undefined, key: string) => void;

function setUpInstrumentation({
  folder,
  callFolder,
  instrumenter,
  files,
  ignored,
  macroUsers,
}: PluginConfig): RegisterFiles {
  const globs = ignored.patterns.map((pattern) => new Bun.Glob(pattern));
  const isIgnored = (path: string): boolean => globs.some((glob) => glob.match(relative(ignored.cwd, path)));
  const sizes = new Map<number, number>();

  function getOrCreateCopy(path: string, sourceId: number): InstrumentedCopy {
    if (existsSync(getCopyPath(folder, sourceId))) return parse(readFileSync(getCopyPath(folder, sourceId), "utf8"));
    let copy: InstrumentedCopy;
    try {
      copy = (loadWithoutPlugins(instrumenter) as { instrument: typeof instrument }).instrument(
        path,
        normalizeSource(readFileSync(path, "utf8")),
        sourceId,
      );
    } catch {
      copy = { why: "its syntax cannot be parsed" };
    }
    writeAtomically(getCopyPath(folder, sourceId), stringify(copy));
    return copy;
  }

  /** Shared with every other process, the counters need no hook and outlast a crash. */
  function createCounterArray(sourceId: number): Uint8Array {
    const size =
      1 + (sizes.get(sourceId) ?? parse(readFileSync(getCopyPath(folder, sourceId), "utf8")).counters.length);
    if (!canMap) return new Uint8Array(size);
    appendFileSync(getHitsPath(callFolder, sourceId), "");
    truncateSync(getHitsPath(callFolder, sourceId), size);
    return Bun.mmap(getHitsPath(callFolder, sourceId));
  }

  // Made at the first use too, since with --isolate Bun can reuse a file's code without asking the plugin again.
  const counters: Record<string, Uint8Array> = Object.create(
    new Proxy(
      {},
      {
        get: (_none, key) => (/^f\d+$/.test(String(key)) ? openCounterArray(Number(String(key).slice(1))) : undefined),
      },
    ),
  );
  const openCounterArray = (sourceId: number): Uint8Array | undefined =>
    Object.defineProperty(counters, `f${sourceId}`, { value: createCounterArray(sourceId), enumerable: true })[
      `f${sourceId}`
    ];
  Object.defineProperty(globalThis, COUNTERS, { value: counters });

  function loadSource(path: string): string {
    const [sourceId, text] = [files[path] ?? -1, readFileSync(path, "utf8")];
    if (!existsSync(folder) || isIgnored(path)) return text;
    const copy = getOrCreateCopy(path, sourceId);
    // A test may have rewritten the file, and must then get what it wrote.
    if ("why" in copy || stripMarkedCode(copy.code) !== normalizeSource(text)) return text;
    sizes.set(sourceId, copy.counters.length);
    void counters[`f${sourceId}`];
    return copy.code;
  }
  if (!canMap) saveCountersAtEnd(counters, callFolder);

  /** Kept on disk, since with --isolate the preloads run again for each test file. */
  function getImports(preload: string, key: string): string[] {
    const path = `${callFolder}/${key}.json`;
    if (existsSync(path)) return parse(readFileSync(path, "utf8"));
    const imported = listPreloadImports(preload, process.cwd()).filter(
      (importedPath) => importedPath in files || macroUsers.includes(importedPath),
    );
    writeAtomically(path, stringify(imported));
    return imported;
  }

  const guardMacros = createMacroGuard();
  const registeredKeys = new Set<string>();
  return (preload, key) => {
    const paths = registeredKeys.has(key)
      ? []
      : preload === undefined
        ? [...Object.keys(files), ...macroUsers]
        : getImports(preload, key);
    registeredKeys.add(key);
    if (paths.length === 0) return;
    Bun.plugin({
      name: "bun-test-action",
      setup: (build) =>
        build.onLoad({ filter: createFilter(paths) }, ({ path }) => {
          const filePath = path.replace(/\?.*/, "");
          if (filePath in files) return { contents: loadSource(filePath), ...getLoaderOption(path) };
          return guardMacros(path, { contents: readFileSync(filePath, "utf8"), ...getLoaderOption(path) });
        }),
    });
  };
}

function saveCountersAtEnd(counters: Record<string, Uint8Array>, callFolder: string): void {
  const save = (): void => {
    const saved: SavedCounters = Object.fromEntries(
      Object.entries(counters).map(([key, bytes]) => [key.slice(1), [...bytes]]),
    );
    if (existsSync(callFolder)) writeAtomically(`${callFolder}/${contextId}.left`, stringify(saved));
  };
  process.on("exit", save);
  try {
    // The end of `bun test` runs no exit handler.
    nodeRequire("bun:test").afterAll(save);
  } catch {
    // This is a program that a test has started.
  }
}

/**
 * Of two plugins for one file the first wins, so ours is registered after all of the project's preloads. What a preload
 * imports with `import` statements is loaded before it can register one, so those files are served just `before` it.
 */
export function registerPlugin(configFile: string, key: string, before?: string): void {
  hideOwnFlags();
  // A program that a test starts finds us in BUN_OPTIONS, which comes before its own `--import`.
  const { BUN_OPTIONS = "" } = process.env;
  const countImportFlags = (flags: string[]): number => flags.filter((flag) => /^--import\b/.test(flag)).length;
  // Ours is the last there, and is no longer among the flags.
  const isTooEarly =
    BUN_OPTIONS.includes(key) && countImportFlags(process.execArgv) >= countImportFlags(BUN_OPTIONS.split(/\s+/));
  if (isTooEarly || !existsSync(configFile)) return;
  const shared = globalThis as { [REGISTER_KEY]?: RegisterFiles };
  if (!shared[REGISTER_KEY])
    Object.defineProperty(globalThis, REGISTER_KEY, {
      value: setUpInstrumentation(parse(readFileSync(configFile, "utf8"))),
    });
  shared[REGISTER_KEY]?.(before, key);
}
