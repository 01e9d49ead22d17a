// Starts the Chromium that is installed on this machine. Playwright's own download of a browser is not used.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** A missing browser is an error. A skipped test would be easy to mistake for one that passed. */
export function launchChromium() {
  const paths = NAMES.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => resolve(folder, name)));
  const executablePath =
    process.env.CHROMIUM ??
    paths.find(existsSync) ??
    assert.fail(`This needs one of ${NAMES.join(", ")} on PATH, or the path of Chromium in the variable CHROMIUM.`);
  return chromium.launch({ executablePath, args: ["--disable-quic"], timeout: 180_000 });
}
