import { createHash } from "node:crypto";
import { create } from "tar";
import { project, temporaryFolder } from "../project.ts";
import { serve } from "./server.ts";

/**
 * An npm registry on loopback. `packages` maps `name@version` to its dependencies, and each package exports its own
 * name and version, followed by theirs. `deliver(response, tarball)` sends a download, and `more` maps a package to
 * further files. Gives the environment that points Bun at it.
 */
export async function startRegistry(t, packages, { deliver = (response, bytes) => response.end(bytes), more } = {}) {
  const all = Object.entries(packages).map(([id, dependencies]) => {
    const [name, version] = id.split("@");
    const parts = [`"${name} ${version}"`, ...Object.keys(dependencies).map((other) => `require("${other}")`)];
    const cwd = project({
      "package/package.json": JSON.stringify({ name, version, dependencies }),
      "package/index.js": `module.exports = [${parts}].join(" ");`,
      ...more?.[id],
    });
    return { name, version, dependencies, tarball: create({ cwd, gzip: true, sync: true }, ["package"]).read() };
  });
  const url = await serve(t, (request, response) => {
    const pathOf = ({ name, version }) => `/${name}/-/${name}-${version}.tgz`;
    const file = all.find((one) => pathOf(one) === request.url);
    if (file) return deliver(response, file.tarball);
    const versions = all
      .filter(({ name }) => `/${name}` === request.url)
      .map(({ tarball, ...one }) => ({
        ...one,
        dist: {
          tarball: url + pathOf(one),
          integrity: `sha512-${createHash("sha512").update(tarball).digest("base64")}`,
        },
      }));
    if (versions.length === 0) return response.writeHead(404).end();
    const { name, version: latest } = versions.at(-1);
    const byVersion = Object.fromEntries(versions.map((one) => [one.version, one]));
    response.setHeader("content-type", "application/json");
    response.end(JSON.stringify({ name, "dist-tags": { latest }, versions: byVersion }));
  });
  return { NPM_CONFIG_REGISTRY: url, BUN_INSTALL_CACHE_DIR: temporaryFolder() };
}
