// Downloads Bun from npm, from a release zip or from `bun-download-url`, and checks that the binary runs.

import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { valid } from "semver";
import { createWarning } from "../../report/reasons.ts";
import type { Note } from "../../report/types.ts";
import { type Bun, getBunVersion, isExactVersion, isInRange } from "../../support/bun-versions.ts";
import { unique } from "../../support/collections.ts";
import { getErrorMessage, Problem } from "../../support/errors.ts";
import { inlineCode } from "../../support/format.ts";
import type { Host } from "../../support/host.ts";
import type { InstalledBun } from "./binary.ts";
import { createNpm, TOO_NEW_FOR_NPM } from "./from-npm.ts";
import { downloadZip, findNewestRelease, getReleaseUrl } from "./from-release.ts";
import { addToCache } from "./tool-cache.ts";

export type BunRequest = {
  wanted: string;
  builds: [string, ...string[]];
  projectFolders: string[];
  /** Finds a Bun in this range that is already on this machine. */
  findExisting(range: string): Promise<Bun | undefined>;
};

/**
 * The canary's SHASUMS256.txt is updated less often than its zips, so a checksum that differs is only a warning. This
 * comes from Bun's release process, and does not depend on the version.
 * https://github.com/oven-sh/bun/issues/27830
 */
const UNVERIFIED_CANARY_WARNING: Note = createWarning(
  "The canary build was installed without verification. Its SHASUMS256.txt does not match, because that file is updated less often than the builds.",
);

/**
 * The first pattern that matches decides the advice. A downloaded binary that does not start comes first, because it
 * matters more than a source that failed.
 */
const REMEDIES: [RegExp, string | undefined][] = [
  [/libstdc\+\+|libgcc_s/, "Bun needs that library. On Alpine, run `apk add libstdc++ libgcc` in an earlier step."],
  [/does not run on this machine|checksum|SHASUMS/, undefined],
  [
    TOO_NEW_FOR_NPM,
    "npm's `min-release-age` or `before` setting does not allow any matching version. Ask for an exact version, or for a range that includes older versions.",
  ],
  [/No matching version/i, "Check that this version exists."],
  [
    /ENOTFOUND|EAI_AGAIN|ECONN|ETIMEDOUT|timeout|HTTP 5/i,
    "If neither npm nor GitHub can be reached, set `bun-download-url` to a mirror.",
  ],
  [/ is not at /, "Check that this version exists."],
];

function findRemedy(causes: string): string | undefined {
  return REMEDIES.find(([pattern]) => pattern.test(causes))?.[1];
}

function createTooNewWarning(version: string): Note {
  return createWarning(
    `Bun ${version} is newer than npm's \`min-release-age\` or \`before\` setting allows. It was downloaded from Bun's release zip instead, because this exact version was requested.`,
  );
}

async function verifyBinary(host: Host, binary: string, wanted: string): Promise<Bun> {
  chmodSync(binary, 0o755);
  const bun = await getBunVersion(binary, dirname(binary), host.env);
  if (wanted === "latest" || wanted === "canary" || (await isInRange(bun.version, wanted))) return bun;
  throw new Error(`the binary is Bun ${bun.version}, not ${wanted}`);
}

function createDownloadFolder(host: Host): string {
  return mkdtempSync(join(host.temporaryDirectory, "bun-download-"));
}

/**
 * Installs Bun from `bun-download-url`. It is not added to the tool cache, where it would look like an official build.
 */
export async function downloadFromUrl(host: Host, url: string, wanted: string): Promise<InstalledBun> {
  try {
    const { binary, checksum } = await downloadZip(url, createDownloadFolder(host), url.includes("/canary/"));
    const bun = await verifyBinary(host, binary, wanted);
    const text =
      "The zip at `bun-download-url` was not verified, because it is not listed in a SHASUMS256.txt in the same folder.";
    return {
      bun,
      notes: { matches: [], unlisted: [createWarning(text)], differs: [UNVERIFIED_CANARY_WARNING] }[checksum],
    };
  } catch (error) {
    throw new Problem(
      `Bun could not be installed from \`bun-download-url\`: ${getErrorMessage(error)}.`,
      findRemedy(getErrorMessage(error)),
    );
  }
}

