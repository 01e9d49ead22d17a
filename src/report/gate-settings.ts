// The keys of a report's `settings`: a gate's id, and for one on some of the files `id:glob`.
import type { GateSettings } from "./types.ts";

export type GateSetting = { id: string; glob?: string; value: number | true };

export function getSettingKey(id: string, glob: string | undefined): string {
  return glob === undefined ? id : `${id}:${glob}`;
}

/** Those that set a gate. */
export function listGateSettings(settings: GateSettings): GateSetting[] {
  return Object.entries(settings).flatMap(([key, value]) => {
    const [id = key, glob] = key.split(/:(.*)/s);
    return value === false ? [] : [{ id, glob, value }];
  });
}
