// Builds and reads the keys of a report's `settings`. A key is a gate's id, or `id:glob` for a gate on some files.

import type { GateSettings } from "./types.ts";

export type GateSetting = { id: string; glob?: string; value: number | true };

export function getSettingKey(id: string, glob: string | undefined): string {
  return glob === undefined ? id : `${id}:${glob}`;
}

/** Leaves out the gates that are switched off. */
export function listGateSettings(settings: GateSettings): GateSetting[] {
  return Object.entries(settings).flatMap(([key, value]) => {
    const [id = key, glob] = key.split(/:(.*)/s);
    return value === false ? [] : [{ id, glob, value }];
  });
}
