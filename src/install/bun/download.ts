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
  /** A Bun in this range that is already here. */
  findExisting(range: string): Promise<Bun | undefined>;
};

const UNVERIFIED_CANARY_WARNING: Note = createWarning(
  "The canary was installed unverified: its SHASUMS256.txt does not match, as it is renewed less often than the builds.",
);

/** The first that fits. A binary that was downloaded and does not start outweighs any source that failed. */
const REMEDIES: [RegExp, string | undefined][] = [
  [/libstdc\+\+|libgcc_s/, "Bun needs that library. On Alpine, run `apk add libstdc++ libgcc` in an earlier step."],
  [/does not run on this machine|checksum|SHASUMS/, undefined],
  [
    TOO_NEW_FOR_NPM,
    "npm's `min-release-age` or `before` allows no such version. Name an exact one, or a range with older ones.",
  ],
  [/No matching version/i, "Check that this version exists."],
  [
    /ENOTFOUND|EAI_AGAIN|ECONN|ETIMEDOUT|timeout|HTTP 5/i,
    "Where neither npm nor GitHub can be reached, set `bun-download-url` to a mirror.",
  ],
  [/ is not at /, "Check that this version exists."],
];

function findRemedy(causes: string): string | undefined {
  return REMEDIES.find(([pattern]) => pattern.test(causes))?.[1];
}

function createTooNewWarning(version: string): Note {
  return createWarning(
    `Bun ${version} is newer than npm's \`min-release-age\` or \`before\` allows. Since it is asked for by its exact version, it came from Bun's release zip.`,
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

/** From `bun-download-url`. It stays out of the tool cache, where it would pass for an official build. */
export async function downloadFromUrl(host: Host, url: string, wanted: string): Promise<InstalledBun> {
  try {
    const { binary, checksum } = await downloadZip(url, createDownloadFolder(host), url.includes("/canary/"));
    const bun = await verifyBinary(host, binary, wanted);
    const text = "The zip at `bun-download-url` was not verified: no SHASUMS256.txt beside it lists it.";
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

/** From npm, else from the release zip; for each build in turn, until one runs. */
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

  // Asking first costs half a second. It pays when the answer may be a Bun that is here already, and is needed
  // for a baseline build, since only the plain one has every version.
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
    // A version that the project names outright is its own choice. Any other would be ours, against its policy.
    if (isTooNewForNpm && !isExactVersion(wanted)) continue;
    const installed = viaNpm ?? (await attempt("release zip", () => installFromRelease(build)));
    if (!installed) continue;
    if (isTooNewForNpm) installed.notes.push(createTooNewWarning(wanted));
    // A canary carries the version number of a release that it is not.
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
