import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { zipSync } from "fflate";
import { BUN_BUILD, bunPath } from "../../../scripts/tools.js";
import { pathWith, withNpm } from "../../support/programs.ts";
import { listProjectFiles, PASSING, project, temporaryFolder, write } from "../../support/project.ts";
import { runAction } from "../../support/runner.ts";
import { serve } from "../../support/servers/server.ts";

const ARCH = process.arch;
const createPassingProject = (files = {}) => project({ "a.test.ts": PASSING, ...files });

function createToolCache(versions) {
  const cache = temporaryFolder();
  for (const [claimed, real] of Object.entries(versions)) {
    write(cache, { [`bun/${claimed}/${ARCH}.complete`]: "", [`bun/${claimed}/${ARCH}/.keep`]: "" });
    symlinkSync(bunPath(real), join(cache, `bun/${claimed}/${ARCH}/bun`));
  }
  return cache;
}

const createZip = (binary) => zipSync({ [`bun-${BUN_BUILD}/bun`]: binary }, { level: 0 });
/** Returns a small script that starts a real Bun, so that a test need not pack, check and unpack 100 MB. */
const createLauncher = (path) => Buffer.from(`#!/bin/sh\nexec '${path}' "$@"\n`);

async function startReleaseServer(
  t,
  { sum, missing = /^$/, outages = 0, binary = createLauncher(bunPath("1.3.14")) } = {},
) {
  const zipped = createZip(binary);
  const sums = `${sum ?? createHash("sha256").update(zipped).digest("hex")}  bun-${BUN_BUILD}.zip\n`;
  const requests = [];
  const url = await serve(t, (request, response) => {
    if (requests.push(request.url) <= outages) return response.writeHead(502).end();
    if (request.url.includes("/latest/"))
      return response
        .writeHead(302, { location: `${url}${request.url.replace("latest/download", "download/bun-v1.3.14")}` })
        .end();
    if (request.url.startsWith("/info/refs"))
      return response.end(`${"1".repeat(40)}\trefs/tags/bun-v1.3.14\n${"2".repeat(40)}\trefs/tags/bun-v1.5.0\n`);
    if (request.url === "/HEAD") return response.end("ref: refs/heads/main\n");
    const body = request.url.endsWith("SHASUMS256.txt")
      ? sums
      : request.url.endsWith(`bun-${BUN_BUILD}.zip`)
        ? zipped
        : undefined;
    return body && !missing.test(request.url) ? response.end(body) : response.writeHead(404).end();
  });
  const cache = temporaryFolder();
  return {
    url,
    requests,
    cache,
    env: { BUN_TEST_ACTION_MIRROR: url, PATH: pathWith("git"), RUNNER_TOOL_CACHE: cache },
  };
}

test("a range is resolved and installed through the real npm, then reused from the tool cache", async () => {
  const cache = temporaryFolder();
  const folder = createPassingProject({
    "package.json": '{ "engines": { "bun": "~1.2.20" }, "devEngines": { "packageManager": { "name": "bun" } } }',
  });
  const first = await runAction(folder, { env: withNpm(cache) });
  assert.deepEqual([first.code, first.outputs["bun-version"]], [0, "1.2.23"], first.log);
  assert.deepEqual(listProjectFiles(cache), [
    "bun",
    "bun/1.2.23",
    ...["", ".complete", "/bun", "/bunx"].map((end) => `bun/1.2.23/${ARCH}${end}`),
  ]);
  assert.deepEqual(first.addedToPath, [join(cache, "bun/1.2.23", ARCH)]);
  assert.match(String(execFileSync(join(first.addedToPath[0], "bunx"), ["--version"])), /^1\.2\.23/);
  assert.deepEqual(listProjectFiles(folder), ["a.test.ts", "package.json"]);

  const second = await runAction(folder, { env: { PATH: pathWith(), RUNNER_TOOL_CACHE: cache } });
  assert.equal(second.outputs["bun-version"], "1.2.23");
});

test("the latest Bun is installed through npm if no version is set and PATH has no Bun", async () => {
  const env = withNpm(temporaryFolder());
  const latest = String(execFileSync("npm", ["view", `@oven/bun-${BUN_BUILD}`, "dist-tags.latest"])).trim();
  const first = await runAction(createPassingProject(), { env });
  assert.equal(first.outputs["bun-version"], latest);
  assert.match(first.log, new RegExp(`^Installing Bun latest for ${BUN_BUILD}\\nBun ${latest} was ready in \\d`));

  const binary = join(first.addedToPath[0], "bun");
  const before = statSync(binary).ctimeMs;
  const second = await runAction(createPassingProject(), { env });
  assert.deepEqual([second.addedToPath, statSync(binary).ctimeMs], [first.addedToPath, before]);
});

