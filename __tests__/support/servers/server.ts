import * as http from "node:http";
import * as https from "node:https";
import { buffer } from "node:stream/consumers";

/**
 * Starts a local server that stops when the test `t` ends, and returns its URL. For HTTPS, pass the key and the
 * certificate in `tls`.
 */
export async function serve(t, handle, tls) {
  const server = (tls ? https : http).createServer(tls ?? {}, async (request, response) => {
    const bytes = await buffer(request);
    handle(request, response, bytes.toString(), bytes);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => {
    server.closeAllConnections();
    server.close();
  });
  return `${tls ? "https" : "http"}://127.0.0.1:${server.address().port}`;
}
