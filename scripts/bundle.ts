// Writes all that is made from the source: dist/, action.yml and docs/inputs.md. With --check, fails if any is stale.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { build } from "rolldown";
import { collectLicences } from "./licences.ts";
import { renderActionYml, renderInputsPage } from "./reference.ts";

/** A library's entry is mostly called `index`, so its chunk is named after the package. */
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
    // We never ask @actions/core for an OIDC token, and the HTTP client behind that would cost every run.
    treeshake: {
      moduleSideEffects: [
        { test: /@actions.core.lib.oidc-utils|@actions.http-client|undici|tunnel/, sideEffects: false },
      ],
    },
    // Whatever the source loads with import() becomes a chunk, which a run reads only if it needs it.
    output: {
      dir: "dist",
      // Node starts CommonJS a good deal sooner than ES modules.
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

// The shim and the plugin are bundled apart. Each module that they shared with the action would otherwise become a
// file of its own, and loading those files would slow down the start of the action.
const output = [
  ...(await bundle(["action", "cli", "cache", "instrument"], "chunks")),
  ...(await bundle(["shim", "plugin"], "chunks/shim-and-plugin")),
];
const chunks = output.filter((file) => file.type === "chunk");
// The maps are read only to trace a fault of ours, so libraries need none.
const ownChunks = chunks.filter(({ moduleIds }) =>
  moduleIds.some((id) => !id.includes("node_modules") && id.endsWith(".ts")),
);

const generatedFiles = new Map([
  ...chunks.map(({ fileName, code }) => [`dist/${fileName}`, code] as const),
  ...ownChunks.map(({ fileName, map }) => [`dist/${fileName}.map`, String(map)] as const),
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
  console.log(stale.length > 0 ? `Stale; run \`npm run bundle\`:\n${stale.join("\n")}` : "dist is up to date.");
  process.exitCode = stale.length > 0 ? 1 : 0;
} else {
  rmSync("dist", { recursive: true, force: true });
  for (const [path, text] of generatedFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}
