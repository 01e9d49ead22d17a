// A process of its own for @actions/cache, which writes to the log, cannot be interrupted, and is large.
import { restoreCache, saveCache } from "@actions/cache";

/** `restore FILE KEY...` or `save FILE KEY`, in the current directory. Exits 0 if there was a hit or a save. */
async function runCacheClient([operation, file = "", key = "", ...restoreKeys]: string[]): Promise<void> {
  // The last argument lets systems share entries: the archive's version then depends on less.
  const succeeded =
    operation === "save"
      ? (await saveCache([file], key, undefined, true)) !== -1
      : await restoreCache([file], key, restoreKeys, undefined, true);
  process.stdout.write("", () => process.exit(succeeded ? 0 : 2));
}

void runCacheClient(process.argv.slice(2));
