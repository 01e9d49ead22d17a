// Installs the development dependencies if necessary, and then runs Node 24 with the given arguments. This file is
// plain JavaScript so that Node 20 can run it.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { nodePath, PACKAGES, ROOT, TOOLS } from "./tools.js";

function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { stdio: "inherit", ...options });
  if (error) console.error(`${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs npm in `folder`, unless it has already run there with the same `requirements` (a lockfile or a manifest). */
function installOnce(folder, requirements, args) {
  const stampFile = join(folder, "node_modules", ".installed");
  const digest = createHash("sha256").update(requirements).digest("hex");
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === digest) return;
  run("npm", [...args, "--no-audit", "--no-fund"], { cwd: folder, shell: process.platform === "win32" });
  writeFileSync(stampFile, digest);
}

installOnce(ROOT, readFileSync(join(ROOT, "package-lock.json")), ["ci"]);

const manifest = JSON.stringify({ private: true, dependencies: PACKAGES });
mkdirSync(TOOLS, { recursive: true });
writeFileSync(join(TOOLS, "package.json"), manifest);
installOnce(TOOLS, manifest, ["install", "--ignore-scripts", "--no-bin-links", "--no-package-lock"]);

run(nodePath(24), process.argv.slice(2), { cwd: ROOT });
