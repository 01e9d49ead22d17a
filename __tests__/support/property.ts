// Provides the settings and the generators that the property-based tests share.
import fc from "fast-check";

export const SEEDED = {
  seed: Number(process.env.PROPERTY_SEED ?? 1),
  numRuns: Number(process.env.PROPERTY_RUNS ?? 300),
};

export const checkProperty = (...parts) => fc.assert(fc.property(...parts), SEEDED);

export const PIECES = [
  "`",
  "```",
  "|",
  "\\",
  "\n",
  "\r",
  " ",
  "\t",
  "\x85",
  "<b>",
  "</details>",
  "<!--",
  "&lt;",
  "]]>",
  "*",
  "_",
  "[a](b)",
  "@me",
  "#1",
  "www.a.com",
  "a@b.co",
  "http://a.b",
  "::",
  "::error::",
  "##[",
  "error]",
  "\x1b[1m",
  "\0",
  "😀",
  "日",
  "a",
  "~~~",
];

/** Generates text that has a special meaning in Markdown, in XML or to the runner. */
export const hostileText = fc
  .array(fc.oneof(fc.constantFrom(...PIECES), fc.string({ unit: "binary", maxLength: 2 })), { maxLength: 12 })
  .map((parts) => parts.join(""));

/** Generates damaged copies of `texts`, in which parts are removed, copied from elsewhere or replaced by junk. */
export function damageText(texts) {
  const junk = fc.oneof(
    fc.string({ unit: "binary", maxLength: 8 }),
    fc.constantFrom("\n", "<", '"', "&#99999;", "-1", "1e999", "\x1b[", "NaN", "\r", " (attempt 999999)"),
  );
  const edit = fc.tuple(fc.nat(), fc.nat(200), fc.oneof(junk, fc.tuple(fc.nat(), fc.nat(300))));
  return fc.tuple(fc.constantFrom(...texts), fc.array(edit, { maxLength: 5 })).map(([original, edits]) =>
    edits.reduce((text, [at, length, replacement]) => {
      const start = at % (text.length + 1);
      const inserted =
        typeof replacement === "string"
          ? replacement
          : original.slice(replacement[0] % original.length).slice(0, replacement[1]);
      return text.slice(0, start) + inserted + text.slice(start + (length % 3 ? 0 : length));
    }, original),
  );
}
