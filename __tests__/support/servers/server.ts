import * as http from "node:http";
import * as https from "node:https";
import { buffer } from "node:stream/consumers";

/** A loopback server that lives as long as the test `t`. `tls` has its key and certificate, if it is to have any. */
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
