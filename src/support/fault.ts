import { messageOf } from "./text/words.ts";
export function faultText(error: unknown): string {
  return `bun-test-action stopped on an error of its own: ${messageOf(error)}.`;
}
