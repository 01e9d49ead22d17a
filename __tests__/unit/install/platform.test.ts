// These tests check which build of Bun is chosen for a machine.

import assert from "node:assert/strict";
import { test } from "node:test";
import { listBuilds } from "../../../src/install/bun/binary.ts";

test("the builds of Bun that suit a machine are listed with the best first", () => {
  const formatBuilds = (platform, arch, musl = false, avx2 = true) =>
    listBuilds({ platform, arch, musl, avx2 }).join(" ");
  assert.equal(formatBuilds("linux", "x64"), "linux-x64 linux-x64-baseline");
  assert.equal(formatBuilds("linux", "x64", true, false), "linux-x64-musl-baseline linux-x64-musl");
  assert.equal(formatBuilds("linux", "arm64", true), "linux-aarch64-musl");
  assert.equal(formatBuilds("darwin", "arm64"), "darwin-aarch64");
  assert.equal(formatBuilds("darwin", "x64", false, false), "darwin-x64-baseline darwin-x64");
  assert.equal(formatBuilds("win32", "x64"), "windows-x64 windows-x64-baseline");
  assert.equal(formatBuilds("win32", "arm64"), "windows-aarch64 windows-x64-baseline");
  assert.throws(() => formatBuilds("linux", "s390x"), /cannot be installed on linux s390x/);
});
