import { runCacheClient } from "../hosts/github/history/cache-client.ts";

void runCacheClient(process.argv.slice(2));