test("npm uses the project's .npmrc, and the release zip is used when npm fails", async (t) => {
  const { url, requests, cache } = await startReleaseServer(t, { binary: readFileSync(bunPath("1.3.14")) });
  const env = { PATH: pathWith("npm", "node"), RUNNER_TOOL_CACHE: cache, BUN_TEST_ACTION_MIRROR: url };
  const result = await runAction(createPassingProject({ ".npmrc": `registry=${url}/mirror/\n` }), {
    env,
    inputs: { "bun-version": "v1.3.14" },
  });
  assert.equal(result.outputs["bun-version"], "1.3.14", result.log);
  assert.match(requests[0], /^\/mirror\/@oven/);
});

/**
 * Starts a registry over TLS that has Bun 1.3.14, published long ago, and Bun 1.5.0, published now. Returns the files
 * that make npm use and trust it: the certificate and an .npmrc.
 */
async function startPrivateRegistry(t) {
  const keys = temporaryFolder();
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key.pem -out ca.pem";
  execFileSync("openssl", [...request.split(" "), "-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"], {
    cwd: keys,
    stdio: "ignore",
  });
  const [key, cert] = ["key.pem", "ca.pem"].map((name) => readFileSync(join(keys, name)));
  const name = `@oven/bun-${BUN_BUILD}`;
  const time = { "1.3.14": "2020-01-01T00:00:00Z", "1.5.0": new Date().toISOString() };
  const url = await serve(
    t,
    (_request, response) => {
      const toVersionEntry = (version) => [version, { name, version, dist: { tarball: `${url}/${version}.tgz` } }];
      const versions = Object.fromEntries(Object.keys(time).map(toVersionEntry));
      response.end(JSON.stringify({ name, "dist-tags": { latest: "1.5.0" }, time, versions }));
    },
    { key, cert },
  );
  const before = new Date(Date.now() - 86_400_000).toISOString();
  return { "ca.pem": cert, ".npmrc": `registry=${url}/\ncafile=./ca.pem\nworkspaces=true\nbefore=${before}\n` };
}

