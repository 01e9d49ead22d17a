// Generates dist/, action.yml and docs/inputs.md from the source. With --check, it writes nothing and fails if any of
// them is out of date.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { build } from "rolldown";
import { collectLicences } from "./licences.ts";
import { renderActionYml, renderInputsPage } from "./reference.ts";

/** The HTML report's stylesheets are joined in this order, so a later one wins. */
const STYLESHEETS = ["base", "views", "overview", "tree", "charts", "code"];

/**
 * Returns undefined for a module that is not in a package. Most libraries call their entry `index`, so the package name
 * is a better name for the chunk.
 */
function findPackageName(module: string | undefined): string | undefined {
  return /.*node_modules.(?:@([^/\\]+).)?([^/\\]+)/
    .exec(module ?? "")
    ?.slice(1)
    .filter(Boolean)
    .join("-");
}

/** Bundles entry points of src/entries together, so that they share the code that they have in common. */
async function bundle(entries: string[], chunkFolder: string) {
  const { output } = await build({
    input: Object.fromEntries(entries.map((name) => [name, `src/entries/${name}.ts`])),
    platform: "node",
    transform: { target: "node20" },
    // The action never asks @actions/core for an OIDC token. Loading the HTTP client for it would slow down every run.
    treeshake: {
      moduleSideEffects: [
        { test: /@actions.core.lib.oidc-utils|@actions.http-client|undici|tunnel/, sideEffects: false },
      ],
    },
    // Each module that the source loads with import() becomes a chunk, which a run reads only if it needs it.
    output: {
      dir: "dist",
      // Node starts CommonJS much faster than ES modules.
      format: "cjs",
      dynamicImportInCjs: false,
      chunkFileNames: ({ facadeModuleId, name }) =>
        `${chunkFolder}/${findPackageName(facadeModuleId) ?? (facadeModuleId ? name : `shared-${name}`)}.js`,
      minify: true,
      comments: false,
      sourcemap: "hidden",
      sourcemapExcludeSources: true,
    },
    write: false,
  });
  return output;
}

// The shim and the plugin are bundled separately. Otherwise, each module that they share with the action would become a
// separate file, and loading those files would slow down the start of the action.
const output = [
  ...(await bundle(["action", "cli", "cache", "instrument"], "chunks")),
  ...(await bundle(["shim", "plugin"], "chunks/shim-and-plugin")),
];
const chunks = output.filter((file) => file.type === "chunk");
// Source maps are read only to trace a bug in the action, so chunks that hold only libraries need no map.
const ownChunks = chunks.filter(({ moduleIds }) =>
  moduleIds.some((id) => !id.includes("node_modules") && id.endsWith(".ts")),
);

// The HTML report puts this script and its stylesheet inside the page.
const { output: pageScripts } = await build({
  input: "src/browser/report-page.ts",
  output: { format: "iife", minify: true, comments: false },
  write: false,
});

const generatedFiles = new Map([
  ...chunks.map(({ fileName, code }) => [`dist/${fileName}`, code] as const),
  ...ownChunks.map(({ fileName, map }) => [`dist/${fileName}.map`, String(map)] as const),
  ["dist/report-page.js", pageScripts[0].code],
  [
    "dist/report-page.css",
    STYLESHEETS.map((name) => readFileSync(`src/browser/styles/${name}.css`, "utf8")).join("\n"),
  ],
  ["dist/package.json", '{ "type": "commonjs" }\n'],
  ["dist/licenses.txt", collectLicences(chunks.flatMap(({ moduleIds }) => moduleIds))],
  ["action.yml", renderActionYml()],
  ["docs/inputs.md", renderInputsPage()],
]);

if (process.argv.includes("--check")) {
  const existingFiles = readdirSync("dist", { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => `${entry.parentPath}/${entry.name}`.replaceAll("\\", "/"));
  const isUpToDate = (path: string) => existsSync(path) && readFileSync(path, "utf8") === generatedFiles.get(path);
  const stale = [...new Set([...generatedFiles.keys(), ...existingFiles])].filter((path) => !isUpToDate(path));
  console.log(
    stale.length > 0
      ? `These files are out of date. Run \`npm run bundle\`.\n${stale.join("\n")}`
      : "dist is up to date.",
  );
  process.exitCode = stale.length > 0 ? 1 : 0;
} else {
  rmSync("dist", { recursive: true, force: true });
  for (const [path, text] of generatedFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}
