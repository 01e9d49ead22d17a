// Installs the shim, which is the `bun` that a command finds first on PATH.
//
// A script runner such as `bun run` puts node_modules/.bin before the shim on PATH, and `--bun` also adds a link to Bun
// itself. So there are also shims for the shells that then run the script. They move the shim's folder back to the
// front of PATH.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { quote } from "shlex";
import { getBundledFile, isFile } from "../../../support/files.ts";
import { runTool } from "../../../support/tools.ts";
import type { StepContext } from "../../context.ts";
import type { Pipes } from "../../process/output-pipe.ts";
import { FLAGS_WITH_VALUE, HIDDEN_VARIABLE_PREFIX, RUNTIME_VARIABLES } from "./messages.ts";

/**
 * Returns shell code that sets two variables. `__path` is PATH without the shim folders, including the folders of an
 * outer run of the action. `__real` is the program that the caller would have found without the shim. The pattern in
 * the code must match the folder names in `installShim` and in run-command.ts.
 */
function createLookupScript(name: string, fallback: string): string {
  return `__rest=$PATH: __path= __real=
while [ -n "$__rest" ]; do
  __entry=\${__rest%%:*} __rest=\${__rest#*:}
  case $__entry in */bun-cmd-??????/shim*) continue ;; esac
  __path=$__path:$__entry
  if [ -z "$__real" ] && [ -f "\${__entry:-.}/${name}" ] && [ -x "\${__entry:-.}/${name}" ]; then __real=\${__entry:-.}/${name}; fi
done
[ -n "$__real" ] || __real=${quote(fallback)}`;
}

/**
 * Returns the shell script that acts as `bun`. For `bun test`, it starts the shim's program with the first of
 * `startCommands` whose executable still exists. Every other use goes straight to the real Bun.
 */
function createBunScript(startCommands: string[][], bun: string, pathPrefix: string | undefined): string {
  const hideVariables = RUNTIME_VARIABLES.map(
    (name) => `if [ -n "\${${name}+set}" ]; then export ${HIDDEN_VARIABLE_PREFIX}${name}="$${name}"; unset ${name}; fi`,
  );
  const execs = startCommands.map(
    (command) => `[ -x ${quote(command[0] ?? "")} ] && exec ${command.map(quote).join(" ")} "$PWD" "$__real" "$@"`,
  );
  return `${createLookupScript("bun", bun)}
for __word do
  case $__word in
    ${FLAGS_WITH_VALUE.join("|")}) break ;;
    -*) ;;
    test)
      PATH=\${__path#:}
      ${hideVariables.join("\n      ")}
      ${execs.join("\n      ")} ;;
    *) break ;;
  esac
done
${pathPrefix ? `PATH=${quote(pathPrefix)}$__path` : ""}
exec "$__real" "$@"
`;
}

/** Returns the shim for a shell. It moves `folder` to the front of PATH and then starts the real shell. */
function createShellScript(name: string, fallback: string, folder: string): string {
  return `${createLookupScript(name, fallback)}
PATH=${quote(folder)}$__path
exec "$__real" "$@"
`;
}

/**
 * Creates a bun.exe that starts the shim, and returns its directory, or undefined if that failed. Most programs on
 * Windows find only an .exe. Bun creates one for each `bin` of a package that it installs, so this function installs a
 * small package.
 */
async function installExecutable(
  { host, bun }: StepContext,
  folder: string,
  script: string,
  address: string,
): Promise<string | undefined> {
  const write = (path: string, text: string): void => writeFileSync(join(folder, path), text);
  mkdirSync(join(folder, "launcher"));
  write("package.json", JSON.stringify({ dependencies: { launcher: "file:./launcher" } }));
  write("launcher/package.json", JSON.stringify({ name: "launcher", version: "1.0.0", bin: { bun: "bun.cjs" } }));
  write(
    "launcher/bun.cjs",
    `#!"${process.execPath}"\nprocess.argv.splice(2, 0, ...${JSON.stringify([address, ".", bun.path])});\nrequire(${JSON.stringify(script)});\n`,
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

/**
 * Returns the command that runs the shim's program on Bun, which starts faster than Node. The command runs in `folder`,
 * so that Bun does not load the project's bunfig.toml and .env.
 */
async function findBunStartCommand({ host, bun }: StepContext, folder: string): Promise<string[] | undefined> {
  // The `bun` on PATH may belong to a version manager that chooses a binary by directory, so ask for the real binary.
  const env = { ...host.env, BUN_OPTIONS: "" };
  const { ok, stdout } = await runTool(bun.path, ["--print", "process.execPath"], folder, env);
  return ok && isFile(stdout.trim()) ? [stdout.trim(), `--cwd=${folder}`] : undefined;
}

/** Returns the directory to put first on PATH. The shim connects to the step at `address`. */
export async function installShim(
  context: StepContext,
  { folder, address, bash, pipes }: { folder: string; address: string; bash?: string; pipes: Pipes },
): Promise<string> {
  const script = getBundledFile("shim.js");
  const isWindows = process.platform === "win32";
  const installed = isWindows && (await installExecutable(context, folder, script, address));
  if (installed) return installed;

  // Bash is preferred, because other shells drop environment variables that have a hyphen in their name. The -p flag
  // stops bash from reading start-up files.
  const shell = bash && !isWindows && !/\s/.test(bash) ? `${bash} -p` : "/bin/sh";
  const write = (parent: string, name: string, body: string): void => {
    mkdirSync(parent, { recursive: true });
    writeFileSync(join(parent, name), `#!${shell}\n${body}`, { mode: 0o755 });
  };
  // The shim for bash has its own folder, which is put on PATH only for Bun, because only Bun looks for bash to run a
  // script. When the command calls bash itself, it gets the real bash.
  const [directory, bashDirectory] = [join(folder, "shim"), join(folder, "shim-bash")];
  // The shim can open a pipe that is a socket only when it runs on Node, so Bun is used only if the pipes are FIFOs.
  const bunStartCommand = pipes.areFifos ? await findBunStartCommand(context, folder) : undefined;
  const startCommands = [bunStartCommand, [process.execPath]].flatMap((runtime) =>
    runtime ? [[...runtime, script, address]] : [],
  );
  write(
    directory,
    "bun",
    createBunScript(startCommands, context.bun.path, isWindows ? undefined : `${directory}:${bashDirectory}`),
  );
  if (!isWindows) {
    write(directory, "sh", createShellScript("sh", "/bin/sh", directory));
    if (bash) write(bashDirectory, "bash", createShellScript("bash", bash, directory));
  } else {
    const line = [process.execPath, script, address, ".", context.bun.path].map((path) => `"${path}"`).join(" ");
    writeFileSync(join(directory, "bun.cmd"), `@${line} %*\r\n`);
    context.host.log.say(
      "The action could not create its own `bun.exe`, so it can only record a `bun test` directly if a shell or one of Bun's own scripts starts it.",
    );
  }
  return directory;
}
