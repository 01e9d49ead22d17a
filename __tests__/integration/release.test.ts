// These tests run the step of release.yml that moves the major tag, with a real git remote.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { parse } from "yaml";
import { ROOT } from "../../scripts/tools.js";
import { cleanEnv, temporaryFolder, write } from "../support/project.ts";
import { commit, git, repository } from "../support/repository.ts";
import { parseWorkflowCommands } from "../support/runner.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const MOVE_TAG = parse(read(".github/workflows/release.yml")).jobs.release.steps.at(-1).run;

function runInClone(remote, script, env) {
  const cwd = temporaryFolder();
  git(cwd, "clone", "-q", remote, ".");
  return spawnSync("bash", ["-e", "-c", script], { cwd, env: { ...cleanEnv(), ...env }, encoding: "utf8" });
}

test("if the remote rejects the major tag, the release fails and prints a command that moves the tag", () => {
  const remote = repository({});
  const createTag = (name) => git(remote, "tag", "-a", "-m", name, name);
  const resolveMajorTag = () => git(remote, "rev-parse", "v1");
  const release = (name, env) => {
    const sha = commit(remote, { version: name });
    createTag(name);
    return { sha, ...runInClone(remote, MOVE_TAG, { GITHUB_REF_NAME: name, GITHUB_SHA: sha, ...env }) };
  };
  write(remote, { ".git/hooks/pre-receive": '#!/bin/sh\ntest -z "$IS_REFUSED"\n' });
  chmodSync(join(remote, ".git/hooks/pre-receive"), 0o755);

  const first = release("v1.2.2");
  assert.deepEqual([first.status, parseWorkflowCommands(first.stdout), resolveMajorTag()], [0, [], first.sha]);
  const second = release("v1.2.3", { IS_REFUSED: "1" });
  assert.deepEqual([second.status, resolveMajorTag()], [1, first.sha]);

  const [command] = /git fetch .*/.exec(parseWorkflowCommands(second.stdout)[0].message);
  assert.deepEqual([runInClone(remote, command).status, resolveMajorTag()], [0, second.sha]);
  assert.ok(read("CONTRIBUTING.md").includes(command));
});