test("npm's minimum release age applies to `latest` and to ranges, even with a relative `cafile` and `workspaces`", async (t) => {
  const folder = createPassingProject(await startPrivateRegistry(t));
  const { url, requests } = await startReleaseServer(t);
  const env = { PATH: pathWith("npm", "node"), BUN_TEST_ACTION_MIRROR: url };
  const runWithVersion = (version, cache) =>
    runAction(folder, { env: { ...env, RUNNER_TOOL_CACHE: cache }, inputs: { "bun-version": version } });
  const latest = await runWithVersion("latest", createToolCache({ "1.3.14": "1.3.14", "1.5.0": "1.5.0" }));
  const range = await runWithVersion("1.5", temporaryFolder());
  assert.deepEqual([latest.outputs["bun-version"], requests], ["1.3.14", []], latest.log);
  assert.match(range.errors[0].message, /with a date before.*`min-release-age`/);

  write(folder, { ".npmrc": readFileSync(join(folder, ".npmrc"), "utf8").replace(/before=.*/, "before=2019-01-01") });
  const exact = await runWithVersion("1.3.14", temporaryFolder());
  assert.equal(exact.code, 0, exact.log);
  assert.match(exact.warnings[0].message, /newer than npm's `min-release-age`.*release zip/);
  assert.deepEqual(listProjectFiles(folder), [".npmrc", "a.test.ts", "ca.pem"]);
});

for (const [requestedVersion, folder] of [
  ["1.3.14", "download/bun-v1.3.14"],
  ["1.3", "download/bun-v1.3.14"],
  ["Latest", "latest/download"],
  ["canary", "download/canary"],
]) {
  test(`without npm, ${requestedVersion} comes from the release zip`, async (t) => {
    const { env, requests, cache } = await startReleaseServer(t, { outages: Number(requestedVersion === "canary") });
    const result = await runAction(createPassingProject(), { env, inputs: { "bun-version": requestedVersion } });
    assert.deepEqual([result.code, result.outputs["bun-version"]], [0, "1.3.14"], result.log);
    assert.ok(requests.includes(`/releases/${folder}/bun-${BUN_BUILD}.zip`));
    assert.equal(listProjectFiles(cache).length > 0, requestedVersion !== "canary");
  });
}

for (const [description, server, requestedVersion, expectedReason] of [
  ["a wrong checksum", { sum: "0".repeat(64) }, "1.3.14", /checksum of .* does not match SHASUMS256/],
  ["no checksums", { missing: /SHASUMS/ }, "1.3.14", /no SHASUMS256.txt lists/],
  ["the wrong version of Bun", {}, "1.4.5", /the binary is Bun 1.3.14, not 1.4.5/],
]) {
  test(`a zip with ${description} is refused and leaves nothing in the cache`, async (t) => {
    const { env, cache } = await startReleaseServer(t, server);
    const result = await runAction(createPassingProject(), { env, inputs: { "bun-version": requestedVersion } });
    assert.match(result.reasons, expectedReason);
    assert.deepEqual([result.code, listProjectFiles(cache), result.addedToPath], [1, [], []]);
  });
}

test("bun-download-url is used even when a Bun is on PATH, with a warning if it cannot be verified", async (t) => {
  const { url } = await startReleaseServer(t, { missing: /bare\/SHASUMS/ });
  for (const [folder, warnings] of [
    ["full", 0],
    ["bare", 1],
  ]) {
    const result = await runAction(createPassingProject(), {
      inputs: { "bun-download-url": `${url}/${folder}/bun-${BUN_BUILD}.zip` },
    });
    assert.deepEqual([result.outputs["bun-version"], result.warnings.length], ["1.3.14", warnings]);
  }
});

test("a tool cache entry is not used if it is unfinished or contains the wrong version", async (t) => {
  const { env } = await startReleaseServer(t);
  const cache = createToolCache({ "1.3.14": "1.2.23", "1.4.5": "1.4.5" });
  rmSync(join(cache, `bun/1.4.5/${ARCH}.complete`));
  const run = (version) =>
    runAction(createPassingProject(), {
      env: { ...env, RUNNER_TOOL_CACHE: cache },
      inputs: { "bun-version": version },
    });
  assert.equal((await run("1.3.14")).outputs["bun-version"], "1.3.14");
  assert.equal((await run("1.4.5")).code, 1);
});

test("a range in a version file uses the Bun on PATH if it matches, and otherwise the newest match in the cache", async () => {
  const env = { RUNNER_TOOL_CACHE: createToolCache({ "1.3.14": "1.3.14", "1.4.5": "1.4.5" }) };
  for (const [files, version] of [
    [{ ".bun-version": "1.3.14", "app/package.json": '{ "engines": { "bun": ">=1.3 <1.5" } }' }, "1.4.5"],
    [{ "package.json": '{ "engines": { "bun": ">=1.0.0" } }' }, "1.5.0"],
  ]) {
    const result = await runAction(project({ ...files, "app/a.test.ts": PASSING }), {
      env,
      inputs: { "working-directory": "app" },
    });
    assert.equal(result.outputs["bun-version"], version, result.log);
  }
});

test("mise.toml and .mise.toml can be used as the version file", async () => {
  const env = { RUNNER_TOOL_CACHE: createToolCache({ "1.3.14": "1.3.14" }) };
  for (const name of ["mise.toml", ".mise.toml"]) {
    const folder = createPassingProject({ [name]: '[tools]\nnode = "24"\nbun = "1.3"\n' });
    const { code, outputs } = await runAction(folder, { env, inputs: { "bun-version-file": name } });
    assert.deepEqual([code, outputs["bun-version"]], [0, "1.3.14"]);
  }
});

test("a version that is too old or invalid is refused, and the message says where it was set", async () => {
  const getReasons = async (files, inputs) => (await runAction(createPassingProject(files), { inputs })).reasons;
  assert.match(await getReasons({}, { "bun-version": "1.1.45" }), /too old: Bun 1.2 or later/);
  assert.match(await getReasons({ ".bun-version": "1.0" }), /\(from `.bun-version`\) is too old/);
  assert.match(await getReasons({ ".bun-version": "lts/*" }), /\.bun-version` must be a version/);
});

test("a canary build whose checksums are out of date is installed with a warning", async (t) => {
  const { env } = await startReleaseServer(t, { sum: "0".repeat(64) });
  const result = await runAction(createPassingProject(), { env, inputs: { "bun-version": "canary" } });
  assert.equal(result.code, 0);
  assert.match(result.warnings[0].message, /canary build was installed without verification/);
});

test("there is a warning when a version file overrides the Bun on PATH", async () => {
  const env = { RUNNER_TOOL_CACHE: createToolCache({ "1.3.14": "1.3.14" }) };
  const getWarnings = async (version, inputs) =>
    (await runAction(createPassingProject({ ".bun-version": version }), { env, inputs })).warnings;
  assert.match(
    (await getWarnings("1.3.14"))[0].message,
    /Bun 1.3.14, which `.bun-version` asks for, and not on the Bun 1.5.0/,
  );
  assert.deepEqual([await getWarnings("1.5.0"), await getWarnings("1.3.14", { "bun-version": "1.3.14" })], [[], []]);
});

test("a binary that does not start is reported with the error message of the system's loader", {
  skip: process.platform !== "linux",
}, async (t) => {
  // The real binary is edited so that it needs a library that this machine does not have.
  const binary = readFileSync(bunPath("1.3.14"));
  binary.write("libstdc++.so.99", binary.indexOf("libpthread.so.0"));
  const broken = join(temporaryFolder(), "bun");
  writeFileSync(broken, binary, { mode: 0o755 });
  const zip = createZip(createLauncher(broken));
  const url = await serve(t, (request, response) =>
    request.url === "/bun.zip" ? response.end(zip) : response.writeHead(404).end(),
  );
  const result = await runAction(createPassingProject(), { inputs: { "bun-download-url": `${url}/bun.zip` } });
  assert.match(result.errors[0].message, /libstdc\+\+\.so\.99: cannot open shared object file.*apk add/);
});
