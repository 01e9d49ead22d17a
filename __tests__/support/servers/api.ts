// This is a local mock of GitHub's REST API. It enforces the real request schemas and limits.
import assert from "node:assert/strict";
import { Ajv } from "ajv";
import schemas from "../../../__fixtures__/github-schemas.json" with { type: "json" };
import { TOKEN } from "../runner.ts";
import { serve } from "./server.ts";

export const BOT = { login: "github-actions[bot]", type: "Bot" };
const ajv = new Ajv({ strict: false, validateFormats: false });

function findViolation(operation, body) {
  if (!ajv.validate(schemas[operation], body)) return ajv.errorsText();
  if (body.body?.length > 65_536) return "body is too long";
  const { title = "", summary = "", annotations = [] } = body.output ?? {};
  if (Buffer.byteLength(summary) > 65_535 || title.length > 255) return "output is too long";
  if (annotations.length > 50) return "more than 50 annotations";
  const isInvalid = (annotation) =>
    annotation.title.length > 255 ||
    Buffer.byteLength(annotation.message) > 65_535 ||
    !annotation.message ||
    annotation.start_line < 1 ||
    annotation.end_line < annotation.start_line;
  return annotations.some(isInvalid) ? "bad annotation" : undefined;
}

function createRoutes(state, query, body) {
  const getPage = (all) => {
    const size = Math.min(100, Number(query.get("per_page") ?? 30));
    return all.slice((Number(query.get("page") ?? 1) - 1) * size).slice(0, size);
  };
  const validateThenRun = (operation, work) => {
    const message = findViolation(operation, body);
    if (message) state.violations.push(`${operation}: ${message}`);
    return message ? [422, { message }] : work();
  };
  const add = (list, entry) => [201, list[list.push({ id: list.length + 1, ...entry }) - 1]];
  const toResponse = (run) => ({ ...run, output: { ...run.output, annotations_count: run.annotations.length } });
  return {
    "GET /user": () =>
      state.user.type === "User" ? [200, state.user] : [403, { message: "Resource not accessible by integration" }],
    "POST /graphql": () => [200, { data: { viewer: { login: state.user.login } } }],
    "GET /pulls": () => [200, getPage(state.pulls.filter(({ head }) => head.label === query.get("head")))],
    "GET /commits": () => [200, state.ancestry.slice(state.ancestry.indexOf(query.get("sha"))).map((sha) => ({ sha }))],
    "GET /actions/runs/41": () => [200, { run_attempt: state.attempt ?? 1 }],
    "GET /pulls/7": () => [200, { head: { sha: state.head } }],
    "GET /pulls/7/files": () => [200, getPage(state.files.slice(0, 3000))],
    "GET /compare/(.+)": (range) =>
      state.comparisons[range]
        ? [200, { files: state.comparisons[range].slice(0, 300), merge_base_commit: { sha: state.mergeBase } }]
        : [404, { message: "Not Found" }],
    "GET /issues/7/comments": () => [200, getPage(state.comments)],
    "POST /issues/7/comments": () =>
      validateThenRun("issues/create-comment", () => add(state.comments, { body: body.body, user: state.user })),
    "PATCH /issues/comments/(\\d+)": (id) =>
      validateThenRun("issues/update-comment", () => [200, Object.assign(state.comments[id - 1], body)]),
    "POST /check-runs": () =>
      validateThenRun("checks/create", () =>
        add(state.checks, { ...body, annotations: body.output?.annotations ?? [] }),
      ),
    "GET /commits/\\w+/check-runs": () => [
      200,
      { check_runs: state.checks.filter(({ name }) => name === query.get("check_name")).map(toResponse) },
    ],
    "GET /commits/(\\w+)": (sha) =>
      state.parents[sha]
        ? [200, { parents: state.parents[sha].map((parent) => ({ sha: parent })) }]
        : [404, { message: "Not Found" }],
    "GET /check-runs/(\\d+)": (id) => [200, toResponse(state.checks[id - 1])],
    "PATCH /check-runs/(\\d+)": (id) =>
      validateThenRun("checks/update", () => {
        state.checks[id - 1].annotations.push(...(body.output?.annotations ?? []));
        return [200, toResponse(state.checks[id - 1])];
      }),
  };
}

/**
 * To simulate an error, set `state.simulateError(request, count)` to return `{ status, headers, message }`.
 * If it also returns `applied: true`, the request takes effect before the error is sent.
 */
export async function startApi(t, initial = {}) {
  const createInitialState = () => ({
    user: BOT,
    comments: [],
    checks: [],
    files: [],
    comparisons: {},
    parents: {},
    pulls: [],
    ancestry: [],
    requests: [],
    bodies: [],
    attempt: undefined,
    simulateError: undefined,
    ...initial,
  });
  const state = { ...createInitialState(), violations: [] };
  const url = await serve(t, (request, response, text) => {
    const { pathname, searchParams } = new URL(request.url, "http://127.0.0.1");
    const line = `${request.method} ${decodeURIComponent(pathname).replace("/repos/acme/shop", "")}`;
    state.requests.push(line);
    state.bodies.push(text);
    const send = (status, data, headers) =>
      response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(data));
    if (request.headers.authorization !== `token ${TOKEN}`) return send(401, { message: "Bad credentials" });
    const error = state.simulateError?.(line, state.requests.filter((earlier) => earlier === line).length);
    let answer = [404, { message: "Not Found" }];
    for (const [pattern, handle] of Object.entries(createRoutes(state, searchParams, text ? JSON.parse(text) : {}))) {
      const match = new RegExp(`^${pattern}$`).exec(line);
      if (match && (!error || error.applied)) answer = handle(match[1]);
    }
    return error ? send(error.status, { message: error.message ?? "Server Error" }, error.headers) : send(...answer);
  });
  t.after(() => assert.deepEqual(state.violations, []));
  return Object.assign(state, {
    env: { GITHUB_API_URL: url },
    reset: () => Object.assign(state, createInitialState()),
  });
}
