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

const loaded = new Map<string, object>();

/** The bundle's files are CommonJS that only adds to `exports`, and asks for Node's modules or for each other. */
function loadWithoutPlugins(path: string): unknown {
  if (loaded.has(path)) return loaded.get(path);
  const exports = {};
  loaded.set(path, exports);
  const require = (name: string): unknown =>
    name.startsWith(".") ? loadWithoutPlugins(join(dirname(path), name)) : load(name);
  const { compileFunction } = load("node:vm") as typeof import("node:vm");
  compileFunction(readFileSync(path, "utf8"), ["exports", "require"], { filename: path })(exports, require);
  return exports;
}

// Taken now, because tests mock them.
const { clearTimeout, setImmediate, setTimeout } = globalThis;

/** An immediate runs once no macro does, but one that is set during a macro is lost. */
const LONGEST_WAIT_MS = 2000;

/** Gives a function that answers the load of a file with macros: at once, unless one may be running for that file. */
function createMacroGuard(): <T>(path: string, answer: T) => T | Promise<T> {
  const loading = new Set<string>();
  let idle = Promise.resolve();
  return (path, answer) => {
    if (loading.has(path)) return idle.then(() => answer);
    if (loading.size === 0)
      idle = new Promise((resolve) => {
        const done = (): void => {
          clearTimeout(timer);
          loading.clear();
          resolve();
        };
        const timer = setTimeout(done, LONGEST_WAIT_MS);
        setImmediate(done);
      });
    loading.add(path);
    return answer;
  };
}

