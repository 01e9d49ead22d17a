import { runCacheClient } from "./hosts/github/cache-client.ts";

void runCacheClient(process.argv.slice(2));
