// Runs @actions/cache in a separate process, because that library writes to the log, cannot be interrupted, and is
// large.

import { restoreCache, saveCache } from "@actions/cache";

/**
 * The arguments are `restore FILE KEY...` or `save FILE KEY`, where FILE is in the current directory. The process exits
 * with 0 if the file was restored or saved.
 */
async function runCacheClient([operation, file = "", key = "", ...restoreKeys]: string[]): Promise<void> {
  // The last argument (`enableCrossOsArchive`) lets operating systems share cache entries, because the version of an
  // entry then does not depend on the system.
  const succeeded =
    operation === "save"
      ? (await saveCache([file], key, undefined, true)) !== -1
      : await restoreCache([file], key, restoreKeys, undefined, true);
  process.stdout.write("", () => process.exit(succeeded ? 0 : 2));
}

void runCacheClient(process.argv.slice(2));