type Loaded = { contents: string; loader?: string };
type Plugin = {
  name: string;
  setup(build: {
    onLoad(options: { filter: RegExp }, load: (args: { path: string }) => Loaded | Promise<Loaded>): void;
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
const load = createRequire(import.meta.url);
const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
const REACH: unique symbol = Symbol.for("bun-test-action");
const canMap = process.platform !== "win32";

function writeAtOnce(path: string, text: string): void {
  writeFileSync(`${path}.${unique}`, text);
  try {
    renameSync(`${path}.${unique}`, path);
  } catch {
    // On Windows another process may be reading the same content from there.
  }
}

/** Before 1.5 a plugin must answer for all that its filter matches, so the filter lists the files. `?raw` asks for the text. */
function filterOf(paths: string[]): RegExp {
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
function loaderAfterQuery(path: string): { loader?: string } {
  return path === stripQuery(path) ? {} : { loader: getLoader(stripQuery(path)) };
}

/** `fork()` hands these flags on, and Node refuses them. Bun finds them in BUN_OPTIONS again. */
function hideOwnFlags(): void {
  const others = process.execArgv.filter(
    (flag) => !/^--(?:preload|import|config)=.*\bbun-test-(?:exact|run)-/.test(flag),
  );
  process.execArgv.splice(0, process.execArgv.length, ...others);
}

/** Serves what `preload` is about to import, or without one, every file. */
type Reach = (preload: string | undefined, key: string) => void;

function openCounters({ folder, callFolder, instrumenter, files, ignored, macroUsers }: PluginConfig): Reach {
  const globs = ignored.patterns.map((pattern) => new Bun.Glob(pattern));
  const isIgnored = (path: string): boolean => globs.some((glob) => glob.match(relative(ignored.cwd, path)));
  const sizes = new Map<number, number>();

  function copyOf(path: string, file: number): InstrumentedCopy {
    if (existsSync(getCopyPath(folder, file))) return parse(readFileSync(getCopyPath(folder, file), "utf8"));
    let copy: InstrumentedCopy;
    try {
      copy = (loadWithoutPlugins(instrumenter) as { instrument: typeof instrument }).instrument(
        path,
        normalizeSource(readFileSync(path, "utf8")),
        file,
      );
    } catch {
      copy = { why: "its syntax cannot be parsed" };
    }
    writeAtOnce(getCopyPath(folder, file), stringify(copy));
    return copy;
  }

  /** Shared with every other process, the counters need no hook and outlast a crash. */
  function countersOf(file: number): Uint8Array {
    const size = 1 + (sizes.get(file) ?? parse(readFileSync(getCopyPath(folder, file), "utf8")).counters.length);
    if (!canMap) return new Uint8Array(size);
    appendFileSync(getHitsPath(callFolder, file), "");
    truncateSync(getHitsPath(callFolder, file), size);
    return Bun.mmap(getHitsPath(callFolder, file));
  }

  // Made at the first use too, since with --isolate Bun can reuse a file's code without asking the plugin again.
  const counters: Record<string, Uint8Array> = Object.create(
    new Proxy(
      {},
      { get: (_none, key) => (/^f\d+$/.test(String(key)) ? open(Number(String(key).slice(1))) : undefined) },
    ),
  );
  const open = (file: number): Uint8Array | undefined =>
    Object.defineProperty(counters, `f${file}`, { value: countersOf(file), enumerable: true })[`f${file}`];
  Object.defineProperty(globalThis, COUNTERS, { value: counters });

  function serve(path: string): string {
    const [file, text] = [files[path] ?? -1, readFileSync(path, "utf8")];
    if (!existsSync(folder) || isIgnored(path)) return text;
    const copy = copyOf(path, file);
    // A test may have rewritten the file, and must then get what it wrote.
    if ("why" in copy || stripMarkedCode(copy.code) !== normalizeSource(text)) return text;
    sizes.set(file, copy.counters.length);
    void counters[`f${file}`];
    return copy.code;
  }
  if (!canMap) leaveAtTheEnd(counters, callFolder);

  /** Kept on disk, since with --isolate the preloads run again for each test file. */
  function getImports(preload: string, key: string): string[] {
    const path = `${callFolder}/${key}.json`;
    if (existsSync(path)) return parse(readFileSync(path, "utf8"));
    const imported = listPreloadImports(preload, process.cwd()).filter(
      (one) => one in files || macroUsers.includes(one),
    );
    writeAtOnce(path, stringify(imported));
    return imported;
  }

  const guarded = createMacroGuard();
  const done = new Set<string>();
  return (preload, key) => {
    const paths = done.has(key)
      ? []
      : preload === undefined
        ? [...Object.keys(files), ...macroUsers]
        : getImports(preload, key);
    done.add(key);
    if (paths.length === 0) return;
    Bun.plugin({
      name: "bun-test-action",
      setup: (build) =>
        build.onLoad({ filter: filterOf(paths) }, ({ path }) => {
          const file = path.replace(/\?.*/, "");
          if (file in files) return { contents: serve(file), ...loaderAfterQuery(path) };
          return guarded(path, { contents: readFileSync(file, "utf8"), ...loaderAfterQuery(path) });
        }),
    });
  };
}

function leaveAtTheEnd(counters: Record<string, Uint8Array>, callFolder: string): void {
  const leave = (): void => {
    const left: SavedCounters = Object.fromEntries(
      Object.entries(counters).map(([key, bytes]) => [key.slice(1), [...bytes]]),
    );
    if (existsSync(callFolder)) writeAtOnce(`${callFolder}/${unique}.left`, stringify(left));
  };
  process.on("exit", leave);
  try {
    // The end of `bun test` runs no exit handler.
    load("bun:test").afterAll(leave);
  } catch {
    // This is a program that a test has started.
  }
}

/**
 * Of two plugins for one file the first wins, so ours is registered after all of the project's preloads. What a preload
 * imports with `import` statements is loaded before it can register one, so those files are served just `before` it.
 */
export function registerPlugin(planFile: string, key: string, before?: string): void {
  hideOwnFlags();
  // A program that a test starts finds us in BUN_OPTIONS, which comes before its own `--import`.
  const { BUN_OPTIONS = "" } = process.env;
  const importsIn = (flags: string[]): number => flags.filter((flag) => /^--import\b/.test(flag)).length;
  // Ours is the last there, and is no longer among the flags.
  const isTooEarly = BUN_OPTIONS.includes(key) && importsIn(process.execArgv) >= importsIn(BUN_OPTIONS.split(/\s+/));
  if (isTooEarly || !existsSync(planFile)) return;
  const shared = globalThis as { [REACH]?: Reach };
  if (!shared[REACH])
    Object.defineProperty(globalThis, REACH, { value: openCounters(parse(readFileSync(planFile, "utf8"))) });
  shared[REACH]?.(before, key);
}
