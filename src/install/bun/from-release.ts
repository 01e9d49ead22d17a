// Downloads Bun as a release zip, and verifies the zip against the SHASUMS256.txt beside it.

import { createHash } from "node:crypto";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { buffer } from "node:stream/consumers";
import { HttpClient } from "@actions/http-client";
import { unzipSync } from "fflate";
import pRetry from "p-retry";
import { maxSatisfying } from "semver";
import { runGit } from "../../support/git.ts";
import { BUN } from "./binary.ts";

function getRepositoryUrl(env: NodeJS.ProcessEnv): string {
  return (env.BUN_TEST_ACTION_MIRROR || "https://github.com/oven-sh/bun").replace(/\/+$/, "");
}

export function getReleaseUrl(env: NodeJS.ProcessEnv, build: string, version: string): string {
  const tag = version === "canary" ? "canary" : `bun-v${version}`;
  const folder = version === "latest" ? "latest/download" : `download/${tag}`;
  return `${getRepositoryUrl(env)}/releases/${folder}/bun-${build}.zip`;
}

/**
 * Finds the newest release in the range from the repository's tags, which needs no API call and no token. If none is
 * found, for example because git is missing, it returns "latest", which may still be in the range.
 */
export async function findNewestRelease(range: string, cwd: string, env: NodeJS.ProcessEnv): Promise<string> {
  const { stdout } = await runGit(["ls-remote", "--tags", "--refs", getRepositoryUrl(env), "bun-v*"], cwd, env);
  return maxSatisfying(stdout.match(/(?<=refs\/tags\/bun-v)\S+/g) ?? [], range) ?? "latest";
}

/** Returns undefined if the server says that the file does not exist. */
function download(url: URL): Promise<Buffer | undefined> {
  const client = new HttpClient("bun-test-action", [], { socketTimeout: 60_000 });
  const login = `${decodeURIComponent(url.username)}:${decodeURIComponent(url.password)}`;
  const headers = url.username ? { authorization: `Basic ${Buffer.from(login).toString("base64")}` } : {};
  const attempt = async (): Promise<Buffer | undefined> => {
    const { message } = await client.get(url.href, headers);
    const body = await buffer(message);
    if (message.statusCode === 200) return body;
    // Object stores answer 403 for a file that is not there.
    if (message.statusCode === 404 || message.statusCode === 403) return undefined;
    throw new Error(`HTTP ${message.statusCode}`);
  };
  return pRetry(attempt, { retries: 2, minTimeout: 500 });
}

/** Says how a zip compares with its entry in SHASUMS256.txt. */
export type Checksum = "matches" | "differs" | "unlisted";

export type Zip = { binary: string; checksum: Checksum };

/** Downloads a release zip and unpacks the binary. Throws if the checksum differs, unless `mayBeStale` is true. */
export async function downloadZip(address: string, temporaryFolder: string, mayBeStale: boolean): Promise<Zip> {
  const url = new URL(address);
  const name = posix.basename(url.pathname);
  const zip = await download(url);
  if (!zip) throw new Error(`${name} is not at ${url.origin}${url.pathname}`);
  const checksums = (await download(new URL("SHASUMS256.txt", url)))?.toString() ?? "";
  const expectedHash = [...checksums.matchAll(/([0-9a-f]{64})\s+\*?(\S+)/gi)].find((entry) => entry[2] === name)?.[1];
  const differs = expectedHash && expectedHash.toLowerCase() !== createHash("sha256").update(zip).digest("hex");
  if (differs && !mayBeStale) throw new Error(`the checksum of ${name} does not match SHASUMS256.txt`);
  const [content] = Object.values(unzipSync(zip, { filter: (entry) => posix.basename(entry.name) === BUN }));
  if (!content) throw new Error(`${name} does not contain ${BUN}`);
  const binary = join(mkdtempSync(join(temporaryFolder, "zip-")), BUN);
  writeFileSync(binary, content);
  return { binary, checksum: differs ? "differs" : expectedHash ? "matches" : "unlisted" };
}
