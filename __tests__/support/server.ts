import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";

/** A loopback server that lives as long as the test `t`. */
export async function serve(t, handle) {
  const server = createServer(async (request, response) => {
    const bytes = await buffer(request);
    handle(request, response, bytes.toString(), bytes);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}
