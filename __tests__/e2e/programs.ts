// The end-to-end tests need programs that npm cannot install, so they look for them on PATH.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";

const HOME_PAGES = {
  act: "https://github.com/nektos/act",
  actionlint: "https://github.com/rhysd/actionlint",
  zizmor: "https://github.com/zizmorcore/zizmor",
};

/** A missing program fails the test. A skipped test would be easy to mistake for one that passed. */
export function findProgram(name) {
  const paths = process.env.PATH.split(delimiter).map((folder) => resolve(folder, name));
  return (
    paths.find(existsSync) ??
    assert.fail(
      [
        `This test needs ${name}, which is not on PATH. You can get it from ${HOME_PAGES[name]}.`,
        "If you have micromamba, run these commands in the root of the repository to get all the programs:",
        '  micromamba create -y -p "$PWD/.cache/e2e-tools" --override-channels -c conda-forge -f scripts/e2e-tools.txt',
        '  export PATH="$PWD/.cache/e2e-tools/bin:$PATH"',
      ].join("\n"),
    )
  );
}