/** Tries each build in turn until one runs. Each build is downloaded from npm, or from the release zip if npm fails. */
export async function downloadBun(
  host: Host,
  { wanted, builds, projectFolders, findExisting }: BunRequest,
): Promise<InstalledBun> {
  const temporaryFolder = createDownloadFolder(host);
  const npm = createNpm(temporaryFolder, projectFolders, host.env);
  const isCanary = wanted === "canary";
  const failures: string[] = [];
  const attempt = <T>(source: string, work: () => Promise<T>): Promise<T | undefined> =>
    work().catch((error: unknown) => {
      failures.push(`${source}: ${getErrorMessage(error)}`);
      return undefined;
    });

  // Resolving the version before the download costs half a second. That is worthwhile if the result may be a Bun that
  // is already on this machine. It is also necessary for a baseline build, because npm has every version only for the
  // standard build. For example, Bun 1.5.0 has no baseline package.
  const shouldResolveFirst =
    !isCanary &&
    !isExactVersion(wanted) &&
    (builds[0].endsWith("-baseline") || (await findExisting(wanted === "latest" ? "*" : wanted)));
  const standardBuild = builds.at(-1)?.replace("-baseline", "") ?? builds[0];
  const resolved = shouldResolveFirst ? await attempt("npm", () => npm.resolve(standardBuild, wanted)) : undefined;
  const existing = resolved && (await findExisting(resolved));
  if (existing) {
    rmSync(temporaryFolder, { recursive: true, force: true });
    return { bun: existing, notes: [] };
  }

  let version = resolved ?? wanted;
  const installFromNpm = async (build: string): Promise<InstalledBun> => {
    if (build.endsWith("-baseline") && !isExactVersion(version)) version = await npm.resolve(standardBuild, version);
    const binary = await npm.download(build, version, (bytes) =>
      host.log.progress(`  ${Math.round(bytes / 1e6)} MB unpacked`),
    );
    return { bun: await verifyBinary(host, binary, version), notes: [] };
  };
  const installFromRelease = async (build: string): Promise<InstalledBun> => {
    const isReleaseName = isCanary || version === "latest" || isExactVersion(version);
    const release = isReleaseName
      ? version
      : (valid(version) ?? (await findNewestRelease(version, temporaryFolder, host.env)));
    const { binary, checksum } = await downloadZip(getReleaseUrl(host.env, build, release), temporaryFolder, isCanary);
    if (checksum === "unlisted" && !isCanary) throw new Error(`no SHASUMS256.txt lists bun-${build}.zip`);
    return {
      bun: await verifyBinary(host, binary, version),
      notes: checksum === "matches" ? [] : [UNVERIFIED_CANARY_WARNING],
    };
  };
  for (const build of builds) {
    const viaNpm = isCanary ? undefined : await attempt("npm", () => installFromNpm(build));
    const isTooNewForNpm = !viaNpm && failures.some((text) => TOO_NEW_FOR_NPM.test(text));
    // If npm's settings refuse a version as too new, the release zip is used only for an exact version, which the
    // project chose itself. Otherwise, the action would be choosing a version against the project's policy.
    if (isTooNewForNpm && !isExactVersion(wanted)) continue;
    const installed = viaNpm ?? (await attempt("release zip", () => installFromRelease(build)));
    if (!installed) continue;
    if (isTooNewForNpm) installed.notes.push(createTooNewWarning(wanted));
    // A canary is not cached, because it has the version number of a release but is a different build.
    const cached = isCanary ? undefined : await attempt("cache", () => addToCache(host, installed.bun, build));
    if (cached) rmSync(temporaryFolder, { recursive: true, force: true });
    return { ...installed, bun: cached ?? installed.bun };
  }
  rmSync(temporaryFolder, { recursive: true, force: true });
  const causes = unique(failures).map((text) => text.replace(/\.$/, ""));
  throw new Problem(
    `Bun ${inlineCode(wanted)} could not be installed (${causes.join("; ")}).`,
    findRemedy(causes.join("\n")),
  );
}
