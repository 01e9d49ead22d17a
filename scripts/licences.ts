// Collects the licences of the bundled packages for dist/licenses.txt.
import { readdirSync, readFileSync } from "node:fs";

function readLicence(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file && !license) throw new Error(`${name} states no licence`);
  const text = file
    ? readFileSync(`${folder}/${file}`, "utf8").replaceAll("\r", "").trim()
    : `By ${author?.name ?? author}. The package names its licence and ships no text of it.`;
  return `${name} ${version} (${license ?? "see below"})\n\n${text}\n`;
}

/** Returns one text with the licence of every package that has code in the bundle. */
export function collectLicences(modulePaths: string[]): string {
  const folders = modulePaths.flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path.replaceAll("\\", "/"))?.[0] ?? [],
  );
  return [...new Set(folders)]
    .sort()
    .map(readLicence)
    .join(`\n${"-".repeat(80)}\n\n`);
}
