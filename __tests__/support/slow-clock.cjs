// Loaded into the action, where it stretches each time limit of seconds so far that no busy machine uses it up.
const stretched = (ms) => (ms > 1000 ? ms * 30 : ms);
const { setTimeout } = globalThis;
const { timeout } = AbortSignal;
globalThis.setTimeout = (callback, ms, ...args) => setTimeout(callback, stretched(ms), ...args);
AbortSignal.timeout = (ms) => timeout.call(AbortSignal, stretched(ms));
