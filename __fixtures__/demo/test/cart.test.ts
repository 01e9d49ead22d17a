import { describe, expect, test } from "bun:test";
import { checkout, subtotal } from "../src/cart";

const buns = (quantity: number) => [{ name: "bun", cents: 250, quantity }];

test("subtotal multiplies by quantity", () => {
  expect(subtotal(buns(4))).toBe(1000);
});

describe("checkout", () => {
  test("charges shipping on small orders", () => {
    expect(checkout(buns(4)).total).toBe(1499);
  });

  test("ships free from $50", () => {
    const order = checkout(buns(20));
    expect(order).toEqual({ discount: 0, shipping: 0, total: 5000 });
  });

  test("takes a coupon off", () => {
    expect(checkout(buns(4), "TEN").discount).toBe(100);
    expect(checkout(buns(4), "FIVER").discount).toBe(500);
  });

  test("refuses an unknown coupon", () => {
    expect(() => checkout(buns(1), "FREE")).toThrow(RangeError);
  });
});
