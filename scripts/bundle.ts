// Writes all that is made from the source: dist/, action.yml and docs/inputs.md. With --check, fails if any is stale.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { build, type Plugin } from "esbuild";
import { licencesOf } from "./licences.ts";
import { actionYml, inputsPage } from "./reference.ts";

/** Each gets a file of its own in dist/vendor, which a run reads only if it needs it. None may have an ES default export. */
const ON_DEMAND = [
  "@actions/github",
  "@actions/http-client",
  "@babel/parser",
  "brace-expansion",
  "yaml",
  "fast-xml-parser",
  "fflate",
  "json5",
  "parse-diff",
  "picomatch",
  "semver",
  "smol-toml",
  "tar/extract",
  "tinyglobby",
  "undici",
  "valibot",
];

/** Our own code that few runs need, likewise in dist/parts. Each takes a copy of the small modules that it uses. */
const PARTS = [];

/** Two imports of @actions/core that would cost every run: an HTTP client for OIDC, and node:crypto for one delimiter. */
const LIGHTER_CORE: Record<string, string> = {
  "./oidc-utils.js": "export let OidcClient;",
  crypto: "export const randomUUID = () => [Math.random(), Math.random()].join('').replaceAll('.', '');",
};

function vendorFile(name: string): string {
  return `vendor/${name.replace("@", "").replace("/", "-")}`;
}

function partFile(name: string): string {
  return `parts/${name.replace("/", "-")}`;
}

function plugin(toDist: string): Plugin {
  return {
    name: "bun-test-action",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path, importer, kind }) => {
        if (/@actions.core/.test(importer) && path in LIGHTER_CORE) return { path, namespace: "lighter-core" };
        if (kind === "entry-point" && path === "fast-xml-parser") return { path, namespace: "xml-reader" };
        const part =
          kind === "dynamic-import" &&
          PARTS.find((name) => resolve(importer, "..", path) === resolve(`src/${name}.ts`));
        if (part) return { path: `${toDist}${partFile(part)}.js`, external: true };
        const isShared = kind !== "entry-point" && ON_DEMAND.includes(path);
        return isShared ? { path: `${toDist}${vendorFile(path)}.js`, external: true } : undefined;
      });
      // Every run loads this one, so its writer is left out.
      bundler.onLoad({ filter: /./, namespace: "xml-reader" }, () => ({
        contents:
          'export { default as XMLParser } from "./xmlparser/XMLParser.js"; export * as XMLValidator from "./validator.js";',
        resolveDir: "node_modules/fast-xml-parser/src",
      }));
      bundler.onLoad({ filter: /./, namespace: "lighter-core" }, ({ path }) => ({ contents: LIGHTER_CORE[path] }));
    },
  };
}

function bundle(entryPoints: Record<string, string>, toDist: string, banner = "") {
  return build({
    banner: { js: banner },
    entryPoints,
    outdir: "dist",
    bundle: true,
    // Node starts CommonJS a good deal sooner than ES modules.
    format: "cjs",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "__filename" },
    platform: "node",
    target: "node20",
    minify: true,
    lineLimit: 200,
    legalComments: "none",
    plugins: [plugin(toDist)],
    metafile: true,
    write: false,
  });
}

const builds = await Promise.all([
  // The comment tells V8 to compile the file in one pass, since a run calls most of it.
  bundle({ action: "src/action.ts", cli: "src/cli.ts" }, "./", "//# allFunctionsCalledOnLoad"),
  bundle(Object.fromEntries(PARTS.map((name) => [partFile(name), `src/${name}.ts`])), "../"),
  bundle(Object.fromEntries(ON_DEMAND.map((name) => [vendorFile(name), name])), "../"),
]);

const made = new Map([
  ...builds
    .flatMap(({ outputFiles }) => outputFiles)
    .map(({ path, text }) => [relative(".", path).replaceAll("\\", "/"), text] as const),
  ["dist/package.json", '{ "type": "commonjs" }\n'],
  ["dist/licenses.txt", licencesOf(builds.map(({ metafile }) => metafile))],
  ["action.yml", actionYml()],
  ["docs/inputs.md", inputsPage()],
]);

if (process.argv.includes("--check")) {
  const present = readdirSync("dist", { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => `${entry.parentPath}/${entry.name}`.replaceAll("\\", "/"));
  const isFresh = (path: string) => existsSync(path) && readFileSync(path, "utf8") === made.get(path);
  const stale = [...new Set([...made.keys(), ...present])].filter((path) => !isFresh(path));
  console.log(stale.length > 0 ? `Stale; run \`npm run bundle\`:\n${stale.join("\n")}` : "dist is up to date.");
  process.exitCode = stale.length > 0 ? 1 : 0;
} else {
  rmSync("dist", { recursive: true, force: true });
  for (const [path, text] of made) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}
