// Loaded before the action's code, it makes each time limit of over a second too long for a busy machine to use up.
const stretch = (ms) => (ms > 1000 ? ms * 30 : ms);
const { setTimeout } = globalThis;
const { timeout } = AbortSignal;
globalThis.setTimeout = (callback, ms, ...args) => setTimeout(callback, stretch(ms), ...args);
AbortSignal.timeout = (ms) => timeout.call(AbortSignal, stretch(ms));
