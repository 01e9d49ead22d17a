// Writes all that is made from the source: dist/, action.yml and docs/inputs.md. With --check, fails if any is stale.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { build, type Plugin } from "esbuild";
import { licencesOf } from "./licences.ts";
import { actionYml, inputsPage } from "./reference.ts";

/** @actions/core imports an HTTP client, and with it undici, for a function that we never call. */
const withoutOidc: Plugin = {
  name: "without-oidc",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/oidc-utils\.js$/ }, () => ({ path: "oidc", namespace: "unused" }));
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "export let OidcClient;" }));
  },
};

const { outputFiles, metafile } = await build({
  entryPoints: ["src/action.ts", "src/cli.ts"],
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  legalComments: "none",
  banner: {
    js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);',
  },
  plugins: [withoutOidc],
  metafile: true,
  write: false,
});

const made = new Map([
  ...outputFiles.map(({ path, text }) => [relative(".", path).replaceAll("\\", "/"), text] as const),
  ["dist/package.json", '{ "type": "module" }\n'],
  ["dist/licenses.txt", licencesOf(metafile)],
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
