/** An object from a file that users wrote. */
export type Table = Record<string, unknown>;

export function asTable(value: unknown): Table {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Table) : {};
}
