import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { valid } from "semver";
import { warning } from "../../report/reasons.ts";
import type { Note } from "../../report/types.ts";
import { unique } from "../../support/collections.ts";
import type { Host } from "../../support/host.ts";
import { Problem } from "../../support/problem.ts";
import { askVersion } from "../../support/process/probe.ts";
import { messageOf, quoted } from "../../support/text/words.ts";
import { type Bun, isExact, isInRange } from "../../support/versions.ts";
import type { InstalledBun } from "./binary.ts";
import { createNpm, HELD_BACK } from "./from-npm.ts";
import { addToCache } from "./tool-cache.ts";

export type BunRequest = {
  wanted: string;
  builds: [string, ...string[]];
  projectFolders: string[];
  /** A Bun in this range that is already here. */
  reuse(range: string): Promise<Bun | undefined>;
};

const STALE_CANARY: Note = warning(
  "The canary was installed unverified: its SHASUMS256.txt does not match, as it is renewed less often than the builds.",
);

/** The first that fits. A binary that was downloaded and does not start outweighs any source that failed. */
const REMEDIES: [RegExp, string | undefined][] = [
  [/libstdc\+\+|libgcc_s/, "Bun needs that library. On Alpine, run `apk add libstdc++ libgcc` in an earlier step."],
  [/does not run on this machine|checksum|SHASUMS/, undefined],
  [
    HELD_BACK,
    "npm's `min-release-age` or `before` allows no such version. Name an exact one, or a range with older ones.",
  ],
  [/No matching version/i, "Check that this version exists."],
  [
    /ENOTFOUND|EAI_AGAIN|ECONN|ETIMEDOUT|timeout|HTTP 5/i,
    "Where neither npm nor GitHub can be reached, set `bun-download-url` to a mirror.",
  ],
  [/ is not at /, "Check that this version exists."],
];

function remedyFor(causes: string): string | undefined {
  return REMEDIES.find(([sign]) => sign.test(causes))?.[1];
}

function heldBack(version: string): Note {
  return warning(
    `Bun ${version} is newer than npm's \`min-release-age\` or \`before\` allows. Since it is asked for by its exact version, it came from Bun's release zip.`,
  );
}

async function check(host: Host, binary: string, wanted: string): Promise<Bun> {
  chmodSync(binary, 0o755);
  const bun = await askVersion(binary, dirname(binary), host.env);
  if (wanted === "latest" || wanted === "canary" || (await isInRange(bun.version, wanted))) return bun;
  throw new Error(`the binary is Bun ${bun.version}, not ${wanted}`);
}

function newScratch(host: Host): string {
  return mkdtempSync(join(host.temporaryDirectory, "bun-download-"));
}

/** From `bun-download-url`. It stays out of the tool cache, where it would pass for an official build. */
export async function downloadFromUrl(host: Host, url: string, wanted: string): Promise<InstalledBun> {
  const { downloadZip } = await import("./from-release.ts");
  try {
    const { binary, checksum } = await downloadZip(url, newScratch(host), url.includes("/canary/"));
    const bun = await check(host, binary, wanted);
    const text = "The zip at `bun-download-url` was not verified: no SHASUMS256.txt beside it lists it.";
    return { bun, notes: { matches: [], unlisted: [warning(text)], differs: [STALE_CANARY] }[checksum] };
  } catch (error) {
    throw new Problem(
      `Bun could not be installed from \`bun-download-url\`: ${messageOf(error)}.`,
      remedyFor(messageOf(error)),
    );
  }
}

/** From npm, else from the release zip; for each build in turn, until one runs. */
export async function downloadBun(
  host: Host,
  { wanted, builds, projectFolders, reuse }: BunRequest,
): Promise<InstalledBun> {
  const scratch = newScratch(host);
  const npm = createNpm(scratch, projectFolders, host.env);
  const isCanary = wanted === "canary";
  const failures: string[] = [];
  const attempt = <T>(source: string, work: () => Promise<T>): Promise<T | undefined> =>
    work().catch((error: unknown) => {
      failures.push(`${source}: ${messageOf(error)}`);
      return undefined;
    });

  // Asking first costs half a second. It pays when the answer may be a Bun that is here already, and is needed
  // for a baseline build, since only the plain one has every version.
  const asksFirst =
    !isCanary &&
    !isExact(wanted) &&
    (builds[0].endsWith("-baseline") || (await reuse(wanted === "latest" ? "*" : wanted)));
  const plain = builds.at(-1)?.replace("-baseline", "") ?? builds[0];
  const resolved = asksFirst ? await attempt("npm", () => npm.resolve(plain, wanted)) : undefined;
  const reused = resolved && (await reuse(resolved));
  if (reused) {
    rmSync(scratch, { recursive: true, force: true });
    return { bun: reused, notes: [] };
  }

  let version = resolved ?? wanted;
  const fromNpm = async (build: string): Promise<InstalledBun> => {
    if (build.endsWith("-baseline") && !isExact(version)) version = await npm.resolve(plain, version);
    const binary = await npm.download(build, version, (bytes) =>
      host.log.progress(`  ${Math.round(bytes / 1e6)} MB unpacked`),
    );
    return { bun: await check(host, binary, version), notes: [] };
  };
  const fromRelease = async (build: string): Promise<InstalledBun> => {
    const { downloadZip, newestRelease, releaseUrl } = await import("./from-release.ts");
    const isNamed = isCanary || version === "latest" || isExact(version);
    const release = isNamed ? version : (valid(version) ?? (await newestRelease(version, scratch, host.env)));
    const { binary, checksum } = await downloadZip(releaseUrl(host.env, build, release), scratch, isCanary);
    if (checksum === "unlisted" && !isCanary) throw new Error(`no SHASUMS256.txt lists bun-${build}.zip`);
    return { bun: await check(host, binary, version), notes: checksum === "matches" ? [] : [STALE_CANARY] };
  };
  for (const build of builds) {
    const viaNpm = isCanary ? undefined : await attempt("npm", () => fromNpm(build));
    const isHeldBack = !viaNpm && failures.some((text) => HELD_BACK.test(text));
    // A version that the project names outright is its own choice. Any other would be ours, against its policy.
    if (isHeldBack && !isExact(wanted)) continue;
    const got = viaNpm ?? (await attempt("release zip", () => fromRelease(build)));
    if (!got) continue;
    if (isHeldBack) got.notes.push(heldBack(wanted));
    // A canary carries the version number of a release that it is not.
    const cached = isCanary ? undefined : await attempt("cache", () => addToCache(host, got.bun, build));
    if (cached) rmSync(scratch, { recursive: true, force: true });
    return { ...got, bun: cached ?? got.bun };
  }
  rmSync(scratch, { recursive: true, force: true });
  const causes = unique(failures).map((text) => text.replace(/\.$/, ""));
  throw new Problem(
    `Bun ${quoted(wanted)} could not be installed (${causes.join("; ")}).`,
    remedyFor(causes.join("\n")),
  );
}
