import { expect, test } from "bun:test";
import { format } from "../src/money";

test.each([
  [1499, "$14.99"],
  [-5, "-$0.05"],
])("formats %d as %s", (cents, text) => {
  expect(format(cents)).toBe(text);
});

test.todo("parses what it formats");
