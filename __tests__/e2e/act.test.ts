// These tests run the `itself` job of ci.yml under nektos/act. We wrote the mock runner ourselves, so it can share a
// misunderstanding with the action. act is an independent implementation of GitHub's runner.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { test } from "node:test";
import { parse, stringify } from "yaml";
import { nodePath, ROOT } from "../../scripts/tools.js";
import { cleanEnv, LATEST, project } from "../support/project.ts";
import { commit, git, repository } from "../support/repository.ts";
import { fieldValue } from "../support/workflows/job.ts";
import { findProgram } from "./programs.ts";

const WORKFLOW = ".github/workflows/ci.yml";
const workflow = parse(readFileSync(join(ROOT, WORKFLOW), "utf8"));
const job = workflow.jobs.itself;
const linux = job.strategy.matrix.system.find(({ name }) => name === "Linux");
// The action would ask the registry what `latest` means, so the tests use the newest Bun that is installed.
const versions = fieldValue(job.strategy.matrix.bun, { github: { event_name: "push" } }).map((version) =>
  version === "latest" ? LATEST : version,
);

const ACT_ARGS = [
  ...["push", "--workflows", WORKFLOW, "--job", "itself", "--json"],
  // The steps run directly on this machine, so act needs no Docker.
  ...["--platform", `${linux.os}=-self-hosted`, "--container-daemon-socket", "-"],
  ...["--action-offline-mode", "--no-cache-server"],
  // Without this secret, act would ask `gh` for the developer's own token.
  ...["--secret", "GITHUB_TOKEN=token-for-the-tests"],
];

/**
 * Copies the working tree, with its uncommitted changes, into a new repository. The copy has only one matrix job,
 * because act would start the Alpine job in Docker, and its --matrix flag has no documented way to select an object.
 */
function copyWorkingTree(bun) {
  const folder = repository({});
  for (const name of readdirSync(ROOT).filter((name) => ![".git", ".cache", "node_modules"].includes(name)))
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  const itself = { ...job, strategy: { matrix: { system: [linux], bun: [bun] } } };
  commit(folder, { [WORKFLOW]: stringify({ ...workflow, jobs: { itself } }) });
  // act reads the name of the repository from this address. It does not contact it.
  git(folder, "remote", "add", "origin", "https://example.invalid/owner/bun-test-action.git");
  return folder;
}

/**
 * Runs the command without a network where the system allows that, so that a step which needs one fails at once.
 * macOS has no network namespaces, and some Linux systems do not let ordinary users create them. There, act connects
 * a UDP socket to a public address to learn this machine's own address, but it sends nothing.
 */
function runWithoutNetwork(command, args, options) {
  const unshare = ["--net", "--map-root-user"];
  return spawnSync("unshare", [...unshare, "true"], options).status === 0
    ? spawnSync("unshare", [...unshare, command, ...args], options)
    : spawnSync(command, args, options);
}

function runAct(bun) {
  const env = cleanEnv(bun);
  const { status, error, stdout, stderr } = runWithoutNetwork(findProgram("act"), ACT_ARGS, {
    cwd: copyWorkingTree(bun),
    env: {
      ...env,
      // act runs an action with the `node` that it finds on PATH.
      PATH: [dirname(nodePath(24)), env.PATH].join(delimiter),
      HOME: project({}),
      ACT_DISABLE_VERSION_CHECK: "1",
      npm_config_offline: "true",
    },
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
    timeout: job["timeout-minutes"] * 60_000,
  });
  assert.ifError(error);
  const entries = `${stdout}\n${stderr}`
    .split("\n")
    .filter(Boolean)
    .map((line) => (line.startsWith("{") ? JSON.parse(line) : { msg: line }));
  return { status, entries };
}

/** The project prints megabytes, so a failure shows only the results of the steps and the end of the log. */
function summarizeLog(entries) {
  return entries
    .filter((entry, index) => entry.stepResult || index >= entries.length - 40)
    .map(({ msg }) => msg.trimEnd().slice(0, 300))
    .join("\n");
}

for (const bun of versions) {
  test(`the Linux job passes under act on Bun ${bun}`, () => {
    const { status, entries } = runAct(bun);
    assert.equal(status, 0, `The job failed:\n${summarizeLog(entries)}`);

    // act also exits with 0 when it skips the job, so the test compares the result of every step.
    const expected = job.steps
      .filter((step) => !step.if || fieldValue(step.if, { matrix: { system: linux, bun } }))
      .map((step) => [step.name ?? step.uses, step["continue-on-error"] ? "failure" : "success"]);
    const actual = entries
      .filter(({ stage, stepResult }) => stage === "Main" && stepResult)
      .map(({ step, stepResult }) => [step, stepResult]);
    assert.deepEqual(actual, expected);
  });
}
