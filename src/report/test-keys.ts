import type { TestName } from "./types.ts";
/** Stands for an unhandled error or a failure to load, which has no test name. */
export const ERROR_IN_FILE = "(unhandled error)";

export function testKey({ file, name }: TestName): string {
  return `${file}\n${name}`;
}
