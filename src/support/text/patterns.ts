/** For a regular expression that matches just this text. Node 20 has no `RegExp.escape`, and its result is hard to read. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
