// Loaded inside Bun, and only when a file has no instrumented copy yet.
export { instrument } from "../coverage/exact/instrument.ts";
