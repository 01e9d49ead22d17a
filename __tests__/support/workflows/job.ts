// Runs the steps of a workflow's job under the mock runner, and evaluates expressions with GitHub's own library.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { delimiter } from "node:path";
import { data, Evaluator, Lexer, Parser } from "@actions/expressions";
import { cleanEnv } from "../project.ts";
import { runAction } from "../runner.ts";

const SHELLS = { bash: ["--noprofile", "--norc", "-eo", "pipefail"], sh: ["-e"] };
const EXPRESSION = /\$\{\{(.*?)\}\}/g;

function evaluate(expression, contexts) {
  const tree = new Parser(new Lexer(expression).lex().tokens, Object.keys(contexts), []).parse();
  return new Evaluator(tree, JSON.parse(JSON.stringify(contexts), data.reviver)).evaluate();
}

/** Evaluates a field that consists of a single expression. */
export function fieldValue(field, contexts) {
  return JSON.parse(JSON.stringify(evaluate(field.replace(EXPRESSION, "$1"), contexts), data.replacer));
}

/**
 * Returns the names of the steps that ran. `workspace` replaces the checkout step, and `env` (with its `PATH`)
 * represents the runner's image.
 */
export async function runJob(job, workspace, { matrix, env: image }) {
  const contexts = { matrix, env: job.env, steps: {} };
  const interpolate = (field) =>
    String(field).replace(EXPRESSION, (_all, expression) => evaluate(expression, contexts).coerceString());
  const interpolateAll = (table = {}) =>
    Object.fromEntries(Object.entries(table).map(([name, field]) => [name, interpolate(field)]));
  const executedSteps = [];
  let { PATH } = image;
  for (const step of job.steps) {
    if ((step.if && !fieldValue(step.if, contexts)) || step.uses?.startsWith("actions/checkout")) continue;
    const env = { ...image, PATH, ...job.env, ...interpolateAll(step.env) };
    if (step.run) {
      const shell = interpolate(job.defaults.run.shell);
      const { status, stderr } = spawnSync(shell, [...SHELLS[shell], "-xc", step.run], {
        cwd: workspace,
        env: { ...cleanEnv(), ...env },
        encoding: "utf8",
      });
      assert.equal(status, 0, `${step.name}\n${stderr}`);
    } else {
      assert.equal(step.uses, "./");
      const options = { inputs: interpolateAll(step.with), env: { ...env, GITHUB_ACTION: step.id }, matrix };
      const { code, log, outputs, addedToPath } = await runAction(workspace, options);
      assert.ok(code === 0 || step["continue-on-error"], `${step.name}\n${log.slice(-3000)}`);
      contexts.steps[step.id] = { outputs, outcome: code === 0 ? "success" : "failure" };
      PATH = [...addedToPath, PATH].join(delimiter);
    }
    executedSteps.push(step.name);
  }
  return executedSteps;
}
