// The exact engine's Bun plugin loads instrumented copies of the project's files when they are imported, and stores
// their counters. This file runs inside Bun.

import * as nodeFs from "node:fs";
import { createRequire } from "node:module";
import * as nodePath from "node:path";
import { getLoader, stripQuery } from "../../support/source/file-kinds.ts";
import { escapeRegExp } from "../../support/text.ts";
import { getCopyPath, getHitsPath, type InstrumentedCopy, type PluginConfig, type SavedCounters } from "./folder.ts";
import type { instrument } from "./instrument.ts";
import { COUNTERS, normalizeSource, stripMarkedCode } from "./markers.ts";
import { listPreloadImports } from "./preload-imports.ts";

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

// These functions are saved now, because tests may mock them later.
const { appendFileSync, existsSync, readFileSync, renameSync, truncateSync, writeFileSync } = nodeFs;
const { dirname, join, relative } = nodePath;
const { parse, stringify } = JSON;
const { clearTimeout, setImmediate, setTimeout } = globalThis;

const nodeRequire = createRequire(import.meta.url);
/** This makes file names unique to this JavaScript context. */
const contextId = `${process.pid}-${Math.random().toString(36).slice(2)}`;
const REGISTER_KEY: unique symbol = Symbol.for("bun-test-action");
/** Bun refuses `Bun.mmap` on Windows. Bun 1.5.0 still does this. */
const canMap = process.platform !== "win32";
const moduleCache = new Map<string, object>();

/**
 * A `setImmediate` callback runs as soon as no macro is running, but it is lost if it is scheduled during a macro. This
 * timeout ends the wait in that case.
 */
const MAX_MACRO_WAIT_MS = 2000;

/**
 * Loads a file of the action's bundle. `require` cannot be used, because it would pass the file to the project's
 * plugins, which are already registered. This simple loader is enough because the bundle's files are CommonJS, only add
 * to `exports`, and only require Node's modules or each other.
 */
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

/**
 * When any plugin is registered, Bun before 1.5.0 continues with other imports while a macro runs. If one of them
 * imports the file that calls the macro, Bun compiles that file a second time, without its macros.
 *
 * The returned function prevents this. It returns `result` at once, unless a macro may be running for that file. In
 * that case it returns a promise that waits for the macro.
 */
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

function writeAtomically(path: string, text: string): void {
  writeFileSync(`${path}.${contextId}`, text);
  try {
    renameSync(`${path}.${contextId}`, path);
  } catch {
    // On Windows the rename can fail while another process is reading the file, which then has the same content.
  }
}

/**
 * Creates a filter that matches exactly these files, with any query except `?raw`, which asks for the file's text. The
 * files are listed because a plugin must return contents for everything that its filter matches. This is not needed
 * from Bun 1.5.0.
 * https://github.com/oven-sh/bun/issues/5303
 */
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

/**
 * Names the loader if the path has a query, as in `./config.ts?fresh`, because Bun then does not recognise the file's
 * extension. Bun 1.5.0 still does this.
 */
function getLoaderOption(path: string): { loader?: string } {
  return path === stripQuery(path) ? {} : { loader: getLoader(stripQuery(path)) };
}

/**
 * Removes the action's flags from `process.execArgv`, because `fork()` passes them on and Node rejects them. Bun copies
 * them there from BUN_OPTIONS, and Bun 1.5.0 still does this. A child process that runs on Bun does not lose the flags,
 * because it reads BUN_OPTIONS again.
 */
function hideOwnFlags(): void {
  const otherFlags = process.execArgv.filter(
    (flag) => !/^--(?:preload|import|config)=.*\bbun-test-(?:exact|run)-/.test(flag),
  );
  process.execArgv.splice(0, process.execArgv.length, ...otherFlags);
}

/** Registers the plugin for the files that `preload` is about to import, or for all files if `preload` is undefined. */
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

  /**
   * Except on Windows, the counters are a memory-mapped file that all processes share. So they need no hook to save
   * them, and they survive a crash.
   */
  function createCounterArray(sourceId: number): Uint8Array {
    // The extra byte keeps the file from being empty, because an empty file cannot be mapped.
    const size =
      1 + (sizes.get(sourceId) ?? parse(readFileSync(getCopyPath(folder, sourceId), "utf8")).counters.length);
    if (!canMap) return new Uint8Array(size);
    appendFileSync(getHitsPath(callFolder, sourceId), "");
    truncateSync(getHitsPath(callFolder, sourceId), size);
    return Bun.mmap(getHitsPath(callFolder, sourceId));
  }

  // The proxy also creates a counter array when it is first used, because with --isolate Bun can reuse a file's code
  // without calling the plugin again. It is not known which Bun versions do this.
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
    // A test may have rewritten the file, and must then get the text that it wrote.
    if ("why" in copy || stripMarkedCode(copy.code) !== normalizeSource(text)) return text;
    sizes.set(sourceId, copy.counters.length);
    void counters[`f${sourceId}`];
    return copy.code;
  }
  if (!canMap) saveCountersAtEnd(counters, callFolder);

  /** The result is cached on disk, because with --isolate the preloads run again for each test file. */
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
    // `bun test` does not run exit handlers when it ends. Bun 1.5.0 still behaves like this.
    // https://github.com/oven-sh/bun/issues/8434
    nodeRequire("bun:test").afterAll(save);
  } catch {
    // This process is not `bun test` but a program that a test started, so the exit handler is enough.
  }
}

/**
 * If two plugins match a file, the first one wins, so the action's plugin is registered after all of the project's
 * preloads. However, the files that a preload imports with `import` statements are loaded before that preload can
 * register a plugin. For those files the action's plugin is registered just before the preload, which `before` names.
 *
 * session.ts writes a small preload for each of those registrations, and that preload calls this function. `key` is the
 * preload's unique file name.
 */
export function registerPlugin(configFile: string, key: string, before?: string): void {
  hideOwnFlags();
  // A program that a test starts loads this plugin through BUN_OPTIONS, which comes before the program's own `--import`
  // flags. If the program has such a flag, it is too early to register the plugin.
  const { BUN_OPTIONS = "" } = process.env;
  const countImportFlags = (flags: string[]): number => flags.filter((flag) => /^--import\b/.test(flag)).length;
  // `execArgv` holds the flags of BUN_OPTIONS and the program's own flags, but `hideOwnFlags` has removed the action's
  // `--import`. So if BUN_OPTIONS has one such flag, `execArgv` has none, unless the program has one of its own.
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
