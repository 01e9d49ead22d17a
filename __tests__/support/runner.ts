// This is a mock of GitHub's runner. It starts the bundle as action.yml says, and parses the output as the runner does.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { nodePath, ROOT } from "../../scripts/tools.js";
import { cleanEnv, LATEST, project } from "./project.ts";

export const ACTION = parse(readFileSync(join(ROOT, "action.yml"), "utf8"));
export const TOKEN = "ghs_standInToken0123456789";
const WORKFLOW = "acme/shop/.github/workflows/ci.yml@refs/heads/main";
export const SHA = "0123456789abcdef0123456789abcdef01234567";
/** Pass this as `nodeArgs` if the result of a run would change when the action reaches one of its own time limits. */
export const SLOW_CLOCK = ["--require", join(import.meta.dirname, "clocks/slow.cjs")];
/** Pass this as `nodeArgs` to stop the clock that detects hangs. Time then passes only when `passTimeAt` says so. */
export const HELD_CLOCK = ["--require", join(import.meta.dirname, "clocks/held.cjs")];

function decodeEscapes(text) {
  return text.replace(/%(0D|0A|3A|2C|25)/g, (code) => decodeURIComponent(code));
}

/**
 * Finds `::name::` at the start of a line, after any white space, and otherwise `##[name]` anywhere in the line. A
 * carriage return without a line feed also ends a line.
 */
export function parseWorkflowCommands(log) {
  return log.split(/\r\n|\r|\n/).flatMap((line) => {
    const modern = /^[\s\x85]*::([^\s:]+)(?: (.*?))?::(.*)$/s.exec(line);
    const legacy = /##\[([^\]\s]+)[^\]]*\](.*)/s.exec(line);
    if (!modern) return legacy ? [{ name: legacy[1].toLowerCase(), message: legacy[2] }] : [];
    const pairs = (modern[2] ?? "")
      .split(",")
      .filter(Boolean)
      .map((pair) => /^([^=]*)=?(.*)$/s.exec(pair).slice(1).map(decodeEscapes));
    return [{ ...Object.fromEntries(pairs), name: modern[1].toLowerCase(), message: decodeEscapes(modern[3]) }];
  });
}

/** Checks the runner's limits, which every run must respect, whatever the test is about. */
function checkLimits(commands, summary) {
  let depth = 0;
  for (const { name, message, file } of commands) {
    assert.match(name, /^(?:error|warning|notice|group|endgroup|add-mask|debug)$/);
    depth += { group: 1, endgroup: -1 }[name] ?? 0;
    assert.ok(depth === 0 || depth === 1, "log groups must not be nested");
    assert.ok(message.length <= 4096, "the runner would truncate this message");
    assert.doesNotMatch(file ?? "", /^\/|^\.\.\/|^[a-z]:/i);
  }
  assert.equal(depth, 0, "a group was left open");
  for (const level of ["error", "warning", "notice"])
    assert.ok(commands.filter(({ name }) => name === level).length <= 10);
  // On Windows the runner rewrites the summary with CRLF, and then measures it again.
  assert.ok(
    Buffer.byteLength(summary.replace(/\r?\n/g, "\r\n")) <= 1_048_576,
    "the runner would reject a job summary of this size",
  );
}

function readOutputs(text) {
  return Object.fromEntries(
    [...text.matchAll(/^(.+?)<<(.+)\n([\s\S]*?)\n\2$/gm)].map(([, name, , value]) => [name, value]),
  );
}

export function runnerEnv(
  workspace,
  { inputs = {}, bun = LATEST, env = {}, event, matrix = null, calledWorkflow } = {},
) {
  const temp = project({ output: "", summary: "", path: "", "event.json": JSON.stringify(event?.payload ?? {}) });
  const contexts = {
    "github.token": TOKEN,
    "toJSON(matrix)": JSON.stringify(matrix, null, 2),
    "job.workflow_ref": calledWorkflow ?? WORKFLOW,
  };
  const defaults = Object.entries(ACTION.inputs).map(([name, input]) => [
    name,
    (input.default ?? "").replace(/\$\{\{ (.+) \}\}/, (_, key) => contexts[key]),
  ]);
  for (const name of Object.keys(inputs)) assert.ok(name in ACTION.inputs, `action.yml has no input ${name}`);
  const inputValues = Object.entries({ ...Object.fromEntries(defaults), ...inputs });
  return {
    ...cleanEnv(bun),
    ...Object.fromEntries(inputValues.map(([name, value]) => [`INPUT_${name.toUpperCase()}`, String(value)])),
    GITHUB_ACTIONS: "true",
    GITHUB_WORKSPACE: workspace,
    GITHUB_OUTPUT: join(temp, "output"),
    GITHUB_STEP_SUMMARY: join(temp, "summary"),
    GITHUB_PATH: join(temp, "path"),
    GITHUB_EVENT_PATH: join(temp, "event.json"),
    GITHUB_EVENT_NAME: event?.name ?? "workflow_dispatch",
    GITHUB_SERVER_URL: "https://github.example",
    GITHUB_API_URL: "http://127.0.0.1:9",
    GITHUB_REPOSITORY: "acme/shop",
    GITHUB_SHA: event?.sha ?? SHA,
    GITHUB_WORKFLOW: "CI",
    GITHUB_WORKFLOW_REF: WORKFLOW,
    GITHUB_REF: event?.ref,
    GITHUB_JOB: "test",
    GITHUB_ACTION: "__self",
    GITHUB_RUN_ID: "42",
    GITHUB_RUN_ATTEMPT: "1",
    RUNNER_TEMP: temp,
    RUNNER_TOOL_CACHE: join(temp, "tool-cache"),
    ACTIONS_RUNTIME_TOKEN: "runtime-token-of-the-runner",
    ...env,
  };
}

