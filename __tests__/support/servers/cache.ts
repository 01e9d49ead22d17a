// This is a local mock of GitHub's cache service. Like the real service, it has a scope for each ref, never overwrites
// a key, and returns the newest entry that matches a prefix.
import assert from "node:assert/strict";
import { serve } from "./server.ts";

/**
 * To simulate an error, set `state.simulateError(method)` to return `"hang"` or an HTTP status.
 * With `enterprise`, the mock uses the older protocol of GitHub Enterprise Server.
 */
export async function startCache(t, { enterprise = false } = {}) {
  const state = { entries: [], calls: [] };
  const getBlobUrl = (entry) => `${url}/account/blobs/${state.entries.indexOf(entry)}?sig=x`;
  const findExactEntry = (scope, { key, version }) =>
    state.entries.find((entry) => entry.scope === scope && entry.key === key && entry.version === version);
  const reserve = (scope, { key, version }) => state.entries[state.entries.push({ scope, key, version }) - 1];

  function findByPrefix(scopes, keys, version) {
    assert.ok(keys.length <= 10 && keys.every((key) => key.length <= 512 && !key.includes(",")));
    return scopes.flatMap((scope) => {
      const visible = state.entries.filter((entry) => entry.done && entry.scope === scope && entry.version === version);
      return keys.flatMap((prefix) => visible.findLast((entry) => entry.key.startsWith(prefix)) ?? []);
    })[0];
  }

  function answer(method, { reads, writes }, body) {
    if (method === "CreateCacheEntry") {
      if (!writes) return [200, { ok: false, message: "cache write denied: read-only" }];
      if (findExactEntry(writes, body)) return [409, { msg: "already exists" }];
      return [200, { ok: true, signed_upload_url: getBlobUrl(reserve(writes, body)) }];
    }
    if (method === "FinalizeCacheEntryUpload") {
      findExactEntry(writes, body).done = true;
      return [200, { ok: true, entry_id: "1" }];
    }
    const found = findByPrefix(reads, [body.key, ...(body.restore_keys ?? [])], body.version);
    return [200, found ? { ok: true, matched_key: found.key, signed_download_url: getBlobUrl(found) } : { ok: false }];
  }

  function answerEnterprise({ method, url: path }, { reads, writes }, bytes) {
    const { pathname, searchParams } = new URL(path, url);
    const entry = state.entries[/\/caches\/(\d+)$/.exec(pathname)?.[1] - 1];
    if (entry) {
      Object.assign(entry, method === "PATCH" ? { bytes } : { done: true });
      return [204];
    }
    if (method === "POST") {
      const body = JSON.parse(bytes);
      return findExactEntry(writes, body)
        ? [409, {}]
        : [201, { cacheId: state.entries.indexOf(reserve(writes, body)) + 1 }];
    }
    const found = findByPrefix(reads, searchParams.get("keys").split(","), searchParams.get("version"));
    return found ? [200, { cacheKey: found.key, archiveLocation: getBlobUrl(found) }] : [204];
  }

  const url = await serve(t, (request, response, text, bytes) => {
    const send = (status, data) =>
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(data));
    const blob = state.entries[/^\/account\/blobs\/(\d+)/.exec(request.url)?.[1]];
    if (blob && request.method === "PUT") {
      blob.bytes = bytes;
      return response.writeHead(201).end();
    }
    if (blob) return response.writeHead(200, { "content-length": blob.bytes.length }).end(blob.bytes);

    const method = request.url.split("/").at(-1);
    state.calls.push(method);
    const error = state.simulateError?.(method);
    if (error) return error === "hang" || send(error, { msg: "no" });
    // The real token also contains the scopes.
    const scopes = JSON.parse(atob(request.headers.authorization.replace("Bearer ", "")));
    send(...(enterprise ? answerEnterprise(request, scopes, bytes) : answer(method, scopes, JSON.parse(text))));
  });
  /**
   * Returns the environment of a run that can read the refs in `reads`, in that order, and write to the ref `writes`.
   */
  state.env = (reads, writes) => ({
    ACTIONS_RUNTIME_TOKEN: btoa(JSON.stringify({ reads, writes })),
    // @actions/cache treats a host that it does not recognise as an Enterprise Server, so the URL ends in `.localhost`.
    ...(enterprise
      ? { ACTIONS_CACHE_URL: `${url}/` }
      : { ACTIONS_RESULTS_URL: url, ACTIONS_CACHE_SERVICE_V2: "True", GITHUB_SERVER_URL: "http://github.localhost" }),
  });
  return state;
}
