import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { findWantedVersion } from "../../../src/install/bun/wanted-version.ts";
import { parseOptions } from "../../../src/options/options.ts";
import { project } from "../../support/project.ts";

/** Finds the version of Bun for a project whose working directory is `app`. */
async function findVersion(files, inputs = {}) {
  const folder = project(files);
  return (await findWantedVersion((await parseOptions(inputs)).options, folder, join(folder, "app"), folder))?.version;
}

test("the version is read from the nearest version file, whatever its format or encoding", async () => {
  const jsonWithComment =
    '\ufeff{ // pinned\n"packageManager": "bun@1.3.14+sha512.abc", "engines": { "bun": "1.4.5" }, }';
  for (const [files, version, inputs] of [
    [{ ".bun-version": "\ufeff# pinned\r\n v1.3.14 \r\n" }, "1.3.14"],
    [{ ".bun-version": Buffer.from("\ufeff1.3.14\r\n", "utf16le") }, "1.3.14"],
    [{ ".tool-versions": "bundler 2.5.0\r\nBun\t1.4.5 1.3.14 # both\r\n" }, "1.4.5"],
    [{ ".tool-versions": "bundler 2.5.0\n" }, undefined],
    [{ "package.json": jsonWithComment }, "1.3.14"],
    [{ "package.json": '{ "packageManager": "pnpm@9.0.0", "engines": { "bun": ">=1.3 <1.5" } }' }, ">=1.3 <1.5"],
    [{ ".bun-version": "1.3.14", "app/package.json": '{ "packageManager": "bun@1.4.5" }' }, "1.4.5"],
    [{ ".bun-version": "1.3.14", "ci/.bumrc": "1.4.5" }, "1.4.5", { "bun-version-file": "ci\\.bumrc" }],
    [{ ".bun-version": "nonsense" }, "1.3.x", { "bun-version": "1.3.x" }],
  ])
    assert.equal(await findVersion(files, inputs), version, JSON.stringify(files));
});

test("an invalid version file causes an error that names the file", async () => {
  await assert.rejects(findVersion({ ".bun-version": "lts/*" }), /\.bun-version` must be a version/);
  await assert.rejects(findVersion({ "package.json": "{ oops" }), /package.json` cannot be read as JSON/);
  await assert.rejects(
    findVersion({ "package.json": "{}" }, { "bun-version-file": "package.json" }),
    /names no Bun version/,
  );
});

test("a mise file is read in every form that mise accepts, but only if `bun-version-file` names it", async () => {
  const findVersionInMiseFile = (text, name = "mise.toml") =>
    findVersion({ [name]: text }, { "bun-version-file": name });
  for (const text of [
    '\ufeff# Tools.\r\n[env]\r\nbun = "no"\r\n[tools]\r\nbundler = "2"\r\nbun = "1.3" # pinned\r\n',
    "tools.bun = ['1.3', '1.2']",
    '[tools]\n"core:bun" = { version = "prefix:1.3", os = ["linux"] }',
    '[tools."aqua:oven-sh/bun"]\nversion = "1.3"',
  ])
    assert.deepEqual(
      [await findVersionInMiseFile(text), await findVersionInMiseFile(text, ".mise.toml")],
      ["1.3", "1.3"],
    );
  assert.equal(await findVersion({ "mise.toml": '[tools]\nbun = "1.3"' }), undefined);
  await assert.rejects(findVersionInMiseFile('[tools]\nnode = "24"'), /names no Bun version/);
  await assert.rejects(findVersionInMiseFile('[tools]\nbun = "ref:main"'), /must be a version .* but it is `ref:main`/);
  await assert.rejects(findVersionInMiseFile("[tools]\nbun = 1.3.14"), /mise.toml` cannot be read, line 2/);
});
