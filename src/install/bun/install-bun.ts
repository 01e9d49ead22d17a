// Provides the Bun that the project asks for. It uses the Bun on PATH or in the tool cache if that is suitable, and
// otherwise downloads one.

import { mkdtempSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Options } from "../../options/options.ts";
import { createWarning } from "../../report/reasons.ts";
import { OLDEST_BUN } from "../../support/bun-quirks.ts";
import { allowsOnlyBefore, type Bun, isBefore, isInRange } from "../../support/bun-versions.ts";
import { Problem } from "../../support/errors.ts";
import { isInside, listAncestors } from "../../support/files.ts";
import { formatDuration, inlineCode } from "../../support/format.ts";
import type { Host } from "../../support/host.ts";
import { prependToPath } from "../../support/tools.ts";
import {
  BUN,
  BUNX,
  detectMachine,
  findBunOnPath,
  findOnPath,
  hasBunxBeside,
  type InstalledBun,
  linkBinary,
  listBuilds,
} from "./binary.ts";
import { findCached } from "./tool-cache.ts";
import { findWantedVersion, type WantedVersion } from "./wanted-version.ts";

function createTooOldProblem(version: string, source: string): Problem {
  return new Problem(
    `Bun ${inlineCode(version)} (from ${inlineCode(source)}) is too old: Bun 1.2 or later is needed.`,
    "Set `bun-version` to a newer version.",
  );
}

async function installAndLog(
  { log }: Host,
  description: string,
  install: () => Promise<InstalledBun>,
): Promise<InstalledBun> {
  const started = performance.now();
  log.say(`Installing Bun ${description}`);
  const installed = await install();
  log.say(`Bun ${installed.bun.version} was ready in ${formatDuration(performance.now() - started)}`);
  return installed;
}

async function findOrDownloadBun(
  host: Host,
  wanted: WantedVersion | undefined,
  onPath: Bun | undefined,
  projectFolders: string[],
): Promise<InstalledBun> {
  const { version = "latest", source = "PATH" } = wanted ?? {};
  const range = version === "latest" || version === "canary" ? undefined : version;
  if (range && (await allowsOnlyBefore(range, OLDEST_BUN))) throw createTooOldProblem(range, source);

  const keepIfSuitable = async (bun: Bun | undefined, wantedRange: string): Promise<Bun | undefined> =>
    bun && !isBefore(bun.version, OLDEST_BUN) && (await isInRange(bun.version, wantedRange)) ? bun : undefined;
  const suitable = wanted ? range && (await keepIfSuitable(onPath, range)) : onPath;
  if (suitable) {
    host.log.debug("The Bun on PATH is suitable, so nothing is installed.");
    return { bun: suitable, notes: [] };
  }

  const builds = listBuilds(await detectMachine());
  const findExisting = async (wantedRange: string): Promise<Bun | undefined> =>
    (await keepIfSuitable(onPath, wantedRange)) ??
    keepIfSuitable(await findCached(host, wantedRange, builds), wantedRange);
  const cached = range && (await findExisting(range));
  if (cached) {
    host.log.debug("The tool cache has a suitable Bun, so nothing is downloaded.");
    return { bun: cached, notes: [] };
  }

  return installAndLog(host, `${version} for ${builds[0]}${wanted ? ` (from ${source})` : ""}`, async () =>
    (await import("./download.ts")).downloadBun(host, { wanted: version, builds, projectFolders, findExisting }),
  );
}

/** Makes `bun` and `bunx` available on PATH, both for the tests and for later steps. */
function putOnPath(host: Host, bun: Bun): void {
  let directory = dirname(bun.path);
  if (!hasBunxBeside(bun.path)) {
    directory = mkdtempSync(join(host.temporaryDirectory, "bun-bin-"));
    for (const name of [BUN, BUNX]) linkBinary(bun.path, join(directory, name));
  } else if (bun.path === findOnPath(host.env)) {
    // This Bun is already the first on PATH. Moving a shared folder such as /usr/bin to the front would hide other
    // tools.
    return;
  }
  Object.assign(host.env, prependToPath(host.env, directory));
  host.addPath(directory);
}

export async function installBun(options: Options, host: Host, directory: string, root: string): Promise<InstalledBun> {
  const topDirectory = isInside(host.workspace, root) ? host.workspace : root;
  const wanted = await findWantedVersion(options, host.workspace, directory, topDirectory);
  const url = options["bun-download-url"];
  const onPath = url ? undefined : await findBunOnPath(directory, host.temporaryDirectory, host.env);
  host.log.debug(
    wanted
      ? `${wanted.source} asks for Bun ${wanted.version}.`
      : "No input and no file of the project names a Bun version.",
  );
  if (!url) host.log.debug(onPath ? `PATH has Bun ${onPath.version} at ${onPath.path}.` : "PATH has no Bun that runs.");
  const { bun, notes } = url
    ? await installAndLog(host, "from bun-download-url", async () =>
        (await import("./download.ts")).downloadFromUrl(host, url, options["bun-version"] ?? "latest"),
      )
    : await findOrDownloadBun(host, wanted, onPath, listAncestors(directory, topDirectory));
  if (isBefore(bun.version, OLDEST_BUN))
    throw createTooOldProblem(bun.version, url ? "bun-download-url" : (wanted?.source ?? "PATH"));
  host.log.debug(`Using Bun ${bun.version} at ${bun.path}.`);
  putOnPath(host, bun);
  const isFromProjectFile = wanted && !options["bun-version"] && !options["bun-version-file"];
  if (!isFromProjectFile || !onPath || onPath.version === bun.version) return { bun, notes };
  const text = `The tests ran on Bun ${bun.version}, which ${inlineCode(wanted.source)} asks for, and not on the Bun ${onPath.version} that was on \`PATH\`. Set \`bun-version\` to choose the version yourself.`;
  return { bun, notes: [...notes, createWarning(text)] };
}
