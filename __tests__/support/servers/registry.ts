import { createHash } from "node:crypto";
import { create } from "tar";
import { project, temporaryFolder } from "../project.ts";
import { serve } from "./server.ts";

/**
 * Starts a local npm registry, and returns the environment that makes Bun use it. `packages` maps `name@version` to its
 * dependencies. Each package exports its own name and version, followed by those of its dependencies.
 * `deliver(response, tarball)` sends a download, and `more` maps a package to extra files.
 */
export async function startRegistry(t, packages, { deliver = (response, bytes) => response.end(bytes), more } = {}) {
  const releases = Object.entries(packages).map(([id, dependencies]) => {
    const [name, version] = id.split("@");
    const parts = [
      `"${name} ${version}"`,
      ...Object.keys(dependencies).map((dependency) => `require("${dependency}")`),
    ];
    const cwd = project({
      "package/package.json": JSON.stringify({ name, version, dependencies }),
      "package/index.js": `module.exports = [${parts}].join(" ");`,
      ...more?.[id],
    });
    return { name, version, dependencies, tarball: create({ cwd, gzip: true, sync: true }, ["package"]).read() };
  });
  const url = await serve(t, (request, response) => {
    const getTarballPath = ({ name, version }) => `/${name}/-/${name}-${version}.tgz`;
    const file = releases.find((release) => getTarballPath(release) === request.url);
    if (file) return deliver(response, file.tarball);
    const versions = releases
      .filter(({ name }) => `/${name}` === request.url)
      .map(({ tarball, ...manifest }) => ({
        ...manifest,
        dist: {
          tarball: url + getTarballPath(manifest),
          integrity: `sha512-${createHash("sha512").update(tarball).digest("base64")}`,
        },
      }));
    if (versions.length === 0) return response.writeHead(404).end();
    const { name, version: latest } = versions.at(-1);
    const byVersion = Object.fromEntries(versions.map((manifest) => [manifest.version, manifest]));
    response.setHeader("content-type", "application/json");
    response.end(JSON.stringify({ name, "dist-tags": { latest }, versions: byVersion }));
  });
  return { NPM_CONFIG_REGISTRY: url, BUN_INSTALL_CACHE_DIR: temporaryFolder() };
}
