import { expect, test } from "bun:test";
import { shout } from "shout";
import { sign } from "../src/sign";

test("the dependency is installed", () => {
  expect(shout(sign(1))).toBe("PLUS");
});