/** Runs a Node script until it ends. `onLog(log, child)` is called with all the output so far whenever more arrives. */
export function runNode(major, args, cwd, env, onLog) {
  const child = spawn(nodePath(major), args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  let log = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (chunk) => {
      log += chunk;
      onLog?.(log, child);
    });
  }
  return new Promise((resolve, reject) => child.on("error", reject).on("close", (code) => resolve({ code, log })));
}

export async function runAction(workspace, options = {}) {
  const env = runnerEnv(workspace, options);
  const { code, log } = await runNode(
    24,
    [...(options.nodeArgs ?? []), join(ROOT, ACTION.runs.main)],
    workspace,
    env,
    options.onLog,
  );
  const read = (path) => (existsSync(path) ? readFileSync(path, "utf8") : "");
  const commands = parseWorkflowCommands(log);
  const summary = read(env.GITHUB_STEP_SUMMARY ?? "");
  const outputs = readOutputs(read(env.GITHUB_OUTPUT ?? ""));
  checkLimits(commands, summary);
  assert.doesNotMatch(log, /^Node\.js v/m);
  if (outputs.conclusion) assert.equal(outputs.conclusion, code === 0 ? "success" : "failure");
  const filterCommands = (wanted) => commands.filter(({ name }) => name === wanted);
  const file = (name) => read(join(outputs["report-dir"], name));
  return {
    code,
    log,
    commands,
    summary,
    outputs,
    file,
    errors: filterCommands("error"),
    warnings: filterCommands("warning"),
    notices: filterCommands("notice"),
    groups: filterCommands("group").map(({ message }) => message),
    addedToPath: read(env.GITHUB_PATH).split("\n").filter(Boolean),
    headline: summary.split("\n")[0],
    counts: Object.fromEntries(
      ["passed", "failed", "skipped", "todo", "errors"].map((name) => [name, Number(outputs[name])]),
    ),
    get report() {
      return JSON.parse(file("report.json"));
    },
    get reasons() {
      return this.report.verdict.reasons.map(({ text }) => text).join("\n");
    },
    get tests() {
      return this.report.runs.flatMap(({ files }) => files.flatMap(({ tests }) => tests));
    },
  };
}

export function runCommand(folderOrFiles, command, { inputs, ...more } = {}) {
  return runAction(typeof folderOrFiles === "string" ? folderOrFiles : project(folderOrFiles), {
    ...more,
    inputs: { command, ...inputs },
  });
}

export function runCli(
  cwd,
  args,
  { bun = LATEST, env = {}, node = 20, script = join(ROOT, "dist/cli.js"), nodeArgs = [], onLog } = {},
) {
  return runNode(node, [...nodeArgs, script, ...args], cwd, { ...cleanEnv(bun), TMPDIR: project({}), ...env }, onLog);
}

/** Returns "file:line title" for each annotation that has a location. */
export function listLocations(annotations) {
  return annotations
    .filter(({ file }) => file)
    .map(({ file, line, title }) => `${file}:${line} ${title}`)
    .sort();
}

/** Pass this as `nodeArgs` to make the action behave as it does on macOS. */
export const AS_ON_MACOS = [
  "--import",
  'data:text/javascript,Object.defineProperty(process,"platform",{value:"darwin"})',
];

/**
 * Returns an `onLog` callback that sends a signal when the log contains `text`. Like the real runner, it signals only
 * the Node process.
 */
export function cancelAt(text, signal = "SIGINT") {
  let sent = false;
  return (log, child) => {
    if (!sent && log.includes(text)) sent = child.kill(signal);
  };
}

/**
 * Returns an `onLog` callback that moves the `HELD_CLOCK` forward by 70 seconds each time that the log shows `line`.
 */
export function passTimeAt(line) {
  let passed = 0;
  return (log, child) => {
    for (; passed < log.split(`${line}\n`).length - 1; passed++) child.kill("SIGUSR2");
  };
}
