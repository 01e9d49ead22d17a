// Runs inside Bun. With any plugin, old Bun goes on with other imports while a macro runs. If one is of the file that calls
// the macro, it compiles that a second time, and without its macros.

// Taken now, because tests mock them.
const { clearTimeout, setImmediate, setTimeout } = globalThis;

/** An immediate runs once no macro does, but one that is set during a macro is lost. */
const LONGEST_WAIT_MS = 2000;

/** Gives a function that answers the load of a file with macros: at once, unless one may be running for that file. */
export function createMacroGuard(): <T>(path: string, answer: T) => T | Promise<T> {
  const loading = new Set<string>();
  let idle = Promise.resolve();
  return (path, answer) => {
    if (loading.has(path)) return idle.then(() => answer);
    if (loading.size === 0)
      idle = new Promise((resolve) => {
        const done = (): void => {
          clearTimeout(timer);
          loading.clear();
          resolve();
        };
        const timer = setTimeout(done, LONGEST_WAIT_MS);
        setImmediate(done);
      });
    loading.add(path);
    return answer;
  };
}
