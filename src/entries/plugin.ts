// Preloaded into Bun by the exact engine.

export { registerPlugin } from "../coverage/exact/plugin.ts";
