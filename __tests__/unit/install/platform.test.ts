// Which build of Bun a machine gets.

import assert from "node:assert/strict";
import { test } from "node:test";
import { listBuilds } from "../../../src/install/bun/binary.ts";

test("each kind of machine gets its builds, best first", () => {
  const builds = (platform, arch, musl = false, avx2 = true) => listBuilds({ platform, arch, musl, avx2 }).join(" ");
  assert.equal(builds("linux", "x64"), "linux-x64 linux-x64-baseline");
  assert.equal(builds("linux", "x64", true, false), "linux-x64-musl-baseline linux-x64-musl");
  assert.equal(builds("linux", "arm64", true), "linux-aarch64-musl");
  assert.equal(builds("darwin", "arm64"), "darwin-aarch64");
  assert.equal(builds("darwin", "x64", false, false), "darwin-x64-baseline darwin-x64");
  assert.equal(builds("win32", "x64"), "windows-x64 windows-x64-baseline");
  assert.equal(builds("win32", "arm64"), "windows-aarch64 windows-x64-baseline");
  assert.throws(() => builds("linux", "s390x"), /cannot be installed on linux s390x/);
});
