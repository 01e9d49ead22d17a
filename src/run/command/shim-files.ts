// Writes the `bun` that a command finds first on PATH.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { quote } from "shlex";
import { bundledFile, isFile } from "../../support/files.ts";
import { runTool } from "../../support/tools.ts";
import type { TestContext } from "../invocation.ts";
import type { ShimSettings } from "./messages.ts";
import { KEPT_NODE_OPTIONS, TAKE_A_VALUE } from "./messages.ts";

/** Any use but `bun test` goes straight to the real Bun, without a start of Node. */
function shellScript(shell: string, node: string[], bun: string): string {
  return `#!${shell}
for __word do
  case $__word in
    ${TAKE_A_VALUE.join("|")}) break ;;
    -*) ;;
    test)
      if [ -n "\${NODE_OPTIONS+set}" ]; then export ${KEPT_NODE_OPTIONS}="$NODE_OPTIONS"; unset NODE_OPTIONS; fi
      exec ${node.map(quote).join(" ")} "$@" ;;
    *) break ;;
  esac
done
exec ${quote(bun)} "$@"
`;
}

/** Most programs on Windows find only an .exe. Bun makes one for each `bin` of a package that it installs. */
async function installExecutable(
  { host, bun }: TestContext,
  folder: string,
  script: string,
  settingsFile: string,
): Promise<string | undefined> {
  const write = (path: string, text: string): void => writeFileSync(join(folder, path), text);
  mkdirSync(join(folder, "shim"));
  write("package.json", JSON.stringify({ dependencies: { shim: "file:./shim" } }));
  write("shim/package.json", JSON.stringify({ name: "shim", version: "1.0.0", bin: { bun: "bun.cjs" } }));
  write(
    "shim/bun.cjs",
    `#!"${process.execPath}"\nprocess.argv.splice(2, 0, ${JSON.stringify(settingsFile)});\nrequire(${JSON.stringify(script)});\n`,
  );
  const env = {
    ...host.env,
    BUN_TMPDIR: folder,
    TEMP: folder,
    TMP: folder,
    BUN_INSTALL_CACHE_DIR: join(folder, "cache"),
  };
  await runTool(bun.path, ["install", "--no-save"], folder, env);
  const directory = join(folder, "node_modules", ".bin");
  return isFile(join(directory, "bun.exe")) ? directory : undefined;
}

/** Gives the directory to put on PATH. */
export async function writeShim(
  context: TestContext,
  settings: ShimSettings,
  bash: string | undefined,
): Promise<string> {
  const { folder } = settings;
  const settingsFile = join(folder, "shim.json");
  writeFileSync(settingsFile, JSON.stringify(settings));
  const script = bundledFile("shim.js");
  const isWindows = process.platform === "win32";
  const installed = isWindows && (await installExecutable(context, folder, script, settingsFile));
  if (installed) return installed;

  const directory = join(folder, "bin");
  mkdirSync(directory);
  const node = [process.execPath, script, settingsFile];
  // Other shells drop variables with a hyphen in their name. With -p, bash reads no start-up file.
  const shell = bash && !isWindows && !/\s/.test(bash) ? `${bash} -p` : "/bin/sh";
  writeFileSync(join(directory, "bun"), shellScript(shell, node, settings.bun), { mode: 0o755 });
  if (isWindows) {
    writeFileSync(join(directory, "bun.cmd"), `@${node.map((path) => `"${path}"`).join(" ")} %*\r\n`);
    context.host.log.say(
      "Bun could not make a launcher, so only shells and Bun's own scripts will find the `bun` that is reported.",
    );
  }
  return directory;
}
