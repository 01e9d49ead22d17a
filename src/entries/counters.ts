// Preloaded into Bun by the exact engine.
export { registerPlugin } from "../coverage/exact/in-bun/plugin.ts";
