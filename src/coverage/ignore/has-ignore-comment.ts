/** Cheap enough to ask of every file, so that only those that may hold such a comment are parsed. */
export function mayHaveIgnoreComment(text: string): boolean {
  return /\b(?:istanbul|c8|v8)\s+ignore\b|\bnode:coverage\s/.test(text);
}
