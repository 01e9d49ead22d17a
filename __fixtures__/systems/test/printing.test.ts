import { expect, test } from "bun:test";
import { sign } from "../src/sign";

test("one write that is larger than any pipe", () => {
  console.log("0123456789".repeat(10_000));
  expect(sign(-1)).toBe("minus");
});

// On old Bun, touching the stream makes it drop what a full pipe does not take.
test.each([...Array(200).keys()])("burst %d", () => {
  process.stderr.write(`${"detail ".repeat(100)}\n`);
});
