// GitHub's cache service on loopback: scopes, immutable keys, and the newest entry under a prefix.
import assert from "node:assert/strict";
import { serve } from "./server.ts";

/** `state.fault(method)` may give `"hang"` or a status. */
export async function startCache(t) {
  const state = { entries: [], calls: [] };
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
    const fault = state.fault?.(method);
    if (fault) return fault === "hang" || send(fault, { msg: "no" });
    // The real token names the scopes too.
    const { reads, writes } = JSON.parse(atob(request.headers.authorization.replace("Bearer ", "")));
    const { key, restore_keys = [], version } = JSON.parse(text);
    const keys = [key, ...restore_keys];
    assert.ok(keys.length <= 10 && keys.every((one) => one.length <= 512 && !one.includes(",")));
    const address = (entry) => `${url}/account/blobs/${state.entries.indexOf(entry)}?sig=x`;
    const own = state.entries.find((entry) => entry.scope === writes && entry.key === key && entry.version === version);
    if (method === "CreateCacheEntry") {
      if (!writes) return send(200, { ok: false, message: "cache write denied: read-only" });
      if (own) return send(409, { msg: "already exists" });
      return send(200, {
        ok: true,
        signed_upload_url: address(state.entries[state.entries.push({ scope: writes, key, version }) - 1]),
      });
    }
    if (method === "FinalizeCacheEntryUpload") {
      own.done = true;
      return send(200, { ok: true, entry_id: "1" });
    }
    const [found] = reads.flatMap((scope) => {
      const visible = state.entries.filter((entry) => entry.done && entry.scope === scope && entry.version === version);
      return keys.flatMap((prefix) => visible.findLast((entry) => entry.key.startsWith(prefix)) ?? []);
    });
    send(200, found ? { ok: true, matched_key: found.key, signed_download_url: address(found) } : { ok: false });
  });
  /** The environment of a run that reads these refs, best first, and writes one. */
  state.env = (reads, writes) => ({
    ACTIONS_RESULTS_URL: url,
    ACTIONS_CACHE_SERVICE_V2: "True",
    ACTIONS_RUNTIME_TOKEN: btoa(JSON.stringify({ reads, writes })),
    // Any other host counts as an Enterprise Server, which speaks an older protocol.
    GITHUB_SERVER_URL: "http://github.localhost",
  });
  return state;
}
