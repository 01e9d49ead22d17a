/** Returns the result of `work`, or the result of `onAbort()` as soon as `signal` fires. It does not stop `work`. */
export function raceWithAbort<T>(signal: AbortSignal, work: Promise<T>, onAbort: () => T | Promise<T>): Promise<T> {
  return new Promise<T>((resolve, reject) => {
    const handleAbort = (): void => void Promise.resolve().then(onAbort).then(resolve, reject);
    if (signal.aborted) handleAbort();
    signal.addEventListener("abort", handleAbort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", handleAbort));
  });
}

/** Returns a signal that fires after `ms`, or when `signal` fires. */
export function addTimeout(signal: AbortSignal, ms: number): AbortSignal {
  // On Node 20, a signal from `AbortSignal.timeout` can be garbage collected inside `AbortSignal.any`, and never fire.
  const timeout = new AbortController();
  setTimeout(() => timeout.abort(), ms).unref();
  return AbortSignal.any([signal, timeout.signal]);
}
